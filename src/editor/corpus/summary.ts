/** What the list, the search and the learner know of an IGT without reading it. */

import { createHash } from "node:crypto";
import { allNotesOf, notesOf } from "../../adapter/notes.js";
import { gramsOf } from "../../adapter/own-grams.js";
import { reviewStatusOf } from "../../adapter/review.js";
import { sentencesOf } from "../../adapter/sentence.js";
import type { IgtView } from "../../adapter/view.js";
import { type SearchedSentence, searchedSentencesOf } from "../../analysis/search/searched.js";
import { isUnpaired } from "../../draw/columns.js";
import { languageName } from "../../draw/display.js";
import { displayLines, recordingOf } from "../../draw/display-of.js";
import type { Example } from "../../example/example.js";
import { skipReason } from "../../example/notes.js";
import { decode } from "../../formats/xigt/decode.js";
import type { GramDefinition } from "../../gloss/grams/definition.js";
import { isWordless, spellingOf } from "../../gloss/punctuation.js";
import { languageKey, languageOf } from "../../languages/language.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { CorpusHeader, Igt } from "../../xigt/model.js";
import type { Enrichment } from "../enrichment.js";
import { isRedraftable } from "../learning/redraftable.js";
import type { Row, WordMarks } from "../protocol.js";
import { marksOf } from "./marks.js";

export interface Summary extends Omit<Row, "index" | "unsaved"> {
  /** All that plain words of a search look through, folded. */
  searchable: string;
  /** `SearchedSentence[]` as JSON, which costs the garbage collector far less than the objects. */
  sentences: string;
  /** How many words are expected to have a wrong tag or head. */
  doubt: number;
  languageKey: string;
  /** Finds the IGT again in a file that has changed. */
  source: string;
  grams: GramDefinition[];
  unenriched: boolean;
  redraftable: boolean;
}

export const UNREADABLE: Summary = {
  ...{ id: "", language: "", languageKey: "", source: "", text: "This example cannot be read", translation: "" },
  ...{ searchable: "", sentences: "[]", grams: [], recording: "", doubt: 0, doubtful: 0 },
  ...{ status: "draft", review: ["malformed"], unenriched: false, redraftable: false },
};

/** Below this share of linked gloss words, most of a projected tree is guessed. */
const FEW_LINKED = 0.5;
const PREVIEW_LENGTH = 120;

/** A search ignores case and diacritics, which are hard to type. */
export function fold(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

function reviewReasons(view: IgtView, example: Example, marks: WordMarks[]): string[] {
  const glossWords = view.phrases.flatMap((phrase) => {
    const linked = new Set(view.links(phrase).map(({ glossWord }) => glossWord));
    return phrase.glossWords.flatMap(({ text }, i) => (isWordless(text) ? [] : [linked.has(i)]));
  });
  const wasAligned = view.tier("a") || (view.tier("tw") && skipReason({ notes: allNotesOf(view.igt) }, "a"));
  const reasons = {
    unpaired: example.phrases.some(isUnpaired),
    warning: notesOf(view.igt, "warning").length > 0,
    "few links": wasAligned && glossWords.filter(Boolean).length < FEW_LINKED * glossWords.length,
    "UD fault": marks.some(({ faults }) => faults.length > 0),
    doubtful: marks.some(({ doubtful }) => doubtful.length > 0),
  };
  return Object.entries(reasons).flatMap(([reason, holds]) => (holds ? [reason] : []));
}

/** A hash of the raw lines, which no edit changes; empty if there are none. */
function sourceOf({ tiers }: Igt): string {
  const raw = tiers.find(({ type }) => type === "odin")?.items.map(({ text }) => text);
  return raw ? createHash("sha1").update(raw.join("\n")).digest("base64") : "";
}

export const sentencesIn = (summary: Summary): SearchedSentence[] => JSON.parse(summary.sentences);

export function summarise(view: IgtView, header: CorpusHeader, enrichment: Enrichment): Summary {
  const { igt, phrases } = view;
  const language = languageOf(igt, header);
  const example = decode(igt);
  const lines = displayLines(view.tier("n") ? example.normalized : example.raw);
  const tagged = (tag: string): string | undefined => lines.find((line) => line.tag.startsWith(tag))?.text;
  const ofPhrases = phrases.flatMap(({ line, words, glossWords, translation }) => [
    line,
    ...words,
    ...glossWords,
    translation,
  ]);
  const texts = (lines.length > 0 ? lines : ofPhrases).map((token) => token?.text ?? "");
  const sentences = sentencesOf(view);
  const marks = example.phrases.flatMap((phrase) => marksOf(example, phrase));
  const status = reviewStatusOf(view);
  const recording = recordingOf(example);
  const spellings = sentences.map(({ words }) => words.map(({ form }) => spellingOf(form)).join(" "));
  const unsegmented = notesOf(igt, UNSEGMENTED).map(({ text }) => text);
  const names = [igt.id, sentences[0]?.id, language.name, language.code, recording];
  const line = phrases[0]?.line?.text ?? tagged("L") ?? texts[0] ?? "";
  // A copy, since a slice of a string keeps the whole of the IGT's XML in memory.
  return structuredClone({
    ...{ id: igt.id, status, recording, source: sourceOf(igt), grams: gramsOf(igt) },
    language: languageName(language),
    languageKey: languageKey(language),
    text: (sentences[0]?.judgment ?? "") + line.slice(0, PREVIEW_LENGTH),
    translation: (phrases[0]?.translation?.text ?? tagged("T") ?? "").slice(0, PREVIEW_LENGTH),
    review: reviewReasons(view, example, marks).filter((reason) => status !== "checked" || reason === "UD fault"),
    doubt: marks.reduce((sum, { doubt }) => sum + doubt, 0),
    doubtful: marks.filter(({ doubtful }) => doubtful.length > 0).length,
    searchable: fold([...names, ...texts, ...spellings, ...unsegmented].join("\n")),
    sentences: JSON.stringify(searchedSentencesOf(example)),
    unenriched: enrichment.hasWorkFor(view),
    redraftable: isRedraftable(view, sentences, enrichment.options),
  });
}
