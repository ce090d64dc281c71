/** Takes examples through the stages that make what they lack. */

import { findClitics, LAYERS_OVER_WORDS, markCliticsSplit, splitClitics } from "../example/clitics.js";
import type { Example } from "../example/example.js";
import { LINE_LAYERS } from "../example/example.js";
import {
  APPROVED_BY_CHECKING,
  hasLayer,
  isChecked,
  isTrusted,
  markCorrected,
  runDate,
  setChecked,
} from "../example/layers.js";
import { forceMetalanguages, recordMetalanguages } from "../example/metalanguages.js";
import { skipReason } from "../example/notes.js";
import { forgetGuesses } from "../example/words.js";
import { decodeInto, encode } from "../formats/xigt/encode.js";
import type { Metalanguages } from "../languages/metalanguages.js";
import { parseGlossLanguage } from "../languages/metalanguages.js";
import { applyStage } from "./apply-stage.js";
import { discardLayers } from "./discard.js";
import { derivedFrom, orderStages, plan, stageNamed } from "./planner.js";
import type { ExampleStage, StageOptions, Step } from "./stage.js";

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

export interface Outcome {
  warnings: string[];
  /** What the options did or failed to do, which is no fault of the example's. */
  remarks?: string[];
  /** Each wanted layer that the example still lacks, and why. */
  missing: Record<string, string>;
}

/** What adapting to a corpus changes. */
export const LEARNED_LAYERS: string[] = ["gw-pos", "w-pos", "w-ds", "w-ps"];
const WORD_LAYERS: string[] = ["w", "m", "gw", "g"];
const LEANING = /^=.|.=$/;

/** Each flag, with the layers that it shapes, and the first stage that makes one of them. */
const SHAPING_FLAGS: [flag: "model" | "tagset" | "heads", layers: string[], stage: string][] = [
  ["model", ["w-pos", "w-ds"], "classify"],
  ["tagset", ["gw-pos", "w-pos"], "classify"],
  ["heads", ["tw-ds", "w-ds"], "parse"],
];

/** One example on its way. */
interface Work {
  example: Example;
  wanted: readonly string[];
  warnings: string[];
  remarks: string[];
}

/** Each stage is prepared when the first example needs it. */
export class Pipeline {
  readonly wanted: string[];
  /** Whether an example that has the wanted layers is left as it is, with nothing to say of it. */
  readonly onlyAdds: boolean;
  private readonly stages: ExampleStage[];
  private readonly date: string;
  private readonly redone: string[];
  private readonly metalanguages: Partial<Metalanguages> | undefined;
  private readonly steps = new Map<ExampleStage, Step | Promise<Step>>();

  constructor(
    stages: readonly ExampleStage[],
    private readonly options: EnrichOptions = {},
  ) {
    const skipped = (options.skip ?? []).map((name) => stageNamed(stages, name));
    this.stages = orderStages(stages).filter((stage) => !skipped.includes(stage));
    this.metalanguages = options.glossLanguage === undefined ? undefined : parseGlossLanguage(options.glossLanguage);
    this.date = options.date ?? runDate();
    this.redone = (options.redo ?? []).flatMap((name) => stageNamed(this.stages, name).makes);
    this.wanted = options.tiers ?? this.stages.flatMap((stage) => stage.makes);
    this.onlyAdds =
      !(this.metalanguages || options.adapted || options.splitClitics || this.redone.length > 0) &&
      SHAPING_FLAGS.every(([flag]) => options[flag] === undefined) &&
      this.stages.every(({ changes }) => !changes);
  }

  /**
   * Changes the examples in place. Each stage takes them all while its code and model are in the CPU's cache.
   * Rejects only if a stage cannot be prepared.
   */
  async run(examples: readonly Example[]): Promise<Outcome[]> {
    const works = examples.map((example): Work => {
      if (this.metalanguages) forceMetalanguages(example, this.metalanguages);
      if (this.options.adapted) this.discardDrafts(example);
      return { example, wanted: this.wanted, warnings: [], remarks: this.idleFlags(example) };
    });
    if (this.redone.length === 0) await this.make(works);
    else for (const work of works) await this.redo(work);
    return works.map(({ example, warnings, remarks }) => {
      const missing: Record<string, string> = {};
      for (const name of this.wanted) {
        if (!hasLayer(example, name)) missing[name] = skipReason(example, name) ?? "its stage did not run";
      }
      return remarks.length > 0 ? { warnings, remarks, missing } : { warnings, missing };
    });
  }

  /** Removes the wanted tags and trees that a program made, if there are glosses to remake them from. */
  private discardDrafts(example: Example): void {
    if (!hasLayer(example, "gw")) return;
    discardLayers(
      example,
      LEARNED_LAYERS.filter((name) => this.wanted.includes(name)),
      this.stages,
    );
  }

