/** From cleaned to normalized lines: each example as a language line, a gloss line and a translation, and nothing else. */
import { countWords } from "../../src/lines/columns.js";
import { ORIGINAL_SCRIPT, UNSEGMENTED } from "../../src/lines/line-notes.js";
import { removeIndices, removeRunInIndices, resolveScripts } from "./indices.js";
import { takeJudgment } from "./judgments.js";
import { takeExampleNumber } from "./labels.js";
import { indentOf, type Keeper, type Line, type LineRule, singleSpaced } from "./line.js";
import { takeBracketedRemarks, takeHeading, takeHeadingBeforeColon, takeRightMargin } from "./margins.js";
import { removeBrackets } from "./phrase-brackets.js";
import { RETAGGINGS } from "./retag.js";
import { partSideBySide } from "./side-by-side.js";
import { attachLooseGrams, closeBoundaries, restoreLostBoundaries, restoreLostSpaces } from "./spacing.js";
import { removeMarkedTraces, removeTraces } from "./traces.js";
import { readTranslations } from "./translations.js";
import { type Example, joinRows, type Row, rowsOf } from "./wrapping.js";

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

/** Each is one note, however many lines add to it. */
const JOINED_NOTES: string[] = ["markup", UNSEGMENTED, ORIGINAL_SCRIPT];

export interface Normalized {
  /** L, G and T of each example, then the M lines. */
  lines: Line[];
  notes: [name: string, text: string][];
}

export function normalize(cleaned: Line[], language: string): Normalized {
  const asides: Line[] = [];
  const notes: Normalized["notes"] = [];
  const joined = new Map<string, string[]>(JOINED_NOTES.map((name) => [name, []]));
  const keep: Keeper = {
    language: language.toLowerCase(),
    aside: (from, text, tag) => asides.push({ ...from, kind: "M", tags: tag ? [tag] : [], text, judgment: undefined }),
    note: (name, text) => joined.get(name)?.push(text) ?? notes.push([name, text]),
  };

  const own: Line[] = [];
  for (const line of RETAGGINGS.reduce((lines, retag) => retag(lines), cleaned)) {
    if (line.kind === "L" || line.kind === "G" || line.kind === "T") own.push({ ...line });
    else asides.push({ ...line, text: singleSpaced(line.text) });
  }
  const lines = blocksOf(own)
    .flatMap(partSideBySide)
    .flatMap((block) => normalizeBlock(block, keep));
  for (const [name, texts] of joined) if (texts.length > 0) notes.push([name, texts.join(" ")]);
  return { lines: [...lines, ...asides], notes };
}

/** A block ends with its translation. */
function blocksOf(lines: Line[]): Line[][] {
  const blocks: Line[][] = [];
  lines.forEach((line, i) => {
    if (i === 0 || (line.kind === "L" && lines[i - 1].kind === "T")) blocks.push([]);
    blocks[blocks.length - 1].push(line);
  });
  return blocks;
}

function normalizeBlock(block: Line[], keep: Keeper): Line[] {
  const rows = rowsOf(block);
  for (const row of rows) applyLineRules(row, keep);
  const translations = block.filter(({ kind }) => kind === "T");
  for (const line of translations) for (const rule of TRANSLATION_RULES) rule(line, undefined, keep);
  const examples = joinRows(rows, translations.length > 0, keep);
  const readings = readTranslations(translations, keep);
  return [...examples.flatMap((example) => finish(example, readings[0]?.text ?? "", keep)), ...readings];
}

function applyLineRules({ languages, glosses }: Row, keep: Keeper): void {
  for (const rule of LINE_RULES) {
    for (const line of languages) rule(line, glosses[0], keep);
    for (const line of glosses) rule(line, languages[languages.length - 1], keep);
  }
}

/** Words are set one space apart, unless the counts differ: then only their columns can pair them. */
function finish({ language, gloss }: Example, translation: string, keep: Keeper): Line[] {
  // A bracket may find its mate only now that wrapped lines are joined.
  for (const line of [language, gloss]) if (line && line.sources.length > 1) removeBrackets(line, undefined, keep);
  if (language) removeTraces(language, gloss, keep);
  closeBoundaries(language, gloss);
  if (language && gloss && countWords(language.text) !== countWords(gloss.text)) {
    attachLooseGrams(language, gloss);
    restoreLostBoundaries(language, gloss);
    restoreLostSpaces(language, gloss, translation);
  }
  const lines = [language, gloss].filter((line): line is Line => line !== undefined && line.text.trim() !== "");
  const needsColumns = lines.length === 2 && countWords(lines[0].text) !== countWords(lines[1].text);
  const margin = needsColumns ? Math.min(indentOf(lines[0].text), indentOf(lines[1].text)) : 0;
  return lines.map((line) => ({
    ...line,
    tags: [],
    text: needsColumns ? line.text.slice(margin).trimEnd() : singleSpaced(line.text),
  }));
}
