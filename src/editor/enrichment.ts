import type { Example } from "../example/example.js";
import { hasLayer } from "../example/layers.js";
import { skipReason } from "../example/notes.js";
import type { InputEntry } from "../formats/format.js";
import { opened } from "../formats/xigt/format.js";
import { type EnrichOptions, LEARNED_LAYERS, Pipeline } from "../pipeline/pipeline.js";
import { orderStages, stageNamed } from "../pipeline/planner.js";
import type { ExampleStage } from "../pipeline/stage.js";
import { lazy } from "../resources.js";
import type { Job } from "./job.js";

/** The server's stages and their flags. Each stage loads once, however many requests want different layers. */
export class Enrichment {
  readonly stages: ExampleStage[];

  /** The stages that learn nothing are shared with `unadapted`. */
  constructor(
    private readonly given: readonly ExampleStage[],
    readonly options: EnrichOptions = {},
    unadapted?: Enrichment,
  ) {
    const skipped = (options.skip ?? []).map((name) => stageNamed(given, name));
    const shared = unadapted?.stages.filter(({ makes }) => !makes.some((name) => LEARNED_LAYERS.includes(name)));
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

  /** Adds the layers that are missing, by default every stage's. Returns the warnings. */
  enrich(example: Example, layers?: readonly string[]): Promise<string[]> {
    const { glossLanguage } = this.options;
    // An edit must not split again the words that the user has merged.
    const splitClitics = this.options.splitClitics && !layers;
    return this.run(example, { tiers: layers?.slice(), splitClitics, glossLanguage });
  }

  /** The same for each example on its way from a reader or to a writer. `job` counts the warnings. */
  async *each(corpus: AsyncIterable<InputEntry>, layers?: string[], job?: Job): AsyncGenerator<InputEntry> {
    for await (const entry of corpus) {
      if (entry.kind === "example") {
        entry.example = opened(entry.example);
        const warnings = await this.enrich(entry.example, layers);
        if (job) job.warningCount += warnings.length;
      }
      yield entry;
    }
  }

  /** Makes again the tags and trees that are no one's. */
  async redraft(example: Example): Promise<void> {
    const tiers = LEARNED_LAYERS.filter((name) => hasLayer(example, name));
    await this.run(example, { tiers, adapted: this.options.adapted });
  }

  /** Whether a layer is missing that no stage has tried to make. */
  hasWorkFor(example: Example): boolean {
    return this.stages.some(({ makes }) =>
      makes.some((name) => !hasLayer(example, name) && !skipReason(example, name)),
    );
  }

  private async run(example: Example, options: EnrichOptions): Promise<string[]> {
    return (await new Pipeline(this.stages, options).run([example]))[0].warnings;
  }
}
