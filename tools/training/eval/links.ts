/** What links are worth on gold/xl: as a sign of good trees, and by their confidences, which were set without it. */

import { Evaluation, percent } from "../../../src/analysis/eval/evaluation.js";
import { alignedShare, statsOf } from "../../../src/analysis/stats.js";
import type { Example } from "../../../src/example/example.js";
import { scoredExamples, XL } from "./corpora.js";

const LEAST_PERCENTAGES: number[] = [60, 80, 100];

/** How the accuracy of trees rises with the share of words aligned, which `intent filter --min-aligned` selects by. */
export async function scoreSubsets(shared: string): Promise<Record<string, number | undefined>> {
  const subsets = LEAST_PERCENTAGES.map((least) => ({ least, evaluation: new Evaluation() }));
  let total = 0;
  for await (const scored of scoredExamples(shared, XL)) {
    const share = 100 * alignedShare(statsOf(scored.output));
    for (const { least, evaluation } of subsets) if (share >= least) evaluation.add(scored);
    total++;
  }
  return Object.fromEntries(
    subsets.flatMap(({ least, evaluation: { summary } }) => [
      [`kept_${least}`, percent({ right: summary.igt, total })],
      [`source_uas_${least}`, summary.source_uas],
    ]),
  );
}

interface Judged {
  confidence: number;
  isRight: boolean;
}

const GROUPS = 5;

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

/** The precision of the surest fifth, and the mean distance between confidence and precision. */
export async function scoreLinkConfidence(shared: string): Promise<Record<string, number>> {
  const links: Judged[] = [];
  for await (const { gold, output } of scoredExamples(shared, { ...XL, options: { tiers: ["a"] } }))
    links.push(...judgeLinks(gold, output));
  links.sort((first, second) => second.confidence - first.confidence);
  const groups = Array.from({ length: GROUPS }, (_, i) =>
    links.slice((links.length * i) / GROUPS, (links.length * (i + 1)) / GROUPS),
  );
  const mean = <T>(all: T[], value: (one: T) => number): number =>
    all.reduce((sum, one) => sum + value(one), 0) / all.length;
  const gapIn = (group: Judged[]): number =>
    Math.abs(mean(group, ({ isRight, confidence }) => Number(isRight) - confidence));
  return {
    surest_fifth: 100 * mean(groups[0], ({ isRight }) => Number(isRight)),
    miscalibration: 100 * mean(groups, gapIn),
  };
}