  /** A layer that is there is not replaced, so a flag about it may change nothing. The user should hear of that. */
  private idleFlags(example: Example): string[] {
    const remarks: string[] = [];
    for (const [flag, shaped, stage] of this.redone.length > 0 ? [] : SHAPING_FLAGS) {
      const layers = this.options[flag] === undefined ? [] : shaped.filter((name) => this.wanted.includes(name));
      if (layers.length === 0 || !layers.every((name) => hasLayer(example, name))) continue;
      const areCorrected = layers.every((name) => isTrusted(example, name));
      const advice = areCorrected ? "corrections stay as they are" : `add --redo ${stage} to remake them`;
      remarks.push(`--${flag} changed nothing in an IGT that already has ${layers.join(" and ")}: ${advice}`);
    }
    return remarks;
  }

  private async redo(work: Work): Promise<void> {
    const { example } = work;
    const before = encode(example);
    const stale = [...this.redone, ...derivedFrom(this.stages, this.redone)];
    const { removed, kept, forced } = discardLayers(example, stale, this.stages, this.options.force);
    if (forced.length > 0 && isChecked(example)) this.withdrawCheck(example);
    work.wanted = [...this.wanted, ...removed];
    await this.make([work]);
    const own = removed.filter((name) => this.redone.includes(name));
    if (own.length === 0 || own.some((name) => hasLayer(example, name))) {
      work.warnings.unshift(...kept);
      work.remarks = forced.map((id) => `--force replaced a corrected tier ${id}`);
      return;
    }
    const reason = skipReason(example, own[0]) ?? "nothing to make them from";
    decodeInto(example, before);
    work.wanted = this.wanted;
    work.warnings = [`kept tiers ${own.join(", ")}, which could not be remade: ${reason}`];
    await this.make([work]);
  }

  /** No one has checked what is about to be made. The tags and trees that stay are still the checker's. */
  private withdrawCheck(example: Example): void {
    setChecked(example, false);
    for (const layer of example.layers)
      if (APPROVED_BY_CHECKING.includes(layer.name) && layer.author === "program") markCorrected(layer, this.date);
  }

  private async make(works: Work[]): Promise<void> {
    const splits = this.options.splitClitics && works[0]?.wanted.some((name) => !LINE_LAYERS.includes(name));
    if (!splits) return this.runStages(works);
    await this.runStages(works.map((work) => ({ ...work, wanted: WORD_LAYERS })));
    works.forEach(splitAllClitics);
    await this.runStages(works);
    for (const work of works) work.warnings = [...new Set(work.warnings)];
  }

  private async runStages(works: Work[]): Promise<void> {
    const plans = works.map(({ example, wanted }) => plan(this.stages, wanted, (name) => hasLayer(example, name)));
    const knowsMetalanguages = works.map(() => false);
    for (const stage of this.stages) {
      let step: Step | undefined;
      for (let i = 0; i < works.length; i++) {
        const { example, warnings } = works[i];
        const has = (name: string): boolean => hasLayer(example, name);
        if (!plans[i].includes(stage) || (!stage.changes && stage.makes.every(has))) continue;
        const canRun = stage.needs.every(has);
        if (canRun) step ??= await this.prepare(stage);
        warnings.push(...applyStage(stage, canRun ? step : undefined, example, this.date));
        if (knowsMetalanguages[i] || !(has("gw") || has("t"))) continue;
        knowsMetalanguages[i] = true;
        warnings.push(...recordMetalanguages(example));
      }
    }
  }

  private prepare(stage: ExampleStage): Step | Promise<Step> {
    const step = this.steps.get(stage) ?? stage.prepare(this.options);
    this.steps.set(stage, step);
    return step;
  }
}

/** `--split-clitics` changes words that are already there, which no stage may do. */
function splitAllClitics(work: Work): void {
  const { example, warnings } = work;
  const { splits, unclear } = findClitics(example);
  if (splits.length > 0 && (isTrusted(example, "w-ds") || isTrusted(example, "w-ps"))) {
    warnings.push("the clitics stay in their words, because the tree is corrected");
    return;
  }
  if (unclear.length > 0) warnings.push("a clitic stays in its word: the word and its gloss divide differently");
  if (splits.length > 0) {
    work.wanted = [...work.wanted, ...discardLayers(example, LAYERS_OVER_WORDS, []).removed];
    forgetGuesses(example);
    splitClitics(example, findClitics(example).splits);
  } else if (example.phrases.some(({ words }) => words.some(({ text }) => LEANING.test(text))))
    markCliticsSplit(example);
}
