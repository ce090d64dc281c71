/** Gathers a page's glyphs into columns and rows of words. Distances are in ems, the size of the type. */
import { groupBy, quantile, runsOf } from "../../learn/tally.js";
import type { Letter } from "./fonts.js";
import type { Glyph } from "./glyphs.js";

interface PrintedWord {
  letters: Letter[];
  left: number;
  right: number;
}

export interface Row {
  words: PrintedWord[];
  y: number;
  size: number;
}

/** A glyph with the accents that are drawn apart from it. */
interface Character extends Glyph {
  marks: Letter[];
}

/** The tightest word space of justified type is a sixth of an em, and kerning stays under a tenth. */
const WORD_SPACE = 0.13;
const SAME_BASELINE = 0.1;
/** How far a superscript or subscript is from its baseline, at most, and how large it is. */
const RAISED_UP_TO = 0.55;
const LOWERED_UP_TO = 0.4;
const SCRIPT_SIZE = 0.87;

const COMBINING = /^\p{M}+$/u;
/** TeX and older word processors draw these over a letter. Unicode decomposes the others itself. */
const SPACING_ACCENT = /^[`^~ˆˇˉ´˜¯˘˙¨˚˝¸˛]$/;
const COMBINING_FORMS: Record<string, string> = {
  "`": "\u0300",
  "^": "\u0302",
  ˆ: "\u0302",
  "~": "\u0303",
  ˉ: "\u0304",
  ˇ: "\u030C",
};
const SCRIPT_MARKS = { raised: { text: "^{" }, lowered: { text: "_{" }, end: { text: "}" } };

export function textOf({ letters }: PrintedWord): string {
  return letters
    .map(({ text }) => text)
    .join("")
    .replace(/ı(?=\p{M})/gu, "i")
    .normalize("NFC");
}

function combiningForm({ text }: Letter): Letter | undefined {
  return SPACING_ACCENT.test(text) ? { text: COMBINING_FORMS[text] ?? text.normalize("NFKD").trim() } : undefined;
}

function isOver(accent: Glyph, base: Glyph | undefined): boolean {
  if (!base) return false;
  const middle = accent.x + accent.width / 2;
  return base.x < middle && middle < base.x + base.width && Math.abs(base.y - accent.y) < RAISED_UP_TO * base.size;
}

/** Takes the glyphs in the order drawn, in which an accent is next to its letter. */
export function attachAccents(glyphs: Glyph[]): Character[] {
  const characters: Character[] = [];
  let waiting: Letter[] = [];
  glyphs.forEach((glyph, i) => {
    const last = characters.at(-1);
    const accent = combiningForm(glyph.letter);
    if (last && COMBINING.test(glyph.letter.text)) last.marks.push(glyph.letter);
    else if (accent && isOver(glyph, glyphs[i + 1])) waiting.unshift(accent);
    else if (accent && isOver(glyph, last)) last?.marks.push(accent);
    else {
      const { letter, x, y, width, size } = glyph;
      characters.push({ letter, x, y, width, size, marks: waiting });
      waiting = [];
    }
  });
  return characters;
}

interface Baseline {
  y: number;
  size: number;
  characters: Character[];
}

/** From the top down. */
function gatherRows(characters: Character[]): Row[] {
  const downward = characters.toSorted((a, b) => a.y - b.y);
  const runs = runsOf(downward, ({ y, size }, [first]) => y - first.y <= SAME_BASELINE * size);
  const baselines = runs.map((run): Baseline => {
    // That of the larger letters, since a gloss line may be mostly capitals set small.
    const sizes = run.map(({ size }) => size);
    return { y: run[0].y, size: quantile(sizes, 0.8), characters: run };
  });
  const members = groupBy(baselines.keys(), (i) => hostOf(baselines, i));
  return baselines.flatMap((host, i) => {
    const own = members.get(i)?.flatMap((member) => runs[member]);
    return own ? toRow(host, own) : [];
  });
}

/** The larger or fuller baseline that this one is raised or lowered from, in one step or several, or else itself. */
function hostOf(baselines: Baseline[], i: number): number {
  const own = baselines[i];
  const hosts = [i - 1, i + 1, i - 2, i + 2, i - 3, i + 3].filter((j) => {
    const other = baselines[j];
    if (!other) return false;
    const outweighs = Math.round(other.size) - Math.round(own.size) || other.characters.length - own.characters.length;
    const raised = (other.y - own.y) / other.size;
    return outweighs > 0 && raised < RAISED_UP_TO && -raised < LOWERED_UP_TO;
  });
  const [nearest] = hosts.sort((a, b) => Math.abs(baselines[a].y - own.y) - Math.abs(baselines[b].y - own.y));
  return nearest === undefined ? i : hostOf(baselines, nearest);
}

