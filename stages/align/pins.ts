import type { Link } from "../../src/example/structures.js";
import type { Alignment } from "./alignment.js";

/** A pin names no morpheme: it keeps the one that the aligner `proposed` for that link, or else goes to the stem. */
export function applyPins(alignment: Alignment, pinned: Map<number, number[]>, proposed: Link[]): Alignment {
  for (const [glossWord, englishWords] of pinned) {
    alignment.close(glossWord);
    const stem = alignment.glosses.find(({ word, subword }) => word === glossWord && subword.kind === "content");
    for (const english of englishWords) {
      const same = proposed.find((link) => link.glossWord === glossWord && link.english === english);
      alignment.pin({ english, glossWord, gloss: same?.gloss ?? stem?.gloss });
    }
  }
  return alignment;
}
