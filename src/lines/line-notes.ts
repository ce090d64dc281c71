/** The notes that keep an example's further lines, and where it was recorded. */

/** The sentence as it is ordinarily written, without morpheme boundaries. */
export const UNSEGMENTED = "unsegmented";
/** The sentence in its own script, where the words are a transliteration. */
export const ORIGINAL_SCRIPT = "original-script";
/** A further translation, with its `lang` if the input declares one. */
export const OTHER_TRANSLATION = "translation";
export const LITERAL_TRANSLATION = "literal-translation";
/** `start` and `end` are in milliseconds. */
export const RECORDING_NOTES = ["speaker", "start", "end", "media"] as const;
export type RecordingNote = (typeof RECORDING_NOTES)[number];
