/** Reads words off one bundle of aligned lines, where `kedi -ler` is one word of two morphemes. */

import { isPunctuation } from "../../igt/punctuation.js";
import type { ExampleMorpheme, ExampleWord } from "../example.js";
import { joinMorphemes } from "../example-tiers.js";
import { bareMorpheme, stemTag } from "../morphemes.js";
import { tokensOf } from "../spacing.js";

export interface Bundle {
  text?: string;
  morphemes?: string;
  gloss?: string;
  pos?: string;
}

/** Toolbox pads by bytes of UTF-8; other programs and people, by characters or by what they see. */
const MEASURES: ((text: string) => number)[] = [
  (text) => [...text].length,
  (text) => Buffer.byteLength(text),
  (text) => [...text.replace(/\p{M}/gu, "")].length,
];

const PADDED = /\s\s\S/;
const BOUNDARY = /^[-=~]$/;

function columnsOf(line: string, measure: (text: string) => number): number[] {
  const columns: number[] = [];
  let column = 0;
  for (const [run] of line.matchAll(/\s+|\S+/g)) {
    if (run.trim() !== "") columns.push(column);
    column += measure(run);
  }
  return columns;
}

/** For each token of `lower`, the token of `upper` that it stands under; absent unless the columns clearly agree. */
function under(upper: string, lower: string, inAllColumns: boolean): number[] | undefined {
  for (const measure of MEASURES) {
    const [above, below] = [columnsOf(upper, measure), columnsOf(lower, measure)];
    const starts = new Set(below);
    let at = 0;
    const owners = below.map((column) => {
      while (above[at + 1] <= column) at++;
      return at;
    });
    const isClear = inAllColumns
      ? above.every((column) => starts.has(column))
      : owners.every((owner, i) => owners[i - 1] === owner || above[owner] === below[i]);
    if (isClear && above.length > 1) return owners;
  }
  return undefined;
}

/** The text of `line` under each token of `forms`: by count, or else by column. */
function cellsUnder(forms: string, line: string | undefined): string[] | undefined {
  const [upper, lower] = [tokensOf(forms), tokensOf(line ?? "")];
  const isSuffix = (token: string): boolean => /^[-=]./.test(token);
  const byCount = lower.length === upper.length ? lower : undefined;
  if (byCount?.every((token, i) => !isSuffix(token) || isSuffix(upper[i]))) return byCount;
  const cells = upper.map(() => "");
  if (lower.length === 0) return cells;
  if (!byCount && upper.filter((token) => !isMark(token)).length === lower.length) {
    let next = 0;
    return upper.map((token) => (isMark(token) ? "" : lower[next++]));
  }
  // A line with single spaces only may never have been aligned.
  const owners = PADDED.test(`${forms}\n${line}`) ? under(forms, line ?? "", false) : undefined;
  if (!owners || (!PADDED.test(line ?? "") && new Set(owners).size < owners.length)) return byCount;
  owners.forEach((owner, i) => {
    cells[owner] = `${cells[owner]} ${lower[i] ?? ""}`.trim();
  });
  return cells;
}

const isMark = (token: string): boolean => isPunctuation(token) && !BOUNDARY.test(token);

/** For each token, the word that it is part of: by the text line's columns where it has them, or else by hyphens. */
function wordNumbers(tokens: string[], { text, morphemes }: Bundle): number[] {
  const byColumn = text && morphemes && PADDED.test(text) ? under(text, morphemes, true) : undefined;
  if (byColumn?.length === tokens.length) return byColumn;
  let word = -1;
  return tokens.map((token, i) => (i > 0 && (/^[-=~]/.test(token) || /[-=~]$/.test(tokens[i - 1])) ? word : ++word));
}

/** Absent if the glosses cannot be paired with the forms. Tags that cannot be paired are left out. */
export function wordsOf(bundle: Bundle): { words: ExampleWord[]; tagsPaired: boolean } | undefined {
  const line = bundle.morphemes?.trim() ? bundle.morphemes : (bundle.text ?? "");
  const tokens = tokensOf(line);
  const glosses = cellsUnder(line, bundle.gloss);
  const tags = cellsUnder(line, bundle.pos);
  const numbers = wordNumbers(tokens, line === bundle.morphemes ? bundle : {});
  const groups: number[][] = [];
  tokens.forEach((_, i) => {
    if (numbers[i] !== numbers[i - 1]) groups.push([]);
    groups[groups.length - 1].push(i);
  });
  if (!glosses) return undefined;

  const words = groups.map((group): ExampleWord => {
    const parts = group.filter((i) => !BOUNDARY.test(tokens[i]));
    if (parts.length <= 1) {
      const form = group.map((i) => tokens[i]).join("");
      return { form, gloss: glosses[parts[0] ?? group[0]], tag: isMark(form) ? undefined : tags?.[parts[0]] };
    }
    const morphemes = parts.map(
      (i, place): ExampleMorpheme => ({
        boundary: place === 0 ? "" : (/[-=~]/.exec(tokens[i - 1].slice(-1) + tokens[i][0])?.[0] ?? "-"),
        form: bareMorpheme(tokens[i]),
        gloss: bareMorpheme(glosses[i]),
        tag: tags && bareMorpheme(tags[i]),
      }),
    );
    const isStem = parts.map((i) => bareMorpheme(tokens[i]) === tokens[i]);
    const gloss = morphemes.some((morpheme) => morpheme.gloss) ? joinMorphemes(morphemes, "gloss") : undefined;
    return { form: joinMorphemes(morphemes, "form"), gloss, morphemes, tag: stemTag(morphemes, isStem) };
  });
  return { words, tagsPaired: tags !== undefined };
}
