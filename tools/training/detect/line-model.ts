/** Trains the sequence model. The sizes and rates here were chosen by cross-validation over the training documents. */

import { lineFeatures } from "../../../src/detect/lines/features.js";
import { isToneRow, type LineModel, textLines, withVocabulary } from "../../../src/detect/lines/finder.js";
import { LABELS, labelsOf } from "../../../src/detect/lines/labels.js";
import type { LineProfile } from "../../../src/detect/lines/profile.js";
import { ENGLISH_FROM } from "../../../src/detect/lines/reading.js";
import { UNKNOWN_LABEL } from "../../../src/learn/crf.js";
import { type Random, seededRandom } from "../../../src/learn/random.js";
import { type LabelledSequence, trainTagger } from "../../../src/learn/sequence-tagger.js";
import { seenOften, tally } from "../../../src/learn/tally.js";
import { type AnnotatedDocument, countEnglishWords, isDoubtful, isMalformed, isReliable } from "./corpus.js";
import { asRunningText, asWordFile, restyle } from "./restyle.js";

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
/** Each with the share of it that an epoch sees. */
const VERSIONS: [vary: typeof restyle, share: number][] = [
  [(document) => document, 1],
  [restyle, 0.3],
  [asRunningText, 0.15],
  [asWordFile, 0.15],
];

const OUTSIDE = LABELS.indexOf("outside");

/** Networks from different seeds err in different places, so several vote. */
const TAGGERS = 5;

/** A document or a restyled copy, of which an epoch sees `share`. */
type Copy = LabelledSequence & { share: number };

/** The books are model-labelled. */
export function trainDetector(
  papers: AnnotatedDocument[],
  books: AnnotatedDocument[],
  vocabulary: Set<string>,
  taggerCount: number = TAGGERS,
): LineModel {
  const english = countEnglishWords(papers);
  const random = seededRandom(1);
  const numbers = new Map<string, number>();
  const numberOf = (feature: string): number => numbers.get(feature) ?? numbers.set(feature, numbers.size).size - 1;
  const featuresByDocument: string[][] = [];
  const copies = [...papers.filter(isReliable), ...books].flatMap((document) => {
    const count = withVocabulary(english.without(document), vocabulary);
    const seen = new Set<string>();
    const copyOf = (version: AnnotatedDocument, share: number): Copy => {
      const lines = textLines(version.lines).filter((line) => !isToneRow(line));
      const features = lineFeatures(lines, count, (feature) => {
        seen.add(feature);
        return numberOf(feature);
      });
      return { share, features, labels: goldLabels(version, lines) };
    };
    const own = VERSIONS.map(([vary, share]) => copyOf(vary(document, random), share));
    featuresByDocument.push([...seen]);
    return own;
  });

  // The model has only the features that enough documents have, and numbers them afresh.
  const common = seenOften(tally(featuresByDocument.flat()), FEATURE_DOCUMENTS).sort();
  const featureNumbers = new Map(common.map((feature, number) => [feature, number]));
  const renumbered = Int32Array.from(numbers.keys(), (feature) => featureNumbers.get(feature) ?? -1);
  for (const copy of copies)
    copy.features = copy.features.map((line) => Array.from(line, (old) => renumbered[old]).filter((n) => n >= 0));
  const shape = { featureCount: common.length, embeddingWidth: EMBEDDING_WIDTH, layers: LAYERS };
  const taggers = Array.from({ length: taggerCount }, (_, seed) => {
    const random = seededRandom(seed + 1);
    return trainTagger(shape, () => copies.flatMap((copy) => drawPassages(copy, random)), { ...TRAINING, random });
  });
  const usual = [...english.counts].filter(([, count]) => count >= ENGLISH_FROM);
  return { english: new Map(usual), vocabulary, featureNumbers, taggers };
}

function goldLabels(document: AnnotatedDocument, lines: LineProfile[]): number[] {
  const labels = new Map<number, number>();
  const indices = new Set(lines.map(({ index }) => index));
  for (const example of document.examples) {
    const kept = example.lines.filter(({ index }) => indices.has(index));
    const isSure = !isDoubtful(example) && !isMalformed(example);
    for (const [i, label] of labelsOf(kept).entries())
      labels.set(kept[i].index, isSure ? LABELS.indexOf(label) : UNKNOWN_LABEL);
  }
  return lines.map(({ index }) => labels.get(index) ?? OUTSIDE);
}

/** Cuts at other places each time, but never inside an example. */
function drawPassages({ features, labels, share }: Copy, random: Random): LabelledSequence[] {
  const passages: LabelledSequence[] = [];
  for (let from = 0, to = 0; from < labels.length; from = to) {
    to += Math.ceil(PASSAGE_LINES * (0.5 + random()));
    while (to < labels.length && labels[to] !== OUTSIDE) to++;
    passages.push({ features: features.slice(from, to), labels: labels.slice(from, to) });
  }
  return passages.filter(() => random() < share * Math.min(1, PASSAGES_PER_DOCUMENT / passages.length));
}
