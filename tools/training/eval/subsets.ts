/** How the accuracy of trees rises with the share of words aligned, which `intent filter --min-aligned` selects by. */
import { join } from "node:path";
import { Evaluation, percent, scoreCorpus } from "../../../src/analysis/eval/evaluation.js";
import { alignedShare, statsOf } from "../../../src/analysis/stats.js";
import { decode } from "../../../src/formats/xigt/decode.js";
import { read } from "../../../src/io/read.js";
import type { CorpusEntry } from "../../../src/xigt/model.js";
import { enriched, XL } from "./corpora.js";

const LEAST_PERCENTAGES: number[] = [60, 80, 100];
export const SUBSET_MEASURES: string[] = LEAST_PERCENTAGES.flatMap((least) => [`kept_${least}`, `source_uas_${least}`]);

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
