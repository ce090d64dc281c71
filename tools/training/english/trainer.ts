/** Trains the network on tags, heads and labels at once. */

import { Pass, softmaxLoss } from "../../../src/learn/layers.js";
import { Arena, type Matrix } from "../../../src/learn/matrix.js";
import { type Adam, adam, dropoutNoise, randomise } from "../../../src/learn/optimiser.js";
import { type Random, seededRandom, shuffle } from "../../../src/learn/random.js";
import { sumRows } from "../../../src/learn/sparse.js";
import { seenOften, tally } from "../../../src/learn/tally.js";
import { EnglishModel, hintFeature, type Profiles, wordFeatures } from "../../../stages/parse/model.js";
import { Network } from "../../../stages/parse/network.js";
import { parseSentence } from "../../../stages/parse/parser.js";
import { asTreebankSentence, headsOf, type TreebankSentence, type TreebankWord, textsOf } from "../treebank.js";
import { vary } from "./variation.js";

export interface TreebankSource {
  sentences: TreebankSentence[];
  /** The share of its sentences that one epoch sees. */
  share: number;
  /** Marks a treebank with habits of its own, so that they are not learned as the norm. */
  hint?: string;
}

/** A sentence in which one word is known to be a verb. */
export interface VerbExample {
  words: string[];
  verb: number;
}

/** The sizes are what the time for one sentence allows. The rest was chosen on a held-out part of the training data. */
export const SETTINGS = {
  seed: 1,
  epochs: 24,
  sizes: { embedding: 96, states: [96, 96], arc: 64, relation: 64 },
  rate: 0.004,
  /** Embeddings are updated only when seen, so they take longer steps. */
  embeddingBoost: 2,
  decay: 0.03,
  dropout: 0.2,
  featureDropout: 0.1,
  tokensPerUpdate: 600,
  /** The share of sentences that come with their UPOS tags, so that corrected tags can guide the parser. */
  taggedShare: 0.05,
  /** The share of the verb examples that an epoch labels and learns, once a third of the training is done. */
  selfTrainedShare: 0.4,
};
type Settings = typeof SETTINGS;

/** Sentences of one length run side by side, up to about this many tokens. */
const TOKENS_PER_PASS = 128;
const WARM_UP = 0.02;
const FEWEST_FEATURE_USES = 3;
const FEWEST_TAG_USES = 20;
const ARENA_MEGABYTES = 256;

interface HintedSentence {
  words: TreebankSentence;
  hint?: string;
}

const tagPair = ({ upos, xpos }: TreebankWord): string => `${upos} ${xpos}`;

export class Trainer {
  readonly model: EnglishModel;
  private readonly embeddings: Matrix;
  private readonly random: Random;
  private readonly noise: () => number;
  private readonly tagColumns: Map<string, number>;
  /** For each embedding, the chance of being withheld: rare ones often, so that unknown words are practised. */
  private readonly withholding: Float32Array;
  private readonly stepEmbeddings: Adam;
  private readonly stepLayers: Adam;

  constructor(
    private readonly sources: TreebankSource[],
    private readonly verbExamples: VerbExample[],
    profiles: Profiles,
    private readonly settings: Settings = SETTINGS,
  ) {
    const words = sources.flatMap(({ sentences }) => sentences).flat();
    const uses = new Map<number, number>();
    for (const [word, count] of tally(textsOf(words)))
      for (const feature of wordFeatures(word, profiles)) uses.set(feature, (uses.get(feature) ?? 0) + count);
    const hints = new Set([...sources.flatMap(({ hint }) => hint ?? []), ...words.map(({ upos }) => upos)]);
    for (const hint of hints) uses.set(hintFeature(hint), Infinity);
    const vocabulary = Int32Array.from(seenOften(uses, FEWEST_FEATURE_USES)).sort();
    this.withholding = Float32Array.from(
      vocabulary,
      (feature) => settings.featureDropout + 1 / (1 + (uses.get(feature) ?? 0)),
    );

    const standard = sources.flatMap((source) => (source.hint ? [] : source.sentences));
    const pairs = seenOften(tally(standard.flat().map(tagPair)), FEWEST_TAG_USES).sort();
    this.tagColumns = new Map(pairs.map((pair, column) => [pair, column]));
    const labels = [...new Set(words.map(({ relation }) => relation))].sort();
    const sizes = { ...settings.sizes, tags: pairs.length, labels: labels.length };
    const arena = new Arena(ARENA_MEGABYTES);
    this.embeddings = arena.zeros(vocabulary.length, sizes.embedding);
    const network = new Network(arena, sizes, (pass, tokens) => sumRows(pass, this.embeddings, tokens));
    const tags = pairs.map((pair) => pair.split(" ") as [string, string]);
    this.model = new EnglishModel(network, vocabulary, profiles, tags, labels);

    this.random = seededRandom(settings.seed);
    this.noise = dropoutNoise(arena, settings.dropout, this.random);
    randomise(this.embeddings, 1 / Math.sqrt(sizes.embedding), this.random);
    for (const layer of network.layers) {
      randomise(layer, 1 / Math.sqrt(layer.rows), this.random);
      layer.transpose = layer.transposed();
    }
    this.stepEmbeddings = adam([this.embeddings]);
    this.stepLayers = adam(network.layers);
  }

