/** What is drawn of an IGT: plain data, which the server sends to the page as JSON. */
import type { GlossWord, Line, Link, Phrase, Token, Tree, Word } from "../example/example.js";
import { UNATTACHED } from "../example/example.js";

/** The language's own words, or the translation's. */
export type Side = "w" | "tw";

export const SIDES: Side[] = ["w", "tw"];

/** Those, or the gloss words. */
export type Tagged = Side | "gw";

/** Where a phrase keeps these words, and the phrase structure over them. */
export const WORDS = { w: "words", gw: "glossWords", tw: "englishWords" } as const;
export const TREES = { w: "constituents", tw: "englishConstituents" } as const;

/** A word with what stands under it in its tree, whether that is stored or read off the gloss. */
export interface DisplayWord extends Word {
  gloss: string;
  upos?: string;
  lemma: string;
  features: string;
}

export interface DisplayPhrase extends Phrase {
  judgment: string;
  words: DisplayWord[];
  englishWords: (Word & { gloss?: undefined })[];
}

export interface DisplayIgt {
  id: string;
  /** The language's name, or else its code; empty if it has neither. */
  language: string;
  /** Its number in the source, its id, the speaker and the time, as in `(5) a. · i7 · Ayşe, 1:02.5–1:04.0`. */
  reference: string;
  /** The normalized lines, or failing those the cleaned or raw ones. */
  lines: Line[];
  phrases: DisplayPhrase[];
  warnings: string[];
  /** Why tiers are missing, each reason once. */
  skipped: string[];
}

/** A part of one phrase's figures that can be pointed at. */
export type Target =
  /** In the columns: a word, or with `part` one of its morphemes or glosses; and a word's tag. */
  | { kind: "token" | "tag"; side: Tagged; word: number; part?: number }
  | { kind: "link"; link: Link }
  /** A word in a dependency tree; or with `field`, the arc that points at it or what stands under it. */
  | { kind: "dependent"; side: Side; word: number; field?: "relation" | "tag" | "lemma" | "features" }
  /** A word under a phrase-structure tree. */
  | { kind: "terminal"; side: Side; word: number }
  /** `path` gives the child to take at each step down from the top. */
  | { kind: "node"; side: Side; path: number[] };

export const partsOf = (word: Word | GlossWord): Token[] => ("glosses" in word ? word.glosses : word.morphemes);

/** A word, or with `part` that morpheme or gloss of it. */
export function tokenAt(phrase: Phrase, side: Tagged, word: number, part = -1): Token & { tag?: string } {
  const whole = phrase[WORDS[side]][word];
  return partsOf(whole)[part] ?? whole;
}

export const hasDependencies = (words: Word[]): boolean => words.some(({ head }) => head !== UNATTACHED);

export function nodeAt(tree: Tree | undefined, path: readonly number[]): Tree | undefined {
  return path.reduce<Tree | undefined>((node, step) => node?.children[step], tree);
}

export function sideName(igt: DisplayIgt, side: Side): string {
  return side === "tw" ? "English" : igt.language || "Language line";
}

/** A language, gloss or translation line, unless it is an alternative or literal one. */
const IN_THE_FIGURES = /^[LGT](?!.*\+(AL|LT))/i;

/** The lines that no figure shows, such as citations and comments. */
export function otherLines({ lines, phrases }: DisplayIgt): Line[] {
  return lines.filter(({ tag = "" }) => phrases.length === 0 || !IN_THE_FIGURES.test(tag));
}
