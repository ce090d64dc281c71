/**
 * A gloss that was carried over from another language keeps its word class as a raised letter, where English would
 * suggest another: `pleuvoir` is `rainᵛ`. The marks are letters, so the gloss grammar takes them as part of the word.
 */
const MARK_OF_CLASS: Record<string, string> = { NOUN: "ⁿ", VERB: "ᵛ", ADJ: "ᵃ", ADV: "ᵈ", PROPN: "ᵖ", INTJ: "ᶤ" };
/** On a word that is not English, however it looks, and whose class is not known. */
const NO_CLASS = "ˣ";
const CLASS_OF_MARK = new Map(Object.entries(MARK_OF_CLASS).map(([upos, mark]) => [mark, upos]));

/** Only open classes have marks: a function word is known by its English word. */
export function withClassMark(word: string, upos?: string): string {
  return word + (upos === undefined ? NO_CLASS : (MARK_OF_CLASS[upos] ?? ""));
}

export function hasClassMark(word: string): boolean {
  const last = word[word.length - 1];
  return last > "z" && (last === NO_CLASS || CLASS_OF_MARK.has(last));
}

export function markedClass(word: string): string | undefined {
  return CLASS_OF_MARK.get(word[word.length - 1]);
}
