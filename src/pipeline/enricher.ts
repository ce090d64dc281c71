import { removeNotes } from "../igt/notes.js";
import { runDate } from "../igt/provenance.js";
import { IgtView } from "../igt/view.js";
import type { Igt } from "../xigt/model.js";
import { applyStage, skipReason } from "./apply-stage.js";
import { discardTiers } from "./discard.js";
import { derivedFrom, orderStages, plan, stageNamed } from "./planner.js";
import type { Stage, StageFunction, StageOptions } from "./stage.js";

export interface EnrichOptions extends StageOptions {
  /** The tiers to make, with whatever is needed and missing for them. Default: every stage's. */
  tiers?: string[];
  /** Stages that never run. */
  skip?: string[];
  /** Stages whose tiers are remade, with those derived from them. */
  redo?: string[];
  /** Lets `redo` replace tiers that no program made. */
  force?: boolean;
  /** The date in provenance. Default: now, or `SOURCE_DATE_EPOCH`. */
  date?: string;
}

export interface Enriched {
  igt: Igt;
  warnings: string[];
  /** Each wanted tier that the IGT still lacks, and why. */
  missing: Record<string, string>;
}

/** Enriches IGT one at a time. Each stage loads when the first IGT needs it. */
export class Enricher {
  readonly wanted: string[];
  private readonly stages: Stage[];
  private readonly options: EnrichOptions;
  private readonly date: string;
  private readonly redone: string[];
  private readonly loaded = new Map<Stage, StageFunction | Promise<StageFunction>>();

  constructor(stages: readonly Stage[], options: EnrichOptions = {}) {
    const skipped = (options.skip ?? []).map((name) => stageNamed(stages, name));
    this.stages = orderStages(stages).filter((stage) => !skipped.includes(stage));
    this.options = options;
    this.date = options.date ?? runDate();
    this.redone = (options.redo ?? []).flatMap((name) => stageNamed(this.stages, name).makes);
    this.wanted = options.tiers ?? this.stages.flatMap((stage) => stage.makes);
  }

  /** Adds tiers and notes to `igt` itself. Rejects only if a stage cannot load. */
  async enrich(igt: Igt): Promise<Enriched> {
    const warnings = this.redone.length > 0 ? await this.redo(igt) : await this.make(igt, this.wanted);
    const view = new IgtView(igt);
    const missing: Record<string, string> = {};
    for (const tier of this.wanted)
      if (!view.tier(tier)) missing[tier] = skipReason(igt, tier) ?? "its stage did not run";
    return { igt, warnings, missing };
  }

  private async make(igt: Igt, wanted: string[]): Promise<string[]> {
    const view = new IgtView(igt);
    const has = (tier: string): boolean => view.tier(tier) !== undefined;
    const warnings: string[] = [];
    for (const stage of plan(this.stages, wanted, has)) {
      if (stage.makes.every(has)) continue;
      const run = stage.needs.every(has) ? await this.load(stage) : undefined;
      warnings.push(...applyStage(stage, run, view, this.date));
    }
    return warnings;
  }

  private async redo(igt: Igt): Promise<string[]> {
    const before = { tiers: igt.tiers, metadata: structuredClone(igt.metadata) };
    const stale = [...this.redone, ...derivedFrom(this.stages, this.redone)];
    const { removed, kept } = discardTiers(igt, stale, this.options.force ?? false);
    const remade = this.stages.filter((stage) => stage.makes.some((tier) => removed.includes(tier)));
    removeNotes(igt, ({ attributes }) => remade.some((stage) => stage.name === attributes.stage));
    const warnings = await this.make(igt, [...this.wanted, ...removed]);

    const view = new IgtView(igt);
    const own = removed.filter((tier) => this.redone.includes(tier));
    if (own.length === 0 || own.some((tier) => view.tier(tier))) return [...kept, ...warnings];
    const reason = skipReason(igt, own[0]) ?? "nothing to make them from";
    Object.assign(igt, before);
    return [
      `kept tiers ${own.join(", ")}, which could not be remade: ${reason}`,
      ...(await this.make(igt, this.wanted)),
    ];
  }

  private load(stage: Stage): StageFunction | Promise<StageFunction> {
    const loaded = this.loaded.get(stage) ?? stage.load(this.options);
    this.loaded.set(stage, loaded);
    return loaded;
  }
}
