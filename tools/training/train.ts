/** `npm run train -- CORPORA` retrains every shipped model. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { resourcePath } from "../../src/resources.js";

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

const [shared = "../shared"] = process.argv.slice(2);
if (!existsSync(join(shared, "train"))) {
  console.error(`${shared} has no train/: give the folder of corpora, as in npm run train -- CORPORA`);
  process.exit(2);
}
for (const trainer of TRAINERS) {
  const { status } = spawnSync(process.execPath, [resourcePath(`dist/tools/training/${trainer}`), shared], {
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
}
