/** The corrections that a user can make, and the checks of requests for them. Their types follow from the checks. */

import { faultIn, tidied } from "../../formats/gram-list.js";
import { DEFINITION_FIELDS, type GramDefinition } from "../../gloss/grams/definition.js";
import { Refusal } from "./edit.js";

type Check<Value> = (value: unknown) => value is Value;
type Checked<Fields> = { [Name in keyof Fields]: Fields[Name] extends Check<infer Value> ? Value : never };

const integer = (value: unknown): value is number => Number.isInteger(value);
const text = (value: unknown): value is string => typeof value === "string";
const path = (value: unknown): value is number[] => Array.isArray(value) && value.every(integer);

function oneOf<const Value>(...values: Value[]): Check<Value> {
  return (value): value is Value => values.includes(value as Value);
}

function optional<Value>(check: Check<Value>): Check<Value | undefined> {
  return (value): value is Value | undefined => value === undefined || check(value);
}

// Positions count from 0 within one phrase, so the user never sees an id.
const onWord = { phrase: integer, word: integer };
const inTree = { phrase: integer, side: oneOf("w", "tw") };
/** For `m` and `g`, `part` is the morpheme or gloss within the word. */
const segment = { ...onWord, tier: oneOf("w", "m", "gw", "g", "tw"), part: optional(integer) };
const link = { phrase: integer, english: integer, glossWord: integer, gloss: optional(integer) };

const FIELDS = {
  /** A `line` one past the last adds a line, and empty text removes one. */
  line: { line: integer, tag: text, text },
  /** `at` counts code points. */
  split: { ...segment, at: integer },
  /** Joins the token with the one after it. */
  merge: segment,
  link,
  unlink: link,
  tag: { ...onWord, over: oneOf("w", "gw", "tw"), label: text },
  /** A `head` of -1 makes the word the root. */
  head: { ...inTree, word: integer, head: integer },
  relation: { ...inTree, word: integer, label: text },
  lemma: { ...onWord, text },
  features: { ...onWord, text },
  /** Makes each of the word's clitics a word of its own. */
  clitic: onWord,
  /** Hands the word back to the program. */
  unpin: onWord,
  unsegmented: { text },
  check: { checked: oneOf(true, false) },
  "start-tree": inTree,
  relabel: { ...inTree, path, label: text },
  /** Puts a new node over the sisters from `path` to `to`. */
  group: { ...inTree, path, to: path, label: text },
  ungroup: { ...inTree, path },
  move: { ...inTree, path, to: path },
};

type FieldsOf<Kind extends keyof typeof FIELDS> = Checked<(typeof FIELDS)[Kind]>;

export type EditOf<Kinds extends keyof typeof FIELDS> = {
  [Kind in Kinds]: { kind: Kind } & Omit<FieldsOf<Kind>, "part" | "gloss"> & Partial<FieldsOf<Kind>>;
}[Kinds];

/** Grams are defined for the whole corpus, by a route of their own. */
export type Edit = EditOf<keyof typeof FIELDS> | { kind: "grams"; definitions: GramDefinition[] };

/** Checks that JSON from a request has the shape of an edit. */
export function parseEdit(json: unknown): Edit {
  const edit: Record<string, unknown> = Object(json);
  const fields = Object.entries(FIELDS).find(([kind]) => kind === edit.kind)?.[1];
  if (!fields) throw new Refusal("That is not a known kind of edit.");
  return shaped(edit, fields);
}

/** An edit names the `version` that it was made on, and the layers that the user has agreed to `discard`. */
export type EditRequest = { edit: Edit; version: number; discard: string[] };

export function parseEditRequest(json: unknown): EditRequest {
  const { edit, version, discard } = Object(json);
  return { edit: parseEdit(edit), version: Number(version), discard: Array.isArray(discard) ? discard : [] };
}

function shaped<Shape>(json: unknown, fields: Record<string, Check<unknown>>): Shape {
  const faulty = Object.keys(fields).find((name) => !fields[name](Object(json)[name]));
  if (faulty) throw new Refusal(`The edit's "${faulty}" is missing or malformed.`);
  return json as Shape;
}

export const isFilter = oneOf("all", "review", "draft", "edited", "checked");

const byQuery = { query: text, filter: isFilter };
const byGloss = { gloss: text, index: integer };
const bulk = { field: oneOf("tag", "lemma", "features"), value: text, overrules: oneOf(true, false) };

/** For a search's hits, or for the words with a gloss in the language of the IGT at `index`. It `overrules` corrections. */
export type BulkRequest = Checked<typeof bulk> & { scope: Checked<typeof byQuery> | Checked<typeof byGloss> };

export function parseBulk(json: unknown): BulkRequest {
  const scope = Object(Object(json).scope);
  shaped(scope, "query" in scope ? byQuery : byGloss);
  return shaped(json, bulk);
}

export function parseDefinitions(json: unknown): GramDefinition[] {
  const fields = { gram: text, ...Object.fromEntries(DEFINITION_FIELDS.map((field) => [field, optional(text)])) };
  return [json].flat().map((each) => {
    const definition = shaped<GramDefinition>(each, fields);
    const fault = faultIn(definition);
    if (fault) throw new Refusal(`${fault}.`);
    return tidied(definition);
  });
}
