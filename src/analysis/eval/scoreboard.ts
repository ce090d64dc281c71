import { type Count, emptyCounts, type IgtScore, MEASURES, type Measure } from "./score-igt.js";

/** In percent. A measure for which the gold data has no answers is absent. */
export type Figures = { igt: number } & Partial<Record<Measure, number>>;

/** How often each gold tag got each tag. */
export type Confusion = Record<string, Record<string, number>>;

export function percent({ right, total }: Count): number {
  return total > 0 ? Math.round((1000 * right) / total) / 10 : 0;
}

/** Adds up the scores of many IGT. */
export class Scoreboard {
  private igt = 0;
  private readonly counts: Record<Measure, Count> = emptyCounts();
  private readonly tags = new Map<string, Map<string, number>>();

  add({ counts, tags }: IgtScore): void {
    this.igt++;
    for (const measure of MEASURES) {
      this.counts[measure].right += counts[measure].right;
      this.counts[measure].total += counts[measure].total;
    }
    for (const [gold, output] of tags) {
      const row = this.tags.get(gold) ?? new Map<string, number>();
      this.tags.set(gold, row.set(output, (row.get(output) ?? 0) + 1));
    }
  }

  get figures(): Figures {
    const measured = MEASURES.filter((measure) => this.counts[measure].total > 0);
    return {
      igt: this.igt,
      ...Object.fromEntries(measured.map((measure) => [measure, percent(this.counts[measure])])),
    };
  }

  get confusion(): Confusion {
    return Object.fromEntries([...this.tags].map(([gold, row]) => [gold, Object.fromEntries(row)]));
  }
}
