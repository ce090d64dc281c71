/** Trains the sequence model. The sizes and rates here were chosen by cross-validation over the training documents. */

import { lineFeatures } from "../../src/detect/lines/features.js";
import { type LineModel, numberFeatures, textLines } from "../../src/detect/lines/finder.js";
import { LABELS, labelsOf } from "../../src/detect/lines/labels.js";
import { UNKNOWN_LABEL } from "../../src/learn/crf.js";
import { type Random, seededRandom } from "../../src/learn/random.js";
import { type LabelledSequence, trainTagger } from "../../src/learn/sequence-tagger.js";
import { type AnnotatedDocument, isDoubtful, isMalformed, isReliable } from "./corpus.js";
import type { EnglishWords } from "./english.js";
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

const OUTSIDE = LABELS.indexOf("outside");

export interface LineTrainingSet {
  featureNumbers: Map<string, number>;
  documents: (LabelledSequence & { name: string; share: number })[];
}

/** The features and labels of the reliable documents, and of their restyled copies. */
export function prepareLines(documents: AnnotatedDocument[], english: EnglishWords): LineTrainingSet {
  const random = seededRandom(1);
  const featuresOf = (document: AnnotatedDocument): Iterable<string[]> =>
    lineFeatures(textLines(document.lines), english.without(document));
  const copies = documents.filter(isReliable).flatMap((document) => [
    { document, share: 1 },
    { document: restyle(document, random), share: RESTYLED_SHARE },
  ]);
  const seenIn = new Map<string, Set<string>>();
  for (const { document } of copies) {
    for (const features of featuresOf(document)) {
      for (const feature of features) seenIn.set(feature, (seenIn.get(feature) ?? new Set()).add(document.name));
    }
  }
  const kept = [...seenIn].filter(([, names]) => names.size >= FEATURE_DOCUMENTS).map(([feature]) => feature);
  const featureNumbers = new Map(kept.sort().map((feature, number) => [feature, number]));
  return {
    featureNumbers,
    documents: copies.map(({ document, share }) => ({
      name: document.name,
      share,
      features: Array.from(featuresOf(document), (features) => numberFeatures(features, featureNumbers)),
      labels: goldLabels(document),
    })),
  };
}

function goldLabels(document: AnnotatedDocument): number[] {
  const labels = new Map<number, number>();
  for (const example of document.examples) {
    const own = labelsOf(example.lines).map((label) =>
      isDoubtful(example) || isMalformed(example) ? UNKNOWN_LABEL : LABELS.indexOf(label),
    );
    for (const [i, { index }] of example.lines.entries()) labels.set(index, own[i]);
  }
  return textLines(document.lines).map(({ index }) => labels.get(index) ?? OUTSIDE);
}

export function trainLineModel({ featureNumbers, documents }: LineTrainingSet, taggerCount: number): LineModel {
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
  return { featureNumbers, taggers };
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
