/**
 * What is known of single words and has no tier in the ODIN schema. Each layer is one note of `item:value` pairs:
 *
 *     <lemmas method="stem">w1:kedi w2:uyu</lemmas>
 *     <confidence field="head">w1:0.93 w2:0.99</confidence>
 *     <pinned field="tag">w1:NOUN</pinned>
 */
import type { Attributes, Igt } from "../xigt/model.js";
import { addNote, type Note, notesOf, removeNotes } from "./notes.js";

/** Values by item id. */
export type ItemValues = Map<string, string>;

/** A pinned `head` is an item id or `PINNED_ROOT`. Pinned `links` are English words' item ids, joined by commas. */
export const PINNED_FIELDS = ["tag", "head", "relation", "lemma", "features", "links"] as const;
export type PinnedField = (typeof PINNED_FIELDS)[number];
/** No XML id starts with a digit. */
export const PINNED_ROOT = "0";

/** A `link` is keyed by its item in the tier `a`, the others by the word's item. */
export type ConfidenceField = "tag" | "head" | "link";

const STAGE_LAYERS: string[] = ["lemmas", "features", "confidence"];
const SEPARATORS = /[%:\s]/g;
const HAS_SEPARATOR = new RegExp(SEPARATORS.source);
const ESCAPES = /(?:%[0-9A-F]{2})+/g;
const escaped = (text: string): string =>
  HAS_SEPARATOR.test(text) ? text.replace(SEPARATORS, encodeURIComponent) : text;
const unescaped = (text: string): string =>
  text.includes("%") ? text.replace(ESCAPES, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString()) : text;

/** The text of a note, as a stage hands it to `note`. */
export function joinValues(values: Iterable<readonly [item: string, value: string]>): string {
  const pairs: string[] = [];
  for (const pair of values) pairs.push(`${escaped(pair[0])}:${escaped(pair[1])}`);
  return pairs.join(" ");
}

/** The values of these notes together. Of two for one item, the later holds. */
export function valuesIn(notes: readonly Note[]): ItemValues {
  const values: ItemValues = new Map();
  for (const { text } of notes) {
    for (const pair of text.split(/\s+/)) {
      const colon = pair.indexOf(":");
      if (colon > 0) values.set(unescaped(pair.slice(0, colon)), unescaped(pair.slice(colon + 1)));
    }
  }
  return values;
}

/** Whether a stage made these values, and may make them again. A person marks theirs `method="manual"`. */
export function isStageValues({ name, attributes }: Note): boolean {
  return STAGE_LAYERS.includes(name) && attributes.stage !== undefined && attributes.method !== "manual";
}

function valuesOfField(igt: Igt, name: string, field: string): ItemValues {
  return valuesIn(notesOf(igt, name).filter(({ attributes }) => attributes.field === field));
}

/** What a person set. Pins hold their values, so they outlive the tiers that are remade around them. */
export function pinsOf(igt: Igt, field: PinnedField): ItemValues {
  return valuesOfField(igt, "pinned", field);
}

export function setPins(igt: Igt, field: PinnedField, pins: ItemValues): void {
  removeNotes(igt, ({ name, attributes }) => name === "pinned" && attributes.field === field);
  if (pins.size > 0) addNote(igt, "pinned", joinValues(pins), { field });
}

/** From 0 to 1: how often an answer given with this confidence is right. */
export function confidencesOf(igt: Igt, field: ConfidenceField): Map<string, number> {
  return new Map(Array.from(valuesOfField(igt, "confidence", field), ([item, value]) => [item, Number(value)]));
}

/** The arguments of a stage's `note`. */
export function confidenceNote(
  field: ConfidenceField,
  confidences: readonly (readonly [item: string, confidence: number])[],
): [name: string, text: string, attributes: Attributes] {
  const rounded = confidences.map(([item, value]) => [item, String(Math.round(value * 100) / 100)] as const);
  return ["confidence", joinValues(rounded), { field }];
}
