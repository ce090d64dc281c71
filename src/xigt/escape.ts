// biome-ignore-all lint/suspicious/noControlCharactersInRegex: these are the characters that XML 1.0 forbids

const MAYBE_FORBIDDEN = /[\0-\x08\x0B\x0C\x0E-\x1F\x80-\x9F\uD800-\uDFFF\uFFFE\uFFFF]/;
const FORBIDDEN = /[\0-\x08\x0B\x0C\x0E-\x1F\p{Surrogate}\uFFFE\uFFFF]/gu;
const NEEDS_CARE = /[\0-\x1F\x80-\x9F&<>"\uD800-\uDFFF\uFFFE\uFFFF]/;
const C1_CONTROL = /[\x80-\x9F]/g;
/** What Windows-1252 has from 0x80 on. Text has C1 controls where that was once taken for Latin-1. */
const WINDOWS_1252 = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

const entity = (character: string): string => ENTITIES[character];

/** Replaces the characters that XML forbids with U+FFFD, and the C1 controls, which a terminal obeys, as HTML does. */
export function replaceForbidden(text: string): string {
  if (!MAYBE_FORBIDDEN.test(text)) return text;
  return text.replace(FORBIDDEN, "\uFFFD").replace(C1_CONTROL, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

export function escapeText(text: string): string {
  return NEEDS_CARE.test(text) ? replaceForbidden(text).replace(/[&<>\r]/g, entity) : text;
}

/** For a value in double quotes. */
export function escapeAttribute(value: string): string {
  return NEEDS_CARE.test(value) ? replaceForbidden(value).replace(/[&<>"\t\n\r]/g, entity) : value;
}
