/**
 * `node dist/tools/training/align/train.js CORPORA` writes models/align.model: a translation table from ODIN, and from
 * WordNet the pairs of words that may translate one gloss. Nothing in it is random.
 */

import { writeFileSync } from "node:fs";
import { tokenizeEnglish } from "../../../src/languages/english/tokens.js";
import { sortedKeys } from "../../../src/learn/hash.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { groupBy } from "../../../src/learn/tally.js";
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
import { corpusText } from "../corpora.js";
import { type Synset, synsetAt, synsetsOf, wordSenses } from "../wordnet.js";

/** WordNet's pointers for derivation, pertainym and participle. */
const SAME_POINTERS = ["+", "\\", "<"];
/** Those for attribute, hypernym, similar to, verb group and see also. */
const NEAR_POINTERS = ["=", "@", "&", "$", "^"];
/** Senses are listed commonest first. The later ones relate nearly any verb to any other. */
const COMMON_SENSES = 3;

/** Every pair has at least one word that `isEveryday`, and a NEAR pair has two: that keeps the model small. */
function relatedPairs(isEveryday: (term: number) => boolean): RelatedPairs {
  const common = wordSenses().filter(({ rank }) => rank <= COMMON_SENSES);
  const commonSenses = groupBy(common, ({ synset }) => synset);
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
  const usualWords = (synset: Synset): string[] => commonSenses.get(synset)?.map(({ lemma }) => lemma) ?? [];
  const allWords = ({ words }: Synset): string[] => words.map((word) => word.toLowerCase());

  for (const synset of synsetsOf()) {
    const usual = usualWords(synset);
    relate(usual, usual, SAME);
    relate(usual, allWords(synset), NEAR);
    for (const { symbol, target, from, to } of synset.pointers) {
      if (!SAME_POINTERS.includes(symbol) && !NEAR_POINTERS.includes(symbol)) continue;
      const relation = SAME_POINTERS.includes(symbol) ? SAME : NEAR;
      if (from === 0) relate(usual, usualWords(synsetAt(target)), relation);
      else relate([allWords(synset)[from - 1]], allWords(synsetAt(target)).slice(to - 1, to), relation);
    }
  }
  const keys = sortedKeys(relations);
  return { relatedPairs: keys, relations: Uint8Array.from(keys, (key) => relations.get(key) ?? 0) };
}

const BITEXTS: string[] = ["odin-morphemes.tsv", "odin-words.tsv"];
/** Longer lines are mostly several examples run together. */
const MOST_TERMS = 50;

/** Each pair once: the two files overlap, and papers repeat each other's examples. */
function readBitext(): TermPair[] {
  const pairs = new Map<string, TermPair>();
  for (const line of BITEXTS.flatMap((name) => corpusText(`train/${name}`).split("\n"))) {
    const [glosses, translation = ""] = line.split("\t");
    const pair = termPairOf({
      glossWords: glosses.split(" ").map((text) => ({ text })),
      englishWords: tokenizeEnglish(translation),
    });
    if (Math.max(pair.gloss.length, pair.english.length) <= MOST_TERMS) pairs.set(JSON.stringify(pair), pair);
  }
  return [...pairs.values()];
}

const bitext = readBitext();
const table = trainTable(bitext);
const vocabulary = new Set(bitext.flatMap(({ gloss, english }) => [...gloss, ...english]));
const related = relatedPairs((term) => vocabulary.has(term));
writeFileSync(ALIGN_MODEL, encodeModel({ ...ALIGN_FORMAT, data: {}, arrays: { ...table, ...related } }));
console.error(
  `align: ${table.pairs.length} translations from ${bitext.length} sentences, ${related.relations.length} WordNet pairs`,
);
