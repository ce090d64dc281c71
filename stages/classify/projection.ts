/** Tag projection (Georgi, Xia and Lewis 2015, section 3): a gloss takes the tag of its English word. */

import type { GlossProfile } from "../../src/gloss/profile.js";
import { type Lexeme, lexemeOf } from "../../src/languages/english/lexeme.js";
import type { EnglishWord, GlossedWord } from "./words.js";

/** The paper's order of precedence, in UPOS. */
const PRECEDENCE: string[] = "VERB NOUN PROPN ADV ADJ AUX PRON DET ADP CCONJ SCONJ PART NUM INTJ SYM PUNCT X".split(
  " ",
);

export function outranks(tag: string | undefined, other: string | undefined): boolean {
  return tag !== undefined && (other === undefined || PRECEDENCE.indexOf(tag) < PRECEDENCE.indexOf(other));
}

export interface Counterpart extends EnglishWord {
  /** Whether it is the very word that the gloss uses. */
  isSameWord: boolean;
}

/** The English word that translates the stem, and not an affix; or the word, if it is only grams. */
export function counterpartOf({ english }: GlossedWord, { stem }: GlossProfile): Counterpart | undefined {
  let weightiest: EnglishWord | undefined;
  for (let i = 0; i < english.length; i++) {
    const { text, tag, morpheme } = english[i];
    if (stem && isSameWord(lexemeOf(text), stem.word, tag)) return { text, tag, isSameWord: true };
    const isOfStem = !stem || (morpheme ?? stem.morpheme) === stem.morpheme;
    if (isOfStem && outranks(tag, weightiest?.tag)) weightiest = english[i];
  }
  return weightiest && { text: weightiest.text, tag: weightiest.tag, isSameWord: false };
}

const isSameWord = (first: Lexeme, second: Lexeme, tag: string): boolean =>
  first.lowerCase === second.lowerCase || first.lemma(tag) === second.lemma(tag);
