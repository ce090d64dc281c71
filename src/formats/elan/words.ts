/** The words of one ELAN sentence, with their morphemes and glosses. */

import { isPunctuation, peel } from "../../gloss/punctuation.js";
import { groupBy, runsOf } from "../../learn/tally.js";
import { bareMorpheme, type GivenMorpheme, type GivenWord, isPlaceholder, wordOfMorphemes } from "../given.js";
import { tokensOf } from "../lines.js";
import { type Annotation, type ElanTier, levelOf, valuesOf, within } from "./document.js";
import type { Layout } from "./layout.js";
import { wordsIn } from "./tier-profile.js";

export interface ElanWord extends GivenWord {
  /** The annotation that holds it, perhaps among other words. */
  source: Annotation;
}

interface ElanWords {
  words: ElanWord[];
  /** The tier of their annotations. */
  tier: ElanTier;
  /** The glosses of a line that has not as many words. */
  unpairedGlosses?: string;
  /** Annotations of several words, whose glosses could only be paired from the left. */
  uneven: Annotation[];
}

/** A word, or a morpheme until it is joined with the others of its word. */
type Cell = ElanWord & { gloss: string; tag: string };

function newCell(source: Annotation, form: string, gloss = "", tag = "", lemma = ""): Cell {
  return { form, gloss, tag, fields: lemma ? { lemma } : undefined, source };
}

const BOUND_BEFORE = /^[-=~](?=[^-])/;
const BOUND_AFTER = /(?<=[^-])[-=~]$/;

export function wordsOf(sentence: Annotation, layout: Layout): ElanWords {
  const { words: wordTier, forms, text } = layout;
  const result: ElanWords = { words: [], tier: wordTier ?? forms, uneven: [] };
  if (wordTier) {
    for (const word of within(sentence, layout.sentence, wordTier)) {
      result.words.push(...wordsOfAnnotation(word, wordTier, cellsIn(word, wordTier, layout, result), layout));
    }
  } else {
    // A clitic that has an annotation of its own is a word of its own.
    result.words = grouped(cellsIn(sentence, layout.sentence, layout, result), true).map(toWord);
  }
  if (result.words.length > 0 || !text) return result;
  const unanalysed = within(sentence, layout.sentence, text).flatMap((source) =>
    tokensOf(source.value).flatMap((form) => (isPlaceholder(form) ? [] : { form, source })),
  );
  return { ...result, words: unanalysed, tier: text };
}

export const positionsBySource = (words: ElanWord[]): Map<Annotation, number[]> =>
  groupBy(words.keys(), (i) => words[i].source);

