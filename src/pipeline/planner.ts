/** Decides which stages run, from what they declare. */
import { UsageError } from "../errors.js";
import type { Stage } from "./stage.js";

export function inputsOf(stage: Stage): string[] {
  return stage.uses ? [...stage.needs, ...stage.uses] : stage.needs;
}

export function stageNamed(stages: readonly Stage[], name: string): Stage {
  const stage = stages.find((candidate) => candidate.name === name);
  if (!stage) throw new UsageError(`there is no stage "${name}": choose from ${stages.map((s) => s.name).join(", ")}`);
  return stage;
}

/** Keeps the given order, except that each stage comes after those that make what it reads. */
export function orderStages(stages: readonly Stage[]): Stage[] {
  const ordered: Stage[] = [];
  const place = (stage: Stage, waiting: Stage[]): void => {
    if (ordered.includes(stage)) return;
    if (waiting.includes(stage)) {
      throw new UsageError(`stages need each other's tiers: ${[...waiting, stage].map((s) => s.name).join(" → ")}`);
    }
    const inputs = inputsOf(stage);
    for (const other of stages) {
      if (other !== stage && other.makes.some((tier) => inputs.includes(tier))) place(other, [...waiting, stage]);
    }
    ordered.push(stage);
  };
  for (const stage of stages) place(stage, []);
  return ordered;
}

/** The stages that make the wanted tiers that are missing, and those that make what is missing for them. */
export function plan(ordered: readonly Stage[], wanted: Iterable<string>, has: (tier: string) => boolean): Stage[] {
  const required = new Set(wanted);
  const chosen: Stage[] = [];
  for (const stage of ordered.toReversed()) {
    if (!stage.makes.some((tier) => required.has(tier) && !has(tier))) continue;
    chosen.unshift(stage);
    for (const tier of inputsOf(stage)) required.add(tier);
  }
  return chosen;
}

/** The tiers that stages derive, directly or not, from the given ones. */
export function derivedFrom(ordered: readonly Stage[], tiers: readonly string[]): string[] {
  const derived: string[] = [];
  for (const stage of ordered) {
    if (inputsOf(stage).some((tier) => tiers.includes(tier) || derived.includes(tier))) derived.push(...stage.makes);
  }
  return derived;
}
