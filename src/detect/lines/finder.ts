/** Finds the examples among a document's lines. */

import { type SequenceTagger, tagSequence } from "../../learn/sequence-tagger.js";
import { countWords } from "../../lines/columns.js";
import { sharesLetters } from "../../lines/versions.js";
import { lineFeatures } from "./features.js";
import { examplesOf, type FoundExample, LABELS } from "./labels.js";
import { findFurniture, type LineProfile, profileLine } from "./profile.js";
import { ENGLISH_FROM, type EnglishCount } from "./reading.js";

/** Such as `H.L  ↓H  L%`. */
const TONE_ROW = /^(?=.*[HL])[HLM↓↑ꜜꜛ!%.=+*()∅\s–-]+$/;

/** Such as `Finnish` or `Swiss German:`. */
const HEADING = /^[A-Z][\p{L}-]+(?: [\p{L}-]+){0,2}:?$/u;

export interface LineModel {
  /** English words beyond those of the training documents. */
  vocabulary: Set<string>;
  featureNumbers: Map<string, number>;
  taggers: SequenceTagger[];
}

/** The lines that the model reads: all but blank ones, page numbers and running heads. */
export function textLines(lines: string[]): LineProfile[] {
  const furniture = findFurniture(lines);
  return lines.flatMap((line, i) =>
    line.trim() === "" || furniture.has(i) ? [] : [profileLine(line, i, lines[i + 1])],
  );
}

export function withVocabulary(englishCount: EnglishCount, vocabulary: Set<string>): EnglishCount {
  return (word) => Math.max(englishCount(word), vocabulary.has(word) ? ENGLISH_FROM : 0);
}

/** The lines that the model labels. A row of tones would stand between the words and their glosses. */
export function withoutTones(lines: LineProfile[]): LineProfile[] {
  return lines.filter(({ body, numbering }) => numbering !== "none" || !TONE_ROW.test(body));
}

/** An unsegmented first line has the words of the next, so a much shorter one with other letters is a heading. */
const isHeading = (upper: string, lower: string): boolean =>
  HEADING.test(upper) && countWords(lower) >= 2 * countWords(upper) && !sharesLetters(upper, lower);

export function findExamples(all: LineProfile[], model: LineModel, englishCount: EnglishCount): FoundExample[] {
  const lines = withoutTones(all);
  const count = withVocabulary(englishCount, model.vocabulary);
  const features = lineFeatures(lines, count, (feature) => model.featureNumbers.get(feature));
  const labels = tagSequence(model.taggers, features).map((label) => LABELS[label]);
  const examples = examplesOf(lines, labels);
  const bodyAt = new Map(lines.map(({ index, body }) => [index, body]));
  for (const [first, second] of examples) {
    const [upper = "", lower = ""] = [first, second].map((line) => bodyAt.get(line?.index));
    if (first.tag === "L" && second?.tag === "L" && isHeading(upper, lower)) first.tag = "M";
  }
  const tones = new Set(all.map(({ index }) => index));
  for (const { index } of lines) tones.delete(index);
  return examples.map((example) =>
    example.flatMap((line) => (tones.has(line.index + 1) ? [line, { index: line.index + 1, tag: "M" }] : [line])),
  );
}
