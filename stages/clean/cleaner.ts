/** Makes the cleaned and normalized tiers from the raw one. */
import { primaryTag } from "../../src/igt/roles.js";
import { addItem, newTier } from "../../src/igt/tiers.js";
import type { StageContext } from "../../src/pipeline/stage.js";
import type { Igt, Tier } from "../../src/xigt/model.js";

const EXAMPLE_NUMBER = /^(?:\(?\d+[a-z]?[.)]\s+)?(?:[a-z][.)]\s+)?/;
const QUOTED = /^[`'"‘“](.*)['"’”]$/;

export function cleanIgt(igt: Igt, { view, note, skip }: StageContext): Tier[] {
  const source = view.tier("c") ?? view.tier("r");
  if (!source || view.tier("n")) {
    skip(["c", "n"], "no raw lines to clean");
    return [];
  }
  const cleaned = view.tier("c") ?? newTier(igt, "c", "odin", { alignment: source.id, state: "cleaned" });
  if (cleaned !== source) {
    for (const { id, attributes, text } of source.items) addItem(cleaned, { alignment: id, ...attributes }, text);
  }
  const normalized = newTier(igt, "n", "odin", { alignment: cleaned.id, state: "normalized" });
  for (const { id, attributes, text: raw = "" } of cleaned.items) {
    const tag = primaryTag(attributes.tag);
    let text = raw.trim().replace(/\s+/g, " ");
    const number = tag === "L" && EXAMPLE_NUMBER.exec(text)?.[0];
    if (number) {
      note("example-number", number.trim());
      text = text.slice(number.length);
    }
    if (tag === "T") text = text.replace(QUOTED, "$1");
    addItem(normalized, { alignment: id, line: attributes.line, tag }, text);
  }
  return [cleaned, normalized];
}
