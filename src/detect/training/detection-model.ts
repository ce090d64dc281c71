import { ENGLISH_FROM } from "../lines/features.js";
import type { DetectionModel } from "../model.js";
import type { AnnotatedDocument } from "./corpus.js";
import { countEnglishWords } from "./english.js";
import { trainLanguageModel } from "./language-model.js";
import { prepareLines, trainLineModel } from "./line-model.js";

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
