/** How the words of a sentence are counted and looked up. */
import { isWordless } from "../gloss/punctuation.js";

export function isWord(form: string): boolean {
  return !isWordless(form);
}

/** The word as it is looked up: in lower case, without the punctuation around it. */
export function bareForm(text: string): string {
  const letters = Array.from(text.normalize("NFC").toLowerCase());
  const isKept = (letter: string): boolean => !/[.,;:!?"“”«»()[\]…¿¡]/.test(letter);
  return letters.slice(Math.max(letters.findIndex(isKept), 0), letters.findLastIndex(isKept) + 1).join("");
}
