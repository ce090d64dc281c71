/**
 * `node dist/tools/training/align/train.js CORPORA` writes models/align.model: a translation table from ODIN, and from
 * WordNet the pairs of words that may translate one gloss. Nothing in it is random.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tokenizeEnglish } from "../../../src/languages/english/tokens.js";
import { sortedKeys } from "../../../src/learn/hash.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { termPairOf } from "../../../stages/align/bitext.js";
import {
  ALIGN_FORMAT,
  ALIGN_MODEL,
  NEAR,
  phraseTermOf,
  type RelatedPairs,
  SAME,
  termOf,
  unorderedKey,
} from "../../../stages/align/model.js";
import { trainTable } from "../../../stages/align/statistical/em.js";
import type { TermPair } from "../../../stages/align/statistical/table.js";
import { readWordNet } from "../english/wordnet.js";

const FILES: Record<string, string> = { n: "noun", v: "verb", a: "adj", r: "adv" };
/** WordNet's pointer symbols: derivation, pertainym, attribute, participle; hypernym, similar to, verb group, see also. */
const RELATIONS: Record<string, number> = {
  "+": SAME,
  "\\": SAME,
  "=": NEAR,
  "<": SAME,
  "@": NEAR,
  "&": NEAR,
  $: NEAR,
  "^": NEAR,
};
/** Senses are listed commonest first. The later ones relate nearly any verb to any other. */
const COMMON_SENSES = 3;

interface Synset {
  words: string[];
  pointers: Pointer[];
}

interface Pointer {
  symbol: string;
  target: string;
  /** The words that it joins, counting from 1; or 0 if it joins whole synsets. */
  from: number;
  to: number;
}

/** Synsets by part of speech and offset, such as `n09937051`. The format is that of wndb(5). */
function readSynsets(): Map<string, Synset> {
  const synsets = new Map<string, Synset>();
  for (const [part, file] of Object.entries(FILES)) {
    for (const line of readWordNet(`data.${file}`)) {
      const [offset, , , wordCount, ...fields] = line.split(" ");
      const words = Array.from({ length: Number.parseInt(wordCount, 16) }, (_, i) => fields[2 * i].split("(")[0]);
      const [pointerCount, ...rest] = fields.slice(2 * words.length);
      const pointers = Array.from({ length: Number(pointerCount) }, (_, i): Pointer => {
        const [symbol, target, targetPart, ends] = rest.slice(4 * i, 4 * i + 4);
        const [from, to] = [ends.slice(0, 2), ends.slice(2)].map((digits) => Number.parseInt(digits, 16));
        return { symbol, target: (targetPart === "s" ? "a" : targetPart) + target, from, to };
      });
      synsets.set(part + offset, { words: words.map((word) => word.toLowerCase()), pointers });
    }
  }
  return synsets;
}

/** Each word with each of its common senses: `kid n09937051`. */
function readCommonSenses(): Set<string> {
  const senses = new Set<string>();
  for (const [part, file] of Object.entries(FILES)) {
    for (const line of readWordNet(`index.${file}`)) {
      const fields = line.trim().split(" ");
      const offsets = fields.slice(-Number(fields[2]));
      for (const offset of offsets.slice(0, COMMON_SENSES)) senses.add(`${fields[0]} ${part}${offset}`);
    }
  }
  return senses;
}

/** Every pair has at least one word that `isEveryday`, and a NEAR pair has two: that keeps the model small. */
function relatedPairs(isEveryday: (term: number) => boolean): RelatedPairs {
  const synsets = readSynsets();
  const commonSenses = readCommonSenses();
  const relations = new Map<number, number>();
  const relate = (firsts: string[], seconds: string[], relation: number): void => {
    for (const first of firsts.map(entryOf)) {
      for (const second of seconds.map(entryOf)) {
        if (!first || !second || first.term === second.term) continue;
        if (Number(first.everyday) + Number(second.everyday) < (relation === SAME ? 1 : 2)) continue;
        const key = unorderedKey(first.term, second.term);
        relations.set(key, Math.max(relation, relations.get(key) ?? 0));
      }
    }
  };
  const entryOf = (word: string): { term: number; everyday: boolean } | undefined => {
    const parts = word.split("_");
    if (parts.length === 1) return { term: termOf(word), everyday: isEveryday(termOf(word)) };
    const isPlainPhrase = parts.length === 2 && parts.every((part) => isEveryday(termOf(part)));
    return isPlainPhrase ? { term: phraseTermOf(parts), everyday: false } : undefined;
  };
  const usualWords = (id: string): string[] =>
    synsets.get(id)?.words.filter((word) => commonSenses.has(`${word} ${id}`)) ?? [];

  for (const [id, { words, pointers }] of synsets) {
    const usual = usualWords(id);
    relate(usual, usual, SAME);
    relate(usual, words, NEAR);
    for (const { symbol, target, from, to } of pointers) {
      const relation = RELATIONS[symbol];
      if (relation === undefined) continue;
      if (from === 0) relate(usual, usualWords(target), relation);
      else relate([words[from - 1]], synsets.get(target)?.words.slice(to - 1, to) ?? [], relation);
    }
  }
  const keys = sortedKeys(relations);
  return { relatedPairs: keys, relations: Uint8Array.from(keys, (key) => relations.get(key) ?? 0) };
}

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
