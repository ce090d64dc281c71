/** Trains the shipped parser. Each round meets every treebank afresh: in some word order, with or without statistics. */
import { mainRelation } from "../../../src/example/heads.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { type Random, seededRandom, shuffle } from "../../../src/learn/random.js";
import { type NetworkExample, randomiseNetwork, TreeTrainer } from "../../../src/learn/tree-training.js";
import { udRelations } from "../../../src/ud/relations.js";
import { projectHeads } from "../../../stages/project/dependencies.js";
import { learnDirections, orderPriorsOf } from "../../../stages/project/learned/directions.js";
import { evidenceOf, headsOfNodes } from "../../../stages/project/parser/evidence.js";
import {
  addAllFeatures,
  type Feature,
  NETWORK,
  PARSER_FORMAT,
  ParserNetwork,
} from "../../../stages/project/parser/network.js";
import { learnStatistics, Statistics } from "../../../stages/project/parser/statistics.js";
import { LEXICAL_GROUPS } from "../../../stages/project/parser/word-features.js";
import type { GoldSentence } from "../treebanks/read.js";
import {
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
  /** A feature must occur in this many languages, or the parser would learn to tell them apart by it. */
  leastLanguages: 3,
  /** A word in fewer languages' glosses tells too little of another's. */
  leastLanguagesOfStem: 6,
  /** The share of the examples that come with statistics. */
  adapted: 0.6,
};

/** How many sentences a treebank gives to a round, and the shares of its rounds that are varied in each way. */
interface Draw {
  sentences(ofTreebank: number): number;
  reordered: number;
  inflected: number;
  untranslated: number;
  trueTags: number;
  unpunctuated: number;
}

const GLOSSED: Draw = {
  // By the square root, so that small treebanks count.
  sentences: (ofTreebank) => Math.round(10 * Math.sqrt(ofTreebank)),
  reordered: 0.5,
  inflected: 0.15,
  untranslated: 0.12,
  trueTags: 0.15,
  unpunctuated: 0.4,
};
const ENGLISH: Draw = {
  ...GLOSSED,
  sentences: () => 400,
  reordered: 0.9,
  inflected: 0.8,
  untranslated: 0.3,
};

/** The statistics of a round come from between so many sentences and so many, evenly on a log scale. */
const CORPUS_SIZES = [20, 600];
const TRAINING_MEGABYTES = 64;

/** The treebanks of each language. */
export type Languages = GoldSentence[][][];

export function trainParser(languages: Languages, english: GoldSentence[][], seed: number = 1): Uint8Array {
  const { width, hidden, rounds } = SETTINGS;
  const random = seededRandom(seed);
  const labels = udRelations().filter((relation) => !["root", "punct", "goeswith"].includes(relation));
  const parser = new ParserNetwork(
    { features: sharedFeatures(languages), labels, width, hidden },
    undefined,
    TRAINING_MEGABYTES,
  );
  randomiseNetwork(parser.network, random);
  const trainer = new TreeTrainer(parser.network, { ...SETTINGS, random });
  for (let round = 0; round < rounds; round++) {
    const examples = [
      ...languages.flat().flatMap((treebank) => drawExamples(parser, treebank, GLOSSED, random)),
      ...english.flatMap((treebank) => drawExamples(parser, treebank, ENGLISH, random)),
    ];
    trainer.learn(examples, round, rounds);
  }
  return encodeModel({ ...PARSER_FORMAT, data: parser.summary, arrays: parser.network.toArrays(NETWORK) });
}

function sharedFeatures(languages: Languages): Feature[] {
  const counts = new Map<string, number>();
  for (const treebanks of languages) {
    const groups = new Map<string, Set<string | number>>();
    for (const { sentence } of treebanks.flatMap((treebank) => treebank.slice(0, CORPUS_SIZES[1]))) {
      addAllFeatures(evidenceOf(projectHeads(sentence)), (group, value) => {
        if (!LEXICAL_GROUPS.includes(group)) groups.set(group, (groups.get(group) ?? new Set()).add(value));
      });
    }
    for (const [group, values] of groups) {
      for (const key of [...values].map((value) => JSON.stringify([group, value])))
        counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
  const least = (group: string): number =>
    group === "stem" ? SETTINGS.leastLanguagesOfStem : group === "gram" ? SETTINGS.leastLanguages : 1;
  return [...counts].flatMap(([key, count]): Feature[] =>
    count >= least(JSON.parse(key)[0]) ? [JSON.parse(key)] : [],
  );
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
  const examples = corpus.slice(0, wanted).map(({ sentence, tree }, i): NetworkExample => {
    const isAdapted = happens(SETTINGS.adapted);
    const evidence =
      (isAdapted && adapted[i]) || evidenceOf(projectHeads(sentence, [], isAdapted ? priors : undefined));
    return {
      input: parser.inputOf(evidence, isAdapted ? statistics : undefined, withholds),
      heads: headsOfNodes(evidence, tree.heads),
      labels: evidence.nodes.map(({ position }) => labelOf(mainRelation(tree.labels[position]))),
    };
  });
  return examples.filter(({ input }) => input.size > 1);
}
