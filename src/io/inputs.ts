/** Finds the files that the paths on a command line stand for. */
import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../errors.js";
import { STANDARD_STREAM } from "./bytes.js";
import { readFault } from "./faults.js";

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
  /** Why it cannot be read, if that is known already. */
  fault?: InputError;
}

/** Hidden files, editors' backups, and what a folder says about itself. */
const NEVER_INPUT = /^\.|~$|^(readme|licen[cs]e|copying|changelog)(\.\w+)?$|^(thumbs\.db|desktop\.ini)$/i;
const MARKS_CLDF = /metadata\.json$|^examples\.csv$/i;
const CLDF_FILE = /\.(csv|tsv|json|bib|md|zip)$|^requirements\.txt$/i;

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The same string for every path to one file. */
export function identityOf(path: string): string {
  return statOf(path) ? realpathSync(path) : resolve(path);
}

/** Standard input if `paths` is empty. Folders are walked in the order of their names, leaving out `outputs`. */
export function listInputs(paths: readonly string[], outputs: readonly (string | undefined)[] = []): Input[] {
  const excluded = outputs.filter((path) => path !== undefined).map(identityOf);
  return (paths.length > 0 ? paths : [STANDARD_STREAM]).flatMap((path): Input[] => {
    if (path === STANDARD_STREAM) return [{ path, relative: "stdin", inFolder: false }];
    const stats = statOf(path);
    const named = { path, relative: basename(path), inFolder: false };
    if (!stats?.isDirectory()) return [{ ...named, size: stats?.isFile() ? stats.size : undefined }];
    const found = walk(path, "", excluded);
    const fault = new InputError("the folder holds no files to read: check the path", { file: path });
    return found.length > 0 ? found : [{ ...named, inFolder: true, size: 0, fault }];
  });
}

function walk(root: string, below: string, excluded: string[]): Input[] {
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
    if (NEVER_INPUT.test(name) || barred.includes(identityOf(path))) return [];
    const stats = statOf(path);
    if (stats?.isDirectory()) return walk(root, relative, barred);
    if (stats && !stats.isFile()) return [];
    return [{ path, relative, size: stats?.size ?? 0, inFolder: true, mayBeCompanion: isCldf && CLDF_FILE.test(name) }];
  });
}
