/** Makes each clitic (Leipzig rule 2: `ev=de`) a word of its own, which can have its own tag and head. */

import { profileOf } from "../gloss/gloss.js";
import { type Morpheme, splitMorphemes } from "../gloss/morphemes.js";
import { type Example, newGlossWord, newWord, type Part, type Phrase, type Word } from "./example.js";
import { addNote, hasNote, removeNotes } from "./notes.js";
import { rearrange } from "./words.js";

/** What is known of the words as they were, and must be remade after a split. */
export const LAYERS_OVER_WORDS: string[] = ["a", "gw-pos", "w-pos", "w-ds", "w-ps"];

export interface CliticSplit {
  phrase: Phrase;
  word: Word;
  cuts: Cut[];
}

/** Whether writers are to join clitics with their hosts as multiword tokens. */
export const hasSplitClitics = (example: Example): boolean => hasNote(example, "clitics");

export function markCliticsSplit(example: Example): void {
  if (!hasSplitClitics(example)) addNote(example, "clitics", "split");
}

/** The words that hold a clitic, and those among them whose gloss does not show where to cut. */
export function findClitics({ phrases }: Example): { splits: CliticSplit[]; unclear: Word[] } {
  const [splits, unclear]: [CliticSplit[], Word[]] = [[], []];
  for (const phrase of phrases) {
    phrase.words.forEach((word, position) => {
      const gloss = phrase.glossWords[word.glossWord ?? -1]?.text;
      if (!word.text.includes("=") && !gloss?.includes("=")) return;
      const isShared = phrase.glossWords.filter((other) => other.word === position).length > 1;
      const cuts = isShared ? undefined : cutsOf(word, gloss);
      if (!cuts) unclear.push(word);
      else if (cuts.length > 1) splits.push({ phrase, word, cuts });
    });
  }
  return { splits, unclear };
}

/** The host stays the word that it was, and so keeps its values and corrections. */
export function splitClitics(example: Example, splits: CliticSplit[]): void {
  const tokens = example.phrases.flatMap(({ words, glossWords }) => [...words, ...glossWords]);
  const ids = new Set(tokens.map(({ id }) => id));
  for (const { phrase, word, cuts } of splits) {
    const [at, glossAt] = [phrase.words.indexOf(word), word.glossWord];
    rearrange(phrase, () => {
      const morphemes = shareOut(word.morphemes, cuts, "form");
      const words = divide(word, cuts, "form", ids, newWord);
      for (const [i, part] of words.entries()) part.morphemes = morphemes[i];
      phrase.words.splice(at, 1, ...words);
      if (glossAt === undefined) return;
      const whole = phrase.glossWords[glossAt];
      const glosses = shareOut(whole.glosses, cuts, "gloss");
      const glossWords = divide(whole, cuts, "gloss", ids, newGlossWord);
      for (const [i, part] of glossWords.entries()) {
        part.glosses = glosses[i];
        if (part !== whole) part.word = at + i;
      }
      phrase.glossWords.splice(glossAt, 1, ...glossWords);
    });
    if (!word.fields) continue;
    // The input's fields of the word stay with the host, under its new text.
    removeNotes(example, ({ name, attributes }) => name === "word" && attributes.item === word.id);
    addNote(example, "word", word.text, { item: word.id, ...word.fields });
  }
  markCliticsSplit(example);
  example.isRevised = true;
  example.metalanguages = undefined;
}

type Side = "form" | "gloss";

/** One token for each cut. `ids` are those that are taken. */
function divide<T extends Part>(
  whole: T,
  cuts: Cut[],
  side: Side,
  ids: Set<string>,
  make: (id: string, text: string, span?: number[]) => T,
): T[] {
  const { text, span } = whole;
  const offset = span && span.length <= 2 ? (span[0] ?? 0) : undefined;
  return cuts.map((cut, i) => {
    const part = {
      text: text.slice(...cut[side]),
      span: offset === undefined ? undefined : cut[side].map((at) => offset + at),
    };
    if (cut.isHost) return Object.assign(whole, part);
    let id = `${whole.id}c${i + 1}`;
    while (ids.has(id)) id += "c";
    ids.add(id);
    return make(id, part.text, part.span);
  });
}

/** The morphemes or glosses that fall in each cut, with their spans counted from its start. */
function shareOut<T extends Part>(parts: T[], cuts: Cut[], side: Side): T[][] {
  const shares: T[][] = cuts.map(() => []);
  parts.forEach((part, position) => {
    const start = part.span?.[0];
    const at = cuts.findLastIndex((cut) => (start === undefined ? cut.morpheme <= position : cut[side][0] <= start));
    part.span = part.span?.map((offset) => offset - cuts[at][side][0]);
    shares[at].push(part);
  });
  return shares;
}

type Span = [start: number, end: number];

/** One syntactic word. A clitic takes the `=` on the side of its host. */
interface Cut {
  form: Span;
  gloss: Span;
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
function cutsOf(word: Word, gloss: string | undefined): Cut[] | undefined {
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
    return { form, gloss: ofGloss, morpheme, isHost: part === host };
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
