import { sentencesOf } from "../../adapter/sentence.js";
import { IgtView } from "../../adapter/view.js";
import type { CorpusHeader } from "../../xigt/model.js";
import { Entry } from "../corpus/entry.js";
import { type Summary, summarise } from "../corpus/summary.js";
import { imposePins } from "../edits/annotations.js";
import type { Enrichment } from "../enrichment.js";

export interface Redrafted {
  xml: string;
  summary: Summary;
  /** Whether a tag, head or relation is new, and not only a confidence. */
  isChanged: boolean;
}

function annotationOf(view: IgtView): [analysis: string, confidence: string] {
  const words = sentencesOf(view).flatMap((sentence) => sentence.words);
  return [
    JSON.stringify(words.map(({ tag, head, relation }) => [tag, head, relation])),
    JSON.stringify(words.map(({ confidence }) => confidence)),
  ];
}

/** The draft as an adapted enrichment makes it. Nothing if that is as it was, so that it keeps its bytes. */
export async function redraft(
  entry: Entry,
  enrichment: Enrichment,
  header: CorpusHeader,
): Promise<Redrafted | undefined> {
  const igt = await entry.read();
  const [analysis, confidence] = annotationOf(new IgtView(igt));
  const tierCount = igt.tiers.length;
  await enrichment.redraft(new IgtView(igt));
  if (igt.tiers.length < tierCount) return undefined;
  imposePins(igt);
  const view = new IgtView(igt);
  const [newAnalysis, newConfidence] = annotationOf(view);
  if (newAnalysis === analysis && newConfidence === confidence) return undefined;
  const xml = Entry.of(igt, entry.lead).xml.toString();
  return { xml, summary: summarise(view, header, enrichment), isChanged: newAnalysis !== analysis };
}
