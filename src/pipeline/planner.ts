/** Decides which stages run, from what they declare. */
import { UsageError } from "../errors.js";
import type { ExampleStage } from "./stage.js";

function inputsOf(stage: ExampleStage): string[] {
  return [...stage.needs, ...(stage.uses ?? [])];
}

export function stageNamed(stages: readonly ExampleStage[], name: string): ExampleStage {
  const stage = stages.find((candidate) => candidate.name === name);
  if (!stage) throw new UsageError(`there is no stage "${name}": choose from ${stages.map((s) => s.name).join(", ")}`);
  return stage;
}

/** Keeps the given order, except that each stage comes after those that make what it reads. */
export function orderStages(stages: readonly ExampleStage[]): ExampleStage[] {
  const ordered: ExampleStage[] = [];
  const place = (stage: ExampleStage, waiting: ExampleStage[]): void => {
    if (ordered.includes(stage)) return;
    if (waiting.includes(stage)) {
      throw new UsageError(`stages need each other's tiers: ${[...waiting, stage].map((s) => s.name).join(" → ")}`);
    }
    const inputs = [...inputsOf(stage), ...(stage.changes ?? [])];
    const isInput = (layer: string): boolean => inputs.includes(layer);
    for (const other of stages) {
      const revises = !stage.changes && other.changes?.some((layer) => isInput(layer) && !stage.makes.includes(layer));
      if (other !== stage && (other.makes.some(isInput) || revises)) place(other, [...waiting, stage]);
    }
    ordered.push(stage);
  };
  for (const stage of stages) place(stage, []);
  return ordered;
}

/** The stages that make the wanted tiers that are missing, and those that make what is missing for them. */
export function plan(
  ordered: readonly ExampleStage[],
  wanted: readonly string[],
  has: (tier: string) => boolean,
): ExampleStage[] {
  const chosen: ExampleStage[] = [];
  const isRequired = (layer: string): boolean =>
    wanted.includes(layer) || chosen.some(({ needs, uses }) => needs.includes(layer) || uses?.includes(layer));
  for (let i = ordered.length - 1; i >= 0; i--) {
    const stage = ordered[i];
    if (stage.changes || stage.makes.some((layer) => !has(layer) && isRequired(layer))) chosen.unshift(stage);
  }
  return chosen;
}

/** The tiers that stages derive, directly or not, from the given ones. */
export function derivedFrom(ordered: readonly ExampleStage[], tiers: readonly string[]): string[] {
  const derived: string[] = [];
  for (const stage of ordered) {
    if (inputsOf(stage).some((tier) => tiers.includes(tier) || derived.includes(tier))) derived.push(...stage.makes);
  }
  return derived;
}
