/** `node dist/stages/parse/train.js ../shared` writes the lemma lexicon, then the tagger and parser that use it. */
import { writeFileSync } from "node:fs";
import { readSources } from "./corpus.js";
import { ENGLISH_MODEL } from "./model.js";
import { trainLemmas } from "./train-lemmas.js";
import { SETTINGS, Trainer } from "./trainer.js";
import { verbExamples, wordNetProfiles } from "./wordnet.js";

const sources = readSources(process.argv[2] ?? "../shared");
trainLemmas(sources.flatMap(({ sentences }) => sentences));
const trainer = new Trainer(sources, verbExamples(), wordNetProfiles());
for (let epoch = 0; epoch < SETTINGS.epochs; epoch++) {
  console.error(`English parser: epoch ${epoch + 1} of ${SETTINGS.epochs}, loss ${trainer.runEpoch(epoch).toFixed(3)}`);
}
writeFileSync(ENGLISH_MODEL, trainer.encode());
