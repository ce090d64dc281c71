/** From cleaned to normalized lines: each example as a language line, a gloss line and a translation, and nothing else. */
import { countWords } from "../../src/lines/columns.js";
import { ORIGINAL_SCRIPT, UNSEGMENTED } from "../../src/lines/versions.js";
import { removeIndices, removeRunInIndices, resolveScripts } from "./indices.js";
import { takeExampleNumber, takeJudgment } from "./labels.js";
import { indentOf, type Keeper, type Line, type LineRule, singleSpaced } from "./line.js";
import { takeBracketedRemarks, takeHeading, takeHeadingBeforeColon, takeRightMargin } from "./margins.js";
import { removeBrackets } from "./phrase-brackets.js";
import { copyOf } from "./repair.js";
import { retag } from "./retag.js";
import { partSideBySide } from "./side-by-side.js";
import { attachLooseGrams, closeBoundaries, restoreLostBoundaries, restoreLostSpaces } from "./spacing.js";
import { removeMarkedTraces, removeTraces } from "./traces.js";
import { readTranslations } from "./translations.js";
import { joinRows, type LinePair, type Row, rowsOf } from "./wrapping.js";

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

/** What the rules take off the lines of one IGT. */
class Kept implements Keeper {
  readonly asides: Line[] = [];
  private readonly notes: Normalized["notes"] = [];

  constructor(readonly language: string) {}

  aside(from: Line, text: string, tag?: string): void {
    const line = copyOf(from);
    line.kind = "M";
    line.tags = tag ? [tag] : [];
    line.text = text;
    line.judgment = undefined;
    this.asides.push(line);
  }

  note(name: string, text: string): void {
    this.notes.push([name, text]);
  }

  joinedNotes(): Normalized["notes"] {
    const notes = this.notes.filter((note) => !JOINED_NOTES.includes(note[0]));
    if (notes.length === this.notes.length) return notes;
    for (const name of JOINED_NOTES) {
      const parts = this.notes.filter((note) => note[0] === name);
      if (parts.length > 0) notes.push([name, parts.map((note) => note[1]).join(" ")]);
    }
    return notes;
  }
}

export function normalize(cleaned: Line[], language: string): Normalized {
  const keep = new Kept(language.toLowerCase());
  // A block ends with its translation.
  const blocks: Line[][] = [];
  let above: Line | undefined;
  for (const line of retag(cleaned)) {
    if (line.kind === "L" || line.kind === "G" || line.kind === "T") {
      if (!above || (line.kind === "L" && above.kind === "T")) blocks.push([]);
      blocks[blocks.length - 1].push(line);
      above = line;
    } else {
      line.text = singleSpaced(line.text);
      keep.asides.push(line);
    }
  }
  const lines: Line[] = [];
  for (const block of blocks) for (const part of partSideBySide(block)) normalizeBlock(part, keep, lines);
  for (const line of keep.asides) lines.push(line);
  return { lines, notes: keep.joinedNotes() };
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
