/** Expands `*` and `?` in a path, which the shells of Windows leave to each program. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";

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
