/** Takes out what is written but not said: traces, gaps and silent pronouns. */

import { isWordless } from "../../src/gloss/punctuation.js";
import { COLUMN_TOLERANCE, countWords, type PlacedWord, splitWords } from "../../src/lines/columns.js";
import { indentOf, type Keeper, type Line, type LineRule } from "./line.js";

interface Trace extends Pick<PlacedWord, "text" | "start" | "column"> {
  /** Without its index, brackets and punctuation. */
  stem: string;
  punctuation: string;
}

/** A labelled bracket in a mathematical font comes out of a PDF as accented capitals, such as `ÆÈ`. */
const MISREAD_BRACKET = "[À-ÖØ-Þ]{1,2}";
const TRACE_OR_EMPTY_CATEGORY = "t|e|ec";
const SILENT_PRONOUN_OR_OPERATOR = "pro|Pro|PRO|Op|OP";
const ZERO_OR_GAP = "ø|∅|Δ|_{1,20}";
const SILENT = [TRACE_OR_EMPTY_CATEGORY, SILENT_PRONOUN_OR_OPERATOR, ZERO_OR_GAP, MISREAD_BRACKET].join("|");
/** What has run into it: `ti`, `t'j`, `t1`, `tNP`, `twh`. */
const SUBSCRIPT = String.raw`['’′]{0,2}[ijk\d]?|[A-Z]{1,4}|wh`;
const OPENING_BRACKET = String.raw`[(\[<]`;
const CLOSING_BRACKET = String.raw`[)\]>]`;
const FINAL_PUNCTUATION = "[.,?!]?";
const TRACE = new RegExp(`^${OPENING_BRACKET}?(${SILENT})(?:${SUBSCRIPT})${CLOSING_BRACKET}?(${FINAL_PUNCTUATION})$`);
/** Small letters that no subscript begins with, or an index with more letters after it. */
const REST_OF_A_WORD = "[a-hl-vx-z]|[ijk][a-z]";
/** A quick test of the whole line, which most lines fail. */
const MAY_HAVE_TRACE = new RegExp(`(?:^| |${OPENING_BRACKET})(?:${SILENT})(?!${REST_OF_A_WORD})`);
/** Traces that are common words too, such as `e`, `ti` and `À`. */
const ALSO_A_WORD = new RegExp(`^(?:e[cijk]?|ti|t['’]|Op|Pro|[À-ÖÙ-Þ])${FINAL_PUNCTUATION}$`);
/** `t`, `tj`, `t1`: no English word, so in a gloss it can only repeat a trace. */
const PLAIN_TRACE = /^t[jk\d]?$/;
const WORD = /\S+/g;

function tracesIn(words: PlacedWord[]): Trace[] {
  const traces: Trace[] = [];
  for (const { text, start, column } of words) {
    const match = TRACE.exec(text);
    if (match) traces.push({ text, start, column, stem: match[1], punctuation: match[2] });
  }
  return traces;
}

const isGap = ({ stem }: Trace): boolean => stem.startsWith("_");

const wasIndexed = (line: Line, { stem }: Trace): boolean => line.indexed?.has(stem) ?? false;

/** A trace goes if it has no gloss, or the same trace for one. */
export function removeTraces(language: Line, gloss: Line | undefined, keep: Keeper): void {
  if (!MAY_HAVE_TRACE.test(language.text)) return;
  if (!gloss) {
    removeMarkedTraces(language, undefined, keep);
    return;
  }
  const traces = tracesIn(splitWords(language.text));
  if (traces.length === 0) return;
  const glosses = splitWords(gloss.text);
  const stems = new Set(traces.map(({ stem }) => stem));
  const copies = tracesIn(glosses).filter(
    (copy) => stems.has(copy.stem) && (isGap(copy) || wasIndexed(gloss, copy) || PLAIN_TRACE.test(copy.text)),
  );
  const copied = new Set(copies.map(({ start }) => start));
  const real = glosses.filter(({ start, text }) => !copied.has(start) && !isWordless(text));
  const surplus = countWords(language.text) - real.length;

  const gaps = surplus < 0 ? [] : traces.filter(({ text }) => isWordless(text) && text.includes("_"));
  const lettered = traces.filter(({ text }) => !isWordless(text));
  const silent = chooseSilent(language, lettered, real, surplus);
  erase(language, [...gaps, ...silent], keep);
  if (gaps.length + silent.length > 0) erase(gloss, copies, keep);
}

/** By count if that settles it, or else those with nothing in the column below. */
function chooseSilent(language: Line, traces: Trace[], glosses: PlacedWord[], surplus: number): Trace[] {
  if (surplus === 0) return [];
  const columns = new Set(glosses.map(({ column }) => column));
  const isBare = ({ column }: Trace): boolean =>
    [0, -COLUMN_TOLERANCE, COLUMN_TOLERANCE].every((drift) => !columns.has(column + drift));
  const isSure = (trace: Trace): boolean => wasIndexed(language, trace) || !ALSO_A_WORD.test(trace.text);
  const firstColumn = indentOf(language.text);
  const isMidSentenceCapital = ({ text, start }: Trace): boolean => text === text.toUpperCase() && start > firstColumn;
  const sure = traces.filter(isSure);
  if (sure.length === surplus) return sure;
  const likely = traces.filter(
    (trace) => isSure(trace) || (trace.stem !== "e" && (isBare(trace) || isMidSentenceCapital(trace))),
  );
  if (likely.length === surplus) return likely;
  return sure.filter((trace) => isBare(trace) && (surplus > 0 || wasIndexed(language, trace)));
}

/** With no gloss to tell by, only gaps and traces that bore an index go. */
export const removeMarkedTraces: LineRule = (line, _partner, keep) => {
  if (!line.indexed && !line.text.includes("_")) return;
  const isMarked = (trace: Trace): boolean => isGap(trace) || wasIndexed(line, trace);
  erase(line, tracesIn(splitWords(line.text)).filter(isMarked), keep);
};

function erase(line: Line, traces: Trace[], keep: Keeper): void {
  if (traces.length === 0) return;
  const byStart = new Map(traces.map((trace) => [trace.start, trace]));
  const text = line.text.replace(
    WORD,
    (word: string, start: number) => byStart.get(start)?.punctuation.padStart(word.length) ?? word,
  );
  if (isWordless(text)) return;
  for (const { text, punctuation } of traces) keep.note("markup", text.slice(0, text.length - punctuation.length));
  line.text = text;
}
