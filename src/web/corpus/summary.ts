/** What the list knows of an IGT. */
import { isUnpaired } from "../../draw/columns.js";
import { languageName } from "../../draw/display.js";
import { linesOf } from "../../draw/from-igt.js";
import { judgmentOf } from "../../igt/judgment.js";
import { languageOf } from "../../igt/language.js";
import { notesOf } from "../../igt/notes.js";
import { isWordless } from "../../igt/punctuation.js";
import type { IgtView } from "../../igt/view.js";
import { skipReason } from "../../pipeline/apply-stage.js";
import type { CorpusHeader } from "../../xigt/model.js";
import type { Row } from "../protocol.js";

export interface Summary extends Omit<Row, "index" | "unsaved"> {
  /** All that a search looks through, folded. */
  searchable: string;
  unenriched: boolean;
}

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

export function reviewReasons(view: IgtView): string[] {
  const glossWords = view.phrases.flatMap((phrase) => {
    const linked = new Set(view.links(phrase).map(({ glossWord }) => glossWord));
    return phrase.glossWords.flatMap(({ text }, i) => (isWordless(text) ? [] : [linked.has(i)]));
  });
  const wasAligned = view.tier("a") || (view.tier("tw") && skipReason(view.igt, "a"));
  const reasons = {
    unpaired: view.phrases.some(isUnpaired),
    warning: notesOf(view.igt, "warning").length > 0,
    "few links": wasAligned && glossWords.filter(Boolean).length < FEW_LINKED * glossWords.length,
  };
  return Object.entries(reasons).flatMap(([reason, holds]) => (holds ? [reason] : []));
}

export function summarise(view: IgtView, header: CorpusHeader, unenriched: boolean): Summary {
  const { igt, phrases } = view;
  const language = languageOf(igt, header);
  const lines = linesOf(view, view.tier("n") ? "n" : "r");
  const tagged = (tag: string): string | undefined => lines.find((line) => line.tag.startsWith(tag))?.text;
  const ofPhrases = phrases.flatMap(({ line, words, glossWords, translation }) => [
    line,
    ...words,
    ...glossWords,
    translation,
  ]);
  const texts = (lines.length > 0 ? lines : ofPhrases).map((token) => token?.text ?? "");
  // A copy, since a slice of a string keeps the whole of the IGT's XML in memory.
  return structuredClone({
    id: igt.id,
    language: languageName(language),
    text:
      (phrases[0] ? judgmentOf(view, phrases[0]) : "") +
      (phrases[0]?.line?.text ?? tagged("L") ?? texts[0] ?? "").slice(0, PREVIEW_LENGTH),
    translation: (phrases[0]?.translation?.text ?? tagged("T") ?? "").slice(0, PREVIEW_LENGTH),
    review: reviewReasons(view),
    searchable: fold([igt.id, language.name, language.code, ...texts].join("\n")),
    unenriched,
  });
}
