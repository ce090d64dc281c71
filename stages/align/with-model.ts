/** The aligner, adapted to one corpus's glosses. */
import type { Example } from "../../src/example/example.js";
import { type Arrays, hasLearned, type ModelStage } from "../../src/pipeline/language-model.js";
import { createAligner } from "./aligner.js";
import { isTooLong, termPairOf } from "./bitext.js";
import { linePairOf, linkingStep } from "./link-example.js";
import { shippedModel } from "./model.js";
import { trainTable } from "./statistical/em.js";
import type { TermPair, TranslationTable } from "./statistical/table.js";

const ALIGNER = "aligner";

/** The phrases that have both glosses and a translation. */
export function bitextOf(example: Example): TermPair[] {
  return example.phrases
    .filter((phrase) => phrase.glossWords.length > 0 && phrase.englishWords.length > 0 && !isTooLong(phrase))
    .map((phrase) => termPairOf(linePairOf(example, phrase)));
}

/** Terms that meet less often may do so by chance, and a small corpus would link them. The shipped table answers. */
const LEAST_MEETINGS = 3;

export function learnAligner(bitext: TermPair[]): Arrays {
  const table = trainTable(bitext, shippedModel(), LEAST_MEETINGS);
  return Object.fromEntries(Object.entries(table).map(([name, array]) => [`${ALIGNER}.${name}`, array]));
}

function tableOf(arrays: Arrays): TranslationTable {
  const names = ["pairs", "englishGivenGloss", "glossGivenEnglish"];
  return Object.fromEntries(names.map((name) => [name, arrays[`${ALIGNER}.${name}`]])) as TranslationTable;
}

export const alignWithModel: ModelStage = (options, model) =>
  linkingStep(createAligner(options, hasLearned(model, ALIGNER) ? tableOf(model.arrays) : undefined), options);
