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

/** Lemmas and features are made with the words' tags. */
function feeds(maker: ExampleStage, reader: ExampleStage): boolean {
  const changed = (reader.changes ?? []).map((name) => (name === "lemmas" || name === "features" ? "w-pos" : name));
  return [...inputsOf(reader), ...changed].some((layer) => maker.makes.includes(layer));
}

/**
 * Keeps the given order, except that each stage comes after those that make what it reads. One that only revises comes
 * as early as it can.
 */
export function orderStages(stages: readonly ExampleStage[]): ExampleStage[] {
  const ordered: ExampleStage[] = [];
  const place = (stage: ExampleStage, waiting: ExampleStage[]): void => {
    if (ordered.includes(stage)) return;
    if (waiting.includes(stage)) {
      throw new UsageError(`stages need each other's tiers: ${[...waiting, stage].map((s) => s.name).join(" → ")}`);
    }
    for (const other of stages) if (other !== stage && feeds(other, stage)) place(other, [...waiting, stage]);
    ordered.push(stage);
  };
  const onlyRevises = ({ makes, changes }: ExampleStage): boolean => makes.length === 0 && changes !== undefined;
  for (const stage of stages) if (!onlyRevises(stage)) place(stage, []);
  for (const stage of stages.filter(onlyRevises).reverse())
    ordered.splice(ordered.findLastIndex((other) => feeds(other, stage)) + 1, 0, stage);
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
