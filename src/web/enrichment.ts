import type { IgtView } from "../igt/view.js";
import { skipReason } from "../pipeline/apply-stage.js";
import { Enricher, type EnrichOptions } from "../pipeline/enricher.js";
import { orderStages, stageNamed } from "../pipeline/planner.js";
import type { Stage } from "../pipeline/stage.js";
import { lazy } from "../resources.js";
import type { Igt } from "../xigt/model.js";

/** The server's stages and their flags. Each stage loads once, however many requests want different tiers. */
export class Enrichment {
  readonly stages: Stage[];

  constructor(stages: readonly Stage[], options: EnrichOptions = {}) {
    const skipped = (options.skip ?? []).map((name) => stageNamed(stages, name));
    this.stages = orderStages(stages)
      .filter((stage) => !skipped.includes(stage))
      .map((stage) => ({ ...stage, load: lazy(() => stage.load(options)) }));
  }

  /** Loads every stage, so that a bad `--model` is reported at the start and the first edit is as quick as any. */
  async load(): Promise<void> {
    for (const stage of this.stages) await stage.load({});
  }

  /** Adds the tiers that are missing, by default every stage's, to `igt` itself. Returns the warnings. */
  async enrich(igt: Igt, tiers?: string[]): Promise<string[]> {
    return (await new Enricher(this.stages, { tiers }).enrich(igt)).warnings;
  }

  /** Whether a tier is missing that no stage has tried to make. */
  hasWorkFor(view: IgtView): boolean {
    return this.stages.some(({ makes }) => makes.some((tier) => !view.tier(tier) && !skipReason(view.igt, tier)));
  }
}
