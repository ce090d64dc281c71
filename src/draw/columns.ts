/** Sets words over their glosses, and morphemes over theirs, for any medium. */
import type { Link, Phrase, Token } from "../example/example.js";

/** A morpheme or a gloss, with the boundary symbol before it. */
interface Piece {
  /** Absent if the word is not segmented, and this is all of it. */
  position?: number;
  boundary: string;
  text: string;
}

export interface Cell {
  morpheme?: Piece;
  gloss?: Piece;
  /** Those of the gloss. A link of a whole gloss word goes with its first gloss. */
  links: Link[];
}

export interface Column {
  word?: number;
  glossWord?: number;
  cells: Cell[];
}

export const spell = (piece: Piece | undefined): string => (piece ? piece.boundary + piece.text : "");

type Row = [upper: number | undefined, lower: number | undefined];

/** Partners share a row, and an item with none has its own. With no partners at all, the lines stand as typed. */
function sideBySide(partners: (number | undefined)[], lowerCount: number): Row[] {
  const paired = new Set(partners.filter((partner) => partner !== undefined));
  if (paired.size === 0) {
    const length = Math.max(partners.length, lowerCount);
    return Array.from({ length }, (_, i) => [i < partners.length ? i : undefined, i < lowerCount ? i : undefined]);
  }
  const rows: Row[] = [];
  let next = 0;
  const addUnpairedBefore = (end: number): void => {
    for (; next < end; next++) if (!paired.has(next)) rows.push([undefined, next]);
  };
  partners.forEach((partner, upper) => {
    addUnpairedBefore(partner ?? 0);
    rows.push([upper, partner]);
  });
  addUnpairedBefore(lowerCount);
  return rows;
}

const BOUNDARY_SYMBOL = /[-=~<>\\]/;

/** As in ` - `. A part that starts further on is not the next stretch of the word, and gets a plain hyphen. */
const LONGEST_BOUNDARY = 3;

function piecesOf(whole: Token | undefined, parts: Token[] = []): Piece[] {
  if (!whole) return [];
  if (parts.length === 0) return [{ boundary: "", text: whole.text }];
  const infixes = new Set(whole.text.match(/<[^<>]+>/g));
  let cursor = 0;
  return parts.map(({ text }, position) => {
    // Leipzig rule 9: an infix keeps its brackets.
    if (infixes.has(`<${text}>`)) return { position, boundary: "", text: `<${text}>` };
    const gap = whole.text.slice(cursor, cursor + text.length + LONGEST_BOUNDARY).indexOf(text);
    const between = gap < 0 ? "" : whole.text.slice(cursor, cursor + gap);
    if (gap >= 0) cursor += gap + text.length;
    if (position === 0 || BOUNDARY_SYMBOL.test(text[0] ?? "")) return { position, boundary: "", text };
    return { position, boundary: /^[=~.:\\]$/.test(between) ? between : "-", text };
  });
}

export function columnsOf({ words, glossWords, links }: Phrase): Column[] {
  const partners = words.map(({ glossWord }) => glossWord);
  return sideBySide(partners, glossWords.length).map(([word, glossWord]) => {
    const upper = words[word ?? -1];
    const lower = glossWords[glossWord ?? -1];
    const morphemes = piecesOf(upper, upper?.morphemes);
    const glosses = piecesOf(lower, lower?.glosses);
    const glossOf = new Map(
      lower?.glosses.map(({ morpheme }, gloss) => [morpheme?.id ?? "", gloss] as const).reverse(),
    );
    const glossed = morphemes.map(({ position = -1 }) => glossOf.get(upper.morphemes[position]?.id));
    const cells = sideBySide(glossed, glosses.length).map(([morpheme = -1, gloss = -1]) => ({
      morpheme: morphemes[morpheme],
      gloss: glosses[gloss],
      links: links.filter((link) => link.glossWord === glossWord && (link.gloss ?? 0) === gloss),
    }));
    return { word, glossWord, cells };
  });
}

/** Whether a line of morphemes would say more than the line of words does. */
export function isSegmented({ words }: Phrase): boolean {
  return words.some(({ morphemes }) => morphemes.length > 1);
}

export function isUnpaired({ words, glossWords }: Phrase): boolean {
  return words.length > 0 && glossWords.length > 0 && glossWords.every(({ word }) => word === undefined);
}
