/** Tags and parses a translation, which may hold several sentences, in agreement with whatever is already known of it. */

import { type Dependencies, ROOT, type Tree } from "../../src/example/example.js";
import { asUpos, toUniversal12 } from "../../src/example/tags.js";
import { leavesByWord } from "../../src/example/trees.js";
import { addToArcs, arcTable, bestProjectiveTree } from "../../src/learn/eisner.js";
import { Pass } from "../../src/learn/layers.js";
import type { Matrix } from "../../src/learn/matrix.js";
import { toContentHeads } from "../../src/ud/heads.js";
import { type EnglishModel, hintFeature } from "./model.js";
import type { ParsedSentence } from "./phrase-layers.js";

interface Constraints {
  /** For each word whose tag is known, the positions in `model.tags` that agree with it. */
  tags?: (number[] | undefined)[];
  /** A whole number for each arc. The network chooses only among the trees with the highest sum. */
  arcReward?: (word: number, head: number) => number;
}

/** More than the network's scores for a whole sentence could ever differ by. */
const REWARD_UNIT = 1e6;

/** The first best of the given columns. */
function bestColumn(scores: Matrix, row: number, columns: number[]): number {
  const { floats } = scores.arena;
  const start = scores.index(row);
  let best = columns[0];
  for (const column of columns) if (floats[start + column] > floats[start + best]) best = column;
  return best;
}

function featuresOf(model: EnglishModel, word: string, allowedTags: number[] | undefined): number[] {
  const rows = model.rowsOfWord(word);
  const upos = allowedTags?.map((tag) => model.tags[tag][0]);
  return upos?.every((tag) => tag === upos[0]) ? rows.concat(model.rowsOf([hintFeature(upos[0])])) : rows;
}

function bestHeads(scores: Matrix, { arcReward }: Constraints): number[] {
  const { rows: size, arena } = scores;
  const arcs = arcTable(size);
  for (let word = 0; word < size; word++)
    for (let head = 0; head < size; head++) arcs[word * size + head] = arena.floats[scores.index(word) + head];
  if (arcReward) addToArcs(arcs, size, (head, word) => REWARD_UNIT * arcReward(word, head));
  return bestProjectiveTree(arcs, size);
}

/** The tree is projective, labelled by UD, and has one root. */
export function parseSentence(model: EnglishModel, words: string[], constraints: Constraints = {}): ParsedSentence {
  const { network } = model;
  const { used } = network.arena;
  try {
    const pass = new Pass(network.arena);
    const tokens = words.map((word, i) => featuresOf(model, word, constraints.tags?.[i]));
    const readings = network.readingsOf(network.read(pass, tokens, 1));
    const heads = bestHeads(network.arcScores(pass, readings), constraints);
    const labelScores = network.labelScores(pass, readings, heads);
    const parsed: ParsedSentence = { upos: [], penn: [], heads, labels: [] };
    for (let i = 0; i < words.length; i++) {
      const tags = model.tags[bestColumn(readings.tag, i, constraints.tags?.[i] ?? model.allTags)];
      parsed.upos.push(tags[0]);
      parsed.penn.push(tags[1]);
      // UD demands that `punct` and PUNCT go together.
      if (heads[i] === ROOT || tags[0] === "PUNCT") parsed.labels.push(heads[i] === ROOT ? "root" : "punct");
      else parsed.labels.push(model.labels[bestColumn(labelScores, i, model.freeLabels)]);
    }
    return parsed;
  } finally {
    network.arena.used = used;
  }
}

interface Given {
  tags?: (string | undefined)[];
  dependencies?: Dependencies;
  tree?: Tree;
}

