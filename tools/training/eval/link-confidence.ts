/** Checks the links' confidences against the corrected links of gold/xl, which had no part in setting them. */
import { join } from "node:path";
import type { Example } from "../../../src/example/example.js";
import { decode } from "../../../src/formats/xigt/decode.js";
import { read } from "../../../src/io/read.js";
import type { CorpusEntry } from "../../../src/xigt/model.js";
import { enriched, XL } from "./corpora.js";

interface Judged {
  confidence: number;
  isRight: boolean;
}

const GROUPS = 5;

async function examplesOf(entries: AsyncIterable<CorpusEntry>): Promise<Example[]> {
  const examples: Example[] = [];
  for await (const entry of entries) if (entry.kind === "igt") examples.push(decode(entry.igt));
  return examples;
}

/** Empty unless both cut the lines into as many words, so that positions can be compared. */
function judgeLinks(gold: Example, output: Example): Judged[] {
  const [[wanted], [found]] = [gold.phrases, output.phrases];
  if (wanted.glossWords.length !== found.glossWords.length) return [];
  if (wanted.englishWords.length !== found.englishWords.length) return [];
  const right = new Set(wanted.links.map(({ english, glossWord }) => `${english} ${glossWord}`));
  return found.links.map(({ english, glossWord, confidence = 0 }) => ({
    confidence,
    isRight: right.has(`${english} ${glossWord}`),
  }));
}

/** The precision of the surest and least sure fifths, and the mean distance between confidence and precision. */
export async function scoreLinkConfidence(shared: string): Promise<Record<string, number>> {
  const golds = await examplesOf(read(join(shared, "gold", XL.gold)));
  const outputs = await examplesOf(enriched([join(shared, "gold", XL.input)], { tiers: ["a"] }));
  const links = golds.flatMap((gold, i) => judgeLinks(gold, outputs[i]));
  links.sort((first, second) => second.confidence - first.confidence);
  const groups = Array.from({ length: GROUPS }, (_, i) => {
    const group = links.slice((links.length * i) / GROUPS, (links.length * (i + 1)) / GROUPS);
    const percent = (value: (link: Judged) => number): number =>
      (100 * group.reduce((sum, link) => sum + value(link), 0)) / group.length;
    return {
      precision: percent(({ isRight }) => Number(isRight)),
      confidence: percent(({ confidence }) => confidence),
    };
  });
  return {
    surest_fifth: groups[0].precision,
    least_sure_fifth: groups[GROUPS - 1].precision,
    miscalibration:
      groups.reduce((sum, { precision, confidence }) => sum + Math.abs(precision - confidence), 0) / GROUPS,
  };
}
