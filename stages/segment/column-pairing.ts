/**
 * Pairs words and glosses whose counts differ. Columns from a PDF drift, so every way of reading the two lines from
 * left to right is weighed, and a pair is made only if the readings that have it clearly outweigh the rest.
 */

import { isWordless } from "../../src/gloss/punctuation.js";
import { LIMITS } from "../../src/limits.js";
import type { PlacedWord } from "../../src/lines/columns.js";

/**
 * Each cost divides a reading's weight by e to that power. They were chosen on ODIN examples whose counts agree,
 * with some glosses blanked and others cut in two, to get the most pairs right, and rounded.
 */
const COST = {
  /** Times the square root of the columns between where a word and its gloss begin. */
  drift: 0.7,
  /** The same, in lines whose columns are exact, as typed ones are. */
  driftInExactColumns: 4,
  /** Times the logarithm of the ratio of their lengths. */
  lengthRatio: 1,
  otherBoundaries: 1,
  sameSpelling: -3,
  unglossed: 5,
  /** Times the share of an unglossed word that has a gloss below it. */
  unglossedOverInk: 4,
  continued: 2.5,
  continuedAfterGap: 3,
  continuedAfterGram: 4,
  stray: 8,
} as const;
/** The share of all readings' weight that makes a pair clear. */
const CLEAR = 0.8;
/** `my little brother` is about as long as the gloss of one word gets. */
const MOST_GLOSS_WORDS = 3;

interface Cell extends PlacedWord {
  position: number;
  followsGap: boolean;
  boundaries: number;
}

/** For each gloss word, the position of its word. The several words of one gloss, such as `crept in`, share one. */
export function pairByColumn(allWords: PlacedWord[], allGlosses: PlacedWord[]): (number | undefined)[] {
  const wordOf = new Array<number | undefined>(allGlosses.length).fill(undefined);
  const [words, glosses] = [cellsOf(allWords), cellsOf(allGlosses)];
  if (Math.max(words.length, glosses.length) > LIMITS.sentenceWords || !hasColumns(words, glosses)) return wordOf;
  pairChances(words, glosses).forEach((chances, g) => {
    wordOf[glosses[g].position] = words[chances.findIndex((chance) => chance >= CLEAR)]?.position;
  });
  // A few columns in common are chance.
  const paired = new Set(wordOf.filter((word) => word !== undefined)).size;
  return paired * 2 >= Math.min(words.length, glosses.length) ? wordOf : wordOf.fill(undefined);
}

function cellsOf(words: PlacedWord[]): Cell[] {
  return words
    .map((word, position) => ({
      ...word,
      position,
      followsGap: word.start - (words[position - 1]?.end ?? -1) > 1,
      boundaries: word.text.match(/[-=~]/g)?.length ?? 0,
    }))
    .filter(({ text }) => !isWordless(text));
}

/** Lines whose words are all one space apart were not set in columns. */
function hasColumns(words: Cell[], glosses: Cell[]): boolean {
  if (glosses.length === 0 || glosses.length > MOST_GLOSS_WORDS * words.length) return false;
  return words.length === 1 || [words, glosses].some((cells) => cells.some(({ followsGap }) => followsGap));
}

/** Every word of the shorter line begins just where one of the other does. */
function hasExactColumns(words: Cell[], glosses: Cell[]): boolean {
  const columns = new Set(words.map(({ column }) => column));
  return glosses.filter(({ column }) => columns.has(column)).length === Math.min(words.length, glosses.length);
}

function pairCost(word: Cell, gloss: Cell, driftCost: number): number {
  return (
    driftCost * Math.sqrt(Math.abs(word.column - gloss.column)) +
    COST.lengthRatio * Math.abs(Math.log(word.text.length / gloss.text.length)) +
    (word.boundaries === gloss.boundaries ? 0 : COST.otherBoundaries) +
    (word.text === gloss.text ? COST.sameSpelling : 0)
  );
}

function unglossedCost(word: Cell, glosses: Cell[]): number {
  let ink = 0;
  for (const { column, endColumn } of glosses) {
    ink += Math.max(0, Math.min(endColumn, word.endColumn) - Math.max(column, word.column));
  }
  return COST.unglossed + (COST.unglossedOverInk * ink) / Math.max(1, word.endColumn - word.column);
}

/** The first words of a gloss are plain English, as in `the book.NOM`. */
function continuedCost(previous: Cell | undefined, gloss: Cell): number {
  const afterGram = /[-=.:]|\p{Lu}{2}|\d/u.test(previous?.text ?? "");
  return COST.continued + (gloss.followsGap ? COST.continuedAfterGap : 0) + (afterGram ? COST.continuedAfterGram : 0);
}

/**
 * The chance of each word for each gloss, by the forward-backward algorithm. After w words and g glosses a reading is
 * `open` if the last gloss went to the last word, which the next gloss may then continue, and `shut` if not.
 */
function pairChances(words: Cell[], glosses: Cell[]): number[][] {
  const weight = (cost: number): number => Math.exp(-cost);
  const driftCost = hasExactColumns(words, glosses) ? COST.driftInExactColumns : COST.drift;
  const pair = words.map((word) => glosses.map((gloss) => weight(pairCost(word, gloss, driftCost))));
  const unglossed = words.map((word) => weight(unglossedCost(word, glosses)));
  const continued = glosses.map((gloss, g) => weight(continuedCost(glosses[g - 1], gloss)));
  const stray = weight(COST.stray);
  const [lastWord, lastGloss] = [words.length, glosses.length];
  const table = (): number[][] => Array.from({ length: lastWord + 1 }, () => new Array(lastGloss + 1).fill(0));

  const [open, shut] = [table(), table()];
  const reached = (w: number, g: number): number => (w < 0 || g < 0 ? 0 : open[w][g] + shut[w][g]);
  for (let w = 0; w <= lastWord; w++) {
    for (let g = 0; g <= lastGloss; g++) {
      if (w > 0 && g > 0) open[w][g] = reached(w - 1, g - 1) * pair[w - 1][g - 1] + open[w][g - 1] * continued[g - 1];
      shut[w][g] = w + g === 0 ? 1 : reached(w - 1, g) * (unglossed[w - 1] ?? 0) + reached(w, g - 1) * stray;
    }
  }

  const [afterOpen, afterShut] = [table(), table()];
  for (let w = lastWord; w >= 0; w--) {
    for (let g = lastGloss; g >= 0; g--) {
      let rest = w === lastWord && g === lastGloss ? 1 : 0;
      if (w < lastWord) rest += unglossed[w] * afterShut[w + 1][g];
      if (g < lastGloss) rest += stray * afterShut[w][g + 1];
      if (w < lastWord && g < lastGloss) rest += pair[w][g] * afterOpen[w + 1][g + 1];
      afterShut[w][g] = rest;
      afterOpen[w][g] = rest + (g < lastGloss ? continued[g] * afterOpen[w][g + 1] : 0);
    }
  }
  return glosses.map((_, g) => words.map((_, w) => (open[w + 1][g + 1] * afterOpen[w + 1][g + 1]) / afterShut[0][0]));
}
