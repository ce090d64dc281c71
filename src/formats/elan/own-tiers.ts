/**
 * The five tiers that `intent` adds under a speaker's words. An annotation's id ends in a checksum of each value that a
 * program made, so a value that no longer matches is a person's correction. ELAN keeps ids, and needs no other record.
 */

import { isAbove, UNATTACHED } from "../../example/example.js";
import { asUpos } from "../../example/tags.js";
import { hashString } from "../../learn/hash.js";
import type { GivenExample } from "../given.js";
import { tokensOf } from "../lines.js";
import type { Annotation } from "./document.js";
import { type ElanWord, positionsBySource } from "./words.js";

export const OWN_FIELDS = ["tag", "lemma", "features", "head", "relation"] as const;
export type OwnField = (typeof OWN_FIELDS)[number];

/** One word's value. A `head` is the number of a word in its sentence, or 0 for the root. */
export interface OwnValue {
  text: string;
  isCorrected: boolean;
}

type OwnAnnotation = Pick<Annotation, "id" | "value">;

const NO_VALUE = "_";

export const typeOf = (field: OwnField): string => `intent-${field}`;
export const fieldOfType = (type: string): OwnField | undefined => OWN_FIELDS.find((field) => typeOf(field) === type);

const checksum = (text: string): string => ((hashString(text.normalize("NFC")) >>> 0) % 0x10000).toString(16);

/** Where one annotation holds several words, its values stand in a row. `serial` keeps the ids of one field apart. */
export function ownAnnotation(field: OwnField, serial: number, values: OwnValue[]): OwnAnnotation {
  const texts = values.map(({ text }) => (values.length > 1 ? text.replace(/\s/g, NO_VALUE) || NO_VALUE : text));
  const sums = texts.map((text, i) => (values[i].isCorrected ? "x" : checksum(text)));
  return { id: `${typeOf(field)}-${serial}_${sums.join(".")}`, value: texts.join(" ") };
}

/** Absent if the annotation has not one value for each of its words. */
export function ownValues({ id, value }: OwnAnnotation, words: number): OwnValue[] | undefined {
  const texts = words > 1 ? tokensOf(value) : [value];
  if (texts.length !== words) return undefined;
  const sums = id.slice(id.lastIndexOf("_") + 1).split(".");
  return texts.map((text, i) => ({
    text: text === NO_VALUE ? "" : text,
    isCorrected: !sums.includes(checksum(text)) || (sums.length === words && sums[i] !== checksum(text)),
  }));
}

/** Whether a person has touched any of its values, however many words there are now. */
export function hasCorrection(annotation: OwnAnnotation): boolean {
  const written = annotation.id.split(".").length;
  return ownValues(annotation, written)?.some(({ isCorrected }) => isCorrected) ?? true;
}

// Values that someone changed in the tiers of an earlier run come back as corrections.

export function ownChild(source: Annotation, field: OwnField): Annotation | undefined {
  for (const [tier, [child]] of source.children) if (fieldOfType(tier.type) === field) return child;
  return undefined;
}

/** `words` are those that become the words of the model, among which heads are counted. */
export function readCorrections(example: GivenExample, words: ElanWord[]): void {
  const sources = positionsBySource(words);
  const heads = words.map(() => UNATTACHED);
  const hasTags = words.some(({ tag }) => tag);
  for (const field of OWN_FIELDS) {
    for (const [source, positions] of sources) {
      const own = ownChild(source, field);
      if (!own || !hasCorrection(own)) continue;
      const refuse = (reason: string): void =>
        example.addFault(own.line, `the corrected ${field} "${own.value}" is not used: ${reason}`);
      const values = ownValues(own, positions.length);
      if (!values) refuse(`give ${positions.length} values, one for each word`);
      values?.forEach(({ text, isCorrected }, i) => {
        const position = positions[i];
        if (!isCorrected || (text === "" && field !== "features")) return;
        const value = field === "head" ? headOf(text, position, words, heads) : field === "tag" ? asUpos(text) : text;
        if (value === undefined)
          refuse(field === "tag" ? "it is no UD tag" : "give another word's number, or 0, and make no cycle");
        else example.correct(words[position], field, value);
        // The file's own tags are not remade, so the correction takes their place.
        if (typeof value === "string" && field === "tag" && hasTags) words[position].tag = value;
      });
    }
  }
}

/** A head may also be given by its form, if the sentence has that only once. */
function headOf(text: string, position: number, words: ElanWord[], heads: number[]): number | undefined {
  const namesakes = words.flatMap(({ form }, i) => (form === text ? i : []));
  const head = /^\d+$/.test(text) ? Number(text) - 1 : namesakes.length === 1 ? namesakes[0] : words.length;
  if (head >= words.length || isAbove(heads, position, head)) return undefined;
  heads[position] = head;
  return head;
}
