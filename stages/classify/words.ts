/** The plain words that the taggers take, and how they are read off an IGT. */

import type { Phrase } from "../../src/example/structures.js";
import { asUpos } from "../../src/example/tags.js";
import type { IgtView } from "../../src/example/view.js";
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

function addStemTags(view: IgtView, { glossWords }: Phrase, words: GlossedWord[]): void {
  glossWords.forEach(({ text, glosses }, i) => {
    const stem = glosses[profileOf(text).stem?.morpheme ?? (glosses.length === 1 ? 0 : -1)]?.morpheme;
    if (stem) words[i].stemTag = asUpos(view.tags("m-pos", [stem])[0]);
  });
}

export function glossedWords(view: IgtView, phrase: Phrase): GlossedWord[] {
  const asks = (phrase.translation?.text ?? phrase.words.at(-1)?.text ?? "").includes("?");
  const words = phrase.glossWords.map(
    ({ text, word, glosses }): GlossedWord => ({
      gloss: text,
      form: phrase.words[word ?? -1]?.text,
      root: glosses[profileOf(text).stem?.morpheme ?? 0]?.morpheme?.text,
      english: [],
      asks,
    }),
  );
  if (view.tier("m-pos")) addStemTags(view, phrase, words);
  const englishTags = view.tags("tw-pos", phrase.englishWords);
  for (const { english, glossWord, gloss } of view.links(phrase)) {
    const tag = asUpos(englishTags[english]);
    if (tag) words[glossWord].english.push({ text: phrase.englishWords[english].text, tag, morpheme: gloss });
  }
  return words;
}
