import { GIVEN_LAYERS, type TrainingExample, trainingExampleOf } from "../adapt/corpus.js";
import { ByLanguage } from "../analysis/counting.js";
import { decode } from "../formats/xigt/decode.js";
import type { Language } from "../languages/language.js";
import { readIgt } from "./read-igt.js";
import type { TrainingFlags } from "./training-flags.js";

/** Reads the inputs into memory, ready for training, one corpus for each language. */
export async function readCorpora(
  paths: string[],
  flags: TrainingFlags,
  output?: string,
): Promise<[Language, TrainingExample[]][]> {
  const corpora = new ByLanguage<TrainingExample[]>(() => []);
  const wants = { tiers: GIVEN_LAYERS, progress: true, outputs: [output], complete: true };
  for await (const { igt, language } of readIgt(paths, flags, wants))
    corpora.of(language).push(trainingExampleOf(decode(igt)));
  return corpora.entries();
}
