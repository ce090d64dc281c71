/** Carries a gloss word over to English, so that all that reads glosses need know only one language. */
import { withClassMark } from "../english/class-marks.js";
import { ENGLISH } from "../english/metalanguages.js";
import { parseGloss } from "./leipzig.js";
import type { GlossRewriter } from "./rewrite-glosses.js";

/** Absent for English itself. */
export function englishRewriter(language: string): GlossRewriter | undefined {
  return language === ENGLISH ? undefined : markAsForeign;
}

function markAsForeign(gloss: string): string {
  const { lexemes } = parseGloss(gloss);
  return gloss.replace(/[\p{L}\p{M}]+/gu, (word) => (lexemes.includes(word) ? withClassMark(word) : word));
}
