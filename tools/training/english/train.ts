/**
 * `node dist/tools/training/english/train.js CORPORA` writes the lemma lexicon (base forms from WordNet, and the forms
 * that the suffix rules miss), and then the tagger and parser that use it.
 */

import { writeFileSync } from "node:fs";
import {
  LEMMA_FORMAT,
  LEMMA_MODEL,
  type Lexicon,
  lemmaOf,
  lookUpForm,
  OPEN_CLASSES,
  regularLemma,
} from "../../../src/languages/english/lemmas.js";
import { tokenizeEnglish } from "../../../src/languages/english/tokens.js";
import { hashString, sortedKeys } from "../../../src/learn/hash.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { addTo, byFrequency, groupBy } from "../../../src/learn/tally.js";
import { readTable } from "../../../src/resources.js";
import { ENGLISH_MODEL, type Profiles, profileKey } from "../../../stages/parse/model.js";
import { readTreebank, type TreebankSentence, type TreebankWord, textsOf } from "../treebank.js";
import { synsetsOf, wordSenses } from "../wordnet.js";
import { SETTINGS, Trainer, type TreebankSource, type VerbExample } from "./trainer.js";

const PLAIN_WORD = /^[a-z'-]+$/;
/** The field of named persons and places, which WordNet files with the common nouns. */
const NAME_FIELD = 255;

function readSources(): TreebankSource[] {
  const renamed = new Map(readTable("english-relations.tsv").map(([from, to]) => [from, to]));
  const read = (name: string): TreebankSentence[] =>
    readTreebank(`train/english/${name}.conllu`).map((words) =>
      words.map((word) => ({ ...word, relation: renamed.get(word.relation) ?? word.relation })),
    );
  return [
    { sentences: read("ewt"), share: 1 },
    { sentences: [...read("gum"), ...read("pud")], share: 0.8 },
    // Large and repetitive, but rich in short questions and commands.
    { sentences: read("childes").filter((words) => words.length > 4), share: 0.25, hint: "childes" },
  ];
}

function baseForms(): Omit<Lexicon, "exceptions"> {
  const classes = new Map<number, number>();
  for (const { lemma, upos } of wordSenses()) {
    const hash = hashString(lemma);
    if (PLAIN_WORD.test(lemma)) classes.set(hash, (classes.get(hash) ?? 0) | (1 << OPEN_CLASSES.indexOf(upos)));
  }
  const hashes = sortedKeys(classes);
  return { hashes, classes: Uint8Array.from(hashes, (hash) => classes.get(hash) ?? 0) };
}

/** The commonest lemma of each `form` and each `form UPOS`. */
function commonestLemmas(words: TreebankWord[]): Map<string, string> {
  const uses = new Map<string, string[]>();
  for (const word of words) {
    const [form, lemma] = [lookUpForm(word.text), word.lemma.toLowerCase()];
    if (!PLAIN_WORD.test(form) || !PLAIN_WORD.test(lemma) || word.upos === "PROPN") continue;
    for (const key of [form, `${form} ${word.upos}`]) addTo(uses, key, lemma);
  }
  // A lemma seen once is often the correction of a typing error.
  const repeated = [...uses].filter(([, lemmas]) => new Set(lemmas).size < lemmas.length);
  return new Map(repeated.map(([key, lemmas]) => [key, byFrequency(lemmas)[0]]));
}

function trainLemmas(words: TreebankWord[]): void {
  const lemmas = commonestLemmas(words);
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

/** For each word and class: how common it is, its first sense's field, and a bit for each row of verb frames that fits. */
function wordNetProfiles(): Profiles {
  const kinds = readTable("english-verb-frames.tsv").map(([, frames]) => frames.split(" ").map(Number));
  const senses = wordSenses().filter(({ lemma }) => !lemma.includes("_"));
  const byKey = groupBy(senses, ({ lemma, upos }) => profileKey(lemma, OPEN_CLASSES.indexOf(upos)));
  const keys = sortedKeys(byKey);
  const values = [...keys].flatMap((key) => {
    const own = byKey.get(key) ?? [];
    const commonness = Math.ceil(Math.log2(own.reduce((sum, { uses }) => sum + uses, 1)) / 2);
    const first = own.findLast(({ rank }) => rank === 1);
    const isName = first?.synset.pointers.some(({ symbol }) => symbol === "@i");
    const frames = own.flatMap(({ rank, uses, synset }) => (rank === 1 || uses > 0 ? synset.frames : []));
    const bits = kinds.map((kind, bit) => (kind.some((frame) => frames.includes(frame)) ? 1 << bit : 0));
    return [commonness, isName ? NAME_FIELD : (first?.field ?? 0), bits.reduce((all, bit) => all | bit)];
  });
  return { keys, values: Uint8Array.from(values) };
}

/** The examples in the entries for verbs: short, plain sentences, each with a capital and a full stop added. */
function verbExamples(): VerbExample[] {
  return synsetsOf("VERB").flatMap((synset) => {
    const lemmas = synset.words.map((word) => word.split("_")[0]);
    return [...synset.gloss.matchAll(/"([^"])([^"]+)"/g)].flatMap(([, initial, rest]) => {
      const words = textsOf(tokenizeEnglish(initial.toUpperCase() + rest + (/[.?!]$/.test(rest) ? "" : ".")));
      const verbs = [...words.keys()].filter((word) => lemmas.includes(lemmaOf(words[word], "VERB")));
      const isClear = verbs.length === 1 && !["be", "have", "do"].includes(lemmaOf(words[verbs[0]], "VERB"));
      return isClear ? [{ words, verb: verbs[0] }] : [];
    });
  });
}

const sources = readSources();
trainLemmas(sources.flatMap(({ sentences }) => sentences).flat());
const trainer = new Trainer(sources, verbExamples(), wordNetProfiles());
for (let epoch = 0; epoch < SETTINGS.epochs; epoch++) {
  console.error(`English parser: epoch ${epoch + 1} of ${SETTINGS.epochs}, loss ${trainer.runEpoch(epoch).toFixed(3)}`);
}
writeFileSync(ENGLISH_MODEL, trainer.encode());
