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

const FIELDS: Record<Edit["kind"], Record<string, Check>> = {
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
  const faulty = Object.keys(fields).find((name) => !fields[name](edit[name]));
  if (faulty) throw new Refusal(`The edit's "${faulty}" is missing or malformed.`);
  return json as Edit;
}
