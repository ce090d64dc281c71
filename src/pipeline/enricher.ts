import { forceMetalanguages, type Metalanguages, recordMetalanguages } from "../example/metalanguage.js";
import { removeNotes } from "../example/notes.js";
import { runDate } from "../example/provenance.js";
import { IgtView } from "../example/view.js";
import { parseGlossLanguage } from "../languages/metalanguages.js";
import type { Igt } from "../xigt/model.js";
import { applyStage, skipReason } from "./apply-stage.js";
import { discardTiers } from "./discard.js";
import { idleFlags } from "./idle-flags.js";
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
  /** Makes each `=` clitic a word of its own. */
  splitClitics?: boolean;
  /** The glosses' language, as in `es`; `es,en` names the translation's too. Default: as the input or its words say. */
  glossLanguage?: string;
  /** The date in provenance. Default: now, or `SOURCE_DATE_EPOCH`. */
  date?: string;
}

export interface Enriched {
  igt: Igt;
  warnings: string[];
  /** What the options did or failed to do, which is no fault of the IGT's. */
  remarks?: string[];
  /** Each wanted tier that the IGT still lacks, and why. */
  missing: Record<string, string>;
}

const LINE_TIERS: string[] = ["r", "c", "n"];
const ADAPTED_TIERS: string[] = ["gw-pos", "w-pos", "w-ds", "w-ps"];
const WORD_TIERS: string[] = ["w", "m", "gw", "g"];

/** One IGT on its way through the stages. */
interface Work {
  view: IgtView;
  has: (tier: string) => boolean;
  planned: Stage[];
  warnings: string[];
  knowsMetalanguages?: boolean;
}

/** Enriches IGT. Each stage loads when the first IGT needs it. */
export class Enricher {
  readonly wanted: string[];
  private readonly stages: Stage[];
  private readonly options: EnrichOptions;
  private readonly date: string;
  private readonly redone: string[];
  private readonly declared: string[];
  private readonly metalanguages: Partial<Metalanguages> | undefined;
  private readonly loaded = new Map<Stage, StageFunction | Promise<StageFunction>>();

  constructor(stages: readonly Stage[], options: EnrichOptions = {}) {
    const skipped = (options.skip ?? []).map((name) => stageNamed(stages, name));
    this.stages = orderStages(stages).filter((stage) => !skipped.includes(stage));
    this.declared = stages.flatMap(({ needs, uses = [], makes }) => [...needs, ...uses, ...makes]);
    this.options = options;
    this.metalanguages = options.glossLanguage === undefined ? undefined : parseGlossLanguage(options.glossLanguage);
    this.date = options.date ?? runDate();
    this.redone = (options.redo ?? []).flatMap((name) => stageNamed(this.stages, name).makes);
    this.wanted = options.tiers ?? this.stages.flatMap((stage) => stage.makes);
  }

  /** Adds tiers and notes to `igt` itself. Rejects only if a stage cannot load. */
  async enrich(igt: Igt): Promise<Enriched> {
    return (await this.enrichAll([igt]))[0];
  }

  /** The same for several IGT, and faster: each stage takes them all while its code and model are in the CPU's cache. */
  async enrichAll(igts: readonly Igt[]): Promise<Enriched[]> {
    if (this.metalanguages) for (const igt of igts) forceMetalanguages(igt, this.metalanguages);
    if (this.options.adapted) for (const igt of igts) this.discardDrafts(igt);
    if (this.redone.length === 0) {
      const remarks = igts.map((igt) => this.idleFlags(igt));
      return (await this.make(igts, this.wanted)).map(({ view, warnings }, i) =>
        this.outcome(view, warnings, remarks[i]),
      );
    }
    const results: Enriched[] = [];
    for (const igt of igts) {
      const [warnings, remarks] = await this.redo(igt);
      results.push(this.outcome(new IgtView(igt), warnings, remarks));
    }
    return results;
  }

  private idleFlags(igt: Igt): string[] {
    const isAnnotated = igt.tiers.some(({ type }) => type === "pos" || type === "dependencies");
    return isAnnotated ? idleFlags(new IgtView(igt), this.options, this.wanted) : [];
  }

