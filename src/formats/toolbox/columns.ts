/** Which tokens of one aligned line stand under which of another. */

import { editDistance, LONGEST_WORD } from "../../languages/natural.js";
import { withoutInvisibles } from "../../lines/characters.js";
import { widthOf } from "../../lines/columns.js";
import { lettersOf } from "../../lines/versions.js";

const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\uff01-\uff60]/gu;

/**
 * Toolbox pads by bytes of UTF-8; other programs and people, by characters or by what they see. An editor may have
 * composed the accents since, or decomposed them.
 */
const MEASURES: ((text: string) => number)[] = [
  (text) => [...text].length,
  (text) => Buffer.byteLength(text),
  (text) => widthOf(withoutInvisibles(text)),
  (text) => widthOf(text) + (text.match(WIDE)?.length ?? 0),
  (text) => [...text.normalize("NFC")].length,
  (text) => Buffer.byteLength(text.normalize("NFC")),
  (text) => [...text.normalize("NFD")].length,
  (text) => Buffer.byteLength(text.normalize("NFD")),
];
const ASCII = /^[ -~]*$/;

export const isPadded = (line: string): boolean => /\s\s\S|\t/.test(line);

function columnsOf(line: string, measure: (text: string) => number): number[] {
  const columns: number[] = [];
  let column = 0;
  for (const [run] of line.matchAll(/\s+|\S+/g)) {
    if (withoutInvisibles(run).trim() !== "") columns.push(column);
    column += measure(run);
  }
  return columns;
}

/** Where tabs part the cells, a token's column is its cell and its place in it. */
function cellColumnsOf(line: string): number[] {
  return line
    .split("\t")
    .flatMap((cell, i) => columnsOf(cell.trim(), MEASURES[0]).map((_, place) => i + place / (place + 1)));
}

/**
 * For each token of `lower`, the token of `upper` that it stands under; absent unless the columns clearly agree. Of
 * the ways to count columns, that one holds by which most tokens begin together.
 */
export function under(upper: string, lower: string, inAllColumns: boolean): number[] | undefined {
  const measures = ASCII.test(upper + lower) ? MEASURES.slice(0, 1) : MEASURES;
  const layouts = measures.map((measure) => [columnsOf(upper, measure), columnsOf(lower, measure)]);
  if (upper.includes("\t") && lower.includes("\t"))
    layouts.splice(0, layouts.length, [cellColumnsOf(upper), cellColumnsOf(lower)]);
  let best: number[] | undefined;
  let mostShared = 0;
  for (const [above, below] of layouts) {
    const starts = new Set(below);
    const shared = above.filter((column) => starts.has(column)).length;
    let at = 0;
    const owners = below.map((column) => {
      while (above[at + 1] <= column) at++;
      return at;
    });
    const isClear = inAllColumns
      ? shared === above.length
      : owners.every((owner, i) => owners[i - 1] === owner || above[owner] === below[i]);
    if (isClear && above.length > 1 && shared > mostShared) [best, mostShared] = [owners, shared];
  }
  return best;
}

// Finds which morphemes make up each word of the text by their letters, where no hyphen or column tells.

/** Underlying forms differ from the spelling, but by less than this share of the letters. */
const MOST_CHANGED = 0.34;
const MOST_PARTS = 8;
/** The search takes time for each word and each surplus part. */
const MOST_SURPLUS = 40;

interface Reading {
  changes: number;
  /** How many parts each word takes. */
  sizes: number[];
}

/** For each part, the number of its word; absent unless every joined word is spelled much like its parts. */
export function wordsBySpelling(words: string[], parts: string[]): number[] | undefined {
  const surplus = parts.length - words.length;
  if (surplus <= 0 || surplus > MOST_SURPLUS) return undefined;
  const letters = parts.map(lettersOf);
  // By the number of surplus parts that are used up.
  let readings: (Reading | undefined)[] = [{ changes: 0, sizes: [] }];
  words.map(lettersOf).forEach((word, i) => {
    const next: (Reading | undefined)[] = [];
    readings.forEach((reading, used) => {
      for (let extra = 0; reading && extra < MOST_PARTS && used + extra <= surplus; extra++) {
        const joined = letters.slice(i + used, i + used + extra + 1);
        const changes = reading.changes + changesFor(word, joined);
        if (changes < (next[used + extra]?.changes ?? Number.POSITIVE_INFINITY)) {
          next[used + extra] = { changes, sizes: [...reading.sizes, extra + 1] };
        }
      }
    });
    readings = next;
  });
  return readings[surplus]?.sizes.flatMap((size, word) => Array.from({ length: size }, () => word));
}

/** One part may be spelled in any way. Several must spell the word better than they do without the first or the last. */
function changesFor(word: string, parts: string[]): number {
  const distance = (some: string[]): number => {
    const spelled = some.join("");
    const longest = Math.max(word.length, spelled.length);
    if (spelled === word) return 0;
    return longest > LONGEST_WORD ? longest : (editDistance(word, spelled, longest) ?? longest);
  };
  if (parts.length === 1) return distance(parts);
  const most = word.length * MOST_CHANGED;
  const changes = Math.abs(parts.join("").length - word.length) > most ? Number.POSITIVE_INFINITY : distance(parts);
  const fits = changes <= most && changes <= Math.min(distance(parts.slice(1)), distance(parts.slice(0, -1)));
  return fits && !parts.includes("") ? changes : Number.POSITIVE_INFINITY;
}
