/** Builds the model that tells metalanguages apart: counts of words, and of the letters within words. */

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
import { corpusText } from "../corpora.js";
import { readTreebanks } from "../treebank.js";
import { Counts, CountsByKey } from "./evidence.js";
import { readConcepticon, readTranslated, readWiktionary } from "./sources.js";

/** By judgement, the share of each source in a language's words. Examples are plainer than the treebanks' news. */
const SHARES = { text: 0.45, listed: 0.1, concepts: 0.2, wiktionary: 0.1 };

/** An entry counts as often as `lists` have it. */
function countWords(entries: { text: string; lists?: number }[]): Counts {
  const counts = new Counts();
  for (const { text, lists } of entries) for (const word of text.match(CLUE_WORD) ?? []) counts.add(keyOf(word), lists);
  return counts;
}

function wordProbabilities(language: Translated | typeof ENGLISH): Counts {
  const sentences =
    language === ENGLISH ? readTreebanks("train/english") : readTranslated(language).map(({ words }) => words);
  const text = sentences.flat().filter(({ upos }) => upos !== "PROPN" && upos !== "X");
  const listed = language === ENGLISH ? undefined : [...listedWords(language).keys(), ...listedGrams(language).keys()];
  const sources: [share: number, counts: Counts][] = [
    [SHARES.text, countWords(text)],
    [SHARES.listed, countWords(listed?.map((key) => ({ text: key })) ?? text)],
    [SHARES.concepts, countWords(readConcepticon(language))],
    [SHARES.wiktionary, countWords(readWiktionary(language))],
  ];
  const probabilities = new Counts();
  for (const [share, counts] of sources) {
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

export function trainIdentifier(): Record<string, NumberArray> {
  const probabilities = new Map<number, number>();
  const anyLanguage = [...countWords(readTreebanks("treebanks/glossed").flat()).keys()];
  // The names of the world's languages have most of the ways in which Latin letters combine.
  const names = corpusText("train/glottolog-languages.csv").match(/\b\p{Lu}\p{Ll}{2,}/gu) ?? [];
  for (const name of new Set(names)) anyLanguage.push(keyOf(name));
  for (const language of [ENGLISH, ...TRANSLATED] as const) {
    const words = wordProbabilities(language);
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
