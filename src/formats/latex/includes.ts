/** The files that a document names with `\input`, `\include`, `\usepackage` and their like. */
import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { commandNamed } from "./commands.js";
import { Cursor, isBlank, spelling, type TexNode } from "./syntax.js";

export interface Include {
  name: string;
  /** What TeX adds to the name: `tex`, `sty` or `cls`. */
  extension: string;
  /** The document can do without it, or TeX has it installed. */
  isOptional: boolean;
  options: string[];
  line: number;
}

const listed = (nodes: TexNode[] = []): string[] =>
  spelling(nodes)
    .split(",")
    .map((item) => item.trim());

/** In nodes whose macros are expanded. */
export function includesIn(nodes: TexNode[], isOptional = false): Include[] {
  const includes: Include[] = [];
  const cursor = new Cursor(nodes);
  for (let node = cursor.next(); node; node = cursor.next()) {
    if (node.children) for (const include of includesIn(node.children, isOptional)) includes.push(include);
    const command = node.kind === "command" ? commandNamed(node.value) : undefined;
    if (command?.role !== "include") continue;
    const { value: extension } = command;
    cursor.skipSpaces();
    const options = listed(cursor.option());
    cursor.skipSpaces();
    // Plain TeX's `\input name` has no braces.
    const argument = cursor.group() ?? cursor.until(isBlank);
    if (extension === "if-found") {
      for (const include of includesIn(cursor.argument(), true)) includes.push(include);
      cursor.argument();
      continue;
    }
    const isText = extension === "tex";
    for (const name of isText ? [spelling(argument).replaceAll('"', "")] : listed(argument)) {
      includes.push({ name, extension, options, isOptional: isOptional || !isText, line: node.line });
    }
  }
  return includes;
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep, 1)[0] !== ".." && !isAbsolute(way);
}

/** The path without symbolic links, if it is an ordinary file's. */
export function realFile(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

type Located = { path: string; real: string } | "missing" | "outside";

/** TeX looks from the main file's folder; chapters that compile alone also name files from their own. */
export function locate({ name, extension }: Include, folder: string, including: string): Located {
  let outside = false;
  for (const base of [folder, dirname(including)]) {
    for (const file of [`${name}.${extension}`, name]) {
      const path = isAbsolute(file) ? file : join(base, file);
      const real = isInside(resolve(folder), resolve(path)) ? realFile(path) : undefined;
      if (real && isInside(realpathSync(folder), real)) return { path, real };
      outside ||= real !== undefined || (base === folder && !isInside(resolve(folder), resolve(path)));
    }
  }
  return outside ? "outside" : "missing";
}
