/** What UD's validation rejects in a tree, up to level 3: the rules that hold in every language. */

import { type Example, type Phrase, ROOT, UNATTACHED } from "../example/example.js";
import { layerOf } from "../example/layers.js";
import { IMPORTED_FROM, noteText, SOURCE_ID } from "../example/notes.js";
import { UPOS } from "../example/tags.js";
import { treeOf, uposOf } from "../example/words.js";
import type { Fault } from "../xigt/validate.js";
import { contentTreeOf } from "./heads.js";
import { crossesAnArc, makesAnArcCross } from "./punctuation.js";
import {
  HEAD_FIRST,
  isObject,
  isObliqueOfNominal,
  isSubject,
  isUdRelation,
  mainRelation,
  mayDependOn,
  tagAgrees,
  type UdWord,
} from "./relations.js";

interface UdFault {
  /** The word's position. */
  word: number;
  message: string;
}

/** `ownTag` is named in the message where it could not be read as a UPOS. */
type CheckedWord = UdWord & { ownTag?: string };
/** Says what is wrong with one word, or nothing. */
type Check = (word: CheckedWord, position: number, words: readonly CheckedWord[]) => string | false | undefined;

const tagIsKnown: Check = ({ tag, ownTag = tag }) =>
  !UPOS.includes(tag ?? "") && (ownTag ? `the tag ${ownTag} is not one of UD's` : "the word has no tag");

const relationIsKnown: Check = ({ relation, head }) => {
  if (head === UNATTACHED) return "the word has no head";
  return (
    !isUdRelation(relation) && (relation ? `the relation ${relation} is not one of UD's` : "the arc has no relation")
  );
};

const rootIsOne: Check = ({ head, relation }, position, words) => {
  if (head !== ROOT) return relation === "root" && "only the word without a head is the root";
  if (words.findIndex((word) => word.head === ROOT) < position) return "a sentence has only one root";
  return relation !== "root" && isUdRelation(relation) && `the root's relation is root, not ${relation}`;
};

const relationFitsTag: Check = ({ tag, relation }, position, words) =>
  isUdRelation(relation) && !tagAgrees(words, position) && `a word tagged ${tag} cannot be ${mainRelation(relation)}`;

const headComesFirst: Check = ({ head, relation }, position) =>
  head > position && HEAD_FIRST.includes(mainRelation(relation)) && `the head of ${mainRelation(relation)} comes first`;

const atMostOne =
  (name: string, isOne: (relation: string) => boolean): Check =>
  ({ head, relation }, position, words) =>
    head >= 0 &&
    isOne(relation) &&
    words.findIndex((word) => word.head === head && isOne(word.relation)) < position &&
    `its head has another ${name}`;

const functionWordIsLeaf: Check = (word, _position, words) =>
  word.head >= 0 &&
  !mayDependOn(word, words[word.head]) &&
  `a word that is ${mainRelation(words[word.head].relation)} cannot have a dependent that is ${word.relation}`;

const nominalHasNoOblique: Check = (word, _position, words) =>
  word.head >= 0 && isObliqueOfNominal(word, words[word.head]) && "a nominal's modifier is nmod, not obl";

const punctuationCrossesNothing: Check = ({ relation }, position, words) => {
  if (relation !== "punct") return false;
  const heads = words.map(({ head }) => head);
  if (crossesAnArc(heads, position)) return "the punctuation's arc crosses another";
  return makesAnArcCross(heads, position) && "the punctuation makes an arc cross";
};

const CHECKS: Check[] = [
  tagIsKnown,
  relationIsKnown,
  rootIsOne,
  relationFitsTag,
  headComesFirst,
  atMostOne("subject", isSubject),
  atMostOne("obj", isObject),
  functionWordIsLeaf,
  nominalHasNoOblique,
  punctuationCrossesNothing,
];

/** The heads make no cycle, as in any tree of an example. */
export function udFaults(words: readonly CheckedWord[]): UdFault[] {
  return words.flatMap((word, position) =>
    CHECKS.flatMap((check) => {
      const message = check(word, position, words);
      return message ? [{ word: position, message }] : [];
    }),
  );
}

/** For `intent validate --ud`. `sentenceIds` holds those of the file's earlier sentences, and gains these. */
export function validateUd(example: Example, sentenceIds: Set<string>): Fault[] {
  const { id: igt, phrases } = example;
  if (phrases.every(({ words }) => words.length === 0))
    return [{ igt, message: "there are no words to check: run intent enrich first" }];
  const isTreebank = noteText(example, IMPORTED_FROM) === "conllu";
  const tier = layerOf(example, "w")?.id;
  const faults: Fault[] = [];
  for (const [i, phrase] of phrases.entries()) {
    const { words } = phrase;
    if (words.length === 0) continue;
    const id = phrases.length > 1 ? `${igt}-p${i + 1}` : (noteText(example, SOURCE_ID) ?? igt);
    const named = id === igt ? "" : `${id}: `;
    if (sentenceIds.has(id)) faults.push({ igt, message: `an earlier sentence has the id ${id}` });
    sentenceIds.add(id);
    if (!treeOf(words)) faults.push({ igt, message: `${named}there is no tree` });
    else {
      // In other formats `n` or `NNS` is exported as its UPOS, but a treebank must have the UPOS itself.
      const found = isTreebank ? udFaults(words) : exportedFaults(phrase);
      for (const { word, message } of found)
        faults.push({ igt, tier, item: words[word].id, message: `${named}${words[word].text}: ${message}` });
    }
  }
  return faults;
}

/** The faults of a phrase's tree as CoNLL-U would have it. None if it has no tree. */
export function exportedFaults(phrase: Phrase): UdFault[] {
  const { words } = phrase;
  if (!treeOf(words)) return [];
  const tags = words.map((word) => uposOf(phrase, word));
  const { heads, labels } = contentTreeOf(words, tags);
  return udFaults(words.map(({ tag }, i) => ({ tag: tags[i], ownTag: tag, head: heads[i], relation: labels[i] })));
}
