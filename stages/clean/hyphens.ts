/** Closes the spaces that typesetting left at morpheme boundaries: `John- Nom`, `help -PASS =PAST`. */
import { countWords } from "../../src/igt/columns.js";
import { closeUp, holes, type Line } from "./line.js";

const HAS_LOOSE_BOUNDARY = /[-=+‐‑–] | [-=+‐‑–]/;
/** Spaces after a boundary that a morpheme follows, or before one that a morpheme precedes. */
const LOOSE_BOUNDARY =
  /(?<=[^\s-][-=‐‑]) +(?=[^\s.,;!?])|(?<=[^\s,;!?]) +(?=[-=‐‑–][\p{L}\p{N}('’∅])|(?<=[\p{L}\p{M}\p{N}]) +[-=+‐‑] +(?=[\p{L}\p{N}])/gu;
const HAS_LOOSE_GRAM = /\d\. | \.[A-Z]|[A-Z][.:] /;
/** `1. PL`, `see .PST` */
const LOOSE_GRAM = /(?<=(?:^|[ .-])[123]\.) (?=[A-Z]{2}|sg|pl)|(?<=[\p{L}\p{N}]) (?=\.[A-Z]{2})/gu;

function closed(text: string, loose: RegExp): string {
  return closeUp(text.replace(loose, (spaces) => spaces.replace(/ +/g, holes)));
}

/**
 * Where the counts agree as they are, a word that ends in a hyphen is a word, such as a false start, unless both lines
 * have the same breaks.
 */
export function closeBoundaries(language: Line | undefined, gloss: Line | undefined): void {
  if (!language || !gloss) {
    const line = language ?? gloss;
    if (line && HAS_LOOSE_BOUNDARY.test(line.text)) line.text = closed(line.text, LOOSE_BOUNDARY);
    return;
  }
  const isLoose = HAS_LOOSE_BOUNDARY.test(language.text) || HAS_LOOSE_BOUNDARY.test(gloss.text);
  if (!isLoose && !HAS_LOOSE_GRAM.test(gloss.text)) return;
  const words = closed(language.text, LOOSE_BOUNDARY);
  const glosses = closed(closed(gloss.text, LOOSE_BOUNDARY), LOOSE_GRAM);
  if (countWords(words) !== countWords(glosses) && countWords(language.text) === countWords(gloss.text)) return;
  language.text = words;
  gloss.text = glosses;
}
