/** What a file's name tells of it. The endings are in data/file-kinds.tsv. */
import { basename, extname } from "node:path";
import { lazy, readTable } from "../resources.js";

export interface FileKind {
  name: string;
  use: "aside" | "foreign" | "text";
}

const byEnding = lazy(
  () =>
    new Map(
      readTable("file-kinds.tsv").flatMap(([name, use, endings]) =>
        endings.split(" ").map((ending): [string, FileKind] => [`.${ending}`, { name, use } as FileKind]),
      ),
    ),
);

const WORD_LOCK = /^~\$/;
/** `notes.txt~` and `#notes.txt#` are text editors'; `story.eaf.001` is ELAN's. */
const BACKUP_NAME = /~$|^#.*#$|\.eaf\.\d{3}$/i;

export function kindOf(path: string): FileKind | undefined {
  const name = basename(path);
  if (WORD_LOCK.test(name)) return { name: "lock file", use: "aside" };
  if (BACKUP_NAME.test(name)) return { name: "backup", use: "aside" };
  return byEnding().get(extname(name.replace(/\.gz$/i, "")).toLowerCase());
}
