/** Builds the tiers that an input's own structure gives. They have no provenance, so they count as corrected. */

import { addNote } from "../adapter/notes.js";
import { runDate, setProvenance } from "../adapter/provenance.js";
import { addDependencies, addItem } from "../adapter/tiers.js";
import { readSentenceJudgment, withoutJudgment } from "../example/judgment.js";
import { isPunctuation, peel } from "../gloss/punctuation.js";
import { EMPTY_CELL } from "../lines/columns.js";
import { UNSEGMENTED } from "../lines/versions.js";
import { spanWriter } from "../xigt/expression.js";
import type { Attributes, Igt, Item, Tier } from "../xigt/model.js";
import type { Example, ExampleMorpheme, ExampleWord } from "./example.js";
import { oneLine } from "./spacing.js";

export { EMPTY_CELL };

/** A word, and where its form and its gloss begin in their lines. */
interface Column {
  word: ExampleWord;
  form: string;
  gloss: string;
  formAt: number;
  glossAt: number;
}

const emptyTier = (id: string, type: string, attributes: Attributes): Tier => ({ id, type, attributes, items: [] });

export function joinMorphemes(morphemes: ExampleMorpheme[], part: "form" | "gloss"): string {
  return morphemes
    .map(
      (morpheme) =>
        ((part === "gloss" && morpheme.glossBoundary) || morpheme.boundary) + (morpheme[part] || EMPTY_CELL),
    )
    .join("");
}

export function addExampleTiers(igt: Igt, example: Example): void {
  const { words, judgment } = takeJudgment(example);
  const { columns, language, glosses } = layOut(words, example.tokenized ?? false);
  const translation = oneLine(example.translation ?? "");
  const lines = addLines(igt, { L: language, G: example.unpairedGlosses || glosses, T: translation });
  if (!lines.L) return;
  if (judgment) igt.attributes.judgment = lines.L.attributes.judgment = judgment;
  // Pairing by column, and saying why there is none, is the segment stage's work.
  if (example.unpairedGlosses) return;

  const p = emptyTier("p", "phrases", { content: "n" });
  const w = emptyTier("w", "words", { segmentation: "p" });
  const gw = emptyTier("gw", "glosses", { alignment: "w", content: "n" });
  const t = emptyTier("t", "translations", { alignment: "p", content: "n" });
  const tags = emptyTier("w-pos", "pos", { alignment: "w" });
  const dependencies = emptyTier("w-ds", "dependencies", { dep: "w", head: "w" });
  const morphemes = new MorphemeTiers(igt, columns);
  addItem(p, { content: lines.L.id });
  if (lines.T) addItem(t, { alignment: "p1", content: lines.T.id });

  const formSpan = spanWriter("p1", language);
  const glossSpan = spanWriter(lines.G?.id ?? "", glosses);
  for (const column of columns) {
    const { word, form, gloss, formAt, glossAt } = column;
    const { id } = addItem(w, { segmentation: formSpan(formAt, formAt + form.length) });
    const glossed = gloss ? addItem(gw, { alignment: id, content: glossSpan(glossAt, glossAt + gloss.length) }) : null;
    if (word.tag) addItem(tags, { alignment: id }, word.tag);
    if (word.fields) addNote(igt, "word", form, { item: id, ...word.fields });
    morphemes.add(column, id, glossed?.id);
  }
  const tokens = w.items.map(({ id }) => ({ id, text: "" }));
  if (example.dependencies) addDependencies(dependencies, tokens, example.dependencies);
  for (const tier of [tags, dependencies]) {
    if (example.drafts?.includes(tier.id)) setProvenance(tier, "imported-draft", { date: runDate() });
  }
  const tiers = [p, w, morphemes.forms, gw, morphemes.glosses, t, morphemes.tags, tags, dependencies];
  igt.tiers.push(...tiers.filter(({ items }) => items.length > 0));
}

function takeJudgment({ words, judgment, tokenized, notes }: Example): Pick<Example, "words" | "judgment"> {
  const [first, ...rest] = words;
  if (!first || tokenized) return { words, judgment };
  const line = words.map(({ form }) => form).join(" ");
  const judged = readSentenceJudgment(line);
  if (!judged) return { words, judgment: judgment || judgmentOfSpelling(notes) };
  const form = first.form.slice(line.length - judged.rest.length);
  // Marks that have a gloss stand for an unknown word.
  if (form === "" && first.gloss && first.gloss !== first.form) return { words, judgment };
  const { morphemes: [head, ...others] = [] } = first;
  const morphemes = head && [{ ...head, form: withoutJudgment(head.form) }, ...others];
  const gloss = first.gloss?.startsWith(judged.judgment) ? withoutJudgment(first.gloss) : first.gloss;
  return { words: [{ ...first, form, gloss, morphemes }, ...rest], judgment: judgment || judged.judgment };
}

const judgmentOfSpelling = (notes: Example["notes"]): string | undefined =>
  readSentenceJudgment(notes.find(({ name }) => name === UNSEGMENTED)?.text ?? "")?.judgment;

