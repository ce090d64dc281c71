import { realpathSync, type Stats, statSync } from "node:fs";
import { resolve } from "node:path";

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The same string for every path to one file. */
export function identityOf(path: string): string {
  return statOf(path) ? realpathSync.native(path) : resolve(path);
}

/** Changes whenever a file is written. Absent for what is no regular file. */
export function stampOf(path: string): string | undefined {
  const stats = statOf(path);
  return stats?.isFile() ? `${stats.size}@${stats.mtimeMs}` : undefined;
}