function toRow({ y, size }: Baseline, characters: Character[]): Row {
  const words: PrintedWord[] = [];
  let open: Letter | undefined;
  let previous: Character | undefined;
  const switchScript = (script: Letter | undefined): void => {
    if (script === open) return;
    if (open) words.at(-1)?.letters.push(SCRIPT_MARKS.end);
    if (script) words.at(-1)?.letters.push(script);
    open = script;
  };
  for (const character of characters.sort((a, b) => a.x - b.x)) {
    const { letter, marks, x, width } = character;
    // Bold is sometimes faked by printing twice.
    if (previous?.letter === letter && x - previous.x < 0.3 * width) continue;
    previous = character;
    if (x - (words.at(-1)?.right ?? Number.NEGATIVE_INFINITY) > WORD_SPACE * size) {
      switchScript(undefined);
      words.push({ letters: [], left: x, right: x });
    }
    const isScript = character.size < SCRIPT_SIZE * size && Math.abs(character.y - y) > SAME_BASELINE * size;
    switchScript(isScript ? SCRIPT_MARKS[character.y < y ? "raised" : "lowered"] : undefined);
    const word = words[words.length - 1];
    word.letters.push(letter, ...marks);
    word.right = Math.max(word.right, x + width);
  }
  switchScript(undefined);
  return { words, y, size };
}

// Puts the rows of a two-column page in reading order.

/** A run of rows that are read from the top down: a whole page, a column, or a title across the columns. */
type Column = Row[];
export type Page = Column[];

export const leftOf = (rows: Row[]): number =>
  rows.reduce((x, { words }) => Math.min(x, words[0].left), Number.POSITIVE_INFINITY);

/** Rows of running text that each column must have. Fewer are a table, or examples side by side. */
const FULL_ROWS = 6;
/** The narrowest gutter, in points. */
const GUTTER = 8;

export function splitColumns(characters: Character[]): Column[] {
  const rows = gatherRows(characters);
  if (rows.length < FULL_ROWS) return rows.length > 0 ? [rows] : [];
  const words = rows.flatMap((row) => row.words);
  const left = leftOf(rows);
  const right = words.reduce((most, word) => Math.max(most, word.right), Number.NEGATIVE_INFINITY);
  const crosses = (row: Row, x: number): boolean =>
    row.words.some((word) => word.left < x + GUTTER / 2 && word.right > x - GUTTER / 2);
  // The gutter is sought in the middle fifth of the text.
  const [{ x: gutter, crossing }] = Array.from({ length: 41 }, (_, i) => left + (right - left) * (0.4 + i / 200))
    .map((x) => ({ x, crossing: rows.filter((row) => crosses(row, x)) }))
    .sort((a, b) => a.crossing.length - b.crossing.length);
  if (crossing.length > rows.length / 2) return [rows];

  // Each row across the gutter ends one pair of columns and starts the next.
  const bands = Array.from({ length: crossing.length + 1 }, (): Character[][] => [[], []]);
  for (const character of characters) {
    if (crossing.some(({ y, size }) => Math.abs(character.y - y) < RAISED_UP_TO * size)) continue;
    bands[crossing.filter(({ y }) => y < character.y).length][character.x < gutter ? 0 : 1].push(character);
  }
  const pairs = bands.map((band) => band.map(gatherRows));
  const isText = (side: number): boolean =>
    pairs.flatMap((pair) => pair[side]).filter((row) => isRunningText(row, (right - left) / 2)).length >= FULL_ROWS;
  if (!isText(0) || !isText(1)) return [rows];
  // Rows across the gutter that follow one another, such as a wide example, stay together.
  const columns: Column[] = [[]];
  pairs.forEach((pair, i) => {
    if (pair.flat().length > 0) columns.push(...pair, []);
    columns[columns.length - 1].push(...crossing.slice(i, i + 1));
  });
  return columns.filter((column) => column.length > 0);
}

function isRunningText({ words, size }: Row, width: number): boolean {
  const isEven = words.every((word, i) => i === 0 || word.left - words[i - 1].right < size);
  return words.length >= 5 && isEven && words[words.length - 1].right - words[0].left > 0.8 * width;
}
