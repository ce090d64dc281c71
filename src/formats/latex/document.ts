/** Walks through a document and the files that it includes, in the order in which LaTeX reads them. */
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { ReadContext } from "../format.js";
import type { Line } from "../lines.js";
import { type Include, includesIn, locate, realFile } from "./includes.js";
import { Macros } from "./macros.js";
import { stretchesOf } from "./stretches.js";
import { parseTex, type TexNode } from "./syntax.js";

/** A stretch of source, with its macros expanded. */
export interface Passage {
  /** Absent for the file that the walk began with. */
  file?: string;
  lines: Line[];
  nodes: TexNode[];
}

export interface WalkOptions extends Pick<ReadContext, "warn" | "path"> {
  open?(path: string): AsyncIterable<string>;
  /** The main file's folder, which no include may leave. Absent if the text has no path. */
  folder?: string;
  macros?: Macros;
  /** Stretches that fail this are not parsed. */
  wants?(lines: Line[], macros: Macros): boolean;
  /** Told of each included file, by real paths, before it is read. */
  onFile?(real: string, includedBy: string, macros: Macros): void;
}

export class DocumentWalk {
  /** The options of the class and the packages, such as babel's languages. */
  readonly packageOptions: Set<string> = new Set();
  readonly macros: Macros;
  private readonly options: WalkOptions;
  private readonly read = new Set<string>();
  private readonly reading: string[] = [];

  constructor(options: WalkOptions) {
    this.options = options;
    this.macros = options.macros ?? new Macros();
    const real = options.path && realFile(options.path);
    if (real) this.reading.push(real);
  }

  async *passages(text: AsyncIterable<string>, file?: string, isPackage = false): AsyncGenerator<Passage> {
    const warn = (message: string, line: number): void => this.options.warn(message, line, file);
    try {
      for await (const lines of stretchesOf(text)) {
        if (this.options.wants?.(lines, this.macros) === false) continue;
        const nodes = this.macros.expand(parseTex(lines), { isPackage, warn });
        if (!isPackage) yield { file, lines, nodes };
        for (const include of includesIn(nodes)) yield* this.follow(include, file, isPackage);
      }
    } catch (error) {
      if (error instanceof InputError) error.position.file ??= file;
      throw error;
    }
  }

  private async *follow(include: Include, from: string | undefined, inPackage: boolean): AsyncGenerator<Passage> {
    const { open, folder, path: start, onFile } = this.options;
    const { name, line, isOptional, extension } = include;
    for (const option of include.options) this.packageOptions.add(option);
    const pass = (reason: string): void => {
      if (!isOptional && !inPackage) this.options.warn(`the included file ${name} is not read: ${reason}`, line, from);
    };
    if (!open || !folder || !start) return pass("give the main file by its path");
    const found = locate(include, folder, from ?? start);
    if (found === "missing") return pass("there is no such file");
    if (found === "outside") return pass("it lies outside the main file's folder");
    if (this.reading.includes(found.real)) return pass("it includes itself");
    if (this.read.has(found.real)) return;
    if (this.read.size >= LIMITS.includedFiles || this.reading.length >= LIMITS.depth) {
      const limit = `${LIMITS.includedFiles} included files, nested ${LIMITS.depth} deep`;
      throw new InputError(`the document is over the limit of ${limit}: divide it`, { line });
    }
    this.read.add(found.real);
    onFile?.(found.real, this.reading[this.reading.length - 1], this.macros);
    this.reading.push(found.real);
    yield* this.passages(open(found.path), found.path, inPackage || extension !== "tex" || name.endsWith(".sty"));
    this.reading.pop();
  }
}
