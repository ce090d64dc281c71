/** Pairs words with their glosses (Leipzig rule 1): by count where the counts agree, else by column. */

/** A run of non-space characters. `column` counts the characters before it that take up room. */
export interface PlacedWord {
  text: string;
  start: number;
  end: number;
  column: number;
  endColumn: number;
}

export interface Pairing {
  /** For each gloss word, the position of its word. */
  wordOf: (number | undefined)[];
  method: "count" | "column";
}

const WORD = /\S+/g;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
/** Combining marks, and the second half of a character outside the basic plane. */
const TAKES_NO_ROOM = /\p{Mn}|[\u{10000}-\u{10FFFF}]/gu;
/** Text taken from a PDF misplaces a column by about this much. */
const TOLERANCE = 1;

export const isPunctuation = (text: string): boolean => !LETTER_OR_DIGIT.test(text);

export function splitWords(line: string): PlacedWord[] {
  const words: PlacedWord[] = [];
  let hidden = 0;
  for (const { 0: text, index: start } of line.matchAll(WORD)) {
    const column = start - hidden;
    hidden += text.match(TAKES_NO_ROOM)?.length ?? 0;
    words.push({ text, start, end: start + text.length, column, endColumn: start + text.length - hidden });
  }
  return words;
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

export function pairByColumn(words: PlacedWord[], glosses: PlacedWord[]): (number | undefined)[] {
  const wordOf = new Array<number | undefined>(glosses.length).fill(undefined);
  let word = 0;
  glosses.forEach((gloss, i) => {
    while (word < words.length && words[word].column < gloss.column - TOLERANCE) word++;
    if (word < words.length && words[word].column <= gloss.column + TOLERANCE) wordOf[i] = word++;
  });
  const paired = wordOf.filter((position) => position !== undefined).length;
  return paired * 2 > Math.min(words.length, glosses.length) ? wordOf : wordOf.fill(undefined);
}
