/** What is drawn of an IGT: plain data, which the server sends to the page as JSON. */
import type { Dependencies, Link, Phrase, Token, Tree, Values } from "../example/example.js";

/** The language's own words, or the translation's. */
export type Side = "w" | "tw";

export const SIDES: Side[] = ["w", "tw"];

/** The tiers whose items take tags. */
export type Tagged = Side | "gw";

export interface DisplayLine extends Token {
  tag: string;
}

/** What stands under a word in its tree, whether it is stored or read off the gloss. */
export interface DisplayWord {
  form: string;
  gloss: string;
  /** UPOS. */
  tag?: string;
  lemma: string;
  features: string;
  corrections?: Values;
}

export interface DisplayPhrase extends Phrase {
  judgment: string;
  /** One for each of `words`. */
  annotated: DisplayWord[];
  /** An empty string for a word with no tag. */
  tags: Record<Tagged, string[]>;
  dependencies: Partial<Record<Side, Dependencies>>;
  trees: Partial<Record<Side, Tree>>;
}

export interface DisplayIgt {
  id: string;
  language: { name: string; code: string };
  /** Its number in the source, such as `(5) a.`; empty if it had none. */
  number: string;
  /** The speaker and the time, as in `Ayşe, 1:02.5–1:04.0`; empty if the input has neither. */
  recording: string;
  /** The normalized lines, or failing those the cleaned or raw ones. */
  lines: DisplayLine[];
  phrases: DisplayPhrase[];
  warnings: string[];
  /** Why tiers are missing, each reason once. */
  skipped: string[];
}

/** A part of one phrase's figures that can be pointed at. */
export type Target =
  | { kind: "word"; side: Side; word: number }
  | { kind: "morpheme"; word: number; morpheme: number }
  | { kind: "gloss"; glossWord: number; gloss?: number }
  | { kind: "tag"; over: Tagged; word: number }
  | { kind: "link"; link: Link }
  /** A word in a dependency tree, and the arc that points at it. */
  | { kind: "dependent" | "relation"; side: Side; word: number }
  /** What stands under a word in the language's own tree. */
  | { kind: "field"; field: "tag" | "lemma" | "features"; word: number }
  /** A word under a phrase-structure tree. */
  | { kind: "terminal"; side: Side; word: number }
  /** `path` gives the child to take at each step down from the top. */
  | { kind: "node"; side: Side; path: number[] };

export function wordsOf(phrase: Record<"words" | "glossWords" | "englishWords", Token[]>, over: Tagged): Token[] {
  return { w: phrase.words, gw: phrase.glossWords, tw: phrase.englishWords }[over];
}

/** The gloss under each word of a tree; none on the English side. */
export function glossesOf(phrase: DisplayPhrase, side: Side): string[] {
  return side === "w" ? phrase.annotated.map(({ gloss }) => gloss) : [];
}

export function nodeAt(tree: Tree | undefined, path: readonly number[]): Tree | undefined {
  return path.reduce<Tree | undefined>((node, step) => node?.children[step], tree);
}

export function languageName({ name, code }: DisplayIgt["language"]): string {
  return name || (code === "und" ? "" : code);
}

export function referenceOf({ number, id, recording }: DisplayIgt): string {
  return [number, id, recording].filter(Boolean).join(" · ");
}

export function sideName(igt: DisplayIgt, side: Side): string {
  return side === "tw" ? "English" : languageName(igt.language) || "Language line";
}

/** A language, gloss or translation line, unless it is an alternative or literal one. */
const IN_THE_FIGURES = /^[LGT](?!.*\+(AL|LT))/i;

/** The lines that no figure shows, such as citations and comments. */
export function otherLines({ lines, phrases }: DisplayIgt): DisplayLine[] {
  return lines.filter(({ tag }) => phrases.length === 0 || !IN_THE_FIGURES.test(tag));
}
