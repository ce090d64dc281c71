/** Tells what kind of remark a piece of text beside an example is. */

import { hasTag, type Keeper, type Line, singleSpaced } from "./line.js";

const YEAR = /\b(?:1[5-9]|20)\d\d[a-z]?\b/;
/** `p. 12`, `ex. 31b`, `6.1.188`, `AH7:4.5`, `pit100404.353`, `Smith: 106`, `p.c.` */
const PLACE_IN_SOURCE = /\b(?:pp?|exx?)\. ?\d|\d[.:] ?\d|[a-z]: ?\d|\bp\.c\./;

export const isCitation = (text: string): boolean => YEAR.test(text) || PLACE_IN_SOURCE.test(text);

export function namesLanguage(text: string, { language }: Keeper): boolean {
  return language.length > 2 && text.length < language.length + 20 && text.toLowerCase().includes(language);
}

/** Keeps a remark under ODIN's tag for it: AC a citation, LN a language name, CN a construction's name, EX the rest. */
export function keepRemark(line: Line, remark: string, keep: Keeper): void {
  const text = singleSpaced(remark);
  if (text === "") return;
  if (isCitation(text)) keep.aside(line, text, "AC");
  else if (namesLanguage(text, keep)) keep.aside(line, text, "LN");
  else keep.aside(line, text, ["AC", "LN", "CN"].find((tag) => hasTag(line, tag)) ?? "EX");
}

/** Where the bracketed group that ends the text opens, or -1. */
export function finalGroupStart(text: string): number {
  const close = text.at(-1);
  if (close !== ")" && close !== "]") return -1;
  const open = close === ")" ? "(" : "[";
  let depth = 0;
  for (let i = text.length - 1; i >= 0; i--) {
    if (text[i] === close) depth++;
    else if (text[i] === open && --depth === 0) return i;
  }
  return -1;
}
