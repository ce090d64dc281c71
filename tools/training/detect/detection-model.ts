/** Trains the line detector on the papers and the books, whole or in folds. */
import type { LineModel } from "../../../src/detect/lines/finder.js";
import { ENGLISH_FROM } from "../../../src/detect/lines/reading.js";
import { type AnnotatedDocument, isReliable } from "./corpus.js";
import { countEnglishWords } from "./english.js";
import { prepareLines, trainLineModel } from "./line-model.js";

/** Networks from different seeds err in different places, so several vote. */
const TAGGERS = 5;

export interface TrainingData {
  papers: AnnotatedDocument[];
  /** Model-labelled. */
  books: AnnotatedDocument[];
  vocabulary: Set<string>;
}

export interface Detector {
  english: Map<string, number>;
  lines: LineModel;
}

export function trainDetector({ papers, books, vocabulary }: TrainingData, taggers: number = TAGGERS): Detector {
  const english = countEnglishWords(papers);
  return {
    english: new Map([...english.counts].filter(([, count]) => count >= ENGLISH_FROM)),
    lines: trainLineModel(prepareLines([...papers.filter(isReliable), ...books], english, vocabulary), taggers),
  };
}
