/** The languages of an IGT's glosses and of its translation, as its input or the user declares them. */

import type { Metalanguages } from "../languages/metalanguages.js";
import { metalanguageCode } from "../languages/metalanguages.js";
import type { Igt } from "../xigt/model.js";
import { notesOf } from "./notes.js";

export type { Metalanguages };

/** `<metalanguage of="glosses">fr</metalanguage>` */
const NOTE = "metalanguage";
/** Marks a note that only records what the words showed. They are asked again each time, since they may have changed. */
const IDENTIFIED = "identified";

export function declaredMetalanguages(igt: Igt): Partial<Metalanguages> {
  const declared: Partial<Metalanguages> = {};
  for (const { attributes, text } of notesOf(igt, NOTE)) {
    if (attributes.method !== IDENTIFIED && (attributes.of === "glosses" || attributes.of === "translation"))
      declared[attributes.of] = metalanguageCode(text);
  }
  return declared;
}

/** Whether the run that tagged the glosses, and left its lemmas, found no language but English to note. */
export function wasFoundEnglish(igt: Igt): boolean {
  return notesOf(igt, NOTE).length === 0 && notesOf(igt, "lemmas").some(({ attributes }) => attributes.stage);
}
