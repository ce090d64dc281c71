/** The versions of one line, such as its segmentation, phonetics or own script: their notes, and how they compare. */

/** The sentence as it is ordinarily written, without morpheme boundaries. */
export const UNSEGMENTED = "unsegmented";
/** The sentence in its own script, where the words are a transliteration. */
export const ORIGINAL_SCRIPT = "original-script";
/** A further translation, with its `lang` if the input declares one. */
export const OTHER_TRANSLATION = "translation";
export const LITERAL_TRANSLATION = "literal-translation";
/** Where the example was recorded. `start` and `end` are in milliseconds. */
export const RECORDING_NOTES = ["speaker", "start", "end", "media"] as const;
export type RecordingNote = (typeof RECORDING_NOTES)[number];

const NOT_A_LETTER = /[^\p{L}\p{N}]|\p{Lm}/gu;
const LATIN = /\p{Script=Latin}/gu;
/** In square brackets or between slashes. */
const PHONETIC = /^\[[^[\]]+\]\W?$|^\/[^/]+\/\W?$/;

/** In lower case, and without accents, boundaries or punctuation. */
export const lettersOf = (text: string): string => text.normalize("NFD").toLowerCase().replace(NOT_A_LETTER, "");

/** Whether half of the letter pairs of one text are in the other, as in a sentence and its segmentation. */
export function sharesLetters(upper: string, lower: string): boolean {
  const pairsOf = (text: string): string[] => {
    const letters = lettersOf(text);
    return Array.from(letters.slice(1), (_, i) => letters.slice(i, i + 2));
  };
  const below = new Set(pairsOf(lower));
  const above = pairsOf(upper);
  return above.filter((pair) => below.has(pair)).length * 2 > above.length;
}

export const isLatin = (text: string): boolean =>
  (text.match(LATIN)?.length ?? 0) * 2 > (text.match(/\p{L}/gu)?.length ?? 0);

export const isPhonetic = (text: string): boolean => PHONETIC.test(text.trim());

export function countBoundaries(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i++) if (text[i] === "-" || text[i] === "=" || text[i] === "~") count++;
  return count;
}
