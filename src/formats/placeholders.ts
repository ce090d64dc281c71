/** What transcribers put among the words that is no word. */

/** Pauses and boundaries (`/`, `#rc`, `%`, `(.)`, `(0.4)`, `<p:>`), and what is unknown (`***`, `xxx`, `(??)`). */
const PLACEHOLDER = /^(?:[#%]\w*|[#%/|_]+|\*{2,}|\?{3,}|xxx+|\((?:[.?…]+|\d+[.,]\d+)\)|<p:>|<<.*>|[.]{2,}|…)[.,]?$/i;
/** An event or a remark: `[laughs]`, `((coughs))`, `<noise>`. */
const BRACKETED = /^(?:\[[^\]]+\]|\(\([^)]+\)\)|<[^>]+>)[.,]?$/;
/** A dropped argument, as in `0` glossed `0_we`. */
const ZERO = /^[0∅Ø](?:$|[_.])/;

/** Brackets and zeros are words if they have a gloss of their own. */
export function isPlaceholder(form: string, gloss = ""): boolean {
  if (form === "" || PLACEHOLDER.test(form)) return true;
  const isUnglossed = gloss === "" || gloss === form || PLACEHOLDER.test(gloss);
  if (ZERO.test(form)) return form === "0" ? isUnglossed || ZERO.test(gloss) : !/^0\./.test(form);
  return BRACKETED.test(form) && isUnglossed;
}
