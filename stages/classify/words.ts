/** The plain words that the taggers take, and how they are read off an example. */

import type { Phrase } from "../../src/example/example.js";
import type { GlossRewriter } from "../../src/example/rewrite-glosses.js";
import { asUpos } from "../../src/example/tags.js";
import { profileOf } from "../../src/gloss/gloss.js";

export interface EnglishWord {
  text: string;
  tag: string;
  /** Which morpheme of the gloss word the link points at, if at one. */
  morpheme?: number;
}

export interface GlossedWord {
  gloss: string;
  /** The language's word, if the gloss is paired with one. */
  form?: string;
  /** Its morpheme that the gloss's stem stands for, which `form` does not show where it is not segmented. */
  root?: string;
  /** The words of the translation that are linked with this one. */
  english: EnglishWord[];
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
    const gloss = standard ? standard(text) : text;
    const stem = profileOf(gloss).stem?.morpheme;
    const root = glosses[stem ?? 0]?.morpheme;
    return {
      gloss,
      form: word === undefined ? undefined : phrase.words[word].text,
      root: root?.text,
      english: [],
      known: undefined,
      stemTag: stem !== undefined || glosses.length === 1 ? asUpos(root?.tag) : undefined,
      asks,
    };
  });
  for (const { english, glossWord, gloss } of phrase.links) {
    const { text, tag: written } = phrase.englishWords[english];
    const tag = asUpos(written);
    if (tag) words[glossWord].english.push({ text, tag, morpheme: gloss });
  }
  return words;
}
