/** Weighs what the sources say of each word's classes and English words. */

import { shareOf, tagDistribution } from "../../../src/languages/english/dictionary.js";
import { lemmaOf } from "../../../src/languages/english/lemmas.js";
import { tokenizeEnglish } from "../../../src/languages/english/tokens.js";
import { LEXICON_CLASSES } from "../../../src/languages/foreign/lexicon.js";
import { isCapitalised, keyOf } from "../../../src/languages/foreign/spelling.js";
import { ENGLISH, type Translated } from "../../../src/languages/metalanguages.js";
import { groupBy, tally } from "../../../src/learn/tally.js";
import { lazy } from "../../../src/resources.js";
import { textsOf } from "../treebank.js";
import { wordSenses } from "../wordnet.js";
import { readWiktionary, type TranslatedSentence } from "./sources.js";

export class Counts extends Map<string, number> {
  add(key: string, count: number = 1): void {
    this.set(key, (this.get(key) ?? 0) + count);
  }

  get total(): number {
    return [...this.values()].reduce((sum, count) => sum + count, 0);
  }

  /** The greatest first. */
  get ranked(): [string, number][] {
    return [...this].sort(([first, many], [second, more]) => more - many || (first < second ? -1 : 1));
  }
}

export class CountsByKey extends Map<string, Counts> {
  at(key: string): Counts {
    const counts = this.get(key) ?? new Counts();
    this.set(key, counts);
    return counts;
  }
}

const LIGHT_VERBS: string[] = ["be", "get", "make", "become", "have"];
/** A phrase says less than a word does, once it is cut down to its head. */
const PHRASE_WEIGHT = 0.3;

/** `go down` → `go`, `be afraid` → `afraid`, `bird of prey` → `bird`. */
function headOf(english: string, upos: string): string {
  const words = english.split(" of ")[0].split(/[ -]/);
  if (upos !== "VERB") return words[words.length - 1];
  return (LIGHT_VERBS.includes(words[0]) && words.length === 2 && words[1]) || words[0];
}

/** For each word its classes, and for each word and class its English words. */
export class Evidence {
  readonly classes = new CountsByKey();
  readonly meanings = new CountsByKey();

  addMeaning(key: string, upos: string, english: string, weight: number): void {
    const head = headOf(english, upos);
    if (!/^[A-Za-z]+$/.test(head)) return;
    const share = head === english ? 1 : PHRASE_WEIGHT;
    const word = upos === "PROPN" ? head : upos === "VERB" ? lemmaOf(head, upos) : head.toLowerCase();
    this.meanings.at(`${key} ${upos}`).add(word, weight * share);
  }
}

const englishSynsets = lazy(() => groupBy(readWiktionary(ENGLISH), ({ synset }) => synset));

/** How often WordNet's tagged corpus has each word. */
const englishUses = lazy(() => {
  const counts = new Counts();
  for (const { lemma, uses } of wordSenses()) counts.add(lemma, uses);
  return counts;
});

/** Of a synset's English words the commonest is the likeliest gloss. Each synset weighs 1 in all. */
export function addWiktionary(evidence: Evidence, language: Translated): void {
  for (const { synset, upos, text } of readWiktionary(language)) {
    const synonyms = textsOf(englishSynsets().get(synset) ?? []);
    const isName = upos === "NOUN" && isCapitalised(text) && (language !== "de" || synonyms.every(isCapitalised));
    const [key, tag] = [keyOf(text), isName && synonyms.length > 0 ? "PROPN" : upos];
    const commonness = synonyms.map((synonym) => Math.log(2 + (englishUses().get(synonym) ?? 0)));
    const total = commonness.reduce((sum, one) => sum + one, 0);
    evidence.classes.at(key).add(tag);
    for (const [i, synonym] of synonyms.entries()) evidence.addMeaning(key, tag, synonym, commonness[i] / total);
  }
}

/** The keys of the sentence's open-class words and of their lemmas. An auxiliary counts as a verb. */
export function openWordsOf({ words }: TranslatedSentence): Record<"form" | "key" | "upos", string>[] {
  return words.flatMap(({ text, lemma, upos }) => {
    const tag = upos === "AUX" ? "VERB" : upos;
    if (!LEXICON_CLASSES.includes(tag) || lemma === "_" || !/^[\p{L}-]+$/u.test(text)) return [];
    return { form: keyOf(text), key: keyOf(lemma), upos: tag };
  });
}

const ROUNDS = 5;
/** A word that is seen once fits every English word of its sentence, and none of them reaches this. */
const LEAST_PROBABILITY = 0.3;

/** Counts the treebank's classes, and finds English words by IBM Model 1, which is told to favour the same class. */
export function addTreebank(evidence: Evidence, sentences: TranslatedSentence[]): void {
  const pairs = sentences.map((sentence) => ({
    own: openWordsOf(sentence).map(({ key, upos }) => `${key} ${upos}`),
    english: tokenizeEnglish(sentence.english)
      .map(({ text }) => lemmaOf(text))
      .filter((lemma) => LEXICON_CLASSES.includes(tagDistribution(lemma)[0]?.[0] ?? "PROPN")),
  }));
  const fit = (word: string, english: string): number =>
    (0.1 + shareOf(tagDistribution(english), word.split(" ")[1])) *
    (evidence.meanings.get(word)?.has(english) ? 20 : 1);
  let counts = new CountsByKey();
  for (let round = 0; round < ROUNDS; round++) {
    const totals = new Map([...counts].map(([word, row]) => [word, row.total]));
    const next = new CountsByKey();
    for (const { own, english } of pairs) {
      for (const lemma of english) {
        const odds = own.map(
          (word) => (fit(word, lemma) * (counts.get(word)?.get(lemma) ?? 1)) / (totals.get(word) ?? 1),
        );
        const total = odds.reduce((sum, one) => sum + one, 0);
        for (const [i, word] of own.entries()) next.at(word).add(lemma, odds[i] / total);
      }
    }
    counts = next;
  }
  for (const [word, times] of tally(pairs.flatMap(({ own }) => own))) {
    const [key, upos] = word.split(" ");
    // A name that is also a common word ("Casa Blanca") is that word in a gloss.
    if (upos === "PROPN" && evidence.classes.has(key) && !evidence.classes.at(key).has(upos)) continue;
    evidence.classes.at(key).add(upos, Math.sqrt(times) * 2);
    const row = counts.at(word);
    const least = LEAST_PROBABILITY * row.total;
    if (upos === "PROPN" || times < 2) continue;
    for (const [english, count] of row) if (count > least) evidence.addMeaning(key, upos, english, Math.log(1 + count));
  }
}
