/** Text in, sentences out: the short way into the library, for a corpus that fits in memory. */

import { STAGES } from "../../stages/index.js";
import { type Sentence, sentencesOf } from "../adapter/sentences.js";
import { IgtView } from "../adapter/view.js";
import { UsageError } from "../errors.js";
import { LAYERS } from "../example/example.js";
import type { ExampleEntry } from "../formats/format.js";
import { encode } from "../formats/xigt/encode.js";
import { opened } from "../formats/xigt/format.js";
import { inheritLanguage } from "../io/merge.js";
import type { SourceOptions } from "../io/read.js";
import { readCorpus } from "../io/read.js";
import { languageOf } from "../languages/language.js";
import type { JobOptions } from "../pipeline/job.js";
import type { EnrichOptions } from "../pipeline/pipeline.js";
import { Pipeline } from "../pipeline/pipeline.js";
import type { Igt } from "../xigt/model.js";

export type EnrichTextOptions = SourceOptions & EnrichOptions & Pick<JobOptions, "adapt">;

export interface EnrichedSentence extends Sentence {
  /** The enriched IGT that it was read from, which `format` writes. */
  igt: Igt;
}

/** Takes any text format that `read` does. An IGT that has no words still gives a sentence, so that none vanishes. */
export async function enrichText(text: string, options: EnrichTextOptions = {}): Promise<EnrichedSentence[]> {
  const file = options.name ?? "the text";
  const unknown = options.tiers?.find((tier) => !LAYERS.includes(tier));
  if (unknown !== undefined)
    throw new UsageError(`no stage makes a tier "${unknown}": choose from ${LAYERS.join(", ")}`);
  const entries: ExampleEntry[] = [];
  for await (const entry of readCorpus(Buffer.from(text), { ...options, name: file, encoding: "utf-8" })) {
    if (entry.kind !== "example") continue;
    inheritLanguage(entry.example, entry.header);
    entries.push({ ...entry, example: opened(entry.example) });
  }
  const adapted = options.adapt ? await adaptedTo(entries, options) : options.adapted;
  const pipeline = new Pipeline(STAGES, { ...options, adapted });
  const sentences: EnrichedSentence[] = [];
  for (const { example, line } of entries) {
    const [{ warnings }] = await pipeline.run([example]);
    for (const message of warnings) options.onWarning?.({ file, line, message });
    const igt = encode(example);
    const found = sentencesOf(new IgtView(igt));
    for (const sentence of found.length > 0 ? found : [emptySentence(igt)])
      sentences.push(frozen({ ...sentence, igt }));
  }
  return sentences;
}

async function adaptedTo(entries: ExampleEntry[], options: EnrichOptions): Promise<Uint8Array> {
  const { CorpusSample } = await import("../adapt/sample.js");
  const sample = new CorpusSample();
  for (const { example } of entries) sample.add(example, example.language);
  return (await import("../adapt/adapt.js")).adaptTo(sample.samples, options);
}

function emptySentence(igt: Igt): Sentence {
  return {
    id: igt.id,
    language: languageOf(igt),
    judgment: "",
    status: "draft",
    words: [],
    translation: "",
    translationWords: [],
    phrase: { words: [], glossWords: [], englishWords: [] },
  };
}

/** `format` writes the IGT, so a change to the sentence would be lost in silence. */
function frozen(sentence: EnrichedSentence): EnrichedSentence {
  for (const word of sentence.words) Object.freeze(word);
  Object.freeze(sentence.words);
  return Object.freeze(sentence);
}
