/** Builds the dictionary of English words' tags: `node dist/tools/training/classify/train-dictionary.js CORPORA`. */
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UPOS } from "../../../src/example/tags.js";
import { DICTIONARY_FORMAT, DICTIONARY_MODEL, TAGS_PER_WORD } from "../../../src/languages/english/dictionary.js";
import { hashString, sortedKeys } from "../../../src/learn/hash.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { readWordNet } from "../english/wordnet.js";
import { readTreebank } from "../treebank.js";

/** By the digit in a sense key. */
const WORDNET_TAGS: string[] = ["", "NOUN", "VERB", "ADJ", "ADV", "ADJ"];
/** What a sense counts for besides its uses in WordNet's tagged corpus: less than one use. */
const SENSE_COUNT = 0.3;
const WORD_OR_PAIR = /^[a-z']+(?:_[a-z]+)?$/;

const counts = new Map<string, number[]>();

function count(word: string, upos: string, times: number): void {
  const row = counts.get(word) ?? UPOS.map(() => 0);
  row[UPOS.indexOf(upos)] += times;
  counts.set(word, row);
}

/** Glosses are mostly lemmas, so `slept` counts for `sleep` too. */
function countTreebanks(folder: string): void {
  for (const file of readdirSync(folder).sort()) {
    if (!file.endsWith(".conllu")) continue;
    for (const { words, lemmas, upos } of readTreebank(join(folder, file))) {
      words.forEach((word, i) => {
        const [form, lemma] = [word.toLowerCase().replaceAll("’", "'"), lemmas[i].toLowerCase()];
        if (upos[i] === "X" || !UPOS.includes(upos[i])) return;
        count(form, upos[i], 1);
        if (lemma !== form) count(lemma, upos[i], 1);
      });
    }
  }
}

/** The senses that WordNet writes with a capital, as `offset word`. */
function properNouns(): Set<string> {
  const names = new Set<string>();
  for (const fields of readWordNet("data.noun").map((line) => line.split(" "))) {
    for (let i = 0; i < Number.parseInt(fields[3], 16); i++) {
      const word = fields[4 + 2 * i];
      if (word !== word.toLowerCase()) names.add(`${fields[0]} ${word.toLowerCase()}`);
    }
  }
  return names;
}

function countWordNet(): void {
  const names = properNouns();
  for (const [key, offset, , uses] of readWordNet("index.sense").map((line) => line.split(" "))) {
    const [word, sense] = key.split("%");
    const isName = sense[0] === "1" && names.has(`${offset} ${word}`);
    const tag = isName ? "PROPN" : WORDNET_TAGS[Number(sense[0])];
    // A phrase that is not listed is taken for a noun anyway.
    if (WORD_OR_PAIR.test(word) && !(word.includes("_") && sense[0] === "1" && (isName || uses === "0")))
      count(word, tag, SENSE_COUNT + Number(uses));
  }
}

function commonestTags(row: number[]): number[] {
  const total = row.reduce((sum, times) => sum + times);
  const order = row.map((_, tag) => tag).sort((first, second) => row[second] - row[first]);
  return order.slice(0, TAGS_PER_WORD).flatMap((tag) => [tag, Math.round((255 * row[tag]) / total)]);
}

countTreebanks(join(process.argv[2] ?? "../shared", "train/english"));
countWordNet();
const rows = new Map([...counts].map(([word, row]) => [hashString(word), row]));
const words = sortedKeys(rows);
const tags = Uint8Array.from([...words].flatMap((hash) => commonestTags(rows.get(hash) ?? [])));
writeFileSync(DICTIONARY_MODEL, encodeModel({ ...DICTIONARY_FORMAT, data: null, arrays: { words, tags } }));
console.error(`${words.length} words in ${DICTIONARY_MODEL}`);