  /** Runs one of the epochs, counted from 0, and returns its loss per token. */
  runEpoch(epoch: number): number {
    const { epochs, tokensPerUpdate, decay, embeddingBoost } = this.settings;
    const batches = this.drawBatches(3 * epoch >= epochs ? this.settings.selfTrainedShare : 0);
    const touched = new Set<number>();
    let [loss, tokens, updatedAt] = [0, 0, 0];
    batches.forEach((batch, i) => {
      loss += this.learn(batch, touched);
      tokens += batch.length * batch[0].words.length;
      if (tokens - updatedAt < tokensPerUpdate && i < batches.length - 1) return;
      const progress = (epoch + i / batches.length) / epochs;
      const rate = this.settings.rate * Math.min(progress / WARM_UP, 1 - progress);
      this.stepEmbeddings(rate * embeddingBoost, decay, touched);
      this.stepLayers(rate, decay);
      touched.clear();
      updatedAt = tokens;
    });
    return loss / tokens;
  }

  encode(): Uint8Array {
    return this.model.encode(this.embeddings);
  }

  private drawBatches(selfTrainedShare: number): HintedSentence[][] {
    const { random } = this;
    const drawn = this.verbExamples.filter(() => random() < selfTrainedShare);
    const sources: TreebankSource[] = [...this.sources, { sentences: labelExamples(this.model, drawn), share: 1 }];
    const examples = sources.flatMap(({ sentences, share, hint }) =>
      sentences.filter(() => random() < share).map((words) => ({ words: vary(words, random), hint })),
    );
    const batches: HintedSentence[][] = [];
    const filling = new Map<number, HintedSentence[]>();
    for (const example of shuffle(examples, random)) {
      const { length } = example.words;
      const batch = filling.get(length) ?? [];
      if (batch.push(example) === 1) batches.push(batch);
      // The kernels take rows in pairs.
      const isFull = batch.length % 2 === 0 && batch.length * length >= TOKENS_PER_PASS;
      filling.set(length, isFull ? [] : batch);
    }
    return shuffle(batches, random);
  }

  private inputOf({ words, hint }: HintedSentence): number[][] {
    const isTagged = this.random() < this.settings.taggedShare;
    return words.map(({ text, upos }) => {
      const hints = [...(hint ? [hint] : []), ...(isTagged ? [upos] : [])];
      const kept = this.model.rowsOfWord(text).filter((row) => this.random() >= this.withholding[row]);
      return kept.concat(this.model.rowsOf(hints.map(hintFeature)));
    });
  }

  /** Adds a batch's gradients, notes the embeddings that it used, and returns its loss. */
  private learn(batch: HintedSentence[], touched: Set<number>): number {
    const { network, labels } = this.model;
    const { used } = network.arena;
    const pass = new Pass(network.arena, this.noise);
    const input = batch.map((example) => this.inputOf(example));
    for (const sentence of input) for (const token of sentence) for (const row of token) touched.add(row);
    const { length } = input[0];
    const lanes = batch.length;
    const rows = network.read(
      pass,
      input[0].flatMap((_, word) => input.map((tokens) => tokens[word])),
      lanes,
    );
    let loss = 0;
    batch.forEach(({ words }, lane) => {
      const readings = network.readingsOf(rows.someRows(lane, length, lanes));
      const arcScores = network.arcScores(pass, readings);
      const labelScores = network.labelScores(pass, readings, headsOf(words));
      words.forEach((word, at) => {
        const tag = this.tagColumns.get(tagPair(word));
        if (tag !== undefined) loss += softmaxLoss(readings.tag, at, tag);
        loss += softmaxLoss(arcScores, at, word.head < 0 ? at : word.head);
        loss += softmaxLoss(labelScores, at, labels.indexOf(word.relation));
      });
    });
    pass.backpropagate();
    network.arena.used = used;
    return loss;
  }
}

/**
 * Self-training: the model parses sentences whose verb is known, and learns to do as well without being told. Only
 * parses in which that verb heads the sentence are kept, since the others are more often wrong.
 */
function labelExamples(model: EnglishModel, examples: VerbExample[]): TreebankSentence[] {
  const verbTags = [...model.tags.keys()].filter((tag) => model.tags[tag][0] === "VERB");
  return examples.flatMap(({ words, verb }) => {
    const tags = words.map((_, word) => (word === verb ? verbTags : undefined));
    const parsed = asTreebankSentence(words, parseSentence(model, words, { tags }));
    return parsed[verb].relation === "root" ? [parsed] : [];
  });
}
