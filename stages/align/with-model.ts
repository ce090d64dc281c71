/** The aligner, adapted to one corpus's glosses. */
import type { IgtView } from "../../src/example/view.js";
import { type Arrays, hasLearned, loadWithModel, type ModelStage } from "../../src/pipeline/language-model.js";
import type { StageFunction, StageOptions } from "../../src/pipeline/stage.js";
import { alignIgt, linePairOf } from "./align-igt.js";
import { createAligner, DEFAULT_METHOD } from "./aligner.js";
import { isTooLong, termPairOf } from "./bitext.js";
import { shippedModel } from "./model.js";
import { trainTable } from "./statistical/em.js";
import type { TermPair, TranslationTable } from "./statistical/table.js";

const ALIGNER = "aligner";

/** The phrases that have both glosses and a translation. */
export function bitextOf(view: IgtView): TermPair[] {
  return view.phrases
    .filter((phrase) => phrase.glossWords.length > 0 && phrase.englishWords.length > 0 && !isTooLong(phrase))
    .map((phrase) => termPairOf(linePairOf(view, phrase)));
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

export const alignWithModel: ModelStage = (options, model) => {
  const aligner = createAligner(options, hasLearned(model, ALIGNER) ? tableOf(model.arrays) : undefined);
  return (_igt, context) => alignIgt(aligner, options.align ?? DEFAULT_METHOD, context);
};

export const load = (options: StageOptions, path: string): StageFunction =>
  loadWithModel(alignWithModel, options, path);
