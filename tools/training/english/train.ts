/**
 * `node dist/tools/training/english/train.js CORPORA` writes the lemma lexicon (base forms from WordNet, and the forms
 * that the suffix rules miss), and then the tagger and parser that use it.
 */

import { writeFileSync } from "node:fs";
import {
  LEMMA_FORMAT,
  LEMMA_MODEL,
  type Lexicon,
  OPEN_CLASSES,
  regularLemma,
} from "../../../src/languages/english/lemmas.js";
import { hashString, sortedKeys } from "../../../src/learn/hash.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { byFrequency } from "../../../src/learn/tally.js";
import { readTable } from "../../../src/resources.js";
import { ENGLISH_MODEL } from "../../../stages/parse/model.js";
import type { TreebankSentence } from "../treebank.js";
import { readSources, SETTINGS, Trainer } from "./trainer.js";
import { readWordNet, verbExamples, wordNetProfiles } from "./wordnet.js";

const PLAIN_WORD = /^[a-z'-]+$/;

function baseForms(): Omit<Lexicon, "exceptions"> {
  const classes = new Map<number, number>();
  OPEN_CLASSES.forEach((upos, bit) => {
    for (const line of readWordNet(`index.${upos.toLowerCase()}`)) {
      const [word] = line.split(" ", 1);
      if (PLAIN_WORD.test(word)) classes.set(hashString(word), (classes.get(hashString(word)) ?? 0) | (1 << bit));
    }
  });
  const hashes = sortedKeys(classes);
  return { hashes, classes: Uint8Array.from(hashes, (hash) => classes.get(hash) ?? 0) };
}

/** The commonest lemma of each `form` and each `form UPOS`. */
function commonestLemmas(sentences: TreebankSentence[]): Map<string, string> {
  const uses = new Map<string, string[]>();
  for (const { words, lemmas, upos } of sentences) {
    words.forEach((word, i) => {
      const [form, lemma] = [word.toLowerCase().replaceAll("’", "'"), lemmas[i].toLowerCase()];
      if (!PLAIN_WORD.test(form) || !PLAIN_WORD.test(lemma) || upos[i] === "PROPN") return;
      for (const key of [form, `${form} ${upos[i]}`]) if (!uses.get(key)?.push(lemma)) uses.set(key, [lemma]);
    });
  }
  // A lemma seen once is often the correction of a typing error.
  const repeated = [...uses].filter(([, lemmas]) => new Set(lemmas).size < lemmas.length);
  return new Map(repeated.map(([key, lemmas]) => [key, byFrequency(lemmas)[0]]));
}

function trainLemmas(sentences: TreebankSentence[]): void {
  const lemmas = commonestLemmas(sentences);
  for (const [upos, lemma, forms] of readTable("english-irregular.tsv")) {
    for (const form of forms.split(" ")) lemmas.set(`${form} ${upos}`, lemma).set(form, lemmas.get(form) ?? lemma);
  }
  const arrays = baseForms();
  const lexicon: Lexicon = { ...arrays, exceptions: new Map() };
  const data = [...lemmas].filter(([key, lemma]) => {
    const [form, upos] = key.split(" ");
    return regularLemma(form, upos, lexicon) !== lemma;
  });
  writeFileSync(LEMMA_MODEL, encodeModel({ ...LEMMA_FORMAT, data, arrays }));
}

const sources = readSources(process.argv[2] ?? "../shared");
trainLemmas(sources.flatMap(({ sentences }) => sentences));
const trainer = new Trainer(sources, verbExamples(), wordNetProfiles());
for (let epoch = 0; epoch < SETTINGS.epochs; epoch++) {
  console.error(`English parser: epoch ${epoch + 1} of ${SETTINGS.epochs}, loss ${trainer.runEpoch(epoch).toFixed(3)}`);
}
writeFileSync(ENGLISH_MODEL, trainer.encode());
