/** Reads words off one bundle of aligned lines, where `kedi -ler` is one word of two morphemes. */

import { isPunctuation, peel } from "../../gloss/punctuation.js";
import { runsOf } from "../../learn/tally.js";
import { plainForm, plainGloss, withoutInvisibles } from "../../lines/characters.js";
import {
  bareMorpheme,
  type GivenMorpheme,
  type GivenWord,
  isUnfilled,
  toMorphemes,
  wordOfMorphemes,
} from "../given.js";
import { heldTogether, oneLine, tokensOf } from "../lines.js";
import { isPadded, under, wordsBySpelling } from "./columns.js";
import type { AlignedRole } from "./markers.js";

export type Bundle = Partial<Record<AlignedRole, string>>;

/** The columns are those of the line as it was typed, and the tokens have plain characters. */
interface AlignedLine {
  text: string;
  tokens: string[];
}

const BOUNDARY = /^[-=~]$/;
/** Toolbox stars a word that it could not parse. */
const FAILED_PARSE = /^([-=~]?)\*(?=[^*])/;

const isMark = (token: string): boolean => isPunctuation(token) && !BOUNDARY.test(token) && !isUnfilled(token);

/** Some characters are told by what stands before them in the line. */
function lineOf(text: string, plain: (line: string) => string): AlignedLine {
  const tokens = tokensOf(withoutInvisibles(text)).map(oneLine);
  return { text, tokens: tokens.length > 0 ? plain(tokens.join("\t")).split("\t") : [] };
}

/** The text of `line` under each token of `forms`: by count, or else by column. */
function cellsUnder(forms: AlignedLine, line: AlignedLine): string[] | undefined {
  const [upper, lower] = [forms.tokens, line.tokens];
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
  const owners = isPadded(forms.text) || isPadded(line.text) ? under(forms.text, line.text, false) : undefined;
  if (!owners || (!isPadded(line.text) && new Set(owners).size < owners.length)) return byCount;
  owners.forEach((owner, i) => {
    cells[owner] = `${cells[owner]} ${lower[i] ?? ""}`.trim();
  });
  return cells;
}

/** The positions of each word's tokens: by the text line's columns where it has them, or else by hyphens and letters. */
function groupsOf(forms: AlignedLine, glosses: string[], text: AlignedLine | undefined): number[][] {
  const { tokens } = forms;
  const positions = tokens.map((_, i) => i);
  const byColumn = text && isPadded(text.text) ? under(text.text, forms.text, true) : undefined;
  if (byColumn?.length === tokens.length) return runsOf(positions, (i) => byColumn[i] === byColumn[i - 1]);
  const isBound = (line: string[], i: number): boolean => /^[-=~]/.test(line[i]) || /[-=~]$/.test(line[i - 1]);
  const isGlossBound = (i: number): boolean =>
    isBound(glosses, i) && ![i - 1, i].some((at) => isPunctuation(glosses[at]) || isMark(tokens[at]));
  const groups = runsOf(positions, (i) => isBound(tokens, i) || isGlossBound(i));
  const spoken = groups.filter(([first, ...rest]) => rest.length > 0 || !isMark(tokens[first]));
  const spellings = spoken.map((group) => group.map((i) => tokens[i]).join(""));
  const numbers = text && wordsBySpelling(writtenWords(text), spellings);
  if (!numbers) return groups;
  const wordAt = new Map(spoken.map((group, i) => [group, numbers[i]]));
  const runs = runsOf(groups, (group, [first]) => wordAt.has(group) && wordAt.get(group) === wordAt.get(first));
  return runs.map((parts) => parts.flat());
}

const writtenWords = ({ tokens }: AlignedLine): string[] => tokens.filter((token) => !isMark(token));

interface BundleWords {
  words: GivenWord[];
  /** Tags and citation forms that cannot be paired are left out. */
  paired: Record<"pos" | "lemma", boolean>;
}

