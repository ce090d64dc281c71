/** Changes a program's tree as little as it takes to pass UD's validation. Tags and corrections stay as they are. */

import type { Dependencies } from "../example/example.js";
import { attachPunctuation } from "./punctuation.js";
import {
  defaultRelation,
  HEAD_FIRST,
  isObject,
  isObliqueOfNominal,
  isSubject,
  mainRelation,
  mayDependOn,
  tagAgrees,
  type UdWord,
} from "./relations.js";

/** Mends one word, and says whether it did. */
type Repair = (words: UdWord[], position: number, likelihoods: number[]) => boolean;

/** One repair can call for another. Far fewer rounds than this settle any tree without corrections. */
const MOST_ROUNDS = 20;

const mayMove = ({ corrections }: UdWord): boolean => corrections?.head === undefined;

function relabel(word: UdWord, relation: string): boolean {
  if (word.corrections?.relation !== undefined || word.relation === relation) return false;
  word.relation = relation;
  return true;
}

const fitRelationToTag: Repair = (words, position) => {
  const word = words[position];
  // Only a person can tell that a word was written as two.
  const fits = tagAgrees(words, position) && word.relation !== "goeswith";
  return !fits && relabel(word, defaultRelation(word, words[word.head]));
};

const liftFromFunctionWord: Repair = (words, position) => {
  const word = words[position];
  const head = words[word.head];
  if (head.head < 0 || mayDependOn(word, head)) return false;
  if (!mayMove(word)) return relabel(head, "dep");
  word.head = head.head;
  return true;
};

/** Projection keeps English's first conjunct as the head, wherever the language puts it. */
const putHeadFirst: Repair = (words, position) => {
  const word = words[position];
  const last = word.head;
  const head = words[last];
  if (last < position || !HEAD_FIRST.includes(mainRelation(word.relation))) return false;
  const isCorrected = (one: UdWord): boolean => !mayMove(one) || one.corrections?.relation !== undefined;
  if (isCorrected(word) || isCorrected(head)) return relabel(word, defaultRelation(word, head));
  for (const other of words) {
    const isSister = other !== word && other.head === last && HEAD_FIRST.includes(mainRelation(other.relation));
    if (isSister && mayMove(other)) other.head = position;
  }
  [word.head, head.head] = [head.head, position];
  [word.relation, head.relation] = [head.relation, word.relation];
  return true;
};

const makeObliqueNmod: Repair = (words, position) => {
  const word = words[position];
  return isObliqueOfNominal(word, words[word.head]) && relabel(word, "nmod");
};

/** Whether the word's relation `isOne`, and so is that of a sister with as good a claim. */
function isOutdone(words: UdWord[], position: number, likelihoods: number[], isOne: typeof isObject): boolean {
  const { head, relation } = words[position];
  if (!isOne(relation)) return false;
  // With nothing else to go by, the one nearer to the head has the better claim.
  const claimOf = (at: number): number =>
    words[at].corrections?.relation === undefined ? (likelihoods[at] ?? 0) - Math.abs(at - head) * 1e-6 : Infinity;
  return words.some(
    (sister, at) =>
      at !== position && sister.head === head && isOne(sister.relation) && claimOf(at) >= claimOf(position),
  );
}

const keepOneSubject: Repair = (words, position, likelihoods) =>
  isOutdone(words, position, likelihoods, isSubject) &&
  relabel(words[position], words[position].relation.startsWith("csubj") ? "advcl" : "dislocated");

const keepOneObject: Repair = (words, position, likelihoods) => {
  if (!isOutdone(words, position, likelihoods, isObject)) return false;
  const { tag, head } = words[position];
  const hasIndirect = words.some((sister) => sister.head === head && sister.relation === "iobj");
  return relabel(words[position], tag === "PRON" && !hasIndirect ? "iobj" : "obl");
};

const REPAIRS: Repair[] = [
  fitRelationToTag,
  putHeadFirst,
  liftFromFunctionWord,
  makeObliqueNmod,
  keepOneSubject,
  keepOneObject,
];

/** For a person's tree, which may follow another convention: only the first conjunct and the punctuation move. */
export const withUdDirections = (words: UdWord[]): Dependencies => repairTree(words, [], [putHeadFirst]);

/**
 * Takes a tree with one root, content words as heads and UD's relations, and changes the `words`. Of two subjects or
 * objects, the one whose relation has the higher of the `likelihoods` stays.
 */
export function repairTree(words: UdWord[], likelihoods: number[] = [], repairs: Repair[] = REPAIRS): Dependencies {
  const marks = detachPunctuation(words);
  let hasChanged = true;
  for (let round = 0; hasChanged && round < MOST_ROUNDS; round++) {
    hasChanged = false;
    for (const repair of repairs) {
      for (let i = 0; i < words.length; i++) {
        while (words[i].head >= 0 && words[i].tag !== "PUNCT" && repair(words, i, likelihoods)) hasChanged = true;
      }
    }
  }
  const heads = words.map(({ head }) => head);
  attachPunctuation(heads, marks, words);
  return { heads, labels: words.map(({ relation }) => relation) };
}

/** Takes the dependents off the punctuation, and returns the marks that are free to be attached afresh. */
function detachPunctuation(words: UdWord[]): number[] {
  const isMark = (word: UdWord | undefined): boolean => word?.tag === "PUNCT" && word.head >= 0;
  if (!words.some(isMark)) return [];
  for (const word of words)
    while (word.head >= 0 && isMark(words[word.head]) && mayMove(word)) word.head = words[word.head].head;
  const marks: number[] = [];
  words.forEach((word, i) => {
    if (!isMark(word)) return;
    relabel(word, "punct");
    if (mayMove(word) && !words.some(({ head }) => head === i)) marks.push(i);
  });
  return marks;
}
