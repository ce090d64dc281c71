/** The words of a line, and the columns that they stand in. */

/** A run of non-space characters. `start` and `end` are UTF-16 offsets; columns count what takes up room. */
export interface PlacedWord {
  text: string;
  start: number;
  end: number;
  column: number;
  endColumn: number;
}

/** Text taken from a PDF misplaces a column by about this much. */
export const COLUMN_TOLERANCE = 1;

/** Stands for an empty cell, so that the lines keep the same number of words. */
export const EMPTY_CELL = "_";
/** A no-break space. Cleaning leaves one only within a word, such as a name that has one gloss. */
export const SPACE_IN_WORD = "\u00a0";

const TAB_STOP = 8;
const WORD = /\S+(?:\u00a0\S+)*/g;
const WORD_WITH_LETTERS = /[\p{L}\p{N}]\S*(?:\u00a0\S+)*/gu;
const MAY_TAKE_NO_ROOM = /[^ -\u02ff]/;
/** A combining mark, or one of the two units of a character outside the basic plane. */
const TAKES_NO_ROOM = /\p{Mn}|[\u{10000}-\u{10FFFF}]/gu;

/** Punctuation that stands alone is no word. */
export function countWords(line: string): number {
  return line.match(WORD_WITH_LETTERS)?.length ?? 0;
}

export function expandTabs(text: string): string {
  const padded = (cell: string): string => cell + " ".repeat(TAB_STOP - (widthOf(cell) % TAB_STOP));
  const cells = text.split("\t");
  return cells.slice(0, -1).map(padded).join("") + cells[cells.length - 1];
}

export function widthOf(text: string): number {
  return MAY_TAKE_NO_ROOM.test(text) ? text.length - (text.match(TAKES_NO_ROOM)?.length ?? 0) : text.length;
}

export function splitWords(line: string): PlacedWord[] {
  const words: PlacedWord[] = [];
  const isPlain = !MAY_TAKE_NO_ROOM.test(line);
  let hidden = 0;
  WORD.lastIndex = 0;
  for (let match = WORD.exec(line); match; match = WORD.exec(line)) {
    const [text, start, end] = [match[0], match.index, WORD.lastIndex];
    const column = start - hidden;
    if (!isPlain) hidden += text.length - widthOf(text);
    words.push({ text, start, end, column, endColumn: end - hidden });
  }
  return words;
}
