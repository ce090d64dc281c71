/** Changes that make treebank sentences look like the translations of IGT. */

import { isAbove, ROOT } from "../../../src/example/example.js";
import { oneOf, type Random } from "../../../src/learn/random.js";
import type { TreebankSentence } from "../treebank.js";

const wordsWhere = ({ words }: TreebankSentence, passes: (word: number) => boolean): number[] =>
  [...words.keys()].filter(passes);

/** Keeps the words that pass. None of the others may be the head of one that does. */
function keep(sentence: TreebankSentence, passes: (word: number) => boolean): TreebankSentence {
  const positions = wordsWhere(sentence, passes);
  const pick = <T>(values: T[]): T[] => positions.map((word) => values[word]);
  const { words, lemmas, upos, xpos, heads, labels, spaced } = sentence;
  return {
    words: pick(words),
    lemmas: pick(lemmas),
    upos: pick(upos),
    xpos: pick(xpos),
    heads: pick(heads).map((head) => (head === ROOT ? ROOT : positions.indexOf(head))),
    labels: pick(labels),
    spaced: pick(spaced),
  };
}

type NewWord = [word: string, upos: string, xpos: string, label: string];

/** `head` counts in the sentence as it was. */
function insert(
  sentence: TreebankSentence,
  at: number,
  [word, upos, xpos, label]: NewWord,
  head: number,
): TreebankSentence {
  const put = <T>(values: T[], value: T): T[] => values.toSpliced(at, 0, value);
  return {
    words: put(sentence.words, word),
    lemmas: put(sentence.lemmas, word),
    upos: put(sentence.upos, upos),
    xpos: put(sentence.xpos, xpos),
    heads: put(sentence.heads, head).map((old) => (old >= at ? old + 1 : old)),
    labels: put(sentence.labels, label),
    spaced: put(sentence.spaced, true),
  };
}

function dropFinalPunctuation(sentence: TreebankSentence): TreebankSentence {
  const last = sentence.words.length - 1;
  const droppable = last > 0 && sentence.labels[last] === "punct" && !sentence.heads.includes(last);
  return droppable ? keep(sentence, (word) => word !== last) : sentence;
}

/** The treebanks cut "well-known" in three, but the tokenizer leaves it whole. */
function joinHyphenated(sentence: TreebankSentence): TreebankSentence {
  const { words, heads, spaced } = sentence;
  for (let hyphen = 1; hyphen < words.length - 1; hyphen++) {
    if (words[hyphen] !== "-" || spaced[hyphen - 1] || spaced[hyphen]) continue;
    const isPart = (word: number): boolean => Math.abs(word - hyphen) <= 1;
    const [top, ...others] = [hyphen - 1, hyphen + 1].filter((word) => !isPart(heads[word]) || heads[word] === ROOT);
    if (top === undefined || others.length > 0) continue;
    const isModifierVerb = sentence.upos[top] === "VERB" && sentence.labels[top] === "amod";
    const joined = {
      ...sentence,
      words: words.with(top, words.slice(hyphen - 1, hyphen + 2).join("")),
      upos: isModifierVerb ? sentence.upos.with(top, "ADJ") : sentence.upos,
      xpos: isModifierVerb ? sentence.xpos.with(top, "JJ") : sentence.xpos,
      heads: heads.map((head) => (head !== ROOT && isPart(head) ? top : head)),
      spaced: spaced.with(top, spaced[hyphen + 1]),
    };
    return joinHyphenated(keep(joined, (word) => word === top || !isPart(word)));
  }
  return sentence;
}

function lowerFirstLetter(sentence: TreebankSentence): TreebankSentence {
  const { words, upos } = sentence;
  return upos[0] === "PROPN" ? sentence : { ...sentence, words: words.with(0, words[0].toLowerCase()) };
}

const OPTIONAL = /^(?:nsubj|obj|iobj|obl|det|nmod:poss|case|mark|advmod|cop|aux)/;

/** "(I) bought (the) fish": translators bracket what the original leaves out. */
function bracketPhrase(sentence: TreebankSentence, random: Random): TreebankSentence {
  const optional = wordsWhere(sentence, (word) => OPTIONAL.test(sentence.labels[word]));
  const head = oneOf(optional, random);
  if (head === undefined) return sentence;
  const phrase = wordsWhere(sentence, (word) => isAbove(sentence.heads, head, word));
  const [opening, closing] = oneOf(["()", "()", "[]"], random);
  const closed = insert(sentence, Math.max(...phrase) + 1, [closing, "PUNCT", "-RRB-", "punct"], head);
  return insert(closed, phrase[0], [opening, "PUNCT", "-LRB-", "punct"], head);
}

/** "he/she", "a/the". The second word is any in the sentence that has the same tag. */
function addAlternative(sentence: TreebankSentence, random: Random): TreebankSentence {
  const { words, upos, xpos } = sentence;
  const candidates = wordsWhere(sentence, (word) => ["PRON", "DET", "ADP", "VERB"].includes(upos[word]));
  const first = oneOf(candidates, random);
  if (first === undefined) return sentence;
  const alike = wordsWhere(sentence, (word) => xpos[word] === xpos[first]);
  const second = oneOf(alike, random);
  const doubled = insert(sentence, first + 1, [words[second].toLowerCase(), upos[first], xpos[first], "conj"], first);
  return insert(doubled, first + 1, ["/", "SYM", "SYM", "cc"], first + 1);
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
function nameThePronouns(sentence: TreebankSentence, random: Random): TreebankSentence {
  const named = sentence.words.map((word, i) => sentence.xpos[i] === "PRP" && REPLACEABLE.test(word));
  return {
    ...sentence,
    words: sentence.words.map((word, i) => (named[i] ? inventName(random) : word)),
    upos: sentence.upos.map((tag, i) => (named[i] ? "PROPN" : tag)),
    xpos: sentence.xpos.map((tag, i) => (named[i] ? "NNP" : tag)),
  };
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

export function vary(sentence: TreebankSentence, random: Random): TreebankSentence {
  return VARIATIONS.reduce(
    (varied, [chance, change]) => (random() < chance ? change(varied, random) : varied),
    sentence,
  );
}
