/** Marks of grammaticality before an example. */
import { COLUMN_TOLERANCE, countWords } from "../../src/igt/columns.js";
import { takeExampleNumber } from "./labels.js";
import { blank, indentOf, type Line, type LineRule } from "./line.js";

/** `√` before a small letter marks a root. */
const MARKS = String.raw`(?:[*∗?#%✓✗]|√(?!\p{Ll})){1,3}`;
const PLAIN = String.raw`(?:${MARKS}|\(${MARKS}\))`;
const RAISED = String.raw`\^\{(?:${MARKS}|ok|OK)\}`;
const JUDGMENT = new RegExp(`^ *((?:${PLAIN}|${RAISED})(?:/?${PLAIN})?)`, "u");
const VOWEL = /^[aeiouəɛɔɪʊɨʌ]/;
const QUESTION_MARK_IN_WORD = /\p{L}\?\p{L}/u;
/** `*(word)` says that the word cannot be left out, and `*this/that` that one choice is bad. */
const JUDGES_ONE_WORD = /^\(|^[^ /]{1,40}\/(?![*?#])\S/;
const SPEAKER = /^ *[A-Z]: /;

/** `*`, `?`, `#` and the like become the line's judgment. A gloss line only repeats its language line's. */
export const takeJudgment: LineRule = (line, partner, keep) => {
  const match = JUDGMENT.exec(line.text);
  if (!match) return;
  const [{ length: end }, marks] = match;
  const rest = line.text.slice(end);
  if (rest.trim() === "" || (line.kind !== "T" && JUDGES_ONE_WORD.test(rest))) return;
  if (line.kind === "G" && (!partner?.judgment || holdsPlace(line, rest, partner))) return;
  if (line.kind === "L" && (marks === "?" ? isGlottalStop(rest) : marks === "???" && holdsPlace(line, rest, partner)))
    return;
  line.judgment = marks.replace(/[\^{}]/g, "").replaceAll("∗", "*");
  line.text = blank(line.text, 0, end);
  if (line.kind === "L" && SPEAKER.test(rest)) takeExampleNumber(line, partner, keep);
};

/** Where no IPA is at hand, `?` spells a glottal stop: before a vowel, or in a line that has it inside a word. */
function isGlottalStop(rest: string): boolean {
  return VOWEL.test(rest[0].normalize("NFD")) || (rest[0] !== " " && QUESTION_MARK_IN_WORD.test(rest));
}

/** Question marks may stand for an unknown word or gloss. */
function holdsPlace(line: Line, rest: string, partner: Line | undefined): boolean {
  if (!partner || rest[0] !== " ") return false;
  const drift = Math.abs(indentOf(line.text) - indentOf(partner.text));
  return drift <= COLUMN_TOLERANCE && countWords(rest) + 1 === countWords(partner.text);
}
