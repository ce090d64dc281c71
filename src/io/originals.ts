/**
 * No command destroys its input. While a guard stands, every file that is listed or opened for reading is noted here,
 * and every output asks here before it takes a file's place.
 */
import { type BigIntStats, constants, fstatSync, statSync } from "node:fs";
import { copyFile, link } from "node:fs/promises";
import { codeOf, type Warning } from "./faults.js";
import { identityOf } from "./paths.js";

interface Guard {
  files: Set<string>;
  onWarning(warning: Warning): void;
}

/** The newest first. There are several if a program has several runs at once. */
const guards: Guard[] = [];

/** Stands until the returned function is called. */
export function guardInputs(onWarning: Guard["onWarning"]): () => void {
  const guard = { files: new Set<string>(), onWarning };
  guards.unshift(guard);
  return () => void guards.splice(guards.indexOf(guard), 1);
}

export function isGuarding(): boolean {
  return guards.length > 0;
}

/** `file` is a path, or the descriptor of standard input, which a shell may have opened on a file. */
export function noteInput(file: string | number): void {
  const key = isGuarding() ? keyOf(file) : undefined;
  if (key) for (const { files } of guards) files.add(key);
}

/** The same for every name of a regular file. Some network drives have no inode numbers. */
function keyOf(file: string | number): string | undefined {
  let stats: BigIntStats;
  try {
    stats = typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
  if (!stats.isFile()) return undefined;
  return stats.ino === 0n ? identityOf(String(file)) : `${stats.dev}:${stats.ino}`;
}

/** Backs up the file at `path`, which is about to be replaced, if it is an input. */
export async function keepOriginal(path: string): Promise<void> {
  const key = isGuarding() ? keyOf(path) : undefined;
  const guard = key && guards.find(({ files }) => files.has(key));
  if (!guard) return;
  const backup = await backUp(path);
  guard.onWarning({ file: path, message: `the output takes this file's place: the original is kept as ${backup}` });
}

/** `notes.txt.bak`, or else `notes.txt.2.bak` and so on. */
async function backUp(path: string): Promise<string> {
  for (let number = 1; ; number++) {
    const backup = number === 1 ? `${path}.bak` : `${path}.${number}.bak`;
    try {
      // Both refuse to replace a file. A link costs no room and keeps the date, but some file systems have none.
      await link(path, backup).catch(() => copyFile(path, backup, constants.COPYFILE_EXCL));
      return backup;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
  }
}
