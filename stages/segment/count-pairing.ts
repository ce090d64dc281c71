/** Pairs words and glosses whose counts agree. */
import { isWordless } from "../../src/gloss/punctuation.js";

/** Sentence punctuation, which stands for no word. A lone `?` may: it is the usual gloss of an unknown one. */
const STRAY_WORD = /^[.,;!?…]$/;
const STRAY_GLOSS = /^[.,;!…]$/;

/**
 * For each gloss word, the position of its word. Punctuation that stands alone is not counted, and pairs only with
 * punctuation, unless it holds a word's place, as `???` or `∅` does.
 */
export function pairByCount(words: string[], glosses: string[]): (number | undefined)[] | undefined {
  const [realWords, realGlosses] = [realPositions(words), realPositions(glosses)];
  if (realWords.length !== realGlosses.length) return pairWithPlaceholders(words, glosses);
  const wordOf = new Array<number | undefined>(glosses.length).fill(undefined);
  let [word, gloss] = [0, 0];
  for (let i = 0; i <= realWords.length; i++) {
    const [nextWord, nextGloss] = [realWords[i] ?? words.length, realGlosses[i] ?? glosses.length];
    while (word < nextWord && gloss < nextGloss) wordOf[gloss++] = word++;
    if (i < realWords.length) wordOf[nextGloss] = nextWord;
    [word, gloss] = [nextWord + 1, nextGloss + 1];
  }
  return wordOf;
}

function realPositions(texts: string[]): number[] {
  const positions: number[] = [];
  for (let i = 0; i < texts.length; i++) if (!isWordless(texts[i])) positions.push(i);
  return positions;
}

function pairWithPlaceholders(words: string[], glosses: string[]): number[] | undefined {
  const fits = (gloss: string, i: number): boolean =>
    isWordless(gloss) ? isWordless(words[i]) || !STRAY_GLOSS.test(gloss) : !STRAY_WORD.test(words[i]);
  return words.length === glosses.length && glosses.every(fits) ? glosses.map((_, i) => i) : undefined;
}
