/** Runs the steps of an alignment method, the most trusted first. */
import type { GlossWord, WordLink } from "../../src/example/example.js";
import type { StageOptions } from "../../src/pipeline/stage.js";
import { Alignment, applyRule, type Rule } from "./alignment.js";
import { type GlossUnit, type LinePair, termsOf, type Unit } from "./bitext.js";
import { NEAR, SAME, shippedModel } from "./model.js";
import { boundPronoun, freePronoun, functionWord } from "./rules/function-words.js";
import { adpositionOfSameNoun, isForStatistics, relatedWord, sameTag, statisticalLink } from "./rules/leftovers.js";
import * as words from "./rules/words.js";
import {
  agreedPoints,
  DIAGONAL_TENSION,
  decode,
  NO_TENSION,
  type Point,
  symmetrize,
  type TranslationTable,
} from "./statistical/table.js";

type AlignOptions = Pick<StageOptions, "align" | "symmetrize" | "without">;
export type Aligner = (pair: LinePair) => WordLink[];

/**
 * `name` is what `without` calls the step. `precision` is how often its links are right, by judgement of its kind of
 * evidence; docs/alignment.md checks these against corrected links.
 */
type Step = [name: string, precision: number, run: (alignment: Alignment) => void];

export const DEFAULT_METHOD = "combined";

const by = (rule: Rule) => (alignment: Alignment) => applyRule(rule, alignment);

const isFree = (unit: Unit): boolean => unit.isFree;

const isPinned = ({ corrections }: Pick<GlossWord, "corrections">): boolean => corrections?.links !== undefined;

/** `adapted` is a table from `trainTable` for one corpus; it is asked before the shipped one. */
export function createAligner(options: AlignOptions = {}, adapted?: TranslationTable): Aligner {
  const { align = DEFAULT_METHOD, without = [] } = options;
  const model = shippedModel();
  const tables = adapted ? [adapted, model] : [model];
  const tension = without.includes("diagonal") ? NO_TENSION : DIAGONAL_TENSION;
  const method = options.symmetrize ?? "intersection";
  /** The statistical links of the `wanted` gloss units. */
  const points = ({ glosses, english }: Alignment, wanted: (gloss: GlossUnit) => boolean): Point[] => {
    const asked = glosses.filter(wanted);
    if (asked.length === 0) return [];
    const pair = { gloss: termsOf(glosses), english: termsOf(english) };
    const indices = asked.map(({ index }) => index);
    if (method === "intersection") return agreedPoints(pair, indices, tables, tension);
    return symmetrize(decode(pair, tables, tension), method).filter(([gloss]) => indices.includes(gloss));
  };

  const linkAllPoints = (alignment: Alignment): void => {
    for (const [gloss, english] of points(alignment, isFree))
      alignment.link(alignment.glosses[gloss], alignment.english[english]);
  };
  const linkFreePoints = (alignment: Alignment): void => {
    if (align !== "combined" || !alignment.english.some(isFree)) return;
    const found = points(alignment, isForStatistics);
    if (found.length > 0) applyRule(statisticalLink(found), alignment);
  };
  const allSteps: Step[] = [
    ["words", 0.99, by(words.sameContentWord)],
    ["dictionary", 0.95, by(words.sameMeaning)],
    ["spelling", 0.97, words.linkSplitCompounds],
    ["words", 0.95, by(words.wordTakenForGram)],
    ["wordnet", 0.95, by(relatedWord(model, SAME))],
    ["words", 0.95, by(words.sameFunctionWord)],
    ["spelling", 0.92, by(words.similarSpelling)],
    ["spelling", 0.95, by(words.nameInLanguageLine)],
    ["grams", 0.95, by(freePronoun)],
    ["grams", 0.9, by(functionWord)],
    ["statistics", 0.85, linkFreePoints],
    ["wordnet", 0.85, by(relatedWord(model, NEAR))],
    ["repeats", 0.8, words.linkRepeats],
    ["tags", 0.75, by(sameTag)],
    ["tags", 0.75, by(adpositionOfSameNoun)],
    ["grams", 0.8, by(boundPronoun)],
  ];
  const steps: Step[] =
    align === "statistical"
      ? [["statistics", 0.85, linkAllPoints]]
      : allSteps.filter(([name]) => !without.includes(name));

  const complete = (alignment: Alignment): WordLink[] => {
    for (let i = 0; i < steps.length; i++) {
      alignment.stepPrecision = steps[i][1];
      steps[i][2](alignment);
    }
    return alignment.links;
  };
  return (pair) => {
    const proposed = complete(new Alignment(pair));
    return pair.glossWords.some(isPinned) ? complete(new Alignment(pair).pin(proposed)) : proposed;
  };
}
