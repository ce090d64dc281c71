/** Changes that make treebank sentences look like the translations of IGT. */

import { isAbove } from "../../../src/example/example.js";
import { oneOf, type Random } from "../../../src/learn/random.js";
import { headsOf, type TreebankSentence, type TreebankWord } from "../treebank.js";

const placesWhere = (words: TreebankSentence, passes: (word: TreebankWord, at: number) => boolean): number[] =>
  words.flatMap((word, at) => (passes(word, at) ? at : []));

/** The new word's `head` counts in the sentence as it was. */
function insert(words: TreebankSentence, at: number, word: Omit<TreebankWord, "lemma" | "misc">): TreebankSentence {
  const longer = words.toSpliced(at, 0, { ...word, lemma: word.text, misc: "" });
  return longer.map((one) => (one.head >= at ? { ...one, head: one.head + 1 } : one));
}

function dropFinalPunctuation(words: TreebankSentence): TreebankSentence {
  const last = words.length - 1;
  return last > 0 && words[last].relation === "punct" && !headsOf(words).includes(last) ? words.slice(0, last) : words;
}

const touchesNext = ({ misc }: TreebankWord): boolean => misc.includes("SpaceAfter=No");

/** The treebanks cut "well-known" in three, but the tokenizer leaves it whole. */
function joinHyphenated(words: TreebankSentence): TreebankSentence {
  for (let first = 0; first + 2 < words.length; first++) {
    const [left, hyphen, right] = words.slice(first, first + 3);
    if (hyphen.text !== "-" || !touchesNext(left) || !touchesNext(hyphen)) continue;
    const [top, other] = [left, right].filter(({ head }) => head < first || head > first + 2);
    if (!top || other) continue;
    const tags = top.upos === "VERB" && top.relation === "amod" ? { upos: "ADJ", xpos: "JJ" } : {};
    const joined = words.toSpliced(first, 3, { ...top, ...tags, text: `${left.text}-${right.text}`, misc: right.misc });
    const moved = (head: number): number => (head > first ? Math.max(first, head - 2) : head);
    return joinHyphenated(joined.map((word) => ({ ...word, head: moved(word.head) })));
  }
  return words;
}

function lowerFirstLetter([first, ...rest]: TreebankSentence): TreebankSentence {
  return [first.upos === "PROPN" ? first : { ...first, text: first.text.toLowerCase() }, ...rest];
}

const OPTIONAL = /^(?:nsubj|obj|iobj|obl|det|nmod:poss|case|mark|advmod|cop|aux)/;

/** "(I) bought (the) fish": translators bracket what the original leaves out. */
function bracketPhrase(words: TreebankSentence, random: Random): TreebankSentence {
  const optional = placesWhere(words, ({ relation }) => OPTIONAL.test(relation));
  const head = oneOf(optional, random);
  if (head === undefined) return words;
  const phrase = placesWhere(words, (_, at) => isAbove(headsOf(words), head, at));
  const [opening, closing] = oneOf(["()", "()", "[]"], random);
  const bracket = { upos: "PUNCT", head, relation: "punct" };
  const closed = insert(words, Math.max(...phrase) + 1, { ...bracket, text: closing, xpos: "-RRB-" });
  return insert(closed, phrase[0], { ...bracket, text: opening, xpos: "-LRB-" });
}

/** "he/she", "a/the". The second word is any in the sentence that has the same tag. */
function addAlternative(words: TreebankSentence, random: Random): TreebankSentence {
  const candidates = placesWhere(words, ({ upos }) => ["PRON", "DET", "ADP", "VERB"].includes(upos));
  const first = oneOf(candidates, random);
  if (first === undefined) return words;
  const alike = words.filter(({ xpos }) => xpos === words[first].xpos);
  const text = oneOf(alike, random).text.toLowerCase();
  const doubled = insert(words, first + 1, { ...words[first], text, head: first, relation: "conj" });
  return insert(doubled, first + 1, { text: "/", upos: "SYM", xpos: "SYM", head: first + 1, relation: "cc" });
}

function inventName(random: Random): string {
  const [consonants, vowels] = [[..."bdfghjklmnprstvwyz"], [..."aaeiou"]];
  const syllable = (): string => oneOf(consonants, random) + oneOf(vowels, random);
  const name = syllable() + syllable() + oneOf(["", syllable(), oneOf(consonants, random)], random);
  return name[0].toUpperCase() + name.slice(1);
}

/** Pronouns that a name can replace with no change to the verb. */
const REPLACEABLE = /^(?:he|she|him|her|me|them|us)$/i;

/** Linguists' examples are full of names that no treebank has. */
function nameThePronouns(words: TreebankSentence, random: Random): TreebankSentence {
  const named = (word: TreebankWord): TreebankWord => ({
    ...word,
    text: inventName(random),
    upos: "PROPN",
    xpos: "NNP",
  });
  return words.map((word) => (word.xpos === "PRP" && REPLACEABLE.test(word.text) ? named(word) : word));
}

type Variation = (sentence: TreebankSentence, random: Random) => TreebankSentence;

/** Each with its chance: a guess at how often IGT differ so, not a fitted value. */
const VARIATIONS: [chance: number, vary: Variation][] = [
  [0.25, dropFinalPunctuation],
  [0.5, joinHyphenated],
  [0.1, lowerFirstLetter],
  [0.25, nameThePronouns],
  [0.05, bracketPhrase],
  [0.02, addAlternative],
];

export function vary(words: TreebankSentence, random: Random): TreebankSentence {
  return VARIATIONS.reduce((varied, [chance, change]) => (random() < chance ? change(varied, random) : varied), words);
}
