/** From the aligned lines of one `\gll` to words and their glosses. */

import { isWordless } from "../../gloss/punctuation.js";
import { shareOf } from "../../learn/tally.js";
import type { GivenExample } from "../given.js";
import { englishShare, glossLikeness, gramShare } from "../line-kinds.js";
import { tokensOf } from "../lines.js";
import type { Block } from "./scanner.js";
import { isSoftSpace, type TexNode } from "./syntax.js";
import type { LineKind, TextPrinter } from "./text.js";

export interface Columns {
  forms: string[];
  /** As many as the forms, if they could be paired. */
  glosses: string[];
  /** Which of the block's rows these are. */
  formRow: number;
  glossRow: number;
  otherRows: [at: number, row: TexNode[]][];
}

/** `H`, `L.H`, `↓H`, `-H`, `L%` */
const TONES = /^[HLMFR↓↑ꜜꜛ!%.\-–=+*()\s]*$/;
const BOUNDARY = /[-–=~]/g;
const ASIDE = /^[([].*[)\]][.,;]?$/;
const ZERO = /[Øø]/g;
/** A dropped argument. */
const LONE_ZERO = /^[Øø∅][ijk\d]?[.,;!?]?$/;
const BOUND_TO_THE_LEFT = /^[-=][\p{L}\p{N}]/u;
const SPEAKER = /^\p{Lu}[\p{L}\p{M}\d.-]*:$/u;

const filled = (cells: string[]): string[] => cells.filter((cell) => !isWordless(cell));

/** Rows may hold the spelling, tones, roles, word classes or whole-word glosses besides the words and their glosses. */
function chooseRows(rows: string[][]): [formRow: number, glossRow: number] {
  const width = Math.max(1, ...rows.map((row) => filled(row).length));
  const scores = rows.map((row) => {
    const words = filled(row);
    const fullness = TONES.test(words.join(" ")) ? 0 : words.length / width;
    const [grams, english] = [gramShare(words), englishShare(words)];
    const capitals = shareOf(words, (word) => /\p{Lu}{2}/u.test(word) && !/\p{Ll}/u.test(word));
    const glosses = shareOf(words, (word) => glossLikeness([word]) > 0);
    // Being full counts most, and labels in capitals alone are no glosses of words.
    return {
      asForms: 2 * fullness - capitals - (grams + english) / 2,
      asGlosses: 2 * fullness + glosses + grams / 4 - (capitals === 1 ? 0.5 : 0),
    };
  });
  const boundaries = (cell = ""): number => cell.match(BOUNDARY)?.length ?? 0;
  let best: { rows: [number, number]; score: number } = { rows: [0, 1], score: Number.NEGATIVE_INFINITY };
  for (let gloss = 1; gloss < rows.length; gloss++) {
    for (let form = 0; form < gloss; form++) {
      // Leipzig rule 2: a word has as many hyphens as its gloss.
      const agreement = shareOf(rows[form], (cell, i) => boundaries(cell) === boundaries(rows[gloss][i]));
      // Other things being equal, the glosses stand right under their words.
      const score = scores[form].asForms + scores[gloss].asGlosses + agreement - (gloss - form) / 4;
      if (score > best.score) best = { rows: [form, gloss], score };
    }
  }
  return best.rows;
}

/** What stands in the line of words but is no word goes to the printer's asides. */
export function columnsOf({ rows, start }: Block, printer: TextPrinter): Columns {
  // gb4e divides a line before it expands the macros in it.
  const isTyped = (space: TexNode): boolean => (space.expansion ?? 0) <= (start.expansion ?? 0);
  const cellsOf = (row: number, kind: LineKind, lenient: boolean, by = printer.scratch()): string[] =>
    by.cells(rows[row], kind, (space) => isTyped(space) && (lenient || !isSoftSpace(space)));
  const [formRow, glossRow] = rows.length > 2 ? chooseRows(rows.map((_, i) => cellsOf(i, "gloss", true))) : [0, 1];

  // TeX swallows the space in `\Pl house`. Where only that spoils the count, the author meant a space.
  const pairs = ([forms, glosses]: boolean[]): boolean =>
    cellsOf(formRow, "language", forms).length === cellsOf(glossRow, "gloss", glosses).length;
  const hasSoftSpace = rows[formRow].some(isSoftSpace) || rows[glossRow].some(isSoftSpace);
  const leniencies = [
    [false, false],
    [false, true],
    [true, true],
    [true, false],
  ];
  const [inForms, inGlosses] = (hasSoftSpace && leniencies.find(pairs)) || [true, true];
  const forms = cellsOf(formRow, "language", inForms, printer);
  const glosses = cellsOf(glossRow, "gloss", inGlosses, printer);
  const otherRows = [...rows.entries()].filter(([at]) => at !== formRow && at !== glossRow);
  return { ...withoutAsides(...evenedOut(forms, glosses, printer), printer), formRow, glossRow, otherRows };
}

