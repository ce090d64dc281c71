/** What can be measured on one line of a document, without its neighbours. */
import { expandTabs, splitWords } from "../../lines/columns.js";

export interface PlacedToken {
  text: string;
  column: number;
}

type Numbering = "none" | "number" | "letter" | "both";

export interface LineProfile {
  /** The line's place in the document, from 0. */
  index: number;
  /** The example number and letter that the line starts with. */
  numbering: Numbering;
  /** The digits of the example number, if it has one. */
  number: string;
  indent: number;
  /** The column at which the text after the numbering starts. */
  bodyColumn: number;
  /** That text, without raised and lowered parts. */
  body: string;
  tokens: PlacedToken[];
  /** Runs of letters, in lower case. */
  words: string[];
  /** A citation, name or comment in brackets at the end, which is left out of `tokens`. */
  aside: string;
  /** The raised and lowered parts, with their marks. */
  scripts: string[];
  /** Whether it starts with a raised number, as a footnote does. */
  startsNote: boolean;
}

/** No line of an example is longer, and so the cost of a line is bounded. */
const READ_LENGTH = 300;
const EXAMPLE_NUMBER =
  /^\s*(?:[([]\s?(?:[A-Z]?\d{1,4}(?:[.-]\d{1,3}){0,2}\.?\s?[a-z]?|[ivx]{1,4})['’′]*\s?[)\]]\.?|\d{1,3}[a-z]?['’′]*(?:\)|\.(?=\s|[a-h][.)])))/;
const EXAMPLE_LETTER =
  /^\s*(?:\(?(?:[a-z]|[ivx]{2,4})['’′]*\s?(?:\)|\.['’′]*(?=[\s*?#[]|\p{Lu}|$))|[A-Z]\d?['’′]*[:.](?=\s))/u;
/** A letter or a text's line number with no stop or bracket, which may as well be a short word in its column. */
const BARE_LABEL = /^\s*(?:[a-h](?=\s{3})|\d{1,4}(?=\s{2}))/;
const SCRIPT = /[\^_]\{[^{}]{0,40}\}/g;
const NOTE_MARK = /^\^\{\d{1,3}\}/;
const ASIDE = /\s(?:\([^()]{2,80}\)|\[[^[\]]{2,80}\])\S{0,4}$/;
const LETTERS = /[\p{L}\p{M}\p{Co}]+/gu;

export function withoutScripts(text: string): string {
  return text.replace(SCRIPT, "");
}

/** Brackets around a year, a page or a recording's name, as in "(Hale 1983: 6)" and "[story2.014]". */
const SOURCE = /^(?:\([^()‘“"`]*\)|\[[^[\]‘“"`]*\])\S{0,4}$/;
const SOURCE_NUMBER = /\d\d|\p{L}.*[.:_]\s?\d/u;

export function isSource(text: string): boolean {
  return SOURCE.test(text) && SOURCE_NUMBER.test(text) && !/[123](?:SG|PL|DU)/i.test(text);
}

export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(LETTERS) ?? [];
}

/** The example number and letter that a line starts with, and the rest of it. */
export function splitNumbering(
  line: string,
  takesBareLabel = false,
): { label: string; number: string; letter: string; rest: string } {
  const number = EXAMPLE_NUMBER.exec(line)?.[0] ?? "";
  const afterNumber = line.slice(number.length);
  const letter =
    (EXAMPLE_LETTER.exec(afterNumber) ?? (takesBareLabel ? BARE_LABEL.exec(afterNumber) : null))?.[0] ?? "";
  return { label: (number + letter).trim(), number, letter, rest: line.slice(number.length + letter.length).trim() };
}

const indentOf = (line: string): number => line.length - line.trimStart().length;
const plainSpaced = (line: string): string => expandTabs(line.replaceAll("\f", "")).normalize("NFC");

/** `below` is the next line, whose indent tells an example's bare label from a word. */
export function profileLine(line: string, index: number, below = ""): LineProfile {
  const spaced = plainSpaced(line);
  const indent = indentOf(spaced);
  const text = spaced.slice(indent, indent + READ_LENGTH).trimEnd();
  const letterColumn = indent + text.length - splitNumbering(text).rest.length;
  const takesBareLabel =
    BARE_LABEL.test(text.slice(letterColumn - indent)) && indentOf(plainSpaced(below)) > letterColumn + 1;
  const { number, letter, rest } = splitNumbering(text, takesBareLabel);
  const bodyColumn = indent + text.length - rest.length;
  const aside = ASIDE.exec(rest)?.[0] ?? "";
  const tokens = splitWords(rest.slice(0, rest.length - aside.length))
    .map((word) => ({ text: withoutScripts(word.text), column: bodyColumn + word.column }))
    .filter((token) => token.text !== "");
  const body = withoutScripts(rest).trim();
  const numbering = number ? (letter ? "both" : "number") : letter ? "letter" : "none";
  return {
    index,
    numbering,
    number: /\d(?:[\d.]*\d)?/.exec(number)?.[0] ?? "",
    indent,
    bodyColumn,
    body,
    tokens,
    words: wordsOf(body),
    aside: aside.trim(),
    startsNote: NOTE_MARK.test(text),
    scripts: rest.match(SCRIPT) ?? [],
  };
}

// Page numbers and running heads, which may stand in the middle of an example.

const PAGE_NUMBER = /^(?:[-–—] ?)?(?:\d{1,4}|[ivx]{1,6})(?: ?[-–—])?$/;
/** A running head is seen at the edge of at least this many pages. */
const REPEATS = 3;

const isBlank = (line: string): boolean => line.trim() === "";

/** What a running head has in common from page to page. */
export function headKey(line: string): string {
  return line.replace(/[\d\s]+/g, "");
}

/** The places of the lines that belong to the page and not to the text. Pages end at form feeds or at their numbers. */
export function findFurniture(lines: string[]): Set<number> {
  const filled = lines.flatMap((line, i) => (isBlank(line) ? [] : [i]));
  const furniture = new Set<number>();
  const edges = new Map<string, Set<number>>();
  const noteEdge = (i: number | undefined): void => {
    if (i === undefined || !isBlank(lines[i + 1] ?? "")) return;
    const key = headKey(lines[i]);
    edges.set(key, (edges.get(key) ?? new Set()).add(i));
  };
  filled.forEach((i, place) => {
    const startsPage = lines.slice((filled[place - 1] ?? -1) + 1, i + 1).some((line) => line.includes("\f"));
    if (startsPage) noteEdge(i);
    const standsApart = isBlank(lines[i - 1] ?? "") && (isBlank(lines[i + 1] ?? "") || lines[i + 1].includes("\f"));
    if ((standsApart || startsPage) && PAGE_NUMBER.test(lines[i].trim())) {
      furniture.add(i);
      noteEdge(filled[place + 1]);
    }
  });
  for (const places of edges.values()) if (places.size >= REPEATS) for (const i of places) furniture.add(i);
  return furniture;
}
