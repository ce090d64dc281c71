/** Text in, sentences out: the short way into the library, for a corpus that fits in memory. */

import { type Sentence, sentencesOf } from "../adapter/sentences.js";
import { IgtView } from "../adapter/view.js";
import { UsageError } from "../errors.js";
import { LAYERS } from "../example/example.js";
import { decode } from "../formats/xigt/decode.js";
import { igtOf } from "../formats/xigt/format.js";
import { inheritLanguage } from "../io/merge.js";
import type { SourceOptions } from "../io/read.js";
import { readCorpus } from "../io/read.js";
import { languageOf } from "../languages/language.js";
import type { JobOptions } from "../pipeline/job.js";
import type { EnrichOptions } from "../pipeline/pipeline.js";
import { Enricher } from "../pipeline/tier-stages.js";
import type { CorpusHeader, Igt } from "../xigt/model.js";
import { STAGES } from "./stages.js";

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
  const entries: { igt: Igt; line: number }[] = [];
  let header: CorpusHeader | undefined;
  for await (const entry of readCorpus(Buffer.from(text), { ...options, name: file, encoding: "utf-8" })) {
    if (entry.kind === "header") header = entry.header;
    if (entry.kind !== "example") continue;
    inheritLanguage(entry.example, header);
    entries.push({ igt: igtOf(entry.example), line: entry.line });
  }
  const adapted = options.adapt
    ? await adaptedTo(
        entries.map(({ igt }) => igt),
        options,
      )
    : options.adapted;
  const enricher = new Enricher(STAGES, { ...options, adapted });
  const sentences: EnrichedSentence[] = [];
  for (const entry of entries) {
    const { igt, warnings } = await enricher.enrich(entry.igt);
    for (const message of warnings) options.onWarning?.({ file, line: entry.line, message });
    const found = sentencesOf(new IgtView(igt));
    for (const sentence of found.length > 0 ? found : [emptySentence(igt)])
      sentences.push(frozen({ ...sentence, igt }));
  }
  return sentences;
}

async function adaptedTo(igts: Igt[], options: EnrichOptions): Promise<Uint8Array> {
  const [{ adaptTo }, { CorpusSample }] = await Promise.all([
    import("../adapt/adapt.js"),
    import("../adapt/sample.js"),
  ]);
  const sample = new CorpusSample();
  for (const igt of igts) sample.add(decode(igt), languageOf(igt));
  return adaptTo(sample.samples, options);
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
