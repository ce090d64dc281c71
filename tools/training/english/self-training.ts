/** Self-training: the model parses sentences whose verb is known, and learns to do as well without being told. */

import type { EnglishModel } from "../../../stages/parse/model.js";
import { parseSentence } from "../../../stages/parse/parser.js";
import type { TreebankSentence } from "../treebank.js";
import type { VerbExample } from "./wordnet.js";

/** Keeps the parses in which the known verb heads the sentence: the others are more often wrong. */
export function labelExamples(model: EnglishModel, examples: VerbExample[]): TreebankSentence[] {
  const verbTags = [...model.tags.keys()].filter((tag) => model.tags[tag][0] === "VERB");
  return examples.flatMap(({ words, verb }) => {
    const { penn, ...parsed } = parseSentence(model, words, {
      tags: words.map((_, word) => (word === verb ? verbTags : undefined)),
    });
    return parsed.labels[verb] === "root"
      ? [{ ...parsed, words, lemmas: words, xpos: penn, spaced: words.map(() => true) }]
      : [];
  });
}
