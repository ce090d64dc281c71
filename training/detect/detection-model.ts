import { detect } from "../../src/detect/detect.js";
import { ENGLISH_FROM } from "../../src/detect/lines/features.js";
import type { DetectionModel } from "../../src/detect/model.js";
import type { AnnotatedDocument } from "./corpus.js";
import { countEnglishWords } from "./english.js";
import { trainLanguageModel } from "./language-model.js";
import { prepareLines, trainLineModel } from "./line-model.js";
import { type DetectionScores, scoreDetection } from "./score.js";

/** Networks from different seeds err in different places, so several vote. */
const TAGGERS = 5;

export function trainDetectionModel(documents: AnnotatedDocument[]): DetectionModel {
  const english = countEnglishWords(documents);
  return {
    english: new Map([...english.counts].filter(([, count]) => count >= ENGLISH_FROM)),
    lines: trainLineModel(prepareLines(documents, english), TAGGERS),
    languages: trainLanguageModel(documents, english),
  };
}

export function crossValidate(documents: AnnotatedDocument[], folds: number): DetectionScores {
  // Some papers are there in two versions, which must fall in one fold.
  const exampleLines = documents.map(({ lines, examples }) =>
    examples.map((example) => lines[example.lines[0].index].replace(/\P{L}/gu, "")),
  );
  const foldOf = exampleLines.map((own) => {
    const isVersion = (other: string[]): boolean => own.filter((line) => other.includes(line)).length > own.length / 3;
    return exampleLines.findIndex(isVersion) % folds;
  });
  const results = Array.from({ length: folds }, (_, fold) => {
    const model = trainDetectionModel(documents.filter((_, i) => foldOf[i] !== fold));
    const heldOut = documents.filter((_, i) => foldOf[i] === fold);
    return heldOut.map(({ lines, examples }) => ({ wanted: examples, found: detect(lines, { model }) }));
  });
  return scoreDetection(results.flat());
}
