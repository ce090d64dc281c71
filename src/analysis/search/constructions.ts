/** Each construction is found by its grams, or through the parsed translation. */

import { parseGloss } from "../../gloss/gloss.js";
import { lemmaOf } from "../../languages/english/lemmas.js";
import type { ConstructionName } from "./construction-names.js";
import type { SearchedSentence } from "./searched.js";

type Test = (sentence: SearchedSentence) => boolean;

const hasGram = ({ phrase }: SearchedSentence, ...wanted: string[]): boolean =>
  phrase.glossWords.some(({ text }) => parseGloss(text).grams.some((gram) => wanted.includes(gram)));

const hasRelation = ({ words, translationWords }: SearchedSentence, relation: RegExp): boolean =>
  [...words, ...translationWords].some((word) => relation.test(word.relation));

const isNegator = ({ form }: { form: string }): boolean => ["not", "never"].includes(lemmaOf(form));

const passive: Test = (sentence) => hasGram(sentence, "PASS") || hasRelation(sentence, /^(aux|nsubj|csubj):?pass$/);

const relativeClause: Test = (sentence) => hasGram(sentence, "REL") || hasRelation(sentence, /^(acl:relcl|rcmod)$/);

export const isQuestion: Test = (sentence) =>
  sentence.translation.includes("?") || sentence.words.at(-1)?.form.endsWith("?") === true || hasGram(sentence, "Q");

const negation: Test = (sentence) => hasGram(sentence, "NEG", "PROH") || sentence.translationWords.some(isNegator);

/** An arc crosses another, or passes over the root. Punctuation does not count. */
const crossing: Test = ({ words }) => {
  const arcs = words.flatMap(({ head, relation }, word) =>
    head < -1 || relation === "punct" ? [] : [[Math.min(head, word), Math.max(head, word)]],
  );
  return arcs.some(([from, to]) =>
    arcs.some(([otherFrom, otherTo]) => from < otherFrom && otherFrom < to && to < otherTo),
  );
};

export const CONSTRUCTIONS: Record<ConstructionName, Test> = {
  passive,
  "relative-clause": relativeClause,
  question: isQuestion,
  negation,
  crossing,
};
