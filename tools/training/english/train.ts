/** `node dist/tools/training/english/train.js CORPORA` writes the lemma lexicon, then the tagger and parser that use it. */
import { writeFileSync } from "node:fs";
import { ENGLISH_MODEL } from "../../../stages/parse/model.js";
import { trainLemmas } from "./train-lemmas.js";
import { readSources, SETTINGS, Trainer } from "./trainer.js";
import { verbExamples, wordNetProfiles } from "./wordnet.js";

const sources = readSources(process.argv[2] ?? "../shared");
trainLemmas(sources.flatMap(({ sentences }) => sentences));
const trainer = new Trainer(sources, verbExamples(), wordNetProfiles());
for (let epoch = 0; epoch < SETTINGS.epochs; epoch++) {
  console.error(`English parser: epoch ${epoch + 1} of ${SETTINGS.epochs}, loss ${trainer.runEpoch(epoch).toFixed(3)}`);
}
writeFileSync(ENGLISH_MODEL, trainer.encode());