function cellsIn(unit: Annotation, unitTier: ElanTier, layout: Layout, result: ElanWords): Cell[] {
  const forms = within(unit, unitTier, layout.forms);
  // A tier's values for the forms are their own children, or their sisters in the same order.
  const [glosses, tags, lemmas] = [layout.gloss, layout.pos, layout.lemma].map((tier): string[] => {
    if (!tier) return [];
    const [level, formLevel] = [levelOf(tier), levelOf(layout.forms)];
    if (level === formLevel || (level.parent && levelOf(level.parent) === formLevel))
      return forms.map((form) => valuesOf(within(form, layout.forms, tier), "."));
    if (level === levelOf(unitTier)) return [];
    return within(unit, unitTier, level).map((sister) => valuesOf(within(sister, level, tier)));
  });
  if (glosses.length > 0 && glosses.length !== forms.length) result.uneven.push(unit);
  const cells = forms.flatMap((source, i): Cell[] => {
    const whole = newCell(source, source.value, glosses[i], tags[i], lemmas[i]);
    if (!source.value.includes(" ") || isPlaceholder(source.value, whole.gloss)) return [whole];
    const cut = cutAlike(whole);
    if (cut) return cut;
    if (levelOf(layout.forms) === layout.sentence) {
      result.unpairedGlosses = wordsIn(whole.gloss)
        .filter((gloss) => !isPlaceholder(gloss))
        .join(" ");
      return wordsIn(whole.form).map((form) => newCell(source, form));
    }
    // Two words with one gloss are one lexeme.
    if (!whole.gloss.includes(" ")) return [whole];
    result.uneven.push(source);
    return cutAt(whole, tokensOf);
  });
  return cells.flatMap((cell) => {
    if (isPlaceholder(cell.form, cell.gloss)) return [];
    return isPlaceholder(cell.gloss) && !/^[<[]/.test(cell.gloss) ? { ...cell, gloss: "" } : cell;
  });
}

const spoken = (tokens: string[]): string[] => tokens.filter((token) => !isPlaceholder(token) && !isPunctuation(token));

/** An annotation of several morphemes or words, if its gloss has as many. Pauses may stand in one line only. */
function cutAlike(cell: Cell): Cell[] | undefined {
  const ways = [tokensOf, wordsIn, (line: string): string[] => spoken(wordsIn(line))];
  const way = ways.find((cut) => cell.gloss === "" || cut(cell.form).length === cut(cell.gloss).length);
  return way && cutAt(cell, way);
}

function cutAt({ form, gloss, tag, fields, source }: Cell, cut: (line: string) => string[]): Cell[] {
  const [forms, glosses] = [cut(form), cut(gloss)];
  const [tags, lemmas] = [tag, fields?.lemma ?? ""].map((line) => (cut(line).length === forms.length ? cut(line) : []));
  return forms.map((text, i) => newCell(source, text, glosses[i], tags[i], lemmas[i]));
}

const markBetween = (before: Cell, after: Cell): string | undefined =>
  (BOUND_BEFORE.exec(after.form) ??
    BOUND_AFTER.exec(before.form) ??
    BOUND_BEFORE.exec(after.gloss) ??
    BOUND_AFTER.exec(before.gloss))?.[0];

/** Morphemes into words, by the boundaries that they are cited with. */
function grouped(cells: Cell[], partsClitics = false): Cell[][] {
  return runsOf(cells, (cell, _, i) => {
    const mark = markBetween(cells[i - 1], cell);
    return mark !== undefined && !(partsClitics && mark === "=" && cells[i - 1].source !== cell.source);
  });
}

const toWord = (cells: Cell[]): ElanWord => (cells.length > 1 ? analysed(cells, cells[0].source) : cells[0]);

function analysed(cells: Cell[], source: Annotation, written = ""): ElanWord {
  const morphemes = cells.map((cell, i): GivenMorpheme => {
    const [form, gloss, tag] = [cell.form, cell.gloss, cell.tag].map(bareMorpheme);
    return { boundary: i === 0 ? "" : (markBetween(cells[i - 1], cell) ?? "-"), form, gloss, tag, fields: cell.fields };
  });
  const isStem = cells.map(({ form }) => bareMorpheme(form) === form);
  const word = wordOfMorphemes(morphemes, isStem);
  return { ...word, form: written || word.form, source };
}

/** An annotation of the word tier is mostly one word, but may be a pause, or several that were never divided. */
function wordsOfAnnotation(source: Annotation, tier: ElanTier, cells: Cell[], layout: Layout): ElanWord[] {
  const gloss = cells.map((cell) => cell.gloss).join("");
  const written = isPlaceholder(source.value, gloss)
    ? []
    : tokensOf(source.value).filter((token) => !isPlaceholder(token, gloss));
  if (written.length === 0) return source.value === "" && cells.length > 0 ? [analysed(cells, source)] : [];
  if (cells.length === 0) return written.map((form) => ({ form, source }));
  const groups = written.length > 1 ? grouped(cells) : [cells];
  const spellings = groups.length === 1 ? [written.join(" ")] : groups.length === written.length ? written : [];
  const ofWord = (other?: ElanTier): string =>
    other && groups.length === 1 && levelOf(other) === levelOf(tier) ? valuesOf(within(source, tier, other)) : "";
  return groups.flatMap((group, i): ElanWord[] => {
    const [before, form, after] = peel(spellings[i] ?? "");
    // A lone morpheme keeps the mark of a clitic, and hyphens of its own, which the segment stage reads.
    const isWhole = group.length === 1 && /.[-=~].|^=.|.=$/.test(group[0].form);
    const word = isWhole ? { ...group[0], source } : analysed(group, source, form);
    word.tag = ofWord(layout.pos) || word.tag;
    if (ofWord(layout.lemma)) word.fields = { lemma: ofWord(layout.lemma) };
    const marks = (text: string, joined: boolean): ElanWord[] => (text ? [{ form: text, joined, source }] : []);
    return [...marks(before, true), { ...word, joined: after !== "" }, ...marks(after, false)];
  });
}
