/** Finds the language, gloss and translation line of each example in an IGT. */
import { primaryTag } from "../../src/igt/roles.js";
import type { Token } from "../../src/igt/structures.js";
import type { IgtView } from "../../src/igt/view.js";
import { firstId } from "../../src/xigt/expression.js";
import type { Item, Tier } from "../../src/xigt/model.js";

export interface Line extends Token {
  judgment?: string;
}

export interface ExampleLines {
  language?: Line;
  gloss?: Line;
  translation?: Line;
}

const NOT_THE_TRANSLATION = /\+(AL|LT)\b/i;

/** Each L line begins an example. An alternative or literal translation serves only where there is no other. */
export function normalizedExamples(view: IgtView): ExampleLines[] {
  const tier = view.tier("n");
  if (!tier) return [];
  const examples: ExampleLines[] = [{}];
  let standIn: Line | undefined;
  for (const item of tier.items) {
    const line: Line = { id: item.id, text: view.text(tier, item), judgment: item.attributes.judgment };
    if (line.id === "" || line.text.trim() === "") continue;
    const kind = primaryTag(item.attributes.tag);
    if (kind === "L" && examples[examples.length - 1].language) examples.push({});
    const example = examples[examples.length - 1];
    if (kind === "L") example.language = line;
    else if (kind === "G") example.gloss ??= line;
    else if (kind === "T" && NOT_THE_TRANSLATION.test(item.attributes.tag)) {
      if (!example.translation) example.translation = standIn = line;
    } else if (kind === "T" && (!example.translation || example.translation === standIn)) example.translation = line;
  }
  return examples.filter(({ language, gloss, translation }) => language ?? gloss ?? translation);
}

/** The lines of each item of an existing phrase tier: those of the line that it refers to, or else of its place. */
export function examplesOfPhrases(phrases: Item[], examples: ExampleLines[]): ExampleLines[] {
  const byLine = new Map(examples.map((example) => [example.language?.id, example]));
  return phrases.map(({ attributes }, i) => {
    const line = firstId(attributes.content ?? attributes.segmentation);
    return (line && byLine.get(line)) || (phrases.length === examples.length ? examples[i] : {});
  });
}

/** Some tools keep each gloss line whole, in a tier of glosses that is aligned with the phrases. */
export function glossLineTier(view: IgtView): Tier | undefined {
  const phrases = view.tier("p");
  return phrases && view.igt.tiers.find((tier) => tier.type === "glosses" && tier.attributes.alignment === phrases.id);
}
