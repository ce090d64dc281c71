/** Where a word and its gloss divide into a host and clitics. */

import type { Word } from "../example/structures.js";
import { profileOf } from "../gloss/gloss.js";
import { type Morpheme, splitMorphemes } from "../gloss/morphemes.js";
import { codePointLength } from "../xigt/expression.js";

type Span = [start: number, end: number];

/** One syntactic word. A clitic takes the `=` on the side of its host. */
export interface Cut {
  form: Span;
  gloss: Span;
  /** Where the two spans start, as Xigt counts. */
  codePoints: { form: number; gloss: number };
  /** The position of its first morpheme in the word. */
  morpheme: number;
  isHost: boolean;
}

/** A place between two syntactic words: where the first ends and the second begins, with any `=` between them. */
type Joint = [end: number, start: number];

const ZERO_MORPHEME = /^[∅Øø0]$/;

const cliticsAmong = (morphemes: readonly Morpheme[]): number[] =>
  morphemes.flatMap(({ boundary }, i) => (i > 0 && boundary === "=" ? i : []));

function jointBefore(text: string, morphemes: readonly Morpheme[], position: number): Joint {
  const mark = text.slice(0, morphemes[position].start).search(/[-=~][^-=~]*$/);
  return [mark, mark + 1];
}

/** Absent where the word and its gloss disagree. One cut means that there is nothing to split. */
export function cutsOf(word: Word, gloss: string | undefined): Cut[] | undefined {
  const written = splitMorphemes(word.text);
  const glosses = splitMorphemes(gloss ?? "");
  const isUnderlying = written.length < word.morphemes.length && cliticsAmong(written).length === 0;
  const forms = (isUnderlying ? word.morphemes : written).map(({ text }) => text);
  let inForm = cliticsAmong(isUnderlying ? glosses : written);
  let inGloss = forms.length === glosses.length ? inForm : cliticsAmong(glosses);
  if (isUnderlying ? forms.length !== glosses.length : gloss !== undefined && inGloss.length !== inForm.length)
    return inForm.length === 0 ? [] : undefined;
  // UD has no empty words.
  const isSpoken = inForm.map((at) => !ZERO_MORPHEME.test(forms[at]) && !(at === 1 && ZERO_MORPHEME.test(forms[0])));
  [inForm, inGloss] = [inForm, inGloss].map((positions) => positions.filter((_, i) => isSpoken[i]));

  const stem = gloss === undefined ? undefined : profileOf(gloss).stem?.morpheme;
  const host = stem === undefined ? longestPart(forms, inForm) : inGloss.filter((at) => at <= stem).length;
  const formJoints = isUnderlying
    ? surfaceJoints(word.text, forms, inForm, host)
    : inForm.map((at) => jointBefore(word.text, written, at));
  if (!formJoints) return undefined;
  const glossJoints = inGloss.map((at) => jointBefore(gloss ?? "", glosses, at));
  return [0, ...inForm].map((morpheme, part): Cut => {
    const [form, ofGloss] = [spanOf(word.text, formJoints, part, host), spanOf(gloss ?? "", glossJoints, part, host)];
    const before = (text: string, [start]: Span): number => codePointLength(text.slice(0, start));
    const codePoints = { form: before(word.text, form), gloss: before(gloss ?? "", ofGloss) };
    return { form, gloss: ofGloss, codePoints, morpheme, isHost: part === host };
  });
}

function spanOf(text: string, joints: Joint[], part: number, host: number): Span {
  const edge = (joint: number): number | undefined => joints[joint]?.[joint < host ? 1 : 0];
  return [edge(part - 1) ?? 0, edge(part) ?? text.length];
}

const lettersOf = (form: string): string[] => form.match(/\P{M}\p{M}*/gu) ?? [];

function partLengths(forms: string[], starts: number[]): number[] {
  return [0, ...starts].map((start, part) => lettersOf(forms.slice(start, starts[part]).join("")).length);
}

function longestPart(forms: string[], starts: number[]): number {
  const lengths = partLengths(forms, starts);
  return lengths.indexOf(Math.max(...lengths));
}

/** Where only underlying forms are given, each clitic takes as many letters as it has, and the host the rest. */
function surfaceJoints(text: string, forms: string[], starts: number[], host: number): Joint[] | undefined {
  const letters = lettersOf(text);
  const lengths = partLengths(forms, starts);
  lengths[host] += letters.length - lengths.reduce((sum, length) => sum + length);
  if (lengths.some((length) => length < 1)) return undefined;
  let count = 0;
  return lengths.slice(0, -1).map((length): Joint => {
    count += length;
    const offset = letters.slice(0, count).join("").length;
    return [offset, offset];
  });
}
