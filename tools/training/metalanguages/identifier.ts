/** Builds the model that tells metalanguages apart: counts of words, and of the letters within words. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CLUE_WORD } from "../../../src/gloss/foreign/identify.js";
import { keyOf } from "../../../src/languages/foreign/spelling.js";
import { listedGrams, listedWords } from "../../../src/languages/foreign/tables.js";
import {
  costKey,
  LETTER_CONTEXT,
  STEPS_PER_NAT,
  UNSEEN_LETTER,
  withEdges,
} from "../../../src/languages/foreign/word-odds.js";
import { ENGLISH, TRANSLATED, type Translated, UNKNOWN } from "../../../src/languages/metalanguages.js";
import { sortedKeys } from "../../../src/learn/hash.js";
import type { NumberArray } from "../../../src/learn/model-file.js";
import { readTreebank, type TreebankSentence } from "../treebank.js";
import { Counts, CountsByKey } from "./evidence.js";
import { readConcepticon, readTranslated, readWiktionary } from "./sources.js";

/** By judgement, the share of each source in a language's words. Examples are plainer than the treebanks' news. */
const SHARES = { text: 0.45, listed: 0.1, concepts: 0.2, wiktionary: 0.1 };

function countWords(texts: Iterable<[text: string, count: number]>): Counts {
  const counts = new Counts();
  for (const [text, count] of texts) for (const word of text.match(CLUE_WORD) ?? []) counts.add(keyOf(word), count);
  return counts;
}

const once = (texts: Iterable<string>): [string, number][] => Array.from(texts, (text) => [text, 1]);

const commonWordsOf = (sentences: TreebankSentence[]): string[] =>
  sentences.flatMap(({ words, upos }) => words.filter((_, i) => upos[i] !== "PROPN" && upos[i] !== "X"));

function wordProbabilities(shared: string, language: Translated | typeof ENGLISH, text: TreebankSentence[]): Counts {
  const listed = language === ENGLISH ? [] : [...listedWords(language).keys(), ...listedGrams(language).keys()];
  const sources: Record<keyof typeof SHARES, Counts> = {
    text: countWords(once(commonWordsOf(text))),
    listed: countWords(once(language === ENGLISH ? commonWordsOf(text) : listed)),
    concepts: countWords(readConcepticon(shared, language).map(({ word, lists }) => [word, lists])),
    wiktionary: countWords(once(readWiktionary(shared, language).map(({ word }) => word))),
  };
  const probabilities = new Counts();
  for (const [source, share] of Object.entries(SHARES)) {
    const counts = sources[source as keyof typeof SHARES];
    const { total } = counts;
    for (const [word, count] of counts) probabilities.add(word, (share * count) / total);
  }
  return probabilities;
}

/** Rarer runs of letters are mostly from foreign words. */
const FEWEST_RUNS = 2;

/** A letter model with Witten-Bell smoothing. */
function addLetterModel(probabilities: Map<number, number>, language: string, words: Iterable<string>): void {
  const following = new CountsByKey();
  for (const letters of Array.from(words, withEdges)) {
    for (let at = LETTER_CONTEXT; at < letters.length; at++)
      for (let from = at - LETTER_CONTEXT; from <= at; from++) following.at(letters.slice(from, at)).add(letters[at]);
  }
  const known = new Map<string, number>();
  for (const [context, counts] of [...following].sort(([first], [second]) => first.length - second.length)) {
    const mass = counts.total + counts.size;
    if (mass <= FEWEST_RUNS) continue;
    probabilities.set(costKey(language, "backoff", context), counts.size / mass);
    for (const [letter, count] of counts) {
      const shorter = context === "" ? UNSEEN_LETTER : (known.get(context.slice(1) + letter) ?? 0);
      const probability = (count + counts.size * shorter) / mass;
      known.set(context + letter, probability);
      if (count >= FEWEST_RUNS) probabilities.set(costKey(language, "letter", context + letter), probability);
    }
  }
}

/** One word in so many of each metalanguage joins the model of "any language", so that their neighbours fit it too. */
const POOLED = 8;

export function trainIdentifier(shared: string): Record<string, NumberArray> {
  const treebanks = (folder: string): TreebankSentence[] =>
    readdirSync(join(shared, folder))
      .filter((name) => name.endsWith(".conllu"))
      .flatMap((name) => readTreebank(join(shared, folder, name)));
  const probabilities = new Map<number, number>();
  const anyLanguage = [...countWords(once(treebanks("treebanks/glossed").flatMap(({ words }) => words))).keys()];
  // The names of the world's languages have most of the ways in which Latin letters combine.
  const names = readFileSync(join(shared, "train/glottolog-languages.csv"), "utf8").match(/\b\p{Lu}\p{Ll}{2,}/gu) ?? [];
  for (const name of new Set(names)) anyLanguage.push(keyOf(name));
  for (const language of [ENGLISH, ...TRANSLATED] as const) {
    const text = language === ENGLISH ? treebanks("train/english") : readTranslated(shared, language);
    const words = wordProbabilities(shared, language, text);
    for (const [word, probability] of words) probabilities.set(costKey(language, "word", word), probability);
    addLetterModel(probabilities, language, words.keys());
    anyLanguage.push(...[...words.keys()].filter((_, i) => i % POOLED === 0));
  }
  addLetterModel(probabilities, UNKNOWN, anyLanguage);
  const keys = sortedKeys(probabilities);
  const costOf = (key: number): number =>
    Math.min(255, Math.round(-Math.log(probabilities.get(key) ?? 0) * STEPS_PER_NAT));
  return { keys, costs: Uint8Array.from(keys, costOf) };
}