  private outcome(view: IgtView, warnings: string[], remarks: string[]): Enriched {
    const { igt } = view;
    const missing: Record<string, string> = {};
    for (const tier of this.wanted) {
      if (!view.tier(tier)) missing[tier] = skipReason(igt, tier) ?? "its stage did not run";
    }
    return remarks.length > 0 ? { igt, warnings, remarks, missing } : { igt, warnings, missing };
  }

  private async make(igts: readonly Igt[], wanted: string[]): Promise<Work[]> {
    if (!this.options.splitClitics || !wanted.some((tier) => !LINE_TIERS.includes(tier)))
      return this.runStages(igts, () => wanted);
    const { splitAllClitics } = await import("./split-clitics.js");
    const segmented = await this.runStages(igts, () => WORD_TIERS);
    const splits = igts.map(splitAllClitics);
    const works = await this.runStages(igts, (i) => [...wanted, ...splits[i].removed]);
    return works.map((work, i) => ({
      ...work,
      warnings: [...new Set([...segmented[i].warnings, ...splits[i].warnings, ...work.warnings])],
    }));
  }

  private async runStages(igts: readonly Igt[], wantedOf: (position: number) => string[]): Promise<Work[]> {
    const works = igts.map((igt, i): Work => {
      const view = new IgtView(igt, this.declared);
      const has = (tier: string): boolean => view.tier(tier) !== undefined;
      return { view, has, planned: plan(this.stages, wantedOf(i), has), warnings: [] };
    });
    for (const stage of this.stages) {
      let run: StageFunction | undefined;
      for (const work of works) {
        const { view, has, planned, warnings } = work;
        if (!planned.includes(stage) || stage.makes.every(has)) continue;
        const canRun = stage.needs.every(has);
        if (canRun) run ??= await this.load(stage);
        warnings.push(...applyStage(stage, canRun ? run : undefined, view, this.date));
        if (work.knowsMetalanguages || !(has("gw") || has("t"))) continue;
        work.knowsMetalanguages = true;
        const { glosses, translation } = view.metalanguages;
        const found = { glosses: has("gw") ? glosses : undefined, translation: has("t") ? translation : undefined };
        warnings.push(...recordMetalanguages(view.igt, found));
      }
    }
    return works;
  }

  private async redo(igt: Igt): Promise<[warnings: string[], remarks: string[]]> {
    const before = { tiers: igt.tiers, metadata: structuredClone(igt.metadata) };
    const stale = [...this.redone, ...derivedFrom(this.stages, this.redone)];
    const { removed, kept, forced } = discardTiers(igt, stale, this.options.force ?? false);
    this.removeNotesOn(igt, removed);
    const [{ view, warnings }] = await this.make([igt], [...this.wanted, ...removed]);

    const own = removed.filter((tier) => this.redone.includes(tier));
    if (own.length === 0 || own.some((tier) => view.tier(tier)))
      return [[...kept, ...warnings], forced.map((id) => `--force replaced a corrected tier ${id}`)];
    const reason = skipReason(igt, own[0]) ?? "nothing to make them from";
    Object.assign(igt, before);
    const [again] = await this.make([igt], this.wanted);
    return [[`kept tiers ${own.join(", ")}, which could not be remade: ${reason}`, ...again.warnings], []];
  }

  /** Removes the wanted tags and trees that a program made, if there are glosses to remake them from. */
  private discardDrafts(igt: Igt): void {
    if (!igt.tiers.some(({ type }) => type === "pos" || type === "dependencies")) return;
    if (!new IgtView(igt).tier("gw")) return;
    const remade = ADAPTED_TIERS.filter((tier) => this.wanted.includes(tier));
    this.removeNotesOn(igt, discardTiers(igt, remade, false).removed);
  }

  private removeNotesOn(igt: Igt, removed: string[]): void {
    const remade = this.stages.filter((stage) => stage.makes.some((tier) => removed.includes(tier)));
    removeNotes(
      igt,
      ({ attributes }) => attributes.method !== "manual" && remade.some(({ name }) => name === attributes.stage),
    );
  }

  private load(stage: Stage): StageFunction | Promise<StageFunction> {
    const loaded = this.loaded.get(stage) ?? stage.load(this.options);
    this.loaded.set(stage, loaded);
    return loaded;
  }
}
