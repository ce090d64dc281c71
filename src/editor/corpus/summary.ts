/** What the list, the search and the learner know of an IGT without reading it. */

import { createHash } from "node:crypto";
import { type SearchedSentence, searchedSentencesOf } from "../../analysis/search/searched.js";
import { isUnpaired } from "../../draw/columns.js";
import { languageName, recordingOf } from "../../draw/display-of.js";
import type { Example, Phrase } from "../../example/example.js";
import { judgmentOf } from "../../example/judgment.js";
import { confidenceOf, hasLayer, isTrusted, reviewStatusOf } from "../../example/layers.js";
import { hasNote, notesOf, SOURCE_ID, skipReason } from "../../example/notes.js";
import { gramsOf } from "../../example/own-grams.js";
import type { GramDefinition } from "../../gloss/grams/definition.js";
import { isWordless, spellingOf } from "../../gloss/punctuation.js";
import { languageInCorpus } from "../../io/merge.js";
import { languageKey } from "../../languages/language.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { StageOptions } from "../../pipeline/stage.js";
import { exportedFaults } from "../../ud/validate.js";
import type { CorpusHeader } from "../../xigt/model.js";
import type { Enrichment } from "../enrichment.js";
import type { Moved, Row, WordMarks } from "../protocol.js";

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
/** A tag or head is doubtful below this confidence: of those, about half are wrong. */
const DOUBTFUL_BELOW = 0.6;
const PREVIEW_LENGTH = 120;

/** A search ignores case and diacritics, which are hard to type. */
export function fold(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

export function marksOf(example: Example, phrase: Phrase, moved: Moved = {}): WordMarks[] {
  const faults = exportedFaults(phrase);
  return phrase.words.map((word, i) => {
    const [tag = 1, head = 1] = [confidenceOf(example, word, "tag"), confidenceOf(example, word, "head")];
    return {
      doubt: 1 - tag * head,
      doubtful: (["tag", "head"] as const).filter((field) => (field === "tag" ? tag : head) < DOUBTFUL_BELOW),
      faults: faults.flatMap((fault) => (fault.word === i ? fault.message : [])),
      was: moved[word.id] ?? {},
    };
  });
}

function reviewReasons(example: Example, marks: WordMarks[]): string[] {
  const areLinked = example.phrases.flatMap(({ glossWords, links }) =>
    glossWords.flatMap(({ text }, i) => (isWordless(text) ? [] : [links.some(({ glossWord }) => glossWord === i)])),
  );
  const wasAligned = hasLayer(example, "a") || (hasLayer(example, "tw") && skipReason(example, "a"));
  const reasons = {
    unpaired: example.phrases.some(isUnpaired),
    warning: hasNote(example, "warning"),
    "few links": wasAligned && areLinked.filter(Boolean).length < FEW_LINKED * areLinked.length,
    "UD fault": marks.some(({ faults }) => faults.length > 0),
    doubtful: marks.some(({ doubtful }) => doubtful.length > 0),
  };
  return Object.entries(reasons).flatMap(([reason, holds]) => (holds ? [reason] : []));
}

/** The note of a draft whose only corrections come from bulk edits, so that nobody has yet read it. */
export const UNREAD = "unread";

export function isUnread(example: Example): boolean {
  const status = reviewStatusOf(example);
  return status === "draft" || (status === "edited" && hasNote(example, UNREAD));
}

/**
 * Whether learning may remake the tags and tree. Someone who corrected a sentence has accepted the rest of it, and a
 * draft that was made with `--model` or `--heads function` was wanted so.
 */
function isRedraftable(example: Example, sentences: SearchedSentence[], options: StageOptions): boolean {
  const hasDraft = ["w-pos", "w-ds"].some((name) => hasLayer(example, name) && !isTrusted(example, name));
  if (!hasDraft || sentences.length === 0 || !isUnread(example)) return false;
  if (!options.model && hasNote(example, "model")) return false;
  const hasContentHeads = ({ words }: Phrase, p: number): boolean =>
    words.every(({ head }, i) => head === sentences[p].words[i].head);
  return options.heads === "function" || example.phrases.every(hasContentHeads);
}

/** A hash of the lines as they were input, which no edit changes; empty if there are none. */
function sourceOf({ raw, cleaned, normalized }: Example): string {
  const texts = [raw, cleaned, normalized].find(({ length }) => length > 0)?.map(({ text }) => text);
  return texts ? createHash("sha1").update(texts.join("\n")).digest("base64") : "";
}

export const sentencesIn = (summary: Summary): SearchedSentence[] => JSON.parse(summary.sentences);

export function summarise(example: Example, header: CorpusHeader, enrichment: Enrichment): Summary {
  const { id, phrases } = example;
  const [first, language] = [phrases[0], languageInCorpus(example, header)];
  const lines = hasLayer(example, "n") ? example.normalized : example.raw;
  const tagged = (tag: string): string | undefined => lines.find((line) => line.tag?.startsWith(tag))?.text;
  const ofPhrases = phrases.flatMap((each) => [each.line, ...each.words, ...each.glossWords, each.translation]);
  const texts = (lines.length > 0 ? lines : ofPhrases).map((token) => token?.text ?? "");
  const sentences = searchedSentencesOf(example);
  const marks = phrases.flatMap((phrase) => marksOf(example, phrase));
  const [status, recording] = [reviewStatusOf(example), recordingOf(example)];
  const spellings = phrases.map(({ words }) => words.map(({ text }) => spellingOf(text)).join(" "));
  const noted = [SOURCE_ID, UNSEGMENTED].flatMap((name) => notesOf(example, name).map(({ text }) => text));
  const line = first?.line?.text ?? tagged("L") ?? texts[0] ?? "";
  // A copy, since a slice of a string keeps the whole of the IGT's XML in memory.
  return structuredClone({
    ...{ id, status, recording, source: sourceOf(example), grams: gramsOf(example) },
    language: languageName(language),
    languageKey: languageKey(language),
    text: (first ? judgmentOf(example, first) : "") + line.slice(0, PREVIEW_LENGTH),
    translation: (first?.translation?.text ?? tagged("T") ?? "").slice(0, PREVIEW_LENGTH),
    review: reviewReasons(example, marks).filter((reason) => status !== "checked" || reason === "UD fault"),
    doubt: marks.reduce((sum, { doubt }) => sum + doubt, 0),
    doubtful: marks.filter(({ doubtful }) => doubtful.length > 0).length,
    searchable: fold([id, language.name, language.code, recording, ...texts, ...spellings, ...noted].join("\n")),
    sentences: JSON.stringify(sentences),
    unenriched: enrichment.hasWorkFor(example),
    redraftable: isRedraftable(example, sentences, enrichment.options),
  });
}
