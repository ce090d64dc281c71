/** Values that someone changed in the tiers of an earlier run come back as pins. */

import { joinValues, PINNED_ROOT } from "../../adapter/word-notes.js";
import { isAbove, ROOT, UNATTACHED } from "../../example/structures.js";
import { asUpos } from "../../example/tags.js";
import type { Example } from "../example.js";
import type { Annotation } from "./document.js";
import { fieldOfType, hasCorrection, OWN_FIELDS, type OwnField, ownValues } from "./own-tiers.js";
import { type ElanWord, positionsBySource } from "./words.js";

export function ownChild(source: Annotation, field: OwnField): Annotation | undefined {
  for (const [tier, [child]] of source.children) if (fieldOfType(tier.type) === field) return child;
  return undefined;
}

/** `words` are those that become the items `w1`, `w2` and so on. */
export function readCorrections(example: Example, words: ElanWord[]): void {
  const sources = positionsBySource(words);
  const heads = words.map(() => UNATTACHED);
  const hasTags = words.some(({ tag }) => tag);
  for (const field of OWN_FIELDS) {
    const pins: [item: string, value: string][] = [];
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
        const value = field === "head" ? pinHead(text, position, words, heads) : field === "tag" ? asUpos(text) : text;
        if (value === undefined)
          refuse(field === "tag" ? "it is no UD tag" : "give another word's number, or 0, and make no cycle");
        else pins.push([`w${position + 1}`, value]);
        // The file's own tags are not remade, so the correction takes their place.
        if (value !== undefined && field === "tag" && hasTags) words[position].tag = value;
      });
    }
    if (pins.length > 0) example.notes.push({ name: "pinned", text: joinValues(pins), attributes: { field } });
  }
}

/** A head may also be given by its form, if the sentence has that only once. */
function pinHead(text: string, position: number, words: ElanWord[], heads: number[]): string | undefined {
  const namesakes = words.flatMap(({ form }, i) => (form === text ? i : []));
  const head = /^\d+$/.test(text) ? Number(text) - 1 : namesakes.length === 1 ? namesakes[0] : words.length;
  if (head >= words.length || isAbove(heads, position, head)) return undefined;
  heads[position] = head;
  return head === ROOT ? PINNED_ROOT : `w${head + 1}`;
}