/** Absent if the glosses cannot be paired with the forms. */
export function wordsOf(bundle: Bundle): BundleWords | undefined {
  const isSegmented = Boolean(bundle.morphemes?.trim());
  const [formLine, glossLine] = heldTogether((isSegmented ? bundle.morphemes : bundle.text) ?? "", bundle.gloss ?? "");
  const gloss = lineOf(glossLine, plainGloss);
  const asForms = (line: string): string => plainForm(line, gloss.tokens.join(" "));
  const forms = lineOf(formLine, asForms);
  const text = isSegmented && bundle.text ? lineOf(bundle.text, plainForm) : undefined;
  const glosses = cellsUnder(forms, gloss);
  if (!glosses) return undefined;
  const tags = cellsUnder(forms, lineOf(bundle.pos ?? "", plainGloss));
  const lemmas = cellsUnder(forms, lineOf(bundle.lemma ?? "", asForms));
  const { tokens } = forms;
  const groups = groupsOf(forms, glosses, text);

  const filled = (cell = ""): string => (isUnfilled(cell) ? "" : cell);
  const isStarred = text?.tokens[0]?.startsWith("*") ?? false;
  const hasFailed = (i: number): boolean => isUnfilled(glosses[i]) || (glosses[i] === "" && !!text && !isStarred);
  const cellAt = (i: number): Omit<GivenMorpheme, "boundary"> => {
    const form = hasFailed(i) && !(i === 0 && isStarred) ? tokens[i].replace(FAILED_PARSE, "$1") : tokens[i];
    const lemma = isMark(form) ? "" : filled(lemmas?.[i]).replace(FAILED_PARSE, "$1");
    const tag = isMark(form) ? undefined : filled(tags?.[i]);
    return { form: filled(form), gloss: filled(glosses[i]), tag, fields: lemma ? { lemma } : undefined };
  };
  const words = groups.map((group): GivenWord => {
    const parts = group.filter((i) => !BOUNDARY.test(tokens[i]));
    if (parts.length <= 1) {
      const [at = group[0]] = parts;
      const cell = cellAt(at);
      return { ...cell, form: group.map((i) => (i === at ? cell.form : tokens[i])).join("") };
    }
    const morphemes = parts.map((i, place): GivenMorpheme => {
      const { form, gloss = "", tag = "", fields } = cellAt(i);
      const marks = place === 0 ? "" : [tokens, glosses].map((line) => line[i - 1].slice(-1) + line[i].slice(0, 1));
      const boundary = marks && (/[-=~]/.exec(marks.join(""))?.[0] ?? "-");
      return { boundary, form: bareMorpheme(form), gloss: bareMorpheme(gloss), tag: bareMorpheme(tag), fields };
    });
    const isStem = parts.map((i) => bareMorpheme(tokens[i]) === tokens[i]);
    return wordOfMorphemes(morphemes, isStem);
  });
  if (words.some(({ morphemes }) => morphemes)) words.forEach(divideJoinedMorphemes);
  if (text) spellUnparsed(words, writtenWords(text));
  return { words, paired: { pos: tags !== undefined, lemma: lemmas !== undefined } };
}

/** Beside words whose morphemes stand apart, `uyu-du` over `sleep-PST` is two morphemes too. */
function divideJoinedMorphemes(word: GivenWord): void {
  const listed = word.morphemes ?? [{ boundary: "", form: word.form, gloss: word.gloss, tag: word.tag }];
  const divided = listed.flatMap((morpheme) => {
    const [first, ...others] = toMorphemes(morpheme.form, morpheme.gloss ?? "");
    const isPaired = others.length > 0 && first.gloss !== undefined && !morpheme.fields;
    return isPaired ? [{ ...morpheme, form: first.form, gloss: first.gloss }, ...others] : morpheme;
  });
  if (divided.length > listed.length && peel(word.form)[1] === word.form) word.morphemes = divided;
}

/** A word whose morphemes are `***` is still a word of the text. */
function spellUnparsed(words: GivenWord[], written: string[]): void {
  const spoken = words.filter(({ form }) => !isMark(form));
  if (spoken.length !== written.length) return;
  for (const [i, word] of spoken.entries()) word.form ||= written[i];
}
