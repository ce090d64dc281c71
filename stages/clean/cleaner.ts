/** Reads lines from the raw tier, and writes the cleaned and normalized tiers. */

import { addItem, newTier } from "../../src/example/tiers.js";
import { languageOf } from "../../src/languages/language.js";

import type { StageContext } from "../../src/pipeline/stage.js";
import type { Attributes, Igt, Tier } from "../../src/xigt/model.js";
import { type Line, lineOf } from "./line.js";
import { normalize } from "./normalize.js";
import { repair } from "./repair.js";

export function cleanIgt(igt: Igt, { view, note, skip }: StageContext): Tier[] {
  const given = view.tier("c");
  const source = given ?? view.tier("r");
  if (!source) {
    skip(["c", "n"], "no raw lines to clean");
    return [];
  }
  const lines = repair(source.items.map((item) => lineOf(item, view.text(source, item))));
  if (lines.length === 0) {
    skip(["c", "n"], "the lines are blank");
    return [];
  }

  const made: Tier[] = [];
  if (!given) {
    const cleaned = tierOf(igt, "c", { alignment: source.id, state: "cleaned" }, lines);
    for (const [i, line] of lines.entries()) line.sources = [cleaned.items[i].id];
    made.push(cleaned);
  }
  if (!view.tier("n")) {
    const normalized = normalize(lines, languageOf(igt).name);
    for (const [name, text] of normalized.notes) note(name, text);
    made.push(tierOf(igt, "n", { alignment: (given ?? made[0]).id, state: "normalized" }, normalized.lines));
  }
  return made;
}

function tierOf(igt: Igt, name: string, tierAttributes: Attributes, lines: Line[]): Tier {
  const tier = newTier(igt, name, "odin", tierAttributes);
  for (const { kind, tags, text, sources, numbers, judgment } of lines) {
    const attributes: Attributes = sources.includes("") ? {} : { alignment: sources.join(",") };
    attributes.line = numbers.join(" ") || "0";
    attributes.tag = tags.length === 0 ? kind : `${kind}+${tags.join("+")}`;
    if (judgment) attributes.judgment = judgment;
    addItem(tier, attributes, text);
  }
  return tier;
}
