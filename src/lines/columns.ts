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
const MAY_TAKE_NO_ROOM = /[^ -\u02ff]/;
/** A combining mark, or one of the two units of a character outside the basic plane. */
const TAKES_NO_ROOM = /\p{Mn}|[\u{10000}-\u{10FFFF}]/gu;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/uy;
const WHITESPACE = /\s/;
const [SPACE, NO_BREAK_SPACE] = [" ", SPACE_IN_WORD].map((space) => space.charCodeAt(0));
/** Ogham's. Between the no-break space and it, Unicode has no other. */
const NEXT_SPACE = 0x1680;

function isSpace(code: number): boolean {
  if (code > SPACE && code < NEXT_SPACE) return code === NO_BREAK_SPACE;
  return code === SPACE || WHITESPACE.test(String.fromCharCode(code));
}

function isLetterOrDigit(line: string, at: number): boolean {
  const code = line.charCodeAt(at);
  const small = code | 0x20;
  if (code < 0x80) return (small >= 0x61 && small <= 0x7a) || (code >= 0x30 && code <= 0x39);
  LETTER_OR_DIGIT.lastIndex = at;
  return LETTER_OR_DIGIT.test(line);
}

function endOfWord(line: string, start: number): number {
  const { length } = line;
  for (let at = start + 1; at < length; at++) {
    const code = line.charCodeAt(at);
    if (isSpace(code) && (code !== NO_BREAK_SPACE || at + 1 === length || isSpace(line.charCodeAt(at + 1)))) return at;
  }
  return length;
}

/** Punctuation that stands alone is no word. */
export function countWords(line: string): number {
  let count = 0;
  for (let at = 0; at < line.length; at++) {
    if (!isLetterOrDigit(line, at)) continue;
    count++;
    at = endOfWord(line, at);
  }
  return count;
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
  for (let start = 0; start < line.length; start++) {
    if (isSpace(line.charCodeAt(start))) continue;
    const end = endOfWord(line, start);
    const text = line.slice(start, end);
    const column = start - hidden;
    if (!isPlain) hidden += text.length - widthOf(text);
    words.push({ text, start, end, column, endColumn: end - hidden });
    start = end;
  }
  return words;
}
