/**
 * Self-trains the gloss classifier on ODIN: `node dist/tools/training/classify/train.js CORPORA`.
 * It runs the earlier stages, so train the dictionary, the parser and the aligner first.
 */

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UPOS } from "../../../src/example/tags.js";
import { streamOf } from "../../../src/formats/lines.js";
import { odinReader } from "../../../src/formats/odin-reader.js";
import { decode } from "../../../src/formats/xigt/decode.js";
import { type Instance, trainMaxent } from "../../../src/learn/maxent.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { Pipeline } from "../../../src/pipeline/pipeline.js";
import { CLASSIFIER_FORMAT, CLASSIFIER_MODEL } from "../../../stages/classify/tagger.js";
import { glossedWords } from "../../../stages/classify/words.js";
import { STAGES } from "../../../stages/index.js";
import { selfLabelled } from "./self-training.js";

/** The ODIN dumps, and the bitext as records with no language line. */
function* odinTexts(shared: string): Generator<string> {
  const dumps = join(shared, "odin/by-language");
  for (const file of readdirSync(dumps).sort()) yield readFileSync(join(dumps, file), "utf8");
  for (const pair of new Set(readFileSync(join(shared, "train/odin-words.tsv"), "utf8").trim().split("\n"))) {
    const [gloss, translation] = pair.split("\t");
    yield `doc_id=1 1 2 G T\nline=1 tag=G:${gloss}\nline=2 tag=T:${translation}\n`;
  }
}

const pipeline = new Pipeline(STAGES, { tiers: ["gw", "tw-pos", "a"] });
const examples: Instance[] = [];
for (const text of odinTexts(process.argv[2] ?? "../shared")) {
  for await (const event of odinReader.read(streamOf(text), { warn: () => {} })) {
    if (event.kind !== "igt") continue;
    const example = decode(event.igt);
    await pipeline.run([example]);
    for (const phrase of example.phrases) examples.push(...selfLabelled(glossedWords(phrase, undefined)));
  }
}
const classifier = trainMaxent(examples, UPOS.length, { minCount: 3 });
writeFileSync(CLASSIFIER_MODEL, encodeModel({ ...CLASSIFIER_FORMAT, data: null, arrays: classifier.toArrays("tags") }));
console.error(`${examples.length} words taught ${CLASSIFIER_MODEL}`);
