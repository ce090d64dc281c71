// biome-ignore-all lint/suspicious/noControlCharactersInRegex: these are the characters that XML 1.0 forbids

const MAYBE_FORBIDDEN = /[\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/;
const FORBIDDEN = /[\0-\x08\x0B\x0C\x0E-\x1F\p{Surrogate}\uFFFE\uFFFF]/gu;
const NEEDS_CARE = /[\0-\x1F&<>"\uD800-\uDFFF\uFFFE\uFFFF]/;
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

/** Replaces the characters that XML forbids with U+FFFD. */
export function replaceForbidden(text: string): string {
  return MAYBE_FORBIDDEN.test(text) ? text.replace(FORBIDDEN, "\uFFFD") : text;
}

export function escapeText(text: string): string {
  return NEEDS_CARE.test(text) ? replaceForbidden(text).replace(/[&<>\r]/g, entity) : text;
}

/** For a value in double quotes. */
export function escapeAttribute(value: string): string {
  return NEEDS_CARE.test(value) ? replaceForbidden(value).replace(/[&<>"\t\n\r]/g, entity) : value;
}
