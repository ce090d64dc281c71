/** Tag projection (Georgi, Xia and Lewis 2015, section 3): a gloss takes the tag of its English word. */

import type { GlossProfile } from "../../src/gloss/profile.js";
import { lemmaOf } from "../../src/languages/english/lemmas.js";
import type { EnglishWord, GlossedWord } from "./words.js";

/** The paper's order of precedence, in UPOS. */
const PRECEDENCE: string[] = "VERB NOUN PROPN ADV ADJ AUX PRON DET ADP CCONJ SCONJ PART NUM INTJ SYM PUNCT X".split(
  " ",
);

export function outranks(tag: string | undefined, other: string | undefined): boolean {
  return tag !== undefined && (other === undefined || PRECEDENCE.indexOf(tag) < PRECEDENCE.indexOf(other));
}

function weightiest(english: EnglishWord[]): EnglishWord | undefined {
  let best: EnglishWord | undefined;
  for (const word of english) if (outranks(word.tag, best?.tag)) best = word;
  return best;
}

export interface Counterpart extends EnglishWord {
  /** Whether it is the very word that the gloss uses. */
  isSameWord: boolean;
}

/** The English word that translates the stem, and not an affix; or the word, if it is only grams. */
export function counterpartOf({ english }: GlossedWord, { stem }: GlossProfile): Counterpart | undefined {
  if (english.length === 0) return undefined;
  const head = stem?.head.toLowerCase();
  const same = english.find(
    ({ text, tag }) => head && (text.toLowerCase() === head || lemmaOf(text, tag) === lemmaOf(head, tag)),
  );
  const word =
    same ?? weightiest(english.filter(({ morpheme }) => !stem || (morpheme ?? stem.morpheme) === stem.morpheme));
  return word && { text: word.text, tag: word.tag, isSameWord: same !== undefined };
}
