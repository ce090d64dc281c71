import type { Example } from "../../example/example.js";
import { encode } from "../../formats/xigt/encode.js";
import type { CorpusHeader } from "../../xigt/model.js";
import { Entry } from "../corpus/entry.js";
import { type Summary, summarise } from "../corpus/summary.js";
import { imposeCorrections } from "../edits/dependencies.js";
import type { Enrichment } from "../enrichment.js";

export interface Redrafted {
  xml: string;
  summary: Summary;
  /** Whether a tag, head or relation is new, and not only a confidence. */
  isChanged: boolean;
}

function annotationOf({ phrases }: Example): [analysis: string, confidence: string] {
  const words = phrases.flatMap((phrase) => phrase.words);
  return [
    JSON.stringify(words.map(({ tag, head, relation }) => [tag, head, relation])),
    JSON.stringify(words.map(({ tagConfidence, headConfidence }) => [tagConfidence, headConfidence])),
  ];
}

/** The draft as an adapted enrichment makes it. Nothing if that is as it was, so that it keeps its bytes. */
export async function redraft(
  entry: Entry,
  enrichment: Enrichment,
  header: CorpusHeader,
): Promise<Redrafted | undefined> {
  const { example, language } = await entry.decode(header);
  const [analysis, confidence] = annotationOf(example);
  const layerCount = example.layers.length;
  await enrichment.redraft(example);
  if (example.layers.length < layerCount) return undefined;
  imposeCorrections(example);
  const [newAnalysis, newConfidence] = annotationOf(example);
  if (newAnalysis === analysis && newConfidence === confidence) return undefined;
  const xml = Entry.of(encode(example), entry.lead).xml.toString();
  return { xml, summary: summarise(example, language, enrichment), isChanged: newAnalysis !== analysis };
}
