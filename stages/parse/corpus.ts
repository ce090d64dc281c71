/** The treebanks as training material, and the changes that make them look like the translations of IGT. */
import { join } from "node:path";
import { ROOT } from "../../src/igt/structures.js";
import { readTreebank, type TreebankSentence } from "../../src/igt/treebank.js";
import type { Random } from "../../src/learn/random.js";
import { readTable } from "../../src/resources.js";

export interface Source {
  sentences: TreebankSentence[];
  /** The share of its sentences that one epoch sees. */
  share: number;
  /** Marks a treebank with habits of its own, so that they are not learned as the norm. */
  hint?: string;
}

export function readSources(sharedDir: string): Source[] {
  const renamed = new Map(readTable("english-relations.tsv").map(([from, to]) => [from, to]));
  const read = (name: string): TreebankSentence[] =>
    readTreebank(join(sharedDir, "train/english", `${name}.conllu`)).map((sentence) => ({
      ...sentence,
      labels: sentence.labels.map((label) => renamed.get(label) ?? label),
    }));
  return [
    { sentences: read("ewt"), share: 1 },
    { sentences: [...read("gum"), ...read("pud")], share: 0.8 },
    // Large and repetitive, but rich in short questions and commands.
    { sentences: read("childes").filter(({ words }) => words.length > 4), share: 0.25, hint: "childes" },
  ];
}

/** Keeps the words that pass. None of the others may be the head of one that does. */
function keep(sentence: TreebankSentence, passes: (word: number) => boolean): TreebankSentence {
  const kept = [...sentence.words.keys()].filter(passes);
  const pick = <T>(values: T[]): T[] => kept.map((word) => values[word]);
  const { words, lemmas, upos, xpos, heads, labels, spaced } = sentence;
  return {
    words: pick(words),
    lemmas: pick(lemmas),
    upos: pick(upos),
    xpos: pick(xpos),
    heads: pick(heads).map((head) => (head === ROOT ? ROOT : kept.indexOf(head))),
    labels: pick(labels),
    spaced: pick(spaced),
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

/** Each with its chance: a guess at how often IGT differ so, not a fitted value. */
const VARIATIONS: [chance: number, vary: (sentence: TreebankSentence) => TreebankSentence][] = [
  [0.25, dropFinalPunctuation],
  [0.5, joinHyphenated],
  [0.1, lowerFirstLetter],
];

export function vary(sentence: TreebankSentence, random: Random): TreebankSentence {
  return VARIATIONS.reduce((varied, [chance, change]) => (random() < chance ? change(varied) : varied), sentence);
}
