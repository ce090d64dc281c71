/** The words that the taggers take, and the English words whose tags they may take over (Georgi, Xia and Lewis 2015). */

import type { Phrase } from "../../src/example/example.js";
import type { GlossRewriter } from "../../src/example/own-grams.js";
import { asUpos } from "../../src/example/tags.js";
import { type Gloss, glossOf } from "../../src/gloss/gloss.js";
import { type Lexeme, lexemeOf } from "../../src/languages/english/lexeme.js";

/** The English word that translates a gloss's stem, and not an affix; or the whole gloss, if it is only grams. */
interface Counterpart {
  text: string;
  tag: string;
  /** Whether it is the very word that the gloss uses. */
  isSameWord: boolean;
}

export interface GlossedWord {
  gloss: Gloss;
  /** The language's word, if the gloss is paired with one. */
  form?: string;
  /** Its morpheme that the gloss's stem stands for, which `form` does not show where it is not segmented. */
  root?: string;
  english?: Counterpart;
  /** The UPOS that a person or a tier has given it. It stands, and the words around are tagged to fit. */
  known?: string;
  /** The UPOS that the input's own part-of-speech line gives its stem. */
  stemTag?: string;
  /** Whether its sentence is a question. */
  asks?: boolean;
}

/** `standard` is from `standardRewriter`. */
export function glossedWords(phrase: Phrase, standard: GlossRewriter | undefined): GlossedWord[] {
  const asks = (phrase.translation?.text ?? phrase.words.at(-1)?.text ?? "").includes("?");
  const words = phrase.glossWords.map(({ text, word, glosses }): GlossedWord => {
    const gloss = glossOf(standard ? standard(text) : text);
    const stem = gloss.profile.stem?.morpheme;
    const root = glosses[stem ?? 0]?.morpheme;
    return {
      gloss,
      form: word === undefined ? undefined : phrase.words[word].text,
      root: root?.text,
      english: undefined,
      known: undefined,
      stemTag: stem !== undefined || glosses.length === 1 ? asUpos(root?.tag) : undefined,
      asks,
    };
  });
  for (const { english, glossWord, gloss } of phrase.links) {
    const { text, tag: written } = phrase.englishWords[english];
    const word = words[glossWord];
    const tag = asUpos(written);
    if (!tag || word.english?.isSameWord) continue;
    const { stem } = word.gloss.profile;
    const isOfStem = !stem || (gloss ?? stem.morpheme) === stem.morpheme;
    if (stem && isSameWord(lexemeOf(text), stem.word, tag)) word.english = { text, tag, isSameWord: true };
    else if (isOfStem && isWeightier(tag, word.english?.tag)) word.english = { text, tag, isSameWord: false };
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
