/** Each construction is found by its grams, or through the parsed translation. */

import { lemmaOf } from "../../english/tokens.js";
import { parseGloss } from "../../igt/leipzig.js";
import type { AnalysedPhrase, TreeWord } from "../analysed-phrase.js";
import type { ConstructionName } from "./construction-names.js";

type Test = (phrase: AnalysedPhrase) => boolean;

const hasGram = ({ phrase }: AnalysedPhrase, ...wanted: string[]): boolean =>
  phrase.glossWords.some(({ text }) => parseGloss(text).grams.some((gram) => wanted.includes(gram)));

const hasLabel = ({ words, english }: AnalysedPhrase, label: RegExp): boolean =>
  [...words, ...english].some((word) => label.test(word.label));

const isNegator = ({ text }: TreeWord): boolean => ["not", "never"].includes(lemmaOf(text));

const passive: Test = (phrase) => hasGram(phrase, "PASS") || hasLabel(phrase, /^(aux|nsubj|csubj):?pass$/);

const relativeClause: Test = (phrase) => hasGram(phrase, "REL") || hasLabel(phrase, /^(acl:relcl|rcmod)$/);

export const isQuestion: Test = (phrase) =>
  phrase.translation.includes("?") || phrase.words.at(-1)?.text.endsWith("?") === true || hasGram(phrase, "Q");

const negation: Test = (phrase) => hasGram(phrase, "NEG", "PROH") || phrase.english.some(isNegator);

/** An arc crosses another, or passes over the root. Punctuation does not count. */
const crossing: Test = ({ words }) => {
  const arcs = words.flatMap(({ head, label }, word) =>
    head < -1 || label === "punct" ? [] : [[Math.min(head, word), Math.max(head, word)]],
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
