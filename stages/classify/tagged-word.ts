/** A word as the rules see it, and the questions that they ask of it. */
import type { GlossProfile } from "../../src/igt/gloss-profile.js";
import { lazy, readTable } from "../../src/resources.js";
import type { Counterpart } from "./projection.js";

export interface TaggedWord {
  gloss: string;
  form?: string;
  profile: GlossProfile;
  english?: Counterpart;
  tag: string;
  known?: string;
}

const listedWords = lazy(() => {
  const rows = readTable("gloss-words.tsv");
  return new Map(rows.flatMap(([kind, upos, words]) => words.split(" ").map((word) => [word, { kind, upos }])));
});

export function clauseAround(position: number, words: TaggedWord[]): TaggedWord[] {
  return words.slice(Math.max(0, position - CLAUSE_REACH), position + CLAUSE_REACH);
}

/** The row of the word's stem in `data/gloss-words.tsv`. */
export function listing({ profile: { stem } }: TaggedWord): { kind: string; upos: string } | undefined {
  return stem && listedWords().get(stem.head.toLowerCase());
}

/** How far to look for a word of the same clause. */
const CLAUSE_REACH = 10;
const NOMINALS: string[] = ["NOUN", "PROPN", "PRON", "DET", "ADJ", "NUM"];

export const isNoun = (word?: TaggedWord): boolean => word?.tag === "NOUN" || word?.tag === "PROPN";
export const isNominal = (word?: TaggedWord): boolean => NOMINALS.includes(word?.tag ?? "");
export const isVerb = (word?: TaggedWord): boolean => word?.tag === "VERB" || word?.tag === "AUX";
export const isOnlyGrams = ({ profile }: TaggedWord, category: string): boolean =>
  !profile.stem && profile.categories.has(category);
