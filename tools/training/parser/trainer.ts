/** Trains the shipped parser. Each round meets every treebank afresh: in some word order, with or without statistics. */

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeModel } from "../../../src/learn/model-file.js";
import { type Random, seededRandom, shuffle } from "../../../src/learn/random.js";
import { groupBy, tally } from "../../../src/learn/tally.js";
import { type NetworkExample, randomiseNetwork, TreeTrainer } from "../../../src/learn/tree-network.js";
import { mainRelation, udRelations } from "../../../src/ud/relations.js";
import { CONFIDENCE_FILE } from "../../../stages/classify/tagger.js";
import { projectHeads } from "../../../stages/project/dependencies.js";
import { learnDirections, orderPriorsOf } from "../../../stages/project/learned/directions.js";
import { evidenceOf } from "../../../stages/project/parser/evidence.js";
import {
  type Feature,
  featureKeysOf,
  NETWORK,
  PARSER_FILE,
  PARSER_FORMAT,
  ParserNetwork,
} from "../../../stages/project/parser/network.js";
import { learnStatistics, Statistics } from "../../../stages/project/parser/statistics.js";
import { headsAmong } from "../../../stages/project/sentence.js";
import { trainTagConfidence } from "../classify/train-confidence.js";
import type { GoldSentence, Treebank } from "../treebanks/read.js";
import {
  englishTreebanks,
  randomInflection,
  randomOrder,
  reordered,
  withoutEnglish,
  withoutPunctuation,
  withTrueTags,
} from "./variation.js";

/** Chosen by the figures with each language left out. */
const SETTINGS = {
  width: 64,
  hidden: 64,
  rounds: 18,
  batch: 16,
  rate: 0.003,
  tableBoost: 1,
  decay: 0.05,
  dropout: 0.25,
  /** The chance that a word's feature is withheld. */
  withheld: 0.15,
  /** The share of the examples that come with statistics. */
  adapted: 0.6,
};

/**
 * By group, in how many languages a feature must occur, or the parser would learn to tell them apart by it. It learns
 * none that names one language's own words.
 */
const LEAST_LANGUAGES: Record<string, number> = { gram: 3, stem: 6, gloss: Infinity, form: Infinity, suffix: Infinity };

/** How many sentences a treebank gives to a round, and the shares of its rounds that are varied in each way. */
const GLOSSED = {
  // By the square root, so that small treebanks count.
  sentences: (ofTreebank: number) => Math.round(10 * Math.sqrt(ofTreebank)),
  reordered: 0.5,
  inflected: 0.15,
  untranslated: 0.12,
  trueTags: 0.15,
  unpunctuated: 0.4,
};
type Draw = typeof GLOSSED;
const ENGLISH: Draw = { ...GLOSSED, sentences: () => 400, reordered: 0.9, inflected: 0.8, untranslated: 0.3 };

/** The statistics of a round come from between so many sentences and so many, evenly on a log scale. */
const CORPUS_SIZES = [20, 600];
const TRAINING_MEGABYTES = 64;

function trainParser(treebanks: Treebank[]): Uint8Array {
  const { width, hidden, rounds } = SETTINGS;
  const english = englishTreebanks(seededRandom(1));
  const random = seededRandom(1);
  const labels = udRelations().filter((relation) => !["root", "punct", "goeswith"].includes(relation));
  const summary = { features: sharedFeatures(treebanks), labels, width, hidden };
  const parser = new ParserNetwork(summary, undefined, TRAINING_MEGABYTES);
  randomiseNetwork(parser.network, random);
  const trainer = new TreeTrainer(parser.network, { ...SETTINGS, random });
  for (let round = 0; round < rounds; round++) {
    const examples = [
      ...treebanks.flatMap(({ sentences }) => drawExamples(parser, sentences, GLOSSED, random)),
      ...english.flatMap((treebank) => drawExamples(parser, treebank, ENGLISH, random)),
    ];
    trainer.learn(examples, round, rounds);
  }
  return encodeModel({ ...PARSER_FORMAT, data: parser.summary, arrays: parser.network.toArrays(NETWORK) });
}

function sharedFeatures(treebanks: Treebank[]): Feature[] {
  const byLanguage = groupBy(treebanks, ({ name }) => name.replace("-northern", ""));
  const ofEachLanguage = [...byLanguage.values()].flatMap((own) => {
    const sentences = own.flatMap((treebank) => treebank.sentences.slice(0, CORPUS_SIZES[1]));
    const keys = [...new Set(sentences.flatMap(({ sentence }) => featureKeysOf(evidenceOf(projectHeads(sentence)))))];
    return [...groupBy(keys, (key): string => JSON.parse(key)[0]).values()].flat();
  });
  return [...tally(ofEachLanguage)].flatMap(([key, count]) => {
    const feature: Feature = JSON.parse(key);
    return count >= (LEAST_LANGUAGES[feature[0]] ?? 1) ? [feature] : [];
  });
}

function drawExamples(parser: ParserNetwork, treebank: GoldSentence[], draw: Draw, random: Random): NetworkExample[] {
  const happens = (share: number): boolean => random() < share;
  const wanted = draw.sentences(treebank.length);
  const [least, most] = CORPUS_SIZES;
  const known = Math.round(least * (most / least) ** Math.sqrt(random()));
  let corpus = shuffle([...treebank], random).slice(0, Math.max(wanted, known));
  if (happens(draw.reordered)) {
    const order = randomOrder(corpus, random);
    corpus = corpus.map((gold) => reordered(gold, order, random));
  } else if (happens(draw.unpunctuated)) corpus = corpus.map(withoutPunctuation);
  if (happens(draw.inflected)) corpus = corpus.map(randomInflection(random));
  if (happens(draw.untranslated)) corpus = corpus.map(withoutEnglish);
  if (happens(draw.trueTags)) corpus = corpus.map(withTrueTags);

  const sample = corpus.slice(0, known).map(({ sentence }) => sentence);
  const priors = orderPriorsOf(learnDirections(sample));
  const adapted = sample.map((sentence) => evidenceOf(projectHeads(sentence, [], priors)));
  const statistics = new Statistics(learnStatistics(adapted));
  const withholds = (): boolean => happens(SETTINGS.withheld);
  // `dep` says only that the treebank did not decide.
  const labelOf = (label: string): number => (label === "dep" ? -1 : parser.summary.labels.indexOf(label));
  return corpus.slice(0, wanted).map(({ sentence, tree }, i): NetworkExample => {
    const isAdapted = happens(SETTINGS.adapted);
    const evidence =
      (isAdapted && adapted[i]) || evidenceOf(projectHeads(sentence, [], isAdapted ? priors : undefined));
    return {
      input: parser.inputOf(evidence, isAdapted ? statistics : undefined, withholds),
      heads: headsAmong(evidence.positions, tree.heads),
      labels: evidence.positions.map((position) => labelOf(mainRelation(tree.labels[position]))),
    };
  });
}

/** Writes into `folder` every model that learns from the glossed treebanks. */
export function trainModels(treebanks: Treebank[], folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, CONFIDENCE_FILE), trainTagConfidence(treebanks));
  writeFileSync(join(folder, PARSER_FILE), trainParser(treebanks));
}
