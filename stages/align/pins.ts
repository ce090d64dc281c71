/** Links that a person set. They go in first, and so guide the links of the words around them. */
import type { Link, Phrase } from "../../src/example/structures.js";
import type { ItemValues } from "../../src/example/word-notes.js";
import type { Alignment } from "./alignment.js";

/** By position. An English word that is no longer there is passed over. */
export function pinnedLinks(pins: ItemValues, { glossWords, englishWords }: Phrase): Map<number, number[]> | undefined {
  if (pins.size === 0) return undefined;
  const pinned = new Map<number, number[]>();
  glossWords.forEach(({ id }, glossWord) => {
    const ids = pins.get(id)?.split(",");
    if (ids)
      pinned.set(
        glossWord,
        englishWords.flatMap((word, english) => (ids.includes(word.id) ? [english] : [])),
      );
  });
  return pinned.size > 0 ? pinned : undefined;
}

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
