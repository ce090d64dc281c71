/** One tag for a stem across a corpus, from how the rules tagged it, the affixes that it takes and the company that it keeps. */

import { spellingOf } from "../../../src/gloss/punctuation.js";
import { shareOf, UPOS } from "../../../src/languages/english/dictionary.js";
import { hashString, positionOf, sortedKeys } from "../../../src/learn/hash.js";
import { type Arrays, hasLearned } from "../../../src/pipeline/language-model.js";
import { type TaggedWord, wordAt } from "../rules/tagged-word.js";
import { headOf, rootOf } from "./features.js";

const STEMS = "stems";
/** UD tells these apart by the sentence and not by the word: `that (dog)`, `have (gone)`. */
const BY_CONTEXT: string[][] = [
  ["DET", "PRON"],
  ["AUX", "VERB"],
];
const DECLENSION: string[] = ["case", "direction", "possessive", "determiner"];
/** The share of a stem's uses that settles the rest. */
const MAJORITY = 0.6;
/** A use whose affixes show its class counts as this many bare ones. */
const INFLECTED_WEIGHT = 3;
/** One inflected use of a marker may be a slip of the glosser's. */
const LEAST_INFLECTED = 2;
/** The log-odds, by its neighbours, at which a stem that English takes for a verb is a noun. */
const NOUN_BY_NEIGHBOURS = 1.5;
/** Counted as uses of a neighbour that show nothing. */
const DOUBT = 3;
/** With less of the other class in the dictionary, a word shows what stands beside its own. */
const UNAMBIGUOUS = 0.1;

const keyOf = (word: TaggedWord): number =>
  hashString(
    `${word.root === undefined ? rootOf(word.form ?? "", word.profile) : spellingOf(word.root)} ${headOf(word.gloss)}`,
  );
const mayBe = ({ profile }: TaggedWord, tag: string): number => (profile.stem ? shareOf(profile.stem.tags, tag) : 0);

function isDeclined({ profile: { categories, isVerbal, stem } }: TaggedWord): boolean {
  if (isVerbal || (stem && categories.has("nominalizer"))) return false;
  const isCounted = categories.has("number") && !categories.has("person");
  return isCounted || DECLENSION.some((category) => categories.has(category));
}

const showsItsClass = (word: TaggedWord): boolean =>
  word.tag === "VERB" ? word.profile.isVerbal : word.tag === "NOUN" && isDeclined(word);

/** The glosses and the tags on either side, and the word's own grams. Each kind is counted apart. */
function neighboursOf(words: TaggedWord[], i: number): (string | undefined)[] {
  const [before, after] = [wordAt(words, i - 1), wordAt(words, i + 1)];
  return [before?.gloss.text, after?.gloss.text, before?.tag, after?.tag, words[i].profile.grams.join()];
}

/** Naive Bayes: the log-odds that a word is a noun and no verb, learned from the words that can only be one of them. */
function nounOdds(phrases: TaggedWord[][]): (words: TaggedWord[], i: number) => number {
  const counts: Map<string | undefined, [nouns: number, verbs: number]>[] = [];
  const totals = [1, 1];
  for (const words of phrases) {
    words.forEach((word, i) => {
      const which = word.tag === "NOUN" ? 0 : 1;
      if ((which === 1 && word.tag !== "VERB") || mayBe(word, which === 0 ? "VERB" : "NOUN") >= UNAMBIGUOUS) return;
      totals[which]++;
      neighboursOf(words, i).forEach((neighbour, kind) => {
        counts[kind] ??= new Map();
        const count = counts[kind].get(neighbour) ?? [0, 0];
        counts[kind].set(neighbour, count);
        count[which]++;
      });
    });
  }
  const nounShare = totals[0] / (totals[0] + totals[1]);
  return (words, i) =>
    neighboursOf(words, i).reduce((odds: number, neighbour, kind) => {
      const count = counts[kind]?.get(neighbour);
      return count ? odds + Math.log((count[0] / nounShare + DOUBT) / (count[1] / (1 - nounShare) + DOUBT)) : odds;
    }, 0);
}

interface Uses {
  count: number;
  votes: Map<string, number>;
  /** As a marker with a noun's endings. */
  declined: number;
  /** Summed over its uses; -Infinity if it cannot be a noun. */
  nounOdds: number;
}

function agreedTag({ count, votes, declined, nounOdds }: Uses): string | undefined {
  if (declined >= LEAST_INFLECTED) return "NOUN";
  if (votes.has("VERB") && nounOdds / Math.sqrt(count) > NOUN_BY_NEIGHBOURS) return "NOUN";
  const total = [...votes.values()].reduce((sum, weight) => sum + weight);
  return count > 1 ? [...votes].find(([, weight]) => weight >= MAJORITY * total)?.[0] : undefined;
}

export function learnConsensus(phrases: TaggedWord[][]): Arrays {
  const oddsOf = nounOdds(phrases);
  const stems = new Map<number, Uses>();
  for (const words of phrases) {
    words.forEach((word, i) => {
      const key = keyOf(word);
      const uses = stems.get(key) ?? { count: 0, votes: new Map(), declined: 0, nounOdds: 0 };
      stems.set(key, uses);
      uses.count++;
      uses.votes.set(word.tag, (uses.votes.get(word.tag) ?? 0) + (showsItsClass(word) ? INFLECTED_WEIGHT : 1));
      if (!word.profile.stem && word.tag === "NOUN" && isDeclined(word)) uses.declined++;
      const mayBeNoun = uses.nounOdds > -Infinity && mayBe(word, "NOUN") > 0 && !word.profile.isVerbal;
      uses.nounOdds += mayBeNoun ? oddsOf(words, i) : -Infinity;
    });
  }
  const agreed = new Map<number, number>();
  for (const [key, uses] of stems) {
    const tag = UPOS.indexOf(agreedTag(uses) ?? "");
    if (tag >= 0) agreed.set(key, tag);
  }
  const keys = sortedKeys(agreed);
  return { [`${STEMS}.keys`]: keys, [`${STEMS}.tags`]: Uint8Array.from(keys, (key) => agreed.get(key) ?? 0) };
}

/** Changes the tags of the words whose own affixes do not decide. */
export function consensusOf(arrays: Arrays): (words: TaggedWord[]) => void {
  if (!hasLearned({ arrays }, STEMS)) return () => {};
  const [keys, tags] = [arrays[`${STEMS}.keys`] as Int32Array, arrays[`${STEMS}.tags`]];
  return (words) => {
    for (const word of words) {
      if (word.known || word.stemTag || word.profile.isVerbal) continue;
      const at = positionOf(keys, keyOf(word));
      const tag = at < 0 ? word.tag : UPOS[tags[at]];
      if (tag === word.tag || (isDeclined(word) && (word.profile.stem || tag !== "NOUN"))) continue;
      if (BY_CONTEXT.some((group) => group.includes(word.tag) && group.includes(tag))) continue;
      word.tag = tag;
      word.rule = "consensus";
    }
  };
}
