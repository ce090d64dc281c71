/** What authors write onto a word that is no part of it: constituent brackets with their labels, and judgments. */

/** `NP`, `vP`, `TopP`, `S`, `V'`, `DP1` */
export const CATEGORY = "(?:[A-Z][A-Za-z]{0,5}P|[vnp]P|S|SC|RC|[A-Z]['’′])[\\d'’′]?";
const OPENING = new RegExp(`^(?:\\[(?:_?${CATEGORY}(?: |$|(?=\\[)))?)+`);
const CLOSING = new RegExp(`(?:\\]_?(?:${CATEGORY}|[ijk\\d])?)+(?=[.,;:!?]*$)`);
/** `*word`, `*(word)`, `(*word)`. A lone `?` may be a glottal stop. */
const JUDGED = /^(?:[*#]|\?\?)+\((.+)\)$|^\((?:[*#]|\?\?)+(.+)\)$|^(?:[*#]|\?\?)+(?=[\p{L}\p{N}])(.+)$/u;
const MAY_HAVE_MARKUP = /^[[(*#?]|\]/;

const count = (text: string, bracket: string): number => text.split(bracket).length - 1;

/** Brackets that open within the word, as in `3[SG]`, are Leipzig rule 6 and stay. Empty for a word of brackets alone. */
export function withoutBrackets(word: string): string {
  if (!MAY_HAVE_MARKUP.test(word)) return word;
  const inner = word.replace(OPENING, "");
  const surplus = count(inner, "]") - count(inner, "[");
  const bare = inner.replace(CLOSING, (closing) =>
    closing
      .split(/(?=\])/)
      .slice(0, Math.max(0, count(closing, "]") - surplus))
      .join(""),
  );
  return count(bare, "]") === count(bare, "[") ? bare : word;
}

export function withoutMarkup(word: string): string {
  if (!MAY_HAVE_MARKUP.test(word)) return word;
  const bare = withoutBrackets(word);
  return JUDGED.exec(bare)?.slice(1).find(Boolean) ?? (bare || word);
}
