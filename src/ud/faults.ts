/** What UD's validation rejects in a tree, up to level 3: the rules that hold in every language. */
import { mainRelation } from "../example/heads.js";
import { ROOT, UNATTACHED } from "../example/structures.js";
import { UPOS } from "../example/tags.js";
import { crossesAnArc, makesAnArcCross } from "./punctuation.js";
import {
  HEAD_FIRST,
  isObliqueOfNominal,
  isSubject,
  isUdRelation,
  mayDependOn,
  tagAgrees,
  type UdWord,
} from "./relations.js";

export interface UdFault {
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
  atMostOne("obj", (relation) => mainRelation(relation) === "obj"),
  functionWordIsLeaf,
  nominalHasNoOblique,
  punctuationCrossesNothing,
];

/** The heads make no cycle, as in any tree that a view gives. */
export function udFaults(words: readonly CheckedWord[]): UdFault[] {
  return words.flatMap((word, position) =>
    CHECKS.flatMap((check) => {
      const message = check(word, position, words);
      return message ? [{ word: position, message }] : [];
    }),
  );
}
