/** Makes the cleaned lines from the raw ones, and then the normalized: each example as L, G and T, and nothing else. */

import { type Example, type Line as ExampleLine, newLine } from "../../src/example/example.js";
import { addLayer, hasLayer } from "../../src/example/layers.js";
import { runsOf } from "../../src/learn/tally.js";
import { countWords } from "../../src/lines/columns.js";
import type { StepReport } from "../../src/pipeline/stage.js";
import { takeExampleNumber, takeJudgment } from "./labels.js";
import { copyOf, indentOf, Keeper, type Line, type LineRule, lineOf, singleSpaced } from "./line.js";
import { takeBracketedRemarks, takeHeading, takeHeadingBeforeColon, takeRightMargin } from "./margins.js";
import { removeBrackets, removeIndices, removeRunInIndices, resolveScripts } from "./markup.js";
import { repair } from "./repair.js";
import { retag } from "./retag.js";
import { partSideBySide } from "./side-by-side.js";
import { attachLooseGrams, closeBoundaries, restoreLostBoundaries, restoreLostSpaces } from "./spacing.js";
import { removeMarkedTraces, removeTraces } from "./traces.js";
import { readTranslations } from "./translations.js";
import { joinRows, type LinePair, type Row, rowsOf } from "./wrapping.js";

export function cleanExample(example: Example, { note, skip }: StepReport): void {
  const isCleaned = hasLayer(example, "c");
  const lines = repair((isCleaned ? example.cleaned : example.raw).map(lineOf));
  if (lines.length === 0) {
    skip(["c", "n"], isCleaned || hasLayer(example, "r") ? "the lines are blank" : "no raw lines to clean");
    return;
  }
  if (!isCleaned) {
    example.cleaned = addLines(example, "c", lines);
    for (const [i, line] of lines.entries()) line.sources = [example.cleaned[i].id];
  }
  if (hasLayer(example, "n")) return;
  example.normalized = addLines(example, "n", normalize(lines, new Keeper(example.language.name.toLowerCase(), note)));
}

function addLines(example: Example, layer: string, lines: Line[]): ExampleLine[] {
  const { id } = addLayer(example, layer, "clean");
  return lines.map(({ kind, tags, text, sources, numbers, judgment }, i) =>
    newLine(id + (i + 1), text, sources.includes("") ? [] : sources, {
      tag: tags.length === 0 ? kind : `${kind}+${tags.join("+")}`,
      numbers: numbers.join(" ") || "0",
      judgment: judgment || undefined,
    }),
  );
}

const MARKUP_RULES: LineRule[] = [resolveScripts, removeIndices, removeBrackets];

/** For language and gloss lines. Each rule sees both lines before the next begins. */
const LINE_RULES: LineRule[] = [
  takeExampleNumber,
  takeHeading,
  takeHeadingBeforeColon,
  takeJudgment,
  takeBracketedRemarks,
  takeRightMargin,
  ...MARKUP_RULES,
];

const TRANSLATION_RULES: LineRule[] = [...MARKUP_RULES, removeRunInIndices, removeMarkedTraces];

/** L, G and T of each example, then the M lines. It changes the cleaned lines. */
function normalize(cleaned: Line[], keep: Keeper): Line[] {
  const ofExamples: Line[] = [];
  for (const line of retag(cleaned)) {
    if (line.kind === "L" || line.kind === "G" || line.kind === "T") ofExamples.push(line);
    else keep.asides.push(copyOf(line, singleSpaced(line.text)));
  }
  // A block ends with its translation.
  const blocks = runsOf(ofExamples, ({ kind }, _, i) => kind !== "L" || ofExamples[i - 1].kind !== "T");
  const lines: Line[] = [];
  for (const block of blocks) for (const part of partSideBySide(block)) normalizeBlock(part, keep, lines);
  keep.addJoinedNotes();
  return lines.concat(keep.asides);
}

function normalizeBlock(block: Line[], keep: Keeper, into: Line[]): void {
  const rows = rowsOf(block);
  for (const row of rows) applyLineRules(row, keep);
  const translations = block.filter(({ kind }) => kind === "T");
  for (const line of translations) for (const rule of TRANSLATION_RULES) rule(line, undefined, keep);
  const pairs = joinRows(rows, translations.length > 0, keep);
  const readings = readTranslations(translations, keep);
  for (const pair of pairs) {
    mendPair(pair, readings.length > 0 ? readings[0].text : "", keep);
    setSpacing(pair, into);
  }
  for (const line of readings) into.push(line);
}

function applyLineRules({ languages, glosses }: Row, keep: Keeper): void {
  const gloss = glosses.at(0);
  const language = languages.at(-1);
  for (const rule of LINE_RULES) {
    for (let i = 0; i < languages.length; i++) rule(languages[i], gloss, keep);
    for (let i = 0; i < glosses.length; i++) rule(glosses[i], language, keep);
  }
}

function mendPair({ language, gloss }: LinePair, translation: string, keep: Keeper): void {
  // A bracket may find its mate only now that wrapped lines are joined.
  if (language && language.sources.length > 1) removeBrackets(language, undefined, keep);
  if (gloss && gloss.sources.length > 1) removeBrackets(gloss, undefined, keep);
  if (language) removeTraces(language, gloss, keep);
  closeBoundaries(language, gloss);
  if (!language || !gloss || haveSameCount(language, gloss)) return;
  attachLooseGrams(language, gloss);
  restoreLostBoundaries(language, gloss);
  restoreLostSpaces(language, gloss, translation);
}

const haveSameCount = (upper: Line, lower: Line): boolean => countWords(upper.text) === countWords(lower.text);

const hasText = (line: Line | undefined): line is Line => line !== undefined && line.text.trim() !== "";

/** Words are set one space apart, unless the counts differ: then only their columns can pair them. */
function setSpacing({ language, gloss }: LinePair, into: Line[]): void {
  const lines = [language, gloss].filter(hasText);
  const needsColumns = lines.length === 2 && !haveSameCount(lines[0], lines[1]);
  const margin = needsColumns ? Math.min(indentOf(lines[0].text), indentOf(lines[1].text)) : 0;
  for (const line of lines) {
    line.tags = [];
    line.text = needsColumns ? line.text.slice(margin).trimEnd() : singleSpaced(line.text);
    into.push(line);
  }
}
