/** Marks of grammaticality before an example. */

import { readJudgment, readSentenceJudgment } from "../../src/example/judgment.js";
import { COLUMN_TOLERANCE, countWords } from "../../src/lines/columns.js";
import { takeExampleNumber } from "./labels.js";
import { blank, indentOf, type Line, type LineRule } from "./line.js";

const SPEAKER = /^ *[A-Z]: /;

/** `*`, `?`, `#` and the like become the line's judgment. A gloss line only repeats its language line's. */
export const takeJudgment: LineRule = (line, partner, keep) => {
  const judged = line.kind === "T" ? readJudgment(line.text) : readSentenceJudgment(line.text);
  if (!judged?.rest.trim()) return;
  const { judgment, rest } = judged;
  if (line.kind === "G" && (!partner?.judgment || holdsPlace(line, rest, partner))) return;
  if (line.kind === "L" && judgment === "???" && holdsPlace(line, rest, partner)) return;
  line.judgment = judgment;
  line.text = blank(line.text, 0, line.text.length - rest.length);
  if (line.kind === "L" && SPEAKER.test(rest)) takeExampleNumber(line, partner, keep);
};

/** Question marks may stand for an unknown word or gloss. */
function holdsPlace(line: Line, rest: string, partner: Line | undefined): boolean {
  if (!partner || rest[0] !== " ") return false;
  const drift = Math.abs(indentOf(line.text) - indentOf(partner.text));
  return drift <= COLUMN_TOLERANCE && countWords(rest) + 1 === countWords(partner.text);
}
