/** What a path names. */
import { existsSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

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

// Expands `*` and `?` in a path, which the shells of Windows leave to each program.

const WILDCARD = /[*?]/;

/** The paths that match, in order. A path that exists, or matches nothing, stands for itself. */
export function expandPattern(path: string): string[] {
  const found = matches(path);
  return found.length > 0 ? found : [path];
}

function matches(path: string): string[] {
  if (existsSync(path)) return [path];
  if (!WILDCARD.test(path) || dirname(path) === path) return [];
  const pattern = expressionOf(basename(path));
  // As in a Unix shell, a wildcard does not match a hidden file.
  const isMatch = (name: string): boolean => pattern.test(name) && (name[0] !== "." || basename(path)[0] === ".");
  return matches(dirname(path)).flatMap((folder) =>
    namesIn(folder)
      .filter(isMatch)
      .map((name) => join(folder, name)),
  );
}

function expressionOf(pattern: string): RegExp {
  const escaped = pattern.replace(/[\\^$.+()[\]{}|]/g, "\\$&");
  const source = escaped.replaceAll("?", ".").replace(/\*+/g, ".*");
  return new RegExp(`^${source}$`, process.platform === "win32" ? "isu" : "su");
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
