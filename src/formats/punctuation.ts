/** Tells sentence punctuation from letters. Apostrophes, colons and a leading ! or ? are letters in many orthographies. */
const OPENING = new Set('«“„"¿¡「『');
const CLOSING = new Set('.,;!?…»”"。，、；！？」』।॥،؟');

/** Stricter than having no letters: `∅` is a word. */
export function onlyMarks(text: string): boolean {
  return /^\p{P}+$/u.test(text);
}

/** `«kedi»,` → `«`, `kedi`, `»,`. Punctuation alone is left whole. */
export function peel(token: string): [before: string, word: string, after: string] {
  let start = 0;
  let end = token.length;
  while (start < end && OPENING.has(token[start])) start++;
  while (end > start && CLOSING.has(token[end - 1])) end--;
  return start === end ? ["", token, ""] : [token.slice(0, start), token.slice(start, end), token.slice(end)];
}

/** Whether a mark is written against the word that follows it. */
export function opens(mark: string): boolean {
  return /^[\p{Ps}\p{Pi}¿¡]+$/u.test(mark);
}
