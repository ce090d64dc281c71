/** How alike two pieces of language data look, by their words and letter sequences. */

import { hashString } from "../../learn/hash.js";
import { tally } from "../../learn/tally.js";
import type { FoundExample } from "../lines/labels.js";
import { wordsOf } from "../lines/profile.js";

/** Weights by hashed word or letter sequence. */
export type Vector = Map<number, number>;

/** A one-line example's translation starts here. */
const TRANSLATION = /\s[`'‘"“]/;

/** The words and morphemes of the example's language lines. */
export function languageWords(example: FoundExample): string[] {
  return example.flatMap(({ tokens, tag }) => {
    if (!tag.startsWith("L")) return [];
    const text = tokens.map((token) => token.text).join(" ");
    return wordsOf(tag.startsWith("L-T") ? text.split(TRANSLATION)[0] : text);
  });
}

export function wordPiece(word: string): number {
  return hashString(` ${word} `);
}

/** Each word, and its sequences of one to three letters, once. */
export function piecesOf(words: string[]): Set<number> {
  const pieces = new Set<number>();
  for (const word of words) {
    const padded = ` ${word} `;
    pieces.add(wordPiece(word));
    for (let i = 0; i + 2 <= padded.length; i++) {
      for (const length of [1, 2, 3]) pieces.add(hashString(padded.slice(i, i + length)));
    }
  }
  return pieces;
}

export function dot(small: Vector, large: Vector): number {
  let sum = 0;
  for (const [piece, weight] of small) sum += weight * (large.get(piece) ?? 0);
  return sum;
}

/** Vectors of length 1, in which a piece weighs more the fewer of the sets have it (inverse document frequency). */
export function weighByRarity(sets: Set<number>[]): Vector[] {
  const counts = tally(sets.flatMap((set) => [...set]));
  return sets.map((set) => {
    const vector = new Map([...set].map((piece) => [piece, Math.log((sets.length + 1) / (counts.get(piece) ?? 1))]));
    const length = Math.sqrt(dot(vector, vector)) || 1;
    return new Map([...vector].map(([piece, weight]) => [piece, weight / length]));
  });
}

/** How often each piece was seen in a language, or in several. Counts may be fractions. */
export class Profile {
  readonly counts: Vector = new Map();
  total = 0;

  add(pieces: Iterable<number>, times = 1): void {
    for (const piece of pieces) {
      this.counts.set(piece, (this.counts.get(piece) ?? 0) + times);
      this.total += times;
    }
  }
}

type Background = (piece: number) => number;

/** Languages in general: the mean of the profiles, with a floor for pieces that none has. */
export function backgroundOf(profiles: Profile[]): Background {
  const mean = new Profile();
  for (const { counts, total } of profiles) {
    for (const [piece, count] of counts) mean.add([piece], count / total / profiles.length);
  }
  return (piece) => (mean.counts.get(piece) ?? 0) + RAREST_PIECE;
}

const RAREST_PIECE = 2e-5;
/** A profile is mixed with this many pieces of background (Dirichlet smoothing), so a small one says little. */
const SMOOTHING = 1500;

/**
 * Naive Bayes: above 0 if the pieces are likelier in the profile than in the background. It is damped, since the
 * pieces overlap. `own` is how much of the profile these very pieces are, which is left out.
 */
export function likeness(pieces: Set<number>, profile: Profile, background: Background, own = 0): number {
  const total = profile.total - own * pieces.size + SMOOTHING;
  let sum = 0;
  for (const piece of pieces) {
    const count = Math.max((profile.counts.get(piece) ?? 0) - own, 0);
    sum += Math.log((count / background(piece) + SMOOTHING) / total);
  }
  // A mean, pulled toward 0 by about two words' worth of pieces, so that a short example says less.
  return sum / (pieces.size + 30);
}

export interface KnownLanguages {
  profiles: Map<string, Profile>;
  background: Background;
}

export function knownLanguages(profiles: Map<string, Profile>): KnownLanguages {
  return { profiles, background: backgroundOf([...profiles.values()]) };
}
