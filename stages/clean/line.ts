/** A line as the cleaning rules see it, and the ways in which they change it without moving its columns. */

import { type Line as ExampleLine, primaryTag } from "../../src/example/example.js";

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

/** Where rules put what they take off a line. */
export interface Keeper {
  /** The name of the IGT's language, in lower case. */
  language: string;
  /** Keeps text as a line of its own, below the examples. */
  aside(from: Line, text: string, tag?: string): void;
  /** Keeps text in the IGT's metadata. */
  note(name: string, text: string): void;
}

/** Changes a line. `partner` is the gloss of a language line, or the language line of a gloss. */
export type LineRule = (line: Line, partner: Line | undefined, keep: Keeper) => void;

export function lineOf({ id, text, tag = "M", numbers: number, judgment }: ExampleLine): Line {
  const tags = tag.includes("+") ? tag.toUpperCase().split("+").slice(1) : [];
  return {
    kind: primaryTag(tag),
    tags,
    text,
    sources: [id],
    numbers: number ? [number] : [],
    label: undefined,
    judgment,
    indexed: undefined,
  };
}

/** A line with the origins of all the given ones, and the kind, label and judgment of the first. */
export function joinedLine(lines: Line[], text: string): Line {
  if (lines.length === 1) return { ...lines[0], text };
  const all = (part: (line: Line) => Iterable<string>): string[] => [...new Set(lines.flatMap((l) => [...part(l)]))];
  return {
    ...lines[0],
    text,
    tags: all(({ tags }) => tags),
    sources: all(({ sources }) => sources),
    numbers: all(({ numbers }) => numbers),
    indexed: new Set(all(({ indexed }) => indexed ?? [])),
  };
}

export const hasTag = (line: Line, ...tags: string[]): boolean => line.tags.some((tag) => tags.includes(tag));

export const indentOf = (text: string): number => text.length - text.trimStart().length;

export const singleSpaced = (text: string): string => text.trim().replace(/ {2,}/g, " ");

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
