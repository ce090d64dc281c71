/** The labels that introduce a reading of an example: `Intended:`, `lit.`, `or`. */

import { withoutJudgment } from "../../src/example/judgment.js";
import { countWords } from "../../src/lines/columns.js";
import { lazy, readTable } from "../../src/resources.js";
import { finalGroupStart } from "./margins.js";
import { openingQuote } from "./quotes.js";

export type Reading = "plain" | "literal" | "alternative";

const readings = lazy(() => new Map(readTable("translation-labels.tsv") as [string, Reading][]));

const LABEL_WORD = /[a-z]+(?:\.[a-z]\b)?/g;
const BEFORE_QUOTE = /^[^`'"‘“„«]{1,50}?(?<=[ :.=])(?=[*?#]{0,2} ?[`'"‘“„«](?!s )\S)/;
const BEFORE_COLON = /^\(?[\p{L}. ]{1,30}(?::\)?|\.\)) */u;
const ABBREVIATION_OR_SIGN = /^(?:(?:lit|Lit|LIT)(?:\.[,:]?|,)|(?:i\.e|cf)\.,?) +|^[=≠≈~→⇒]+ */;
const SET_OFF = /[:)=] *$| {2}$/;
const JUDGMENT_OR_ELLIPSIS = /^[*?#.… ]+$/;
const MOST_LABEL_WORDS = 4;

const wordsOf = (label: string): string[] => label.toLowerCase().match(LABEL_WORD) ?? [];

export function readingOf(label: string): Reading {
  if (label.includes("≠")) return "alternative";
  const found = wordsOf(label).map((word) => readings().get(word));
  return (["literal", "alternative"] as const).find((reading) => found.includes(reading)) ?? "plain";
}

/** `Wide scope` is a label, and `For example` is not: the last word decides. */
function isLabel(text: string): boolean {
  const words = wordsOf(text);
  return words.length <= MOST_LABEL_WORDS && readings().has(words.at(-1) ?? "");
}

/** The length of the label that a text begins with, or 0. On a line whose tag promises a remark, any words will do. */
export function labelLength(text: string, isTagged = false): number {
  const beforeQuote = BEFORE_QUOTE.exec(text)?.[0];
  if (beforeQuote && introducesQuotation(beforeQuote, isTagged)) return beforeQuote.length;
  const beforeColon = BEFORE_COLON.exec(text)?.[0];
  if (beforeColon && beforeColon.length < text.length && isLabel(beforeColon)) return beforeColon.length;
  return ABBREVIATION_OR_SIGN.exec(text)?.[0].length ?? 0;
}

function introducesQuotation(start: string, isTagged: boolean): boolean {
  if (countWords(start) === 0) return !JUDGMENT_OR_ELLIPSIS.test(start);
  if (SET_OFF.test(start)) return isTagged || finalGroupStart(start.trim()) === 0 || isLabel(start);
  return wordsOf(start).every((word) => readings().has(word)) && isLabel(start);
}

export function unbracketed(text: string): string {
  return finalGroupStart(text) === 0 ? text.slice(1, -1).trim() : text;
}

/** Text with a label or in quotes, perhaps in brackets too. */
export function isReading(piece: string): boolean {
  const text = unbracketed(piece);
  return openingQuote(withoutJudgment(text)) > 0 || labelLength(text) > 0;
}
