import { faultIn, tidied } from "../../formats/gram-list.js";
import { DEFINITION_FIELDS, type GramDefinition } from "../../gloss/grams/definition.js";
import type { BulkRequest, ListFilter } from "../protocol.js";
import { type Edit, Refusal } from "./edit.js";

type Check = (value: unknown) => boolean;

const integer: Check = Number.isInteger;
const text: Check = (value) => typeof value === "string";
const optionalInteger: Check = (value) => value === undefined || integer(value);
const path: Check = (value) => Array.isArray(value) && value.every(integer);
const oneOf =
  (...values: unknown[]): Check =>
  (value) =>
    values.includes(value);

const onWord = { phrase: integer, word: integer };
const inTree = { phrase: integer, side: oneOf("w", "tw") };
const segment = { phrase: integer, tier: oneOf("w", "m", "gw", "g", "tw"), word: integer, part: optionalInteger };
const link = { phrase: integer, english: integer, glossWord: integer, gloss: optionalInteger };

/** Grams are defined for the whole corpus, by a route of their own. */
const FIELDS: Record<Exclude<Edit["kind"], "grams">, Record<string, Check>> = {
  line: { line: integer, tag: text, text },
  split: { ...segment, at: integer },
  merge: segment,
  link,
  unlink: link,
  tag: { phrase: integer, over: oneOf("w", "gw", "tw"), word: integer, label: text },
  head: { ...inTree, word: integer, head: integer },
  relation: { ...inTree, word: integer, label: text },
  lemma: { ...onWord, text },
  features: { ...onWord, text },
  clitic: onWord,
  unpin: onWord,
  unsegmented: { text },
  check: { checked: oneOf(true, false) },
  "start-tree": inTree,
  relabel: { ...inTree, path, label: text },
  group: { ...inTree, path, to: path, label: text },
  ungroup: { ...inTree, path },
  move: { ...inTree, path, to: path },
};

/** Checks that JSON from a request has the shape of an edit. */
export function parseEdit(json: unknown): Edit {
  const edit: Record<string, unknown> = Object(json);
  const fields = Object.entries(FIELDS).find(([kind]) => kind === edit.kind)?.[1];
  if (!fields) throw new Refusal("That is not a known kind of edit.");
  return shaped(edit, fields);
}

function shaped<Shape>(json: unknown, fields: Record<string, Check>): Shape {
  const faulty = Object.keys(fields).find((name) => !fields[name](Object(json)[name]));
  if (faulty) throw new Refusal(`The edit's "${faulty}" is missing or malformed.`);
  return json as Shape;
}

const filter: Check = oneOf("all", "review", "draft", "edited", "checked");

export function parseFilter(given: string | undefined): ListFilter {
  return filter(given) ? (given as ListFilter) : "all";
}

export function parseBulk(json: unknown): BulkRequest {
  const scope = Object(Object(json).scope);
  shaped(scope, "query" in scope ? { query: text, filter } : { gloss: text, index: integer });
  return shaped(json, { field: oneOf("tag", "lemma", "features"), value: text, overrules: oneOf(true, false) });
}

export function parseDefinitions(json: unknown): GramDefinition[] {
  const optional = DEFINITION_FIELDS.map((field) => [field, (value: unknown) => value === undefined || text(value)]);
  return [json].flat().map((each) => {
    const definition = shaped<GramDefinition>(each, { gram: text, ...Object.fromEntries(optional) });
    const fault = faultIn(definition);
    if (fault) throw new Refusal(`${fault}.`);
    return tidied(definition);
  });
}