const SENTENCE_END = /^(?:\.|[?!]+)$/;
const CLOSER = /^(?:[)\]”’]|'')$/;
const CAPITAL = /^\p{Lu}/u;
const OPENER = /^(?:[(["“‘'`]|``)$/;

/** Where each sentence begins: at a capital, or the bracket or quotation mark before it, after a sentence's end. */
function sentenceStarts(words: string[]): number[] {
  const starts = [0];
  for (let word = 1; word < words.length - 1; word++) {
    if (!SENTENCE_END.test(words[word])) continue;
    const next = CLOSER.test(words[word + 1] ?? "") ? word + 2 : word + 1;
    if (CAPITAL.test(words[OPENER.test(words[next] ?? "") ? next + 1 : next] ?? "")) starts.push(next);
  }
  return starts;
}

/** Later sentences hang on the root of the first. */
function parseSentences(model: EnglishModel, words: string[], tags?: (number[] | undefined)[]): ParsedSentence {
  const starts = sentenceStarts(words);
  if (starts.length === 1) return parseSentence(model, words, { tags });
  const whole: ParsedSentence = { upos: [], penn: [], heads: [], labels: [] };
  starts.forEach((start, i) => {
    const end = starts[i + 1];
    const [part, partTags] = [words.slice(start, end), tags?.slice(start, end)];
    const { upos, penn, heads, labels } = parseSentence(model, part, { tags: partTags });
    const root = i === 0 ? ROOT : whole.heads.indexOf(ROOT);
    whole.upos.push(...upos);
    whole.penn.push(...penn);
    whole.heads.push(...heads.map((head) => (head === ROOT ? root : start + head)));
    whole.labels.push(...labels.map((label) => (i > 0 && label === "root" ? "parataxis" : label)));
  });
  return whole;
}

/** A whole, projective UD tree that is as near to what is given as such a tree can be. */
export function analyseTranslation(model: EnglishModel, words: string[], given: Given = {}): ParsedSentence {
  if (!given.dependencies && !given.tree && !given.tags?.some(Boolean)) return parseSentences(model, words);
  const leaves = given.tree ? leavesByWord(given.tree) : [];
  const known = words.map((_, word) => given.tags?.[word] ?? leaves[word]?.label);
  const tags = known.some(Boolean) ? agreeingTags(model, known) : undefined;
  if (!given.dependencies) {
    if (!given.tree) return parseSentences(model, words, tags);
    return parseSentence(model, words, { tags, arcReward: phrasesShared(given.tree, words.length) });
  }
  const wanted = toContentHeads(given.dependencies, parseSentence(model, words, { tags }).upos);
  const parsed = parseSentence(model, words, { tags, arcReward: (word, head) => Number(wanted.heads[word] === head) });
  const isUsable = (word: number): boolean =>
    wanted.heads[word] === parsed.heads[word] && model.labels.includes(wanted.labels[word]);
  return { ...parsed, labels: parsed.labels.map((label, word) => (isUsable(word) ? wanted.labels[word] : label)) };
}

/** The model's tags that agree with a Penn, UPOS or coarser tag. Absent if the tag is unknown. */
function agreeingTags({ tags }: EnglishModel, given: (string | undefined)[]): (number[] | undefined)[] {
  const matching = (fits: (upos: string, penn: string) => boolean): number[] | undefined => {
    const found = tags.flatMap(([upos, penn], position) => (fits(upos, penn) ? [position] : []));
    return found.length > 0 ? found : undefined;
  };
  // VERB and NOUN may be of the twelve tags, and then cover AUX and PROPN, unless another tag shows that they are UPOS.
  const isUpos = given.some((tag) => tag !== undefined && asUpos(tag) === tag && toUniversal12(tag) !== tag);
  return given.map((tag) => {
    if (tag === undefined) return undefined;
    const name = asUpos(tag);
    const coarse = name && toUniversal12(name);
    return (
      matching((_, penn) => penn === tag) ??
      matching((upos) => (isUpos ? upos === name : toUniversal12(upos) === coarse))
    );
  });
}

/**
 * The arcs that agree with a phrase-structure tree: those that stay within a phrase, but for one from its head.
 * Rewarding an arc for each phrase that holds both its ends makes the best tree have one head for each phrase.
 */
function phrasesShared(tree: Tree, size: number): (word: number, head: number) => number {
  const above: Tree[][] = Array.from({ length: size }, () => []);
  const visit = (node: Tree, path: Tree[]): void => {
    if (node.word !== undefined) above[node.word] = path;
    for (const child of node.children) visit(child, [...path, node]);
  };
  visit(tree, []);
  return (word, head) =>
    head === ROOT ? 0 : above[word].findLastIndex((node, depth) => above[head][depth] === node) + 1;
}
