import { Enricher, type EnrichOptions } from "../pipeline/enricher.js";
import { orderStages } from "../pipeline/planner.js";
import type { Stage } from "../pipeline/stage.js";
import { lazy } from "../resources.js";
import type { Igt } from "../xigt/model.js";

/** The server's stages and their flags. Each stage loads once, however many requests want different tiers. */
export class Enrichment {
  readonly stages: Stage[];
  private readonly options: EnrichOptions;

  constructor(stages: readonly Stage[], options: EnrichOptions = {}) {
    this.stages = orderStages(stages).map((stage) => ({ ...stage, load: lazy(() => stage.load(options)) }));
    this.options = options;
  }

  /** Adds the tiers that are missing, by default every stage's, to `igt` itself. Returns the warnings. */
  async enrich(igt: Igt, tiers?: string[]): Promise<string[]> {
    const { warnings } = await new Enricher(this.stages, { skip: this.options.skip, tiers }).enrich(igt);
    return warnings;
  }
}
