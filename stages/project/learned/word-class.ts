import { profileOf } from "../../../src/gloss/gloss.js";
import { isContentTag, type SourceWord } from "../sentence.js";

/** A function word's gloss, such as `FOC` or `with`, since each has habits of its own. Absent for other words. */
export function markerOf({ gloss, tag }: SourceWord): string | undefined {
  if (gloss === undefined || tag === "PUNCT") return undefined;
  const { stem } = profileOf(gloss);
  return !stem ? gloss : isContentTag(tag) ? undefined : stem.head.toLowerCase();
}
