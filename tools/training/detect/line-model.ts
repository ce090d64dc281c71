/** Trains the sequence model. The sizes and rates here were chosen by cross-validation over the training documents. */

import { lineFeatures } from "../../../src/detect/lines/features.js";
import { type LineModel, textLines, withoutTones, withVocabulary } from "../../../src/detect/lines/finder.js";
import { LABELS, labelsOf } from "../../../src/detect/lines/labels.js";
import type { LineProfile } from "../../../src/detect/lines/profile.js";
import { ENGLISH_FROM } from "../../../src/detect/lines/reading.js";
import type { DetectionModel } from "../../../src/detect/model.js";
import { UNKNOWN_LABEL } from "../../../src/learn/crf.js";
import { type Random, seededRandom } from "../../../src/learn/random.js";
import { type LabelledSequence, trainTagger } from "../../../src/learn/sequence-tagger.js";
import { type AnnotatedDocument, countEnglishWords, isDoubtful, isMalformed, isReliable } from "./corpus.js";
import { asRunningText, asWordFile } from "./resettings.js";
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

/** Networks from different seeds err in different places, so several vote. */
const TAGGERS = 5;

/** A document or a restyled copy, of which an epoch sees `share`. */
interface Copy {
  name: string;
  share: number;
  features: Uint32Array[];
  labels: number[];
}

/** The books are model-labelled. */
export function trainDetector(
  papers: AnnotatedDocument[],
  books: AnnotatedDocument[],
  vocabulary: Set<string>,
  taggerCount: number = TAGGERS,
): Omit<DetectionModel, "languages"> {
  const english = countEnglishWords(papers);
  const random = seededRandom(1);
  const numbers = new Map<string, number>();
  const numberOf = (feature: string): number => numbers.get(feature) ?? numbers.set(feature, numbers.size).size - 1;
  const copyOf = (document: AnnotatedDocument, share: number): Copy => {
    const lines = withoutTones(textLines(document.lines));
    const features = lineFeatures(lines, withVocabulary(english.without(document), vocabulary), numberOf);
    return { name: document.name, share, features, labels: goldLabels(document, lines) };
  };
  const copies = [...papers.filter(isReliable), ...books].flatMap((document) => [
    copyOf(document, 1),
    copyOf(restyle(document, random), RESTYLED_SHARE),
    copyOf(asRunningText(document, random), RESET_SHARE),
    copyOf(asWordFile(document, random), RESET_SHARE),
  ]);
  return {
    english: new Map([...english.counts].filter(([, count]) => count >= ENGLISH_FROM)),
    lines: { vocabulary, ...trainTaggers([...numbers.keys()], copies, taggerCount) },
  };
}

/** The features that enough documents have, numbered as in the model. */
function commonFeatures(features: string[], copies: Copy[]): Map<string, number> {
  const documentCounts = new Uint16Array(features.length);
  const lastSeenIn = new Array<string>(features.length);
  for (const { name, features: lines } of copies) {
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

/** `features` are all that occur, by their numbers in `copies`. */
function trainTaggers(features: string[], copies: Copy[], taggerCount: number): Omit<LineModel, "vocabulary"> {
  const featureNumbers = commonFeatures(features, copies);
  const renumbered = Int32Array.from(features, (feature) => featureNumbers.get(feature) ?? -1);
  const renumber = (line: Uint32Array): number[] => Array.from(line, (old) => renumbered[old]).filter((n) => n >= 0);
  const documents = copies.map((copy) => ({ ...copy, features: copy.features.map(renumber) }));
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
