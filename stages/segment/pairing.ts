/** Pairs words with their glosses: by count where the counts agree, and else by column. */

import { isWordless } from "../../src/gloss/punctuation.js";
import { sumOf } from "../../src/learn/tally.js";
import { LIMITS } from "../../src/limits.js";
import type { PlacedWord } from "../../src/lines/columns.js";
import { countBoundaries } from "../../src/lines/versions.js";

/** Sentence punctuation, which stands for no word. A lone `?` may: it is the usual gloss of an unknown one. */
const STRAY_WORD = /^[.,;!?…]$/;
const STRAY_GLOSS = /^[.,;!…]$/;

/**
 * For each gloss word, the position of its word. Punctuation that stands alone is not counted, and pairs only with
 * punctuation, unless it holds a word's place, as `???` or `∅` does.
 */
export function pairByCount(words: string[], glosses: string[]): (number | undefined)[] | undefined {
  const [marks, glossMarks] = [words.map(isWordless), glosses.map(isWordless)];
  if (countReal(marks) !== countReal(glossMarks)) return pairWithPlaceholders(words, glosses);
  let next = 0;
  return glossMarks.map((isMark) => {
    if (!isMark) next = marks.indexOf(false, next);
    return marks.at(next) === isMark ? next++ : undefined;
  });
}

const countReal = (marks: boolean[]): number => sumOf(marks, (isMark) => Number(!isMark));

function pairWithPlaceholders(words: string[], glosses: string[]): number[] | undefined {
  const fits = (gloss: string, i: number): boolean =>
    isWordless(gloss) ? isWordless(words[i]) || !STRAY_GLOSS.test(gloss) : !STRAY_WORD.test(words[i]);
  return words.length === glosses.length && glosses.every(fits) ? glosses.map((_, i) => i) : undefined;
}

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

interface Cell extends Omit<PlacedWord, "start" | "end"> {
  position: number;
  followsGap: boolean;
  boundaries: number;
}

/**
 * For each gloss word, the position of its word. The several words of one gloss, such as `crept in`, share one.
 * Columns from a PDF drift, so every way of reading the two lines from left to right is weighed, and a pair is made only
 * if the readings that have it clearly outweigh the rest.
 */
export function pairByColumn(allWords: PlacedWord[], allGlosses: PlacedWord[]): (number | undefined)[] {
  const wordOf = new Array<number | undefined>(allGlosses.length).fill(undefined);
  const [words, glosses] = [cellsOf(allWords), cellsOf(allGlosses)];
  if (Math.max(words.length, glosses.length) > LIMITS.sentenceWords || !hasColumns(words, glosses)) return wordOf;
  const chances = pairChances(words, glosses);
  for (let g = 0; g < glosses.length; g++) {
    const w = words.findIndex((_, w) => chances[w * glosses.length + g] >= CLEAR);
    if (w >= 0) wordOf[glosses[g].position] = words[w].position;
  }
  // A few columns in common are chance.
  const paired = new Set(wordOf.filter((word) => word !== undefined)).size;
  return paired * 2 >= Math.min(words.length, glosses.length) ? wordOf : wordOf.fill(undefined);
}

function cellsOf(words: PlacedWord[]): Cell[] {
  const cells: Cell[] = [];
  for (let position = 0; position < words.length; position++) {
    const { text, start, column, endColumn } = words[position];
    if (isWordless(text)) continue;
    const followsGap = start - (position > 0 ? words[position - 1].end : -1) > 1;
    cells.push({ text, column, endColumn, position, followsGap, boundaries: countBoundaries(text) });
  }
  return cells;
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
function continuedCost(previous: string, gloss: Cell): number {
  const afterGram = /[-=.:]|\p{Lu}{2}|\d/u.test(previous);
  return COST.continued + (gloss.followsGap ? COST.continuedAfterGap : 0) + (afterGram ? COST.continuedAfterGram : 0);
}

/**
 * The chance of each word for each gloss, in a row for each word, by the forward-backward algorithm. After w words and g
 * glosses a reading is `open` if the last gloss went to the last word, which the next may continue, and `shut` if not.
 */
function pairChances(words: Cell[], glosses: Cell[]): number[] {
  const driftCost = hasExactColumns(words, glosses) ? COST.driftInExactColumns : COST.drift;
  const unglossed = words.map((word) => Math.exp(-unglossedCost(word, glosses)));
  const continued = glosses.map((gloss, g) => Math.exp(-continuedCost(g > 0 ? glosses[g - 1].text : "", gloss)));
  const stray = Math.exp(-COST.stray);
  const lastWord = words.length;
  const lastGloss = glosses.length;
  // Each table has a place for each w and g. `pair` is the weight of pairing the word and gloss that come next.
  const row = lastGloss + 1;
  const table = (): number[] => new Array((lastWord + 1) * row).fill(0);
  const [pair, open, reached, afterOpen, afterShut] = [table(), table(), table(), table(), table()];

  for (let w = 0, at = 0; w <= lastWord; w++) {
    for (let g = 0; g <= lastGloss; g++, at++) {
      if (w < lastWord && g < lastGloss) pair[at] = Math.exp(-pairCost(words[w], glosses[g], driftCost));
      if (w > 0 && g > 0) open[at] = reached[at - row - 1] * pair[at - row - 1] + open[at - 1] * continued[g - 1];
      let shut = at === 0 ? 1 : 0;
      if (w > 0) shut += reached[at - row] * unglossed[w - 1];
      if (g > 0) shut += reached[at - 1] * stray;
      reached[at] = open[at] + shut;
    }
  }

  for (let w = lastWord, at = pair.length - 1; w >= 0; w--) {
    for (let g = lastGloss; g >= 0; g--, at--) {
      let rest = w === lastWord && g === lastGloss ? 1 : 0;
      if (w < lastWord) rest += unglossed[w] * afterShut[at + row];
      if (g < lastGloss) rest += stray * afterShut[at + 1];
      if (w < lastWord && g < lastGloss) rest += pair[at] * afterOpen[at + row + 1];
      afterShut[at] = rest;
      afterOpen[at] = rest + (g < lastGloss ? continued[g] * afterOpen[at + 1] : 0);
    }
  }

  const chances: number[] = [];
  for (let at = row; at < pair.length; at++) if (at % row > 0) chances.push((open[at] * afterOpen[at]) / afterShut[0]);
  return chances;
}
