/** `npm run train -- CORPORA` retrains every shipped model. */

import { spawnSync } from "node:child_process";
import { resourcePath } from "../../src/resources.js";
import { corpusPath, requireCorpus } from "./corpora.js";

/** Each may use the models of those above it, so each is a process of its own that loads them afresh. */
const TRAINERS: string[] = [
  "glottolog.js",
  "english/train.js",
  "classify/train-dictionary.js",
  "metalanguages/train.js",
  "align/train.js",
  "classify/train.js",
  "treebanks/train.js",
  "detect/train.js",
  "detect/train-language.js",
];

requireCorpus("train");
for (const trainer of TRAINERS) {
  const script = resourcePath(`dist/tools/training/${trainer}`);
  const { status } = spawnSync(process.execPath, [script, corpusPath(".")], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