/** Mends what makes one line longer than the other: an aside at its end, empty cells, or braces around several words. */
function evenedOut(forms: string[], glosses: string[], printer: TextPrinter): [string[], string[]] {
  if (forms.length === glosses.length) return [forms, glosses];
  const length = Math.min(forms.length, glosses.length);
  const surplus = [...forms.slice(length), ...glosses.slice(length)].join(" ").trim();
  if (isWordless(surplus.replace(ZERO, "")) && forms.length > length)
    return [forms, forms.map((_, i) => glosses[i] ?? "")];
  if (length > 0 && (isWordless(surplus) || ASIDE.test(surplus))) {
    if (!isWordless(surplus)) printer.putAside("comment", surplus);
    return [forms.slice(0, length), glosses.slice(0, length)];
  }
  for (const words of [forms, forms.flatMap(tokensOf)]) {
    if (words.length === glosses.length) return [words, glosses];
    const unglossed = (word: string, i: number): boolean => isWordless(word) || (i === 0 && SPEAKER.test(word));
    const count = words.filter((word, i) => !unglossed(word, i)).length;
    const own = [glosses, glosses.flatMap(tokensOf)].map(filled).find(({ length }) => length === count);
    if (own) return [words, words.map((word, i) => (unglossed(word, i) ? "" : (own.shift() ?? "")))];
  }
  return [forms, glosses];
}

/** A speaker's name before the words, or a remark in brackets after them, has no gloss. */
function withoutAsides(forms: string[], glosses: string[], printer: TextPrinter): Pick<Columns, "forms" | "glosses"> {
  if (forms.length !== glosses.length) return { forms, glosses };
  const start = forms.length > 1 && SPEAKER.test(forms[0]) && ["", forms[0]].includes(glosses[0]) ? 1 : 0;
  if (start > 0) printer.putAside("speaker", forms[0].slice(0, -1));
  const glossed = glosses.findLastIndex((gloss) => gloss !== "") + 1;
  const remark = forms.slice(glossed).join(" ").trim();
  const end = glossed > start && ASIDE.test(remark) && !isWordless(remark) ? glossed : forms.length;
  if (end < forms.length) printer.putAside("comment", remark);
  return { forms: forms.slice(start, end), glosses: glosses.slice(start, end) };
}

/** As in text: a clitic or suffix that is set apart in both lines joins its host, and a zero with no gloss is no word. */
export function joinBoundWords(example: GivenExample): void {
  for (const word of example.words.splice(0)) {
    const [{ form, gloss }, host] = [word, example.words.at(-1)];
    if (LONE_ZERO.test(form) && (gloss === "" || gloss === form)) example.keep("markup", form);
    else if (host?.gloss && BOUND_TO_THE_LEFT.test(form) && BOUND_TO_THE_LEFT.test(gloss ?? "")) {
      host.form += form;
      host.gloss += gloss;
    } else example.words.push(word);
  }
}

/**
 * Takes out the brackets of constituents, which open at the start of a word. Those within one, as in `3[SG]`, are
 * Leipzig rule 6 and stay; so do those around a whole gloss. `glossedForms` is given if the cells are glosses.
 */
export function withoutPhraseBrackets(cells: string[], glossedForms?: string[]): string[] {
  const letters = cells.map((cell) => [...cell]);
  const open: { cell: number; at: number; beginsWord: boolean }[] = [];
  letters.forEach((word, cell) => {
    word.forEach((letter, at) => {
      if (letter === "[") open.push({ cell, at, beginsWord: isWordless(word.slice(0, at).join("")) });
      if (letter !== "]") return;
      const start = open.pop();
      if (!start?.beginsWord || (start.cell === cell && glossedForms)) return;
      word[at] = "";
      letters[start.cell][start.at] = "";
    });
  });
  // Authors repeat an opening bracket in the glosses, to keep the columns straight.
  for (const { cell, at } of open) if (at === 0 && glossedForms?.[cell]?.startsWith("[")) letters[cell][at] = "";
  return letters.map((word) => word.join("").trim());
}
