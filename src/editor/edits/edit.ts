/** What all edits share: how they refuse, check what was typed, and say what they did. */

import type { Example, Layer } from "../../example/example.js";
import { addLayer, hasLayer, isHandMade, isTrusted, layerOf, runDate } from "../../example/layers.js";
import { LIMITS } from "../../limits.js";
import { replaceForbidden } from "../../xigt/escape.js";

/** What an edit did to the layers, by their names. */
export interface Effect {
  /** Changed in place, so that whatever was derived from them is stale. */
  changed?: string[];
  /** Now a person's as a whole. */
  manual?: string[];
  /** Drafts that are to be made again, around the words' corrections. */
  outdated?: string[];
  /** Made or corrected by people, and gone with the line that they were cut from. */
  discarded?: string[];
}

/** An edit or a request that is not carried out. The message gives the user the reason. */
export class Refusal extends Error {
  override readonly name: string = "Refusal";
}

export function existing<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Refusal(`That would refer to ${what} that does not exist.`);
  return value;
}

/** Adds the layer as a program's, unless the example has it. */
export function ensureLayer(example: Example, name: string, method: string): Layer {
  const layer = layerOf(example, name) ?? addLayer(example, name, method);
  if (layer.provenance) layer.provenance.date ||= runDate();
  return layer;
}

/** After a word's corrections have changed in these layers. `edited`, if it is missing, begins as the user's. */
export function effectOfCorrections(example: Example, names: string[], edited?: string): Effect {
  const changed = names.filter((name) => name === edited || hasLayer(example, name));
  return {
    changed,
    manual: changed.filter((name) => isHandMade(example, name) || !hasLayer(example, name)),
    outdated: changed.filter((name) => hasLayer(example, name) && !isTrusted(example, name)),
  };
}

/** A tag, relation or category as it was typed. Brackets and CoNLL-U have no room for a space in one. */
export function checkedLabel(typed: string): string {
  const label = replaceForbidden(typed.trim());
  if (label === "" || /\s/.test(label)) throw new Refusal("A label is one word, with no spaces.");
  return label;
}

export function checkedLine(typed: string): string {
  const text = replaceForbidden(typed.replace(/[\r\n]/g, " ")).trimEnd();
  if (text.length <= LIMITS.lineLength) return text;
  throw new Refusal(`The line is over the line length limit of ${LIMITS.lineLength} characters.`);
}

/** As UD has it: `Case=Erg`, `Number[psor]=Sing`, `Gender=Fem,Masc`. */
const FEATURE = /^([a-z][a-z0-9]*(?:\[[a-z0-9]+\])?)=([a-z0-9]+(?:,[a-z0-9]+)*)$/i;

const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

export function checkedLemma(typed: string): string {
  const lemma = replaceForbidden(typed).trim().replace(/\s+/g, " ");
  if (lemma === "") throw new Refusal("A lemma cannot be empty.");
  return lemma;
}

/** `number=plur case=Erg` → `Case=Erg|Number=Plur`. Of two values for one feature, the later holds. */
export function checkedFeatures(typed: string): string {
  const features = new Map<string, string>();
  for (const pair of typed.split(/[\s|]+/).filter((part) => part !== "" && part !== "_")) {
    const [, name, values] = FEATURE.exec(pair) ?? [];
    if (!name) throw new Refusal(`“${pair}” is no feature: write a name and a value, as in Case=Erg|Number=Plur.`);
    features.set(name.toLowerCase(), `${capitalised(name)}=${values.split(",").map(capitalised).sort().join(",")}`);
  }
  const names = [...features.keys()].sort();
  return names.map((name) => features.get(name)).join("|");
}
