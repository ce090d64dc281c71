/**
 * The five tiers that `intent` adds under a speaker's words. An annotation's id ends in a checksum of each value that a
 * program made, so a value that no longer matches is a person's correction. ELAN keeps ids, and needs no other record.
 */
import { hashString } from "../../learn/hash.js";
import { tokensOf } from "../spacing.js";

export const OWN_FIELDS = ["tag", "lemma", "features", "head", "relation"] as const;
export type OwnField = (typeof OWN_FIELDS)[number];

/** One word's value. A `head` is the number of a word in its sentence, or 0 for the root. */
export interface OwnValue {
  text: string;
  isCorrected: boolean;
}

export interface OwnAnnotation {
  id: string;
  value: string;
}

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
