/** Walks through a document and the files that it includes, in the order in which LaTeX reads them. */

import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { ReadContext } from "../format.js";
import { eachLine, type InputLine } from "../lines.js";
import { commandOf } from "./commands.js";
import { Macros } from "./macros.js";
import { Cursor, isBlank, parseTex, spelling, type TexNode } from "./syntax.js";

/** A stretch of source, with its macros expanded. */
export interface Passage {
  /** Absent for the file that the walk began with. */
  file?: string;
  lines: InputLine[];
  nodes: TexNode[];
}

interface WalkOptions extends Pick<ReadContext, "warn" | "path"> {
  open?(path: string): AsyncIterable<string>;
  /** The main file's folder, which no include may leave. Absent if the text has no path. */
  folder?: string;
  macros?: Macros;
  isGerman?: boolean;
  /** Stretches that fail this are not parsed. */
  wants?(lines: InputLine[], macros: Macros): boolean;
}

const GERMAN = /^(main=)?n?(german|austrian|swissgerman)$/;

export class DocumentWalk {
  /** Whether an option of the class or of a package turns on babel's German. */
  isGerman: boolean;
  /** What was defined where each included file began, by its real path. */
  readonly parts: Map<string, Macros> = new Map();
  private readonly macros: Macros;
  private readonly reading: string[] = [];

  constructor(private readonly options: WalkOptions) {
    this.macros = options.macros ?? new Macros();
    this.isGerman = options.isGerman ?? false;
    const real = options.path && realFile(options.path);
    if (real) this.reading.push(real);
  }

  async *passages(text: AsyncIterable<string>, file?: string, isPackage = false): AsyncGenerator<Passage> {
    const warn = (message: string, line: number): void => this.options.warn(message, line, file);
    try {
      for await (const lines of stretchesOf(text)) {
        if (this.options.wants?.(lines, this.macros) === false) continue;
        const nodes = this.macros.expand(parseTex(lines), isPackage, warn);
        if (!isPackage) yield { file, lines, nodes };
        for (const include of includesIn(nodes)) yield* this.follow(include, file, isPackage);
      }
    } catch (error) {
      if (error instanceof InputError) error.position.file ??= file;
      throw error;
    }
  }

  private async *follow(include: Include, from: string | undefined, inPackage: boolean): AsyncGenerator<Passage> {
    const { open, folder, path: start } = this.options;
    const { name, line, isOptional, extension } = include;
    this.isGerman ||= include.options.some((option) => GERMAN.test(option));
    const pass = (reason: string): void => {
      if (!isOptional && !inPackage) this.options.warn(`the included file ${name} is not read: ${reason}`, line, from);
    };
    if (!open || !folder || !start) return pass("give the main file by its path");
    const found = locate(include, folder, from ?? start);
    if (found === "missing") return pass("there is no such file");
    if (found === "outside") return pass("it lies outside the main file's folder");
    if (this.reading.includes(found.real)) return pass("it includes itself");
    if (this.parts.has(found.real)) return;
    if (this.parts.size >= LIMITS.includedFiles || this.reading.length >= LIMITS.depth) {
      const limit = `${LIMITS.includedFiles} included files, nested ${LIMITS.depth} deep`;
      throw new InputError(`the document is over the limit of ${limit}: divide it`, { line });
    }
    this.parts.set(found.real, this.macros.copy());
    this.reading.push(found.real);
    yield* this.passages(open(found.path), found.path, inPackage || extension !== "tex" || name.endsWith(".sty"));
    this.reading.pop();
  }
}

// Cuts LaTeX source where examples and sections begin, so that a book is never held whole.

const STARTS_AFRESH = /^\s*\\(ea|exg?|pex|(sub)*section|chapter|addchap|begin\{exe\})(?![a-zA-Z])/;
/** What follows such a line may need the file that it names, or lies under the title that it gives. */
const ENDS_STRETCH =
  /\\(input|include\w*|sub(file|import)|import|usepackage|(sub)*section|chapter|addchap)(?![a-zA-Z])/;
/** Lines that LaTeX does not typeset as examples: the line that starts them, and the one that ends them. */
const UNPRINTED: [start: RegExp, end: RegExp][] = [
  [/^\s*\\begin\{([vV]erbatim|comment|lstlisting|minted)\*?\}/, /\\end\{([vV]erbatim|comment|lstlisting|minted)\*?\}/],
  [/^\s*\\iffalse\b(?!.*\\fi\b)/, /^\s*\\(fi|else)\b/],
  [/^\s*\\(end\{document\}|endinput\b)/, /^\s*\\documentclass\b/],
];
const ESCAPE_OR_COMMENT = /\\[^a-zA-Z]|%.*/g;
/** In lines. A brace that stays open for longer is a mistake, and must not swallow the examples after it. */
const LONGEST_GROUP = 60;

async function* stretchesOf(text: AsyncIterable<string>): AsyncGenerator<InputLine[]> {
  let stretch: InputLine[] = [];
  let openBraces = 0;
  let isComplete = false;
  let unprintedUntil: RegExp | undefined;
  for await (const line of eachLine(text)) {
    unprintedUntil ??= UNPRINTED.find(([start]) => start.test(line.text))?.[1];
    const code = unprintedUntil ? "" : line.text.replace(ESCAPE_OR_COMMENT, "");
    const isLong = stretch.length >= LIMITS.igtLines * (line.text.trim() === "" ? 0.5 : 1);
    const startsAfresh = (openBraces <= 0 || stretch.length > LONGEST_GROUP) && STARTS_AFRESH.test(code);
    if (isLong || startsAfresh || (isComplete && openBraces <= 0 && !/^\s*[{[]/.test(code))) {
      yield stretch;
      stretch = [];
      openBraces = 0;
      isComplete = false;
    }
    openBraces += code.split("{").length - code.split("}").length;
    isComplete ||= ENDS_STRETCH.test(code) && (code.includes("{") || !code.includes("["));
    stretch.push(unprintedUntil ? { number: line.number, text: "" } : line);
    if (unprintedUntil?.test(line.text)) unprintedUntil = undefined;
  }
  yield stretch;
}

// The files that a document names with `\input`, `\include`, `\usepackage` and their like.

interface Include {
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
function* includesIn(nodes: TexNode[], isOptional = false): Generator<Include> {
  const cursor = new Cursor(nodes);
  for (const node of cursor) {
    if (node.children) yield* includesIn(node.children, isOptional);
    const command = commandOf(node);
    if (command?.role !== "include") continue;
    const { value: extension } = command;
    cursor.skipSpaces();
    const options = listed(cursor.option());
    cursor.skipSpaces();
    // Plain TeX's `\input name` has no braces.
    const argument = cursor.group() ?? cursor.until(isBlank);
    if (extension === "if-found") {
      yield* includesIn(cursor.argument(), true);
      cursor.argument();
      continue;
    }
    const isText = extension === "tex";
    for (const name of isText ? [spelling(argument).replaceAll('"', "")] : listed(argument)) {
      yield { name, extension, options, isOptional: isOptional || !isText, line: node.line };
    }
  }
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
function locate({ name, extension }: Include, folder: string, including: string): Located {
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
