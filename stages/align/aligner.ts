/** Runs the steps of an alignment method, the most trusted first. */
import type { Link } from "../../src/igt/structures.js";
import type { StageOptions } from "../../src/pipeline/stage.js";
import { Alignment } from "./alignment.js";
import { applyRule, type Rule } from "./assign.js";
import { shippedModel } from "./model.js";
import { functionWord } from "./rules/grams.js";
import { adpositionOfSameNoun, hasLeftovers, relatedWord, sameTag, statisticalLink } from "./rules/leftovers.js";
import { boundPronoun, freePronoun } from "./rules/pronouns.js";
import {
  linkRepeats,
  linkSplitCompounds,
  nameInLanguageLine,
  sameContentWord,
  sameFunctionWord,
  similarSpelling,
  wordTakenForGram,
} from "./rules/words.js";
import { type SentencePair, termsOf } from "./sentence.js";
import { decode } from "./statistical/decode.js";
import { DIAGONAL_TENSION, NO_TENSION } from "./statistical/posteriors.js";
import { type Point, symmetrize } from "./statistical/symmetrize.js";
import type { TranslationTable } from "./statistical/table.js";
import { NEAR, SAME } from "./wordnet.js";

export type AlignOptions = Pick<StageOptions, "align" | "symmetrize" | "without">;
export type Aligner = (pair: SentencePair) => Link[];

/** `name` is what `without` calls the step. */
type Step = [name: string, run: (alignment: Alignment) => void];

export const DEFAULT_METHOD = "combined";

const by = (rule: Rule) => (alignment: Alignment) => applyRule(rule, alignment);

/** `adapted` is a table from `trainTable` for one corpus; it is asked before the shipped one. */
export function createAligner(options: AlignOptions = {}, adapted?: TranslationTable): Aligner {
  const { align = DEFAULT_METHOD, without = [] } = options;
  const model = shippedModel();
  const tables = adapted ? [adapted, model] : [model];
  const tension = without.includes("diagonal") ? NO_TENSION : DIAGONAL_TENSION;
  const points = ({ glosses, english }: Alignment): Point[] =>
    symmetrize(
      decode({ gloss: termsOf(glosses), english: termsOf(english) }, tables, tension),
      options.symmetrize ?? "intersection",
    );

  const linkAllPoints = (alignment: Alignment): void => {
    for (const [gloss, english] of points(alignment))
      alignment.link(alignment.glosses[gloss], alignment.english[english]);
  };
  const linkFreePoints = (alignment: Alignment): void => {
    if (align === "combined" && hasLeftovers(alignment)) applyRule(statisticalLink(points(alignment)), alignment);
  };
  const allSteps: Step[] = [
    ["words", by(sameContentWord)],
    ["spelling", linkSplitCompounds],
    ["words", by(wordTakenForGram)],
    ["wordnet", by(relatedWord(model, SAME))],
    ["words", by(sameFunctionWord)],
    ["spelling", by(similarSpelling)],
    ["spelling", by(nameInLanguageLine)],
    ["grams", by(freePronoun)],
    ["grams", by(functionWord)],
    ["statistics", linkFreePoints],
    ["wordnet", by(relatedWord(model, NEAR))],
    ["repeats", linkRepeats],
    ["tags", by(sameTag)],
    ["tags", by(adpositionOfSameNoun)],
    ["grams", by(boundPronoun)],
  ];
  const steps =
    align === "statistical"
      ? [linkAllPoints]
      : allSteps.filter(([name]) => !without.includes(name)).map(([, run]) => run);

  return (pair) => {
    const alignment = new Alignment(pair);
    for (const step of steps) step(alignment);
    return alignment.links;
  };
}
