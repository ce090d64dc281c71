/**
 * `npm run left-out -- CORPORA FOLDER` scores each glossed treebank with models that never saw its language. It trains
 * them into FOLDER, unless they are there from an earlier run.
 */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { drawTable } from "../../../src/draw/terminal-text.js";
import { PARSER_FILE } from "../../../stages/project/parser/network.js";
import { requireCorpus } from "../corpora.js";
import { trainModels } from "../parser/trainer.js";
import { FOLDS, glossedTreebank, readGlossedTreebank, TREEBANKS, type Treebank } from "./read.js";
import { MEASURES, meanOf, type Scores, scoreTreebank } from "./score.js";

const SETTINGS: [title: string, adapt: boolean, corrected: number][] = [
  ["default", false, 0],
  ["--adapt", true, 0],
  ["25 corrected", true, 25],
];

requireCorpus("treebanks");
const folder = process.argv[3];
if (!folder) throw new Error("after the folder of corpora, give a folder for the models");

const modelsFor = (name: string): string => join(folder, `fold-${FOLDS.findIndex((fold) => fold.includes(name)) + 1}`);
let treebanks: Treebank[] | undefined;
for (const fold of FOLDS) {
  if (existsSync(join(modelsFor(fold[0]), PARSER_FILE))) continue;
  treebanks ??= await Promise.all(TREEBANKS.map(readGlossedTreebank));
  const others = treebanks.filter(({ name }) => !fold.includes(name));
  trainModels(others, modelsFor(fold[0]));
}

const rowOf = (name: string, scores: Scores): string[] => [
  name,
  ...MEASURES.map((measure) => scores[measure].toFixed(1)),
];
for (const [title, adapt, corrected] of SETTINGS) {
  const all: Scores[] = [];
  for (const name of TREEBANKS)
    all.push(await scoreTreebank(glossedTreebank(name), { adapt, shippedModels: modelsFor(name) }, corrected));
  const rows = all.map((scores, i) => rowOf(TREEBANKS[i], scores));
  console.log(drawTable([[title, ...MEASURES], ...rows, rowOf("mean", meanOf(all))], 1));
}
