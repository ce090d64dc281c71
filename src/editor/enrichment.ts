import { allNotesOf } from "../adapter/notes.js";
import type { IgtView } from "../adapter/view.js";
import { skipReason } from "../example/notes.js";
import { decode } from "../formats/xigt/decode.js";
import { encode } from "../formats/xigt/encode.js";
import { type EnrichOptions, Pipeline } from "../pipeline/pipeline.js";
import { orderStages, stageNamed } from "../pipeline/planner.js";
import type { ExampleStage } from "../pipeline/stage.js";
import { lazy } from "../resources.js";
import type { Igt } from "../xigt/model.js";

/** What adapting to a corpus changes. */
export const LEARNED_TIERS: string[] = ["gw-pos", "w-pos", "w-ds", "w-ps"];

/** The server's stages and their flags. Each stage loads once, however many requests want different tiers. */
export class Enrichment {
  readonly stages: ExampleStage[];

  /** The stages that learn nothing are shared with `unadapted`. */
  constructor(
    private readonly given: readonly ExampleStage[],
    readonly options: EnrichOptions = {},
    unadapted?: Enrichment,
  ) {
    const skipped = (options.skip ?? []).map((name) => stageNamed(given, name));
    const shared = unadapted?.stages.filter(({ makes }) => !makes.some((tier) => LEARNED_TIERS.includes(tier)));
    this.stages = orderStages(given)
      .filter((stage) => !skipped.includes(stage))
      .map(
        (stage) =>
          shared?.find(({ name }) => name === stage.name) ?? { ...stage, prepare: lazy(() => stage.prepare(options)) },
      );
  }

  /** The same stages with what `adaptTo` learned. */
  adaptedTo(adapted: Uint8Array): Enrichment {
    return new Enrichment(this.given, { ...this.options, adapted }, this);
  }

  /** Loads every stage, so that a bad `--model` is reported at the start and the first edit is as quick as any. */
  async load(): Promise<void> {
    for (const stage of this.stages) await stage.prepare({});
  }

  /** Adds the tiers that are missing, by default every stage's, to `igt` itself. Returns the warnings. */
  async enrich(igt: Igt, tiers?: string[]): Promise<string[]> {
    const { glossLanguage } = this.options;
    // An edit must not split again the words that the user has merged.
    const splitClitics = this.options.splitClitics && !tiers;
    return this.run(igt, { tiers, splitClitics, glossLanguage });
  }

  /** Makes again the IGT's tags and trees that are no one's. */
  async redraft(view: IgtView): Promise<void> {
    const tiers = LEARNED_TIERS.filter((tier) => view.tier(tier));
    await this.run(view.igt, { tiers, adapted: this.options.adapted });
  }

  private async run(igt: Igt, options: EnrichOptions): Promise<string[]> {
    const example = decode(igt);
    const [{ warnings }] = await new Pipeline(this.stages, options).run([example]);
    Object.assign(igt, encode(example));
    return warnings;
  }

  /** Whether a tier is missing that no stage has tried to make. */
  hasWorkFor(view: IgtView): boolean {
    return this.stages.some(({ makes }) =>
      makes.some((tier) => !view.tier(tier) && !skipReason({ notes: allNotesOf(view.igt) }, tier)),
    );
  }
}