/** Writes the language and gloss lines. Punctuation stays in them, but outside a treebank it is in no word. */
function layOut(words: ExampleWord[], tokenized: boolean): { columns: Column[]; language: string; glosses: string } {
  const columns: Column[] = [];
  let language = "";
  let glosses = "";
  for (const word of words) {
    const wholeGloss = word.gloss ?? "";
    if (word.form === "" && wholeGloss === "") continue;
    const whole = word.form || EMPTY_CELL;
    const isMark = word.form !== "" && isPunctuation(whole) && (wholeGloss === "" || isPunctuation(wholeGloss));
    if (tokenized || !isMark) {
      const [before, form] = tokenized || word.morphemes ? ["", whole] : peel(whole);
      const [glossBefore, gloss] = form === whole ? ["", wholeGloss] : peel(wholeGloss);
      const [formAt, glossAt] = [language.length + before.length, glosses.length + glossBefore.length];
      columns.push({ word, form, gloss, formAt, glossAt });
    }
    language += word.joined ? whole : `${whole} `;
    if (wholeGloss || !isMark) glosses += `${wholeGloss || EMPTY_CELL} `;
  }
  return { columns, language: language.trimEnd(), glosses: words.some(({ gloss }) => gloss) ? glosses.trimEnd() : "" };
}

/** Adds the cleaned and normalized tiers, since the clean stage would take the raw tier's markup for text. */
function addLines(igt: Igt, texts: Record<string, string>): Record<string, Item | undefined> {
  const cleaned = emptyTier("c", "odin", { alignment: "r", state: "cleaned" });
  const normalized = emptyTier("n", "odin", { alignment: "c", state: "normalized" });
  const raw = igt.tiers[0].items;
  const lines: Record<string, Item> = {};
  for (const [tag, text] of Object.entries(texts)) {
    if (text === "") continue;
    const tagged = raw.filter(({ attributes }) => attributes.tag.includes(tag));
    const sources = tagged.length > 0 ? tagged : [raw[0]];
    const { line } = sources[0].attributes;
    const { id } = addItem(cleaned, { alignment: sources.map((source) => source.id).join(","), line, tag }, text);
    lines[tag] = addItem(normalized, { alignment: id, line, tag }, text);
  }
  if (cleaned.items.length > 0) igt.tiers.push(cleaned, normalized);
  return lines;
}

/** The morphemes that an input lists, with their glosses and tags. */
class MorphemeTiers {
  readonly forms: Tier;
  readonly glosses = emptyTier("g", "glosses", { alignment: "m", content: "gw" });
  readonly tags = emptyTier("m-pos", "pos", { alignment: "m" });
  private readonly igt: Igt;
  private readonly listed: boolean;
  /** Underlying forms are no spans of the written word, so they carry their own text. */
  private readonly areSpans: boolean;

  constructor(igt: Igt, columns: Column[]) {
    this.igt = igt;
    this.listed = columns.some(({ word }) => word.morphemes);
    this.areSpans = columns.every(
      ({ word, form }) => !word.morphemes || joinMorphemes(word.morphemes, "form") === form,
    );
    this.forms = emptyTier("m", "morphemes", this.areSpans ? { segmentation: "w" } : { alignment: "w" });
  }

  add({ word, form, gloss }: Column, wordId: string, glossId: string | undefined): void {
    if (!this.listed) return;
    const morphemes = word.morphemes ?? [{ boundary: "", form, gloss }];
    const glossedByParts = joinMorphemes(morphemes, "gloss") === gloss;
    const formSpans = spansOfParts(morphemes, "form", spanWriter(wordId, form));
    const glossSpans = spansOfParts(morphemes, "gloss", spanWriter(glossId ?? "", gloss));
    morphemes.forEach((morpheme, i) => {
      const place = `${wordId.slice(1)}.${i + 1}`;
      const id = `m${place}`;
      if (this.areSpans) this.forms.items.push({ id, attributes: { segmentation: formSpans[i] } });
      else this.forms.items.push({ id, attributes: { alignment: wordId }, text: morpheme.form || EMPTY_CELL });
      if (glossId && glossedByParts && morpheme.gloss) {
        this.glosses.items.push({ id: `g${place}`, attributes: { alignment: id, content: glossSpans[i] } });
      }
      if (morpheme.tag) addItem(this.tags, { alignment: id }, morpheme.tag);
      if (morpheme.fields) addNote(this.igt, "morpheme", morpheme.form, { item: id, ...morpheme.fields });
    });
    // A gloss of the whole word is the gloss of none of its morphemes.
    if (glossId && !glossedByParts) {
      this.glosses.items.push({ id: `g${wordId.slice(1)}.1`, attributes: { content: glossId } });
    }
  }
}

function spansOfParts(
  morphemes: ExampleMorpheme[],
  part: "form" | "gloss",
  span: (start: number, end: number) => string,
): string[] {
  let end = 0;
  return morphemes.map((morpheme) => {
    const start = end + morpheme.boundary.length;
    end = start + (morpheme[part] || EMPTY_CELL).length;
    return span(start, end);
  });
}
