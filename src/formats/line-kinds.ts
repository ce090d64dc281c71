/** Evidence of what a line is, for inputs that do not tag their lines. */

import { parseGloss } from "../gloss/gloss.js";
import { isWordless } from "../gloss/punctuation.js";
import { baseClasses, lemmaOf } from "../languages/english/lemmas.js";
import { shareOf } from "../learn/tally.js";
import { lazy, readTable } from "../resources.js";

const closedClasses: () => Set<string> = lazy(
  () => new Set(readTable("english-closed-classes.tsv").flatMap(([, words]) => words.split(" "))),
);

/** A lone `in` or `A` spells a gram too, so a gram counts only if it is in capitals, has a digit or is bound to a word. */
const MARKED = /[A-Z]{2}|\d[a-zA-Z]|[\p{L}\p{N}][-=.:\\][\p{L}\p{N}]/u;
/** Longer tokens are no glosses, and are not worth parsing. */
const LONGEST_GLOSS = 200;

function shareOfWords(tokens: string[], test: (token: string) => boolean): number {
  const words = tokens.filter((token) => !isWordless(token));
  return shareOf(words, (word) => word.length <= LONGEST_GLOSS && test(word));
}

function isEnglish(word: string): boolean {
  const lower = word.toLowerCase();
  // WordNet has an abbreviation for nearly every string of two letters.
  return closedClasses().has(lower) || (lower.length > 2 && baseClasses(lemmaOf(lower)) !== 0);
}

export function gramShare(tokens: string[]): number {
  return shareOfWords(tokens, (token) => MARKED.test(token) && parseGloss(token).grams.length > 0);
}

export function englishShare(tokens: string[]): number {
  return shareOfWords(tokens, (token) => token.match(/[\p{L}\p{M}]+/gu)?.some(isEnglish) ?? false);
}

/** Other languages have English-looking words by chance and by loan, but fewer than English by this share. */
const FOREIGN_GAP = 0.3;

/** Whether one translation is English and the other is not. */
export function isEnglishBeside(text: string, other: string): boolean {
  // Names are the same in both.
  const [words, others] = [text, other].map((line): string[] => line.match(/\p{L}[\p{L}\p{M}]*/gu) ?? []);
  const own = words.filter((word) => !others.includes(word));
  const foreign = others.filter((word) => !words.includes(word));
  const [share, otherShare] = [englishShare(own), englishShare(foreign)];
  return foreign.length > 0 && share > 1 - FOREIGN_GAP && share - otherShare > FOREIGN_GAP;
}

/** From 0 to 2: a gloss line has both grams and English words. */
export function glossLikeness(tokens: string[]): number {
  return gramShare(tokens) + englishShare(tokens);
}
