/** Finds the examples among a document's lines. */

import { type SequenceTagger, tagSequence } from "../../learn/sequence-tagger.js";
import { countWords } from "../../lines/columns.js";
import { sharesLetters } from "../../lines/versions.js";
import { lineFeatures } from "./features.js";
import { examplesOf, type FoundExample, LABELS } from "./labels.js";
import { findFurniture, type LineProfile, profileLine } from "./profile.js";
import { ENGLISH_FROM, type EnglishCount, type Paper } from "./reading.js";

/** Such as `H.L  ↓H  L%`. */
const TONE_ROW = /^(?=.*[HL])[HLM↓↑ꜜꜛ!%.=+*()∅\s–-]+$/;

/** Such as `Finnish` or `Swiss German:`. */
const HEADING = /^[A-Z][\p{L}-]+(?: [\p{L}-]+){0,2}:?$/u;

export interface LineModel {
  /** In how many training documents each English word is. */
  english: Map<string, number>;
  /** English words beyond those. */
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

/** The model does not read a row of tones, which would stand between the words and their glosses. */
export const isToneRow = ({ body, numbering }: LineProfile): boolean => numbering === "none" && TONE_ROW.test(body);

/** An unsegmented first line has the words of the next, so a much shorter one with other letters is a heading. */
const isHeading = (upper: string, lower: string): boolean =>
  HEADING.test(upper) && countWords(lower) >= 2 * countWords(upper) && !sharesLetters(upper, lower);

export function findExamples({ lines: all, englishCount }: Paper, model: LineModel): FoundExample[] {
  const lines = all.filter((line) => !isToneRow(line));
  const count = withVocabulary(englishCount, model.vocabulary);
  const features = lineFeatures(lines, count, (feature) => model.featureNumbers.get(feature));
  const labels = tagSequence(model.taggers, features).map((label) => LABELS[label]);
  const tonesBelow = new Map(all.filter(isToneRow).map((row) => [row.index - 1, { ...row, tag: "M" }]));
  return examplesOf(lines, labels).map((example) => {
    const [first, second] = example;
    if (first.tag === "L" && second?.tag === "L" && isHeading(first.body, second.body)) first.tag = "M";
    return example.flatMap((line) => [line].concat(tonesBelow.get(line.index) ?? []));
  });
}
