/** Which parts an example has, and who made each part and each value. */
import type { Attributes, Tier } from "../xigt/model.js";
import type { Author, Example, Layer, Values, Word } from "./example.js";
import { addNote, removeNotes } from "./notes.js";

export function layerOf({ layers }: Example, name: string): Layer | undefined {
  for (const layer of layers) if (layer.name === name) return layer;
  return undefined;
}

export const hasLayer = (example: Example, name: string): boolean => layerOf(example, name) !== undefined;

/** Says that a program has made this part. The pipeline adds the date. */
export function addLayer(example: Example, name: string, method: string, projectedFrom?: string): Layer {
  const provenance: Attributes = { date: "", source: "intent", method };
  if (projectedFrom) provenance["projected-from"] = layerOf(example, projectedFrom)?.id ?? projectedFrom;
  const layer: Layer = { name, id: newLayerId(example, name), author: "program", provenance, stored: undefined };
  example.layers.push(layer);
  return layer;
}

/** Says that the input gave this part. */
export function addSourceLayer({ layers }: Example, name: string): void {
  layers.push({ name, id: name, author: "source", provenance: undefined, stored: undefined });
}

/** Says that all of a layer is now a person's. */
export function markCorrected(layer: Layer, date: string = runDate()): void {
  layer.author = "correction";
  layer.provenance = { date, source: "intent", method: "manual" };
}

/** The id that a new layer gets, for naming its words. */
export const newLayerId = ({ stored }: Example, name: string): string => (stored ? freeId(stored.tiers, name) : name);

/** `name`, or `name_b`, `name_c`… where these tiers use that id, or ids numbered after it. */
export function freeId(tiers: readonly Tier[], name: string): string {
  let id = name;
  for (let suffix = "b"; isTaken(tiers, id); suffix = nextSuffix(suffix)) id = `${name}_${suffix}`;
  return id;
}

const nextSuffix = (suffix: string): string =>
  suffix.endsWith("z")
    ? `${suffix}a`
    : suffix.slice(0, -1) + String.fromCharCode(suffix.charCodeAt(suffix.length - 1) + 1);

function isTaken(tiers: readonly Tier[], id: string): boolean {
  for (const tier of tiers) {
    if (tier.id === id || isNumbered(tier.id, id)) return true;
    for (const item of tier.items) if (isNumbered(item.id, id)) return true;
  }
  return false;
}

function isNumbered(id: string, prefix: string): boolean {
  // Reading past the end would throw V8 off its fast path.
  const next = id.length > prefix.length ? id.charCodeAt(prefix.length) : 0;
  return next >= 48 && next <= 57 && id.startsWith(prefix);
}

const RANKS: Record<Author, number> = { program: 0, source: 1, correction: 2 };

/** The one test of whose value stands: a correction against the source, and both against a program. */
export const outranks = (first: Author, second: Author): boolean => RANKS[first] > RANKS[second];

/** Checking an example makes all of it the checker's. Absent if there is no such layer. */
function authorOfLayer(example: Example, name: string): Author | undefined {
  const author = layerOf(example, name)?.author;
  return author && isChecked(example) ? "correction" : author;
}

/** Whether a whole layer counts as true: programs may learn from it, and may not remake it. */
export const isTrusted = (example: Example, name: string): boolean =>
  outranks(authorOfLayer(example, name) ?? "program", "program");

/** Whether a person or the input made the layer itself, so that it stays trusted if the example is unchecked. */
export const isHandMade = (example: Example, name: string): boolean =>
  outranks(layerOf(example, name)?.author ?? "program", "program");

const LAYER_OF_FIELD: Partial<Record<keyof Values, string>> = { tag: "pos", head: "ds", relation: "ds" };

/** Who set one value of a word of the language line (`w`) or of the translation (`tw`). */
export function authorOf(example: Example, word: Word, field: keyof Values, line: "w" | "tw" = "w"): Author {
  if (word.corrections?.[field] !== undefined || isChecked(example)) return "correction";
  if (word.given?.[field] !== undefined) return "source";
  return layerOf(example, `${line}-${LAYER_OF_FIELD[field]}`)?.author ?? "program";
}

/** What a person set or checked is certain, and so is what the source gave. Absent where a program gave no confidence. */
export function confidenceOf(example: Example, word: Word, field: "tag" | "head"): number | undefined {
  if (word.corrections?.[field] !== undefined || isTrusted(example, field === "tag" ? "w-pos" : "w-ds")) return 1;
  return field === "tag" ? word.tagConfidence : word.headConfidence;
}

/** Sets what a program makes of a word. A correction or a value of the source stands. */
export function guess(word: Word, field: "tag" | "lemma" | "features", value: string | undefined): void {
  word[field] = word.corrections?.[field] ?? word.given?.[field] ?? value;
}

/** `edited`: something in it is a person's. `checked`: all of it is right as it stands. */
export type ReviewStatus = "draft" | "edited" | "checked";

/** What a person looks at in checking an example. The English, the links and the phrase structure may be remade. */
export const APPROVED_BY_CHECKING: string[] = ["gw-pos", "w-pos", "w-ds"];

export const isChecked = (example: Example): boolean =>
  example.notes.some(({ name, text }) => name === "review" && text.trim() === "checked");

export function setChecked(example: Example, checked: boolean): void {
  removeNotes(example, ({ name }) => name === "review");
  if (checked) addNote(example, "review", "checked");
}

export function reviewStatusOf(example: Example): ReviewStatus {
  if (isChecked(example)) return "checked";
  const hasCorrections = ({ corrections }: { corrections?: object }): boolean => corrections !== undefined;
  const isEdited =
    isTrusted(example, "w-pos") ||
    isTrusted(example, "w-ds") ||
    example.phrases.some(({ words, glossWords }) => words.some(hasCorrections) || glossWords.some(hasCorrections));
  return isEdited ? "edited" : "draft";
}

/** For provenance: now, or `SOURCE_DATE_EPOCH`, to the second. */
export function runDate(): string {
  const epoch = process.env.SOURCE_DATE_EPOCH ?? "";
  const date = /^\d{1,11}$/.test(epoch) ? new Date(Number(epoch) * 1000) : new Date();
  return `${date.toISOString().slice(0, 19)}Z`;
}
