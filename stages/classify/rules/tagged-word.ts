/** A word as the rules see it, and the questions that they ask of it. */

import { type Gloss, perGloss } from "../../../src/gloss/gloss.js";
import type { GlossProfile } from "../../../src/gloss/profile.js";
import { lazy, readTable } from "../../../src/resources.js";
import type { GlossedWord } from "../words.js";

// The traits of a gloss, as bits. A rule is asked only about the words that have one of its traits.
export const ANY = 1;
/** Its stem is in `data/gloss-words.tsv`. */
export const LISTED = 2;
export const GRAMS_ONLY = 4;
/** It has a stem and grams. */
export const INFLECTED = 8;
export const BARE_STEM = 16;
/** Its stem is not in the dictionary. */
export const UNKNOWN_STEM = 32;
export const CAPITALISED = 64;
export const INITIAL = 128;
export const DESCRIBED_AS_PARTICLE = 256;
export const UNINTELLIGIBLE = 512;

const TRAITS_OF_SPELLING: [trait: number, pattern: RegExp][] = [
  [INITIAL, /^\p{Lu}\.?(?:[-=]|$)/u],
  [DESCRIBED_AS_PARTICLE, /\bparticle\W*$/i],
  // How transcribers mark what they could not make out, and a false start.
  [UNINTELLIGIBLE, /^(?:X+|FS)$/],
];

export const CAPITAL_FIRST = /^\P{L}*\p{Lu}/u;

/** What the rules know of a gloss in any sentence. */
interface Entry {
  /** The row of its stem in `data/gloss-words.tsv`. */
  listing: { kind: string; upos: string } | undefined;
  /** The kind of a gloss that is one listed word, or a listed phrase such as `like.this`. */
  kind: string | undefined;
  traits: number;
}

export interface TaggedWord extends GlossedWord, Entry {
  profile: GlossProfile;
  tag: string;
  /** The name of the last rule that gave it its tag, or empty. */
  rule: string;
}

/** Gives a tag, or passes. */
export type Rule = (word: TaggedWord, position: number, words: TaggedWord[]) => string | undefined;

const listedWords = lazy(() => {
  const rows = readTable("gloss-words.tsv");
  return new Map(rows.flatMap(([kind, upos, words]) => words.split(" ").map((word) => [word, { kind, upos }])));
});

export const entryOf: (gloss: Gloss) => Entry = perGloss(({ text, parse: { lexemes }, profile: { stem, grams } }) => {
  // `OK` looks like a gram.
  const head = stem?.word.lowerCase ?? (text === "OK" && grams.length === 1 ? "ok" : undefined);
  const phrase = stem && listedWords().get(lexemes.join("_").toLowerCase());
  const listing = phrase ?? (head === undefined ? undefined : listedWords().get(head));
  let traits = ANY | (listing ? LISTED : 0) | (!stem ? GRAMS_ONLY : grams.length > 0 ? INFLECTED : BARE_STEM);
  if (stem?.tags.length === 0) traits |= UNKNOWN_STEM;
  if (stem && CAPITAL_FIRST.test(stem.head)) traits |= CAPITALISED;
  for (const row of TRAITS_OF_SPELLING) if (row[1].test(text)) traits |= row[0];
  return { listing, kind: stem && (phrase || !stem.isPhrase) ? listing?.kind : undefined, traits };
});

/** Absent beyond the ends of the phrase. */
export function wordAt(words: TaggedWord[], position: number): TaggedWord | undefined {
  return position >= 0 && position < words.length ? words[position] : undefined;
}

export function clauseAround(position: number, words: TaggedWord[]): TaggedWord[] {
  return words.slice(Math.max(0, position - CLAUSE_REACH), position + CLAUSE_REACH);
}

/** The step from a clitic that is written as a word to its host: -1 for `=de`, 1 for `al=`, and else 0. */
export function hostSide({ form = "", gloss: { text: gloss } }: TaggedWord): number {
  if (!form.includes("=") && !gloss.includes("=")) return 0;
  return form.startsWith("=") || gloss.startsWith("=") ? -1 : form.endsWith("=") || gloss.endsWith("=") ? 1 : 0;
}

/** The word that a clitic leans on, past other clitics. */
export function hostOf(position: number, words: TaggedWord[]): TaggedWord | undefined {
  const side = hostSide(words[position]);
  if (side === 0) return undefined;
  for (let step = 1; step <= CLAUSE_REACH; step++) {
    const word = wordAt(words, position + side * step);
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
