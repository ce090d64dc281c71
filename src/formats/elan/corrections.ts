/** Values that someone changed in the tiers of an earlier run come back as corrections. */
import { isAbove, UNATTACHED } from "../../example/structures.js";
import { asUpos } from "../../example/tags.js";
import { type GivenExample, noteColumn } from "../given.js";
import type { Annotation } from "./document.js";
import { fieldOfType, hasCorrection, OWN_FIELDS, type OwnField, ownValues } from "./own-tiers.js";
import { type ElanWord, positionsBySource } from "./words.js";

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
        void example.faults.push({
          line: own.line,
          message: `the corrected ${field} "${own.value}" is not used: ${reason}`,
        });
      const values = ownValues(own, positions.length);
      if (!values) refuse(`give ${positions.length} values, one for each word`);
      values?.forEach(({ text, isCorrected }, i) => {
        const position = positions[i];
        if (!isCorrected || (text === "" && field !== "features")) return;
        const value = field === "head" ? headOf(text, position, words, heads) : field === "tag" ? asUpos(text) : text;
        if (value === undefined)
          refuse(field === "tag" ? "it is no UD tag" : "give another word's number, or 0, and make no cycle");
        else words[position].corrections = { ...words[position].corrections, [field]: value };
        // The file's own tags are not remade, so the correction takes their place.
        if (typeof value === "string" && field === "tag" && hasTags) words[position].tag = value;
      });
    }
    if (words.some(({ corrections }) => corrections?.[field] !== undefined)) noteColumn(example, "pinned", { field });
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
