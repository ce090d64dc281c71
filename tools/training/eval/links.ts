/** What links are worth on gold/xl: as a sign of good trees, and by their confidences, which were set without it. */
import { join } from "node:path";
import { Evaluation, percent, scoreCorpus } from "../../../src/analysis/eval/evaluation.js";
import { alignedShare, statsOf } from "../../../src/analysis/stats.js";
import type { Example } from "../../../src/example/example.js";
import { decode } from "../../../src/formats/xigt/decode.js";
import { read } from "../../../src/io/read.js";
import type { CorpusEntry } from "../../../src/xigt/model.js";
import { enriched, XL } from "./corpora.js";

const LEAST_PERCENTAGES: number[] = [60, 80, 100];
export const SUBSET_MEASURES: string[] = LEAST_PERCENTAGES.flatMap((least) => [`kept_${least}`, `source_uas_${least}`]);

/** How the accuracy of trees rises with the share of words aligned, which `intent filter --min-aligned` selects by. */
export async function scoreSubsets(shared: string): Promise<Record<string, number | undefined>> {
  const [gold, input] = [join(shared, "gold", XL.gold), join(shared, "gold", XL.input)];
  const shares: number[] = [];
  async function* measured(): AsyncGenerator<CorpusEntry> {
    for await (const entry of enriched([input], XL.options)) {
      if (entry.kind === "igt") shares.push(100 * alignedShare(statsOf(decode(entry.igt))));
      yield entry;
    }
  }
  const subsets = LEAST_PERCENTAGES.map((least) => ({ least, evaluation: new Evaluation() }));
  let position = 0;
  for await (const scored of scoreCorpus({ name: gold, entries: read(gold) }, { name: input, entries: measured() })) {
    for (const { least, evaluation } of subsets) if (shares[position] >= least) evaluation.add(scored);
    position++;
  }
  return Object.fromEntries(
    subsets.flatMap(({ least, evaluation: { summary } }) => [
      [`kept_${least}`, percent({ right: summary.igt, total: shares.length })],
      [`source_uas_${least}`, summary.source_uas],
    ]),
  );
}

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
    const mean = (value: (link: Judged) => number): number =>
      (100 * group.reduce((sum, link) => sum + value(link), 0)) / group.length;
    return {
      precision: mean(({ isRight }) => Number(isRight)),
      confidence: mean(({ confidence }) => confidence),
    };
  });
  return {
    surest_fifth: groups[0].precision,
    least_sure_fifth: groups[GROUPS - 1].precision,
    miscalibration:
      groups.reduce((sum, { precision, confidence }) => sum + Math.abs(precision - confidence), 0) / GROUPS,
  };
}
