/** The list of abbreviations within a book or a paper. */
import type { GramDefinition } from "../gloss/grams/definition.js";
import { listIn } from "./gram-list.js";

/** "Abbreviations", "List of glosses", "Symbols and abbreviations", "Glossing conventions". */
export const ABBREVIATIONS_TITLE =
  /^(?:[\p{L}-]+,? ){0,4}(?:abbreviations|glossing conventions|gloss(?:ing)? labels|abréviations|abreviaturas|abkürzungen)(?:,? [\p{L}-]+){0,5}[.:]?$|^(?:list of |interlinear )?glosses$/iu;

/** None if the lines are no such list. */
export function gramsInList(lines: string[]): GramDefinition[] {
  return listIn(lines.map((line) => line.normalize("NFC"))) ?? [];
}
