/** The corrections that a user can make. Positions count from 0 within one phrase, so the user never sees an id. */

import type { Side, Tagged } from "../../draw/display.js";
import type { Example, Layer } from "../../example/example.js";
import { addLayer, hasLayer, isHandMade, isTrusted, layerOf, runDate } from "../../example/layers.js";
import type { GramDefinition } from "../../gloss/grams/definition.js";

export type LineEdit =
  /** A `line` one past the last adds a line, and empty text removes one. */
  { kind: "line"; line: number; tag: string; text: string };

/** For `m` and `g`, `part` is the morpheme or gloss within the word. */
export interface Segment {
  phrase: number;
  tier: Tagged | "m" | "g";
  word: number;
  part?: number;
}

export type SegmentEdit =
  /** `at` counts code points. */
  | ({ kind: "split"; at: number } & Segment)
  /** Joins the token with the one after it. */
  | ({ kind: "merge" } & Segment);

export type AnnotationEdit = { phrase: number } & (
  | { kind: "link" | "unlink"; english: number; glossWord: number; gloss?: number }
  | { kind: "tag"; over: Tagged; word: number; label: string }
  /** A `head` of -1 makes the word the root. */
  | { kind: "head"; side: Side; word: number; head: number }
  | { kind: "relation"; side: Side; word: number; label: string }
);

export type NodeEdit = { phrase: number; side: Side } & (
  | { kind: "start-tree" }
  | { kind: "relabel"; path: number[]; label: string }
  /** Puts a new node over the sisters from `path` to `to`. */
  | { kind: "group"; path: number[]; to: number[]; label: string }
  | { kind: "ungroup"; path: number[] }
  | { kind: "move"; path: number[]; to: number[] }
);

type WordEdit = { phrase: number; word: number } & (
  | { kind: "lemma" | "features"; text: string }
  /** Makes each of the word's clitics a word of its own. */
  | { kind: "clitic" }
  /** Hands the word back to the program. */
  | { kind: "unpin" }
);

export type Edit =
  | LineEdit
  | SegmentEdit
  | AnnotationEdit
  | NodeEdit
  | WordEdit
  | { kind: "unsegmented"; text: string }
  | { kind: "check"; checked: boolean }
  | { kind: "grams"; definitions: GramDefinition[] };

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

export function correct<T extends object>(word: { corrections?: T }, values: T): void {
  word.corrections = { ...word.corrections, ...values };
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
