/** The words that the taggers take, and the English words whose tags they may take over (Georgi, Xia and Lewis 2015). */

import type { Phrase } from "../../src/example/example.js";
import type { GlossRewriter } from "../../src/example/own-grams.js";
import { asUpos } from "../../src/example/tags.js";
import { glossOf } from "../../src/gloss/gloss.js";
import { type Lexeme, lexemeOf } from "../../src/languages/english/lexeme.js";
import { TaggedWord } from "./rules/tagged-word.js";

/** `standard` is from `standardRewriter`. */
export function glossedWords(phrase: Phrase, standard: GlossRewriter | undefined): TaggedWord[] {
  const asks = (phrase.translation?.text ?? phrase.words.at(-1)?.text ?? "").includes("?");
  const words: TaggedWord[] = [];
  for (const { text, word: glossed, glosses } of phrase.glossWords) {
    const word = new TaggedWord(glossOf(standard ? standard(text) : text), words);
    const { stem } = word.profile;
    const root = glosses[stem?.morpheme ?? 0]?.morpheme;
    if (glossed !== undefined) word.form = phrase.words[glossed].text;
    if (stem || glosses.length === 1) word.stemTag = asUpos(root?.tag);
    word.root = root?.text;
    word.asks = asks;
  }
  for (const { english, glossWord, gloss } of phrase.links) {
    const { text, tag: written } = phrase.englishWords[english];
    const word = words[glossWord];
    const tag = asUpos(written);
    if (!tag || word.linked?.isSameWord) continue;
    const { stem } = word.profile;
    const isOfStem = !stem || (gloss ?? stem.morpheme) === stem.morpheme;
    if (stem && isSameWord(lexemeOf(text), stem.word, tag)) word.linked = { text, tag, isSameWord: true };
    else if (isOfStem && isWeightier(tag, word.linked?.tag)) word.linked = { text, tag, isSameWord: false };
  }
  return words;
}

/** The order of precedence in section 3 of the paper, in UPOS. */
const PRECEDENCE: string[] = "VERB NOUN PROPN ADV ADJ AUX PRON DET ADP CCONJ SCONJ PART NUM INTJ SYM PUNCT X".split(
  " ",
);

export function isWeightier(tag: string, other: string | undefined): boolean {
  return other === undefined || PRECEDENCE.indexOf(tag) < PRECEDENCE.indexOf(other);
}

const isSameWord = (first: Lexeme, second: Lexeme, tag: string): boolean =>
  first.lowerCase === second.lowerCase || first.lemma(tag) === second.lemma(tag);
