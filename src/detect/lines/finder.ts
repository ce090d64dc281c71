/** Finds the examples among a document's lines. */
import { type SequenceTagger, tagSequence } from "../../learn/sequence-tagger.js";
import { type EnglishCount, lineFeatures } from "./features.js";
import { findFurniture } from "./furniture.js";
import { type Example, examplesOf, LABELS } from "./labels.js";
import { type LineProfile, profileLine } from "./profile.js";

export interface LineModel {
  featureNumbers: Map<string, number>;
  taggers: SequenceTagger[];
}

/** The lines that the model reads: all but blank ones, page numbers and running heads. */
export function textLines(lines: string[]): LineProfile[] {
  const furniture = findFurniture(lines);
  return lines.flatMap((line, i) => (line.trim() === "" || furniture.has(i) ? [] : [profileLine(line, i)]));
}

export function numberFeatures(features: string[], numbers: Map<string, number>): Uint16Array {
  return new Uint16Array(features.map((feature) => numbers.get(feature)).filter((number) => number !== undefined));
}

export function findExamples(lines: LineProfile[], model: LineModel, englishCount: EnglishCount): Example[] {
  const features = Array.from(lineFeatures(lines, englishCount), (own) => numberFeatures(own, model.featureNumbers));
  const labels = tagSequence(model.taggers, features);
  return examplesOf(
    lines,
    labels.map((label) => LABELS[label]),
  );
}
