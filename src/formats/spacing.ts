import { joinAtNoBreakSpaces } from "../lines/characters.js";

/** Stands for a space within a cell while a line is cut into cells. No input has it, and it has a no-break space's width. */
export const HELD_SPACE = "\x80";

// biome-ignore lint/suspicious/noControlCharactersInRegex: other tools end lines and fields at these
const SPACES = /[\s\x1C-\x1F\x80\x85]+/g;
const HAS_SPACE = new RegExp(SPACES.source);
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const TOKEN = /[^\s\x1C-\x1F\x85]+/g;

/** Text on one line, with single spaces. */
export function oneLine(text: string): string {
  return HAS_SPACE.test(text) ? text.replace(SPACES, " ").trim() : text;
}

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

/** No-break spaces hold a gloss or a word together if that evens the counts. Else they are spaces like any other. */
export function heldTogether(forms: string, glosses: string): [forms: string, glosses: string] {
  const [heldForms, heldGlosses] = [forms, glosses].map((line) => joinAtNoBreakSpaces(line, HELD_SPACE));
  if (heldForms === forms && heldGlosses === glosses) return [forms, glosses];
  const pairs: [string, string][] = [
    [forms, glosses],
    [forms, heldGlosses],
    [heldForms, glosses],
    [heldForms, heldGlosses],
  ];
  return pairs.find(([upper, lower]) => tokensOf(upper).length === tokensOf(lower).length) ?? [forms, glosses];
}

/** Text as one token, for formats in which a space divides. */
export function oneToken(text: string, joiner = "_"): string {
  return HAS_SPACE.test(text) ? tokensOf(text).join(joiner) : text;
}
