/** Finds the files that the paths on a command line stand for. */

import { readdirSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { InputError } from "../errors.js";
import { lazy, readTable } from "../resources.js";
import { STANDARD_STREAM } from "./bytes.js";
import { readFault } from "./faults.js";
import { noteInput } from "./originals.js";
import { expandPattern, identityOf, statOf } from "./paths.js";
import { receiptOf } from "./receipts.js";

export interface Input {
  /** `-` is standard input. */
  path: string;
  /** The path below the folder that was named, or else the file's name. */
  relative: string;
  /** In bytes; unknown for a pipe. */
  size?: number;
  /** Found by walking a folder, and not named itself. */
  inFolder: boolean;
  /** Part of a CLDF dataset, most of whose files hold no examples. */
  mayBeCompanion?: boolean;
  /** The file that is read in place of a pipe. */
  copy?: string;
  /** Why it cannot be read, if that is known already. */
  fault?: InputError;
}

/** Hidden files, and what a folder says about itself. */
const NEVER_INPUT = /^\.|^(readme|licen[cs]e|copying|changelog)(\.\w+)?$|^(thumbs\.db|desktop\.ini)$/i;
const MARKS_CLDF = /metadata\.json$|^examples\.csv$/i;
const CLDF_FILE = /\.(csv|tsv|json|bib|md|zip)$|^requirements\.txt$/i;

/**
 * Standard input if `paths` is empty. Folders are walked in the order of their names, leaving out `outputs`.
 * `onPassedOver` is told once of all their pictures, backups and the like.
 */
export function listInputs(
  paths: readonly string[],
  outputs: readonly (string | undefined)[] = [],
  onPassedOver?: (paths: string[]) => void,
): Input[] {
  const passedOver: string[] = [];
  const excluded = outputs.filter((path) => path !== undefined).map(identityOf);
  const inputs = (paths.length > 0 ? paths.flatMap(expandPattern) : [STANDARD_STREAM]).flatMap((path): Input[] => {
    if (path === STANDARD_STREAM) return [{ path, relative: "stdin", inFolder: false }];
    const stats = statOf(path);
    const named = { path, relative: basename(path), inFolder: false };
    if (!stats?.isDirectory()) return [{ ...named, size: stats?.isFile() ? stats.size : undefined }];
    const found = walk(path, "", excluded, passedOver);
    const fault = new InputError("the folder holds no files to read: check the path", { file: path });
    return found.length > 0 ? found : [{ ...named, inFolder: true, size: 0, fault }];
  });
  for (const { path } of inputs) if (path !== STANDARD_STREAM) noteInput(path);
  if (passedOver.length > 0) onPassedOver?.(passedOver);
  return inputs;
}

function walk(root: string, below: string, excluded: string[], passedOver: string[]): Input[] {
  const folder = join(root, below);
  let names: string[];
  try {
    names = readdirSync(folder).sort();
  } catch (error) {
    return [{ path: folder, relative: below, size: 0, inFolder: true, fault: readFault(error, folder) }];
  }
  // A link back to a folder above would be walked for ever.
  const barred = [...excluded, identityOf(folder)];
  const isCldf = names.some((name) => MARKS_CLDF.test(name));
  return names.flatMap((name): Input[] => {
    const [path, relative] = [join(folder, name), join(below, name)];
    if (NEVER_INPUT.test(name)) return [];
    const stats = statOf(path);
    if (barred.includes(identityOf(path))) {
      // What stands where the output will is one of the folder's sources, unless an earlier run left it so.
      if (stats?.isFile() && (receiptOf(path)?.isEdited ?? true)) noteInput(path);
      return [];
    }
    if (stats?.isDirectory()) return walk(root, relative, barred, passedOver);
    if (stats && !stats.isFile()) return [];
    if (kindOf(name)?.use === "aside") {
      passedOver.push(path);
      return [];
    }
    return [{ path, relative, size: stats?.size ?? 0, inFolder: true, mayBeCompanion: isCldf && CLDF_FILE.test(name) }];
  });
}

// What a file's name tells of it. The endings are in data/file-kinds.tsv.

interface FileKind {
  name: string;
  use: "aside" | "foreign" | "text";
}

const fileKinds = lazy(() => readTable("file-kinds.tsv"));

const WORD_LOCK = /^~\$/;
/** `notes.txt~` and `#notes.txt#` are text editors'; `story.eaf.001` is ELAN's. */
const BACKUP_NAME = /~$|^#.*#$|\.eaf\.\d{3}$/i;

export function kindOf(path: string): FileKind | undefined {
  const name = basename(path);
  if (WORD_LOCK.test(name)) return { name: "lock file", use: "aside" };
  if (BACKUP_NAME.test(name)) return { name: "backup", use: "aside" };
  const ending = extname(name.replace(/\.gz$/i, "")).toLowerCase().slice(1);
  const row = fileKinds().findLast(([, , endings]) => endings.split(" ").includes(ending));
  return row && ({ name: row[0], use: row[1] } as FileKind);
}
