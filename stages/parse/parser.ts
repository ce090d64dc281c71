/** Tags and parses one English sentence, in agreement with whatever is already known of it. */
import type { ParsedSentence } from "../../src/example/phrase-layers.js";
import { ROOT } from "../../src/example/structures.js";
import { bestProjectiveTree } from "../../src/learn/eisner.js";
import type { Matrix } from "../../src/learn/matrix.js";
import { Pass } from "../../src/learn/tensor.js";
import { hintFeature } from "./features.js";
import { type EnglishModel, rowsOf } from "./model.js";

export interface Constraints {
  /** For each word whose tag is known, the positions in `model.tags` that agree with it. */
  tags?: (number[] | undefined)[];
  /** A whole number for each arc. The network chooses only among the trees with the highest sum. */
  arcReward?: (word: number, head: number) => number;
}

/** More than the network's scores for a whole sentence could ever differ by. */
const REWARD_UNIT = 1e6;

function bestColumn(scores: Matrix, row: number, allows: (column: number) => boolean): number {
  const { floats } = scores.arena;
  const start = scores.index(row);
  let best = -1;
  for (let column = 0; column < scores.columns; column++) {
    if ((best < 0 || floats[start + column] > floats[start + best]) && allows(column)) best = column;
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
  const arcs = new Float64Array(size * size);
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
    const [readings] = network.read(pass, [words.map((word, i) => featuresOf(model, word, constraints.tags?.[i]))]);
    const tags = words.map(
      (_, i) => model.tags[bestColumn(readings.tag.value, i, (tag) => constraints.tags?.[i]?.includes(tag) ?? true)],
    );
    const heads = bestHeads(network.arcScores(pass, readings).value, constraints);
    const labelScores = network.labelScores(pass, readings, heads).value;
    const labels = heads.map((head, i) => {
      if (head === ROOT) return "root";
      // UD demands that `punct` and PUNCT go together.
      if (tags[i][0] === "PUNCT") return "punct";
      return model.labels[bestColumn(labelScores, i, (label) => !["root", "punct"].includes(model.labels[label]))];
    });
    return { upos: tags.map(([upos]) => upos), penn: tags.map(([, penn]) => penn), heads, labels };
  } finally {
    network.arena.used = used;
  }
}
