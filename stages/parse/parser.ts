/** Tags and parses one English sentence, in agreement with whatever is already known of it. */

import { ROOT } from "../../src/example/structures.js";
import { arcTable, bestProjectiveTree } from "../../src/learn/eisner.js";
import type { Matrix } from "../../src/learn/matrix.js";
import { Pass } from "../../src/learn/tensor.js";
import { hintFeature } from "./features.js";
import { type EnglishModel, rowsOf } from "./model.js";
import type { ParsedSentence } from "./phrase-layers.js";

interface Constraints {
  /** For each word whose tag is known, the positions in `model.tags` that agree with it. */
  tags?: (number[] | undefined)[];
  /** A whole number for each arc. The network chooses only among the trees with the highest sum. */
  arcReward?: (word: number, head: number) => number;
}

/** More than the network's scores for a whole sentence could ever differ by. */
const REWARD_UNIT = 1e6;

/** The first best of the given columns, or of all. */
function bestColumn(scores: Matrix, row: number, columns: number[] | undefined): number {
  const { floats } = scores.arena;
  const start = scores.index(row);
  const count = columns ? columns.length : scores.columns;
  let best = columns ? columns[0] : 0;
  let highest = floats[start + best];
  for (let i = 1; i < count; i++) {
    const column = columns ? columns[i] : i;
    if (floats[start + column] <= highest) continue;
    highest = floats[start + column];
    best = column;
  }
  return best;
}

function featuresOf(model: EnglishModel, word: string, allowedTags: number[] | undefined): number[] {
  const rows = model.rowsOfWord(word);
  const upos = allowedTags?.map((tag) => model.tags[tag][0]);
  return upos?.every((tag) => tag === upos[0]) ? rows.concat(rowsOf([hintFeature(upos[0])], model.vocabulary)) : rows;
}

function bestHeads(scores: Matrix, { arcReward }: Constraints): number[] {
  const { rows: size, arena } = scores;
  const arcs = arcTable(size);
  for (let word = 0; word < size; word++) {
    for (let head = 0; head < size; head++) {
      const bonus = arcReward ? REWARD_UNIT * arcReward(word, head === word ? ROOT : head) : 0;
      arcs[word * size + head] = arena.floats[scores.index(word) + head] + bonus;
    }
  }
  return bestProjectiveTree(arcs, size);
}

/** The tree is projective, labelled by UD, and has one root. */
export function parseSentence(model: EnglishModel, words: string[], constraints: Constraints = {}): ParsedSentence {
  const { network } = model;
  const { used } = network.arena;
  try {
    const pass = new Pass(network.arena);
    const tokens: number[][] = [];
    for (let i = 0; i < words.length; i++) tokens.push(featuresOf(model, words[i], constraints.tags?.[i]));
    const readings = network.readingsOf(network.read(pass, tokens, 1));
    const heads = bestHeads(network.arcScores(pass, readings).value, constraints);
    const labelScores = network.labelScores(pass, readings, heads).value;
    const parsed: ParsedSentence = { upos: [], penn: [], heads, labels: [] };
    for (let i = 0; i < words.length; i++) {
      const tags = model.tags[bestColumn(readings.tag.value, i, constraints.tags?.[i])];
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
