/** One tag for a stem across a corpus, from how the rules tagged it, the affixes that it takes and the company that it keeps. */

import { type Gloss, perGloss } from "../../../src/gloss/gloss.js";
import { splitMorphemes } from "../../../src/gloss/morphemes.js";
import { spellingOf } from "../../../src/gloss/punctuation.js";
import { shareOf, UPOS } from "../../../src/languages/english/dictionary.js";
import { hashString, positionOf, sortedKeys } from "../../../src/learn/hash.js";
import { type Arrays, named, partsOf } from "../../../src/learn/model-file.js";
import { groupBy, sumOf, tally } from "../../../src/learn/tally.js";
import { beside, type TaggedWord } from "../tagged-word.js";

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

/** The stem's gloss, or the first morpheme's in a word of grams alone: the same for `NMLZ` and `NMLZ-LOC`. */
export const headOf: (gloss: Gloss) => string = perGloss(
  ({ text, parse, profile }) => profile.stem?.word.lowerCase ?? parse.morphemes[0]?.text ?? text,
);

/** The language's own morpheme for that gloss. */
export function rootOf({ form = "", profile: { stem } }: TaggedWord): string {
  return spellingOf(splitMorphemes(form).at(stem?.morpheme ?? 0)?.text ?? form);
}

const keyOf = (word: TaggedWord): number =>
  hashString(`${word.root === undefined ? rootOf(word) : spellingOf(word.root)} ${headOf(word.gloss)}`);
const mayBe = ({ profile }: TaggedWord, tag: string): number => (profile.stem ? shareOf(profile.stem.tags, tag) : 0);

function isDeclined({ profile: { categories, isVerbal, stem } }: TaggedWord): boolean {
  if (isVerbal || (stem && categories.has("nominalizer"))) return false;
  const isCounted = categories.has("number") && !categories.has("person");
  return isCounted || DECLENSION.some((category) => categories.has(category));
}

const showsItsClass = (word: TaggedWord): boolean =>
  word.tag === "VERB" ? word.profile.isVerbal : word.tag === "NOUN" && isDeclined(word);

/** The glosses and the tags on either side, and the word's own grams. Each kind is counted apart. */
function neighboursOf(word: TaggedWord): string[] {
  const [before, after] = [beside(word, -1), beside(word, 1)];
  const neighbours = [before?.gloss.text, after?.gloss.text, before?.tag, after?.tag, word.profile.grams.join()];
  return neighbours.map((neighbour, kind) => `${kind} ${neighbour}`);
}

/** Naive Bayes: the log-odds that a word is a noun and no verb, learned from the words that can only be one of them. */
function nounOdds(words: TaggedWord[]): (word: TaggedWord) => number {
  const only = (tag: string, other: string): TaggedWord[] =>
    words.filter((word) => word.tag === tag && mayBe(word, other) < UNAMBIGUOUS);
  const [nouns, verbs] = [only("NOUN", "VERB"), only("VERB", "NOUN")];
  const [ofNouns, ofVerbs] = [nouns, verbs].map((uses) => tally(uses.flatMap(neighboursOf)));
  const nounShare = (nouns.length + 1) / (nouns.length + verbs.length + 2);
  const ratioOf = (neighbour: string): number =>
    ((ofNouns.get(neighbour) ?? 0) / nounShare + DOUBT) / ((ofVerbs.get(neighbour) ?? 0) / (1 - nounShare) + DOUBT);
  return (word) => sumOf(neighboursOf(word), (neighbour) => Math.log(ratioOf(neighbour)));
}

/** The tag for all the `uses` of one stem, if they settle on one. */
function agreedTag(uses: TaggedWord[], oddsOf: (word: TaggedWord) => number): string | undefined {
  const declinedMarkers = uses.filter((word) => !word.profile.stem && word.tag === "NOUN" && isDeclined(word));
  if (declinedMarkers.length >= LEAST_INFLECTED) return "NOUN";
  const byTag = groupBy(uses, ({ tag }) => tag);
  const mayBeNoun = byTag.has("VERB") && uses.every((word) => mayBe(word, "NOUN") > 0 && !word.profile.isVerbal);
  if (mayBeNoun && sumOf(uses, oddsOf) / Math.sqrt(uses.length) > NOUN_BY_NEIGHBOURS) return "NOUN";
  const votesOf = (some: TaggedWord[]): number => sumOf(some, (word) => (showsItsClass(word) ? INFLECTED_WEIGHT : 1));
  return uses.length > 1 ? [...byTag].find(([, some]) => votesOf(some) >= MAJORITY * votesOf(uses))?.[0] : undefined;
}

export function learnConsensus(lines: TaggedWord[][]): Arrays {
  const oddsOf = nounOdds(lines.flat());
  const agreed = new Map<number, number>();
  for (const [key, uses] of groupBy(lines.flat(), keyOf)) {
    const tag = UPOS.indexOf(agreedTag(uses, oddsOf) ?? "");
    if (tag >= 0) agreed.set(key, tag);
  }
  const keys = sortedKeys(agreed);
  return named(STEMS, { keys, tags: Uint8Array.from(keys, (key) => agreed.get(key) ?? 0) });
}

/** Changes the tags of the words whose own affixes do not decide. */
export function consensusOf(arrays: Arrays): (words: TaggedWord[]) => void {
  const stems = partsOf<{ keys: Int32Array; tags: Uint8Array }>(arrays, STEMS);
  if (!stems) return () => {};
  return (words) => {
    for (const word of words) {
      if (word.known || word.stemTag || word.profile.isVerbal) continue;
      const at = positionOf(stems.keys, keyOf(word));
      const tag = at < 0 ? word.tag : UPOS[stems.tags[at]];
      if (tag === word.tag || (isDeclined(word) && (word.profile.stem || tag !== "NOUN"))) continue;
      if (BY_CONTEXT.some((group) => group.includes(word.tag) && group.includes(tag))) continue;
      word.tag = tag;
      word.rule = "consensus";
    }
  };
}
