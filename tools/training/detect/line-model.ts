/** Trains the sequence model. The sizes and rates here were chosen by cross-validation over the training documents. */
import { lineFeatures } from "../../../src/detect/lines/features.js";
import { type LineModel, textLines, withoutTones, withVocabulary } from "../../../src/detect/lines/finder.js";
import { LABELS, labelsOf } from "../../../src/detect/lines/labels.js";
import type { LineProfile } from "../../../src/detect/lines/profile.js";
import { ENGLISH_FROM } from "../../../src/detect/lines/reading.js";
import { UNKNOWN_LABEL } from "../../../src/learn/crf.js";
import { type Random, seededRandom } from "../../../src/learn/random.js";
import { type LabelledSequence, trainTagger } from "../../../src/learn/sequence-tagger.js";
import { type AnnotatedDocument, isDoubtful, isMalformed, isReliable } from "./corpus.js";
import { countEnglishWords, type EnglishWords } from "./english.js";
import { RESETTINGS } from "./resettings.js";
import { restyle } from "./restyle.js";

const EMBEDDING_WIDTH = 24;
const LAYERS = [
  { reach: 2, width: 32 },
  { reach: 1, width: LABELS.length },
];
const TRAINING = { epochs: 12, rate: 0.05, featureDropout: 0.2, unitDropout: 0.1, labelNoise: 0.02 };
/** A feature is kept if this many documents have it. */
const FEATURE_DOCUMENTS = 6;
const PASSAGE_LINES = 30;
/** An epoch sees about this many passages of one document at most, so that three dissertations do not outweigh the rest. */
const PASSAGES_PER_DOCUMENT = 60;
const RESTYLED_SHARE = 0.3;
const RESET_SHARE = 0.15;

const OUTSIDE = LABELS.indexOf("outside");

interface LineTrainingSet {
  vocabulary: Set<string>;
  /** Every feature that occurs, by its number in `documents`. */
  features: string[];
  documents: { name: string; share: number; features: Uint32Array[]; labels: number[] }[];
}

/** The features and labels of the documents, and of their restyled copies. */
function prepareLines(documents: AnnotatedDocument[], english: EnglishWords, vocabulary: Set<string>): LineTrainingSet {
  const random = seededRandom(1);
  const numbers = new Map<string, number>();
  const numberOf = (feature: string): number => numbers.get(feature) ?? numbers.set(feature, numbers.size).size - 1;
  const copies = documents.flatMap((document) => [
    { document, share: 1 },
    { document: restyle(document, random), share: RESTYLED_SHARE },
    ...RESETTINGS.map((reset) => ({ document: reset(document, random), share: RESET_SHARE })),
  ]);
  const prepared = copies.map(({ document, share }) => {
    const lines = withoutTones(textLines(document.lines));
    const features = lineFeatures(lines, withVocabulary(english.without(document), vocabulary), numberOf);
    return { name: document.name, share, features, labels: goldLabels(document, lines) };
  });
  return { vocabulary, features: [...numbers.keys()], documents: prepared };
}

/** The features that enough documents have, numbered as in the model. */
function commonFeatures({ features, documents }: LineTrainingSet): Map<string, number> {
  const documentCounts = new Uint16Array(features.length);
  const lastSeenIn = new Array<string>(features.length);
  for (const { name, features: lines } of documents) {
    for (const line of lines) {
      for (const feature of line) {
        if (lastSeenIn[feature] !== name) documentCounts[feature]++;
        lastSeenIn[feature] = name;
      }
    }
  }
  const common = features.filter((_, number) => documentCounts[number] >= FEATURE_DOCUMENTS);
  return new Map(common.sort().map((feature, number) => [feature, number]));
}

function goldLabels(document: AnnotatedDocument, lines: LineProfile[]): number[] {
  const labels = new Map<number, number>();
  const indices = new Set(lines.map(({ index }) => index));
  for (const example of document.examples) {
    const kept = example.lines.filter(({ index }) => indices.has(index));
    const own = labelsOf(kept).map((label) =>
      isDoubtful(example) || isMalformed(example) ? UNKNOWN_LABEL : LABELS.indexOf(label),
    );
    for (const [i, { index }] of kept.entries()) labels.set(index, own[i]);
  }
  return lines.map(({ index }) => labels.get(index) ?? OUTSIDE);
}

function trainLineModel(set: LineTrainingSet, taggerCount: number): LineModel {
  const featureNumbers = commonFeatures(set);
  const renumbered = Int32Array.from(set.features, (feature) => featureNumbers.get(feature) ?? -1);
  const renumber = (line: Uint32Array): number[] => {
    const kept: number[] = [];
    for (const feature of line) if (renumbered[feature] >= 0) kept.push(renumbered[feature]);
    return kept;
  };
  const documents = set.documents.map((document) => ({ ...document, features: document.features.map(renumber) }));
  const shape = { featureCount: featureNumbers.size, embeddingWidth: EMBEDDING_WIDTH, layers: LAYERS };
  const taggers = Array.from({ length: taggerCount }, (_, seed) => {
    const random = seededRandom(seed + 1);
    const sample = (): LabelledSequence[] =>
      documents.flatMap((document) => {
        const passages = cutIntoPassages(document, random);
        return passages.filter(() => random() < document.share * Math.min(1, PASSAGES_PER_DOCUMENT / passages.length));
      });
    return trainTagger(shape, sample, { ...TRAINING, random });
  });
  return { vocabulary: set.vocabulary, featureNumbers, taggers };
}

/** Cuts at other places each time, but never inside an example. */
function cutIntoPassages({ features, labels }: LabelledSequence, random: Random): LabelledSequence[] {
  const passages: LabelledSequence[] = [];
  for (let from = 0, to = 0; from < labels.length; from = to) {
    to += Math.ceil(PASSAGE_LINES * (0.5 + random()));
    while (to < labels.length && labels[to] !== OUTSIDE) to++;
    passages.push({ features: features.slice(from, to), labels: labels.slice(from, to) });
  }
  return passages;
}

/** Networks from different seeds err in different places, so several vote. */
const TAGGERS = 5;

interface TrainingData {
  papers: AnnotatedDocument[];
  /** Model-labelled. */
  books: AnnotatedDocument[];
  vocabulary: Set<string>;
}

interface Detector {
  english: Map<string, number>;
  lines: LineModel;
}

/** Trains the line detector on the papers and the books, whole or in folds. */
export function trainDetector({ papers, books, vocabulary }: TrainingData, taggers: number = TAGGERS): Detector {
  const english = countEnglishWords(papers);
  return {
    english: new Map([...english.counts].filter(([, count]) => count >= ENGLISH_FROM)),
    lines: trainLineModel(prepareLines([...papers.filter(isReliable), ...books], english, vocabulary), taggers),
  };
}
