/** Which tokens of one aligned line stand under which of another. */
import { withoutInvisibles } from "../../lines/characters.js";
import { widthOf } from "../../lines/columns.js";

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
