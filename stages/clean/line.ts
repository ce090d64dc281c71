/** A line as the cleaning rules see it, and the ways in which they change it without moving its columns. */

import { type Line as ExampleLine, primaryTag } from "../../src/example/example.js";
import { widthOf } from "../../src/lines/columns.js";
import { ORIGINAL_SCRIPT, UNSEGMENTED } from "../../src/lines/versions.js";

export interface Line {
  /** The primary tag: `L`, `G`, `T`, `M`, or two in one line, such as `L-T`. */
  kind: string;
  /** Secondary tags, such as `CR` or `AC`. */
  tags: string[];
  text: string;
  /** The ids of the lines that it is made from. */
  sources: string[];
  /** Their line numbers in the document. */
  numbers: string[];
  /** The example number or letter that stood before it. */
  label?: string;
  judgment?: string;
  /** Words that bore a co-index, which tells a trace `e` from a word. */
  indexed?: Set<string>;
}

/** Each is one note, however many lines add to it. */
const JOINED_NOTES: string[] = ["markup", UNSEGMENTED, ORIGINAL_SCRIPT];

/** Where rules put what they take off the lines of one IGT. */
export class Keeper {
  readonly asides: Line[] = [];
  private readonly toJoin: { name: string; text: string }[] = [];

  /** `language` is the name of the IGT's language, in lower case. */
  constructor(
    readonly language: string,
    private readonly addNote: (name: string, text: string) => void,
  ) {}

  /** Keeps text as a line of its own, below the examples. */
  aside(from: Line, text: string, tag: string): void {
    const line = copyOf(from, text, "M");
    line.tags = [tag];
    line.judgment = undefined;
    this.asides.push(line);
  }

  /** Keeps text in the IGT's metadata. */
  note(name: string, text: string): void {
    if (JOINED_NOTES.includes(name)) this.toJoin.push({ name, text });
    else this.addNote(name, text);
  }

  addJoinedNotes(): void {
    for (const joined of JOINED_NOTES) {
      const parts = this.toJoin.filter(({ name }) => name === joined);
      if (parts.length > 0) this.addNote(joined, parts.map(({ text }) => text).join(" "));
    }
  }
}

/** Changes a line. `partner` is the gloss of a language line, or the language line of a gloss. */
export type LineRule = (line: Line, partner: Line | undefined, keep: Keeper) => void;

export function lineOf({ id, text, tag = "M", numbers: number, judgment }: ExampleLine): Line {
  const tags = tag.includes("+") ? tag.toUpperCase().split("+").slice(1) : [];
  const numbers = number ? [number] : [];
  return { kind: primaryTag(tag), tags, text, sources: [id], numbers, label: undefined, judgment, indexed: undefined };
}

/** Field by field, since a spread gives V8 a second shape of line, and every rule slows down. */
export function copyOf(line: Line, text: string, kind: string = line.kind): Line {
  const { tags, sources, numbers, label, judgment, indexed } = line;
  return { kind, tags, text, sources, numbers, label, judgment, indexed };
}

/** A line with the origins of all the given ones, and the kind, label and judgment of the first. */
export function joinedLine(lines: Line[], text: string): Line {
  const joined = copyOf(lines[0], text);
  if (lines.length === 1) return joined;
  for (const part of ["tags", "sources", "numbers"] as const)
    joined[part] = [...new Set(lines.flatMap((line) => line[part]))];
  joined.indexed = new Set(lines.flatMap(({ indexed }) => [...(indexed ?? [])]));
  return joined;
}

export const hasTag = (line: Line, ...tags: string[]): boolean => line.tags.some((tag) => tags.includes(tag));

export const indentOf = (text: string): number => text.length - text.trimStart().length;

export const singleSpaced = (text: string): string => text.trim().replace(/ {2,}/g, " ");

/** Two lines, from pairs of an upper and a lower cell. It leaves `gap` spaces after the wider of each pair. */
export function inColumns(pairs: string[][], gap: number): string[] {
  const padded = (cell: string, other: string): string =>
    cell + " ".repeat(Math.max(0, widthOf(other) - widthOf(cell)) + gap);
  return [0, 1].map((row) => pairs.map((pair) => padded(pair[row], pair[1 - row])).join(""));
}

/** Puts spaces in place of a stretch of text. */
export function blank(text: string, start: number, end: number): string {
  return text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
}

/** Stands for a deleted character until `closeUp`. Repair has removed any that the input had. */
export const HOLE = "\0";

export const holes = (text: string): string => HOLE.repeat(text.length);

/** Closes the holes in each word, and pads it so that it and its neighbours begin where they did. */
export function closeUp(text: string): string {
  if (!text.includes(HOLE)) return text;
  return text.replace(/\S+/g, (word) => {
    if (!word.includes(HOLE)) return word;
    let lead = 0;
    while (word[lead] === HOLE) lead++;
    return (" ".repeat(lead) + word.replaceAll(HOLE, "")).padEnd(word.length);
  });
}

const SENTENCE_END = /[.!?…]['"’”)\]]?$/;

export const endsSentence = (text: string): boolean => SENTENCE_END.test(text.trimEnd().slice(-2));
