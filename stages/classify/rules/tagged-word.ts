/** A word as the rules see it, and the questions that they ask of it. */

import { parseGloss, profileOf } from "../../../src/gloss/gloss.js";
import type { GlossProfile } from "../../../src/gloss/profile.js";
import { internTable } from "../../../src/languages/interned.js";
import { lazy, readTable } from "../../../src/resources.js";
import type { Counterpart } from "../projection.js";

export interface TaggedWord {
  gloss: string;
  form?: string;
  root?: string;
  profile: GlossProfile;
  english?: Counterpart;
  tag: string;
  known?: string;
  stemTag?: string;
  /** The name of the last rule that gave it its tag. */
  rule?: string;
  /** Whether its sentence is a question. */
  asks?: boolean;
}

/** Gives a tag, or passes. */
export type Rule = (word: TaggedWord, position: number, words: TaggedWord[]) => string | undefined;

const listedWords = lazy(() => {
  const rows = readTable("gloss-words.tsv");
  return new Map(rows.flatMap(([kind, upos, words]) => words.split(" ").map((word) => [word, { kind, upos }])));
});

interface Listing {
  kind: string;
  upos: string;
}

const lookUp = internTable((gloss): { listing?: Listing; kind?: string } => {
  const { stem, grams } = profileOf(gloss);
  // `OK` looks like a gram.
  if (!stem) return { listing: gloss === "OK" && grams.length === 1 ? listedWords().get("ok") : undefined };
  const phrase = listedWords().get(parseGloss(gloss).lexemes.join("_").toLowerCase());
  const listing = phrase ?? listedWords().get(stem.head.toLowerCase());
  return { listing, kind: phrase || !stem.isPhrase ? listing?.kind : undefined };
});

export function clauseAround(position: number, words: TaggedWord[]): TaggedWord[] {
  return words.slice(Math.max(0, position - CLAUSE_REACH), position + CLAUSE_REACH);
}

/** The row of the word's stem in `data/gloss-words.tsv`. */
export const listing = ({ gloss }: TaggedWord): Listing | undefined => lookUp(gloss).listing;

/** The kind of a gloss that is one listed word, or a listed phrase such as `like.this`. */
export const kindOf = ({ gloss }: TaggedWord): string | undefined => lookUp(gloss).kind;

/** The step from a clitic that is written as a word to its host: -1 for `=de`, 1 for `al=`, and else 0. */
export function hostSide({ form = "", gloss }: TaggedWord): number {
  return form.startsWith("=") || gloss.startsWith("=") ? -1 : form.endsWith("=") || gloss.endsWith("=") ? 1 : 0;
}

/** The word that a clitic leans on, past other clitics. */
export function hostOf(position: number, words: TaggedWord[]): TaggedWord | undefined {
  const side = hostSide(words[position]);
  if (side === 0) return undefined;
  for (let step = 1; step <= CLAUSE_REACH; step++) {
    const word = words[position + side * step];
    if (!word || hostSide(word) !== side) return word;
  }
  return undefined;
}

/** How far to look for a word of the same clause. */
const CLAUSE_REACH = 10;
const NOMINALS: string[] = ["NOUN", "PROPN", "PRON", "DET", "ADJ", "NUM"];

export const isNoun = (word?: TaggedWord): boolean => word?.tag === "NOUN" || word?.tag === "PROPN";
export const isNominal = (word?: TaggedWord): boolean => NOMINALS.includes(word?.tag ?? "");
export const isVerb = (word?: TaggedWord): boolean => word?.tag === "VERB" || word?.tag === "AUX";
export const isOnlyGrams = ({ profile }: TaggedWord, category: string): boolean =>
  !profile.stem && profile.categories.has(category);
