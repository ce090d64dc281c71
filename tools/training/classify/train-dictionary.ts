/** Builds the dictionary of English words' tags: `node dist/tools/training/classify/train-dictionary.js CORPORA`. */

import { writeFileSync } from "node:fs";
import { UPOS } from "../../../src/example/tags.js";
import { DICTIONARY_FORMAT, DICTIONARY_MODEL, TAGS_PER_WORD } from "../../../src/languages/english/dictionary.js";
import { lookUpForm } from "../../../src/languages/english/lemmas.js";
import { hashString, sortedKeys } from "../../../src/learn/hash.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { readTreebanks } from "../treebank.js";
import { wordSenses } from "../wordnet.js";

/** What a sense counts for besides its uses in WordNet's tagged corpus: less than one use. */
const SENSE_COUNT = 0.3;
const WORD_OR_PAIR = /^[a-z']+(?:_[a-z]+)?$/;

const counts = new Map<string, number[]>();

function count(word: string, upos: string, times: number): void {
  const row = counts.get(word) ?? UPOS.map(() => 0);
  row[UPOS.indexOf(upos)] += times;
  counts.set(word, row);
}

function commonestTags(row: number[]): number[] {
  const total = row.reduce((sum, times) => sum + times);
  const order = row.map((_, tag) => tag).sort((first, second) => row[second] - row[first]);
  return order.slice(0, TAGS_PER_WORD).flatMap((tag) => [tag, Math.round((255 * row[tag]) / total)]);
}

for (const { text, lemma, upos } of readTreebanks("train/english").flat()) {
  if (upos === "X" || !UPOS.includes(upos)) continue;
  // Glosses are mostly lemmas, so `slept` counts for `sleep` too.
  for (const word of new Set([lookUpForm(text), lemma.toLowerCase()])) count(word, upos, 1);
}
for (const { lemma, upos, synset, uses } of wordSenses()) {
  const isName = upos === "NOUN" && synset.words.some((word) => word !== lemma && word.toLowerCase() === lemma);
  // A phrase that is not listed is taken for a noun anyway.
  const isNeedless = lemma.includes("_") && upos === "NOUN" && (isName || uses === 0);
  if (WORD_OR_PAIR.test(lemma) && !isNeedless) count(lemma, isName ? "PROPN" : upos, SENSE_COUNT + uses);
}
const rows = new Map([...counts].map(([word, row]) => [hashString(word), row]));
const words = sortedKeys(rows);
const tags = Uint8Array.from([...words].flatMap((hash) => commonestTags(rows.get(hash) ?? [])));
writeFileSync(DICTIONARY_MODEL, encodeModel({ ...DICTIONARY_FORMAT, data: null, arrays: { words, tags } }));
console.error(`${words.length} words in ${DICTIONARY_MODEL}`);
