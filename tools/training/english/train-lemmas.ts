/** Builds the lemma lexicon: base forms from WordNet and the treebanks, and the forms that the suffix rules miss. */
import { writeFileSync } from "node:fs";
import {
  LEMMA_FORMAT,
  LEMMA_MODEL,
  type Lexicon,
  OPEN_CLASSES,
  regularLemma,
} from "../../../src/languages/english/lemmas.js";
import { hashString } from "../../../src/learn/hash.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { readTable } from "../../../src/resources.js";
import type { TreebankSentence } from "../treebank.js";
import { readWordNet } from "./wordnet.js";

const PLAIN_WORD = /^[a-z'-]+$/;

function baseForms(): Omit<Lexicon, "exceptions"> {
  const classes = new Map<number, number>();
  OPEN_CLASSES.forEach((upos, bit) => {
    for (const line of readWordNet(`index.${upos.toLowerCase()}`)) {
      const [word] = line.split(" ", 1);
      if (PLAIN_WORD.test(word)) classes.set(hashString(word), (classes.get(hashString(word)) ?? 0) | (1 << bit));
    }
  });
  const hashes = Int32Array.from(classes.keys()).sort();
  return { hashes, classes: Uint8Array.from(hashes, (hash) => classes.get(hash) ?? 0) };
}

/** The commonest lemma of each `form` and each `form UPOS`. */
function commonestLemmas(sentences: TreebankSentence[]): Map<string, string> {
  const counts = new Map<string, Map<string, number>>();
  for (const { words, lemmas, upos } of sentences) {
    words.forEach((word, i) => {
      const [form, lemma] = [word.toLowerCase().replaceAll("’", "'"), lemmas[i].toLowerCase()];
      if (!PLAIN_WORD.test(form) || !PLAIN_WORD.test(lemma)) return;
      for (const key of upos[i] === "PROPN" ? [] : [form, `${form} ${upos[i]}`]) {
        const ofKey = counts.get(key) ?? new Map<string, number>();
        counts.set(key, ofKey.set(lemma, (ofKey.get(lemma) ?? 0) + 1));
      }
    });
  }
  const commonest = new Map<string, string>();
  for (const [key, ofKey] of counts) {
    const [lemma, count] = [...ofKey].reduce((best, other) => (other[1] > best[1] ? other : best));
    // A lemma seen once is often the correction of a typing error.
    if (count > 1) commonest.set(key, lemma);
  }
  return commonest;
}

export function trainLemmas(sentences: TreebankSentence[]): void {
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
