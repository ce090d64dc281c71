/** `node dist/tools/training/align/train.js CORPORA` writes models/align.model. Nothing in it is random. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tokenizeEnglish } from "../../../src/languages/english/tokens.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { termPairOf } from "../../../stages/align/bitext.js";
import { ALIGN_FORMAT, ALIGN_MODEL } from "../../../stages/align/model.js";
import { trainTable } from "../../../stages/align/statistical/em.js";
import type { TermPair } from "../../../stages/align/statistical/table.js";
import { relatedPairs } from "./wordnet-pairs.js";

const BITEXTS: string[] = ["odin-morphemes.tsv", "odin-words.tsv"];
/** Longer lines are mostly several examples run together. */
const MOST_TERMS = 50;

/** Each pair once: the two files overlap, and papers repeat each other's examples. */
function readBitext(folder: string): TermPair[] {
  const pairs = new Map<string, TermPair>();
  for (const line of BITEXTS.flatMap((name) => readFileSync(join(folder, "train", name), "utf8").split("\n"))) {
    const [glosses, translation = ""] = line.split("\t");
    const pair = termPairOf({
      glossWords: glosses.split(" ").map((text) => ({ text })),
      englishWords: tokenizeEnglish(translation),
    });
    if (Math.max(pair.gloss.length, pair.english.length) <= MOST_TERMS) pairs.set(JSON.stringify(pair), pair);
  }
  return [...pairs.values()];
}

const bitext = readBitext(process.argv[2] ?? "../shared");
const table = trainTable(bitext);
const vocabulary = new Set(bitext.flatMap(({ gloss, english }) => [...gloss, ...english]));
const related = relatedPairs((term) => vocabulary.has(term));
writeFileSync(ALIGN_MODEL, encodeModel({ ...ALIGN_FORMAT, data: {}, arrays: { ...table, ...related } }));
console.error(
  `align: ${table.pairs.length} translations from ${bitext.length} sentences, ${related.relations.length} WordNet pairs`,
);
