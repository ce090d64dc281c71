/** Checks what a request holds: the shape of its JSON, and the labels and texts that the user typed. */

import { faultIn, tidied } from "../../formats/gram-list.js";
import { DEFINITION_FIELDS, type GramDefinition } from "../../gloss/grams/definition.js";
import { LIMITS } from "../../limits.js";
import { replaceForbidden } from "../../xigt/escape.js";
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
