import { splitMorphemes } from "../gloss/morphemes.js";
import type { GlossWord, Phrase } from "./structures.js";

/** Takes a whole gloss word, and keeps its morpheme boundaries. */
export type GlossRewriter = (gloss: string) => string;

/** The phrase with other texts for its glosses, under the same ids. */
export function rewriteGlosses<P extends Phrase>(phrase: P, rewrite: GlossRewriter): P {
  return { ...phrase, glossWords: phrase.glossWords.map((word) => rewriteWord(word, rewrite)) };
}

/** A morpheme's gloss is taken from the rewritten word where possible, since the whole word says more. */
function rewriteWord(word: GlossWord, rewrite: GlossRewriter): GlossWord {
  const text = rewrite(word.text);
  if (text === word.text) return word;
  const morphemes = splitMorphemes(text);
  const isCutAlike = morphemes.length === word.glosses.length;
  const glosses = word.glosses.map((gloss, i) => ({
    ...gloss,
    text: isCutAlike ? morphemes[i].text : rewrite(gloss.text),
  }));
  return { ...word, text, glosses };
}
