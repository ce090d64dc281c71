/** Pairs words with their glosses (Leipzig rule 1): by count where the counts agree, else by column. */
import { isPunctuation, type PlacedWord } from "../../src/igt/columns.js";
import { pairByColumn } from "./column-pairing.js";

export interface Pairing {
  /** For each gloss word, the position of its word. */
  wordOf: (number | undefined)[];
  method: "count" | "column";
}

export function pairWords(words: PlacedWord[], glosses: PlacedWord[]): Pairing {
  const byCount = pairByCount(
    words.map(({ text }) => text),
    glosses.map(({ text }) => text),
  );
  return byCount ? { wordOf: byCount, method: "count" } : { wordOf: pairByColumn(words, glosses), method: "column" };
}

/** Punctuation that stands alone is not counted, unless it takes a word's place, as `???` does. */
export function pairByCount(words: string[], glosses: string[]): (number | undefined)[] | undefined {
  const [realWords, realGlosses] = [words, glosses].map(realPositions);
  if (realWords.length !== realGlosses.length) {
    const isStray = (text: string): boolean => /^[.,;!?…]$/.test(text);
    const agrees = (gloss: string, i: number): boolean =>
      isPunctuation(gloss) ? !isStray(gloss) || isPunctuation(words[i]) || gloss === "?" : !isStray(words[i]);
    return words.length === glosses.length && glosses.every(agrees) ? glosses.map((_, i) => i) : undefined;
  }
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
  for (let i = 0; i < texts.length; i++) if (!isPunctuation(texts[i])) positions.push(i);
  return positions;
}
