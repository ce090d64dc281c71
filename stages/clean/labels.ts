/** What stands before an example: its number, its letter, a speaker's initial, a mark of grammaticality. */
import { readJudgment, readSentenceJudgment } from "../../src/example/judgment.js";
import { COLUMN_TOLERANCE, countWords } from "../../src/lines/columns.js";
import { blank, indentOf, type Line, type LineRule, singleSpaced } from "./line.js";

const PRIMES = "['’′´″”]{0,3}";
const DIGITS = String.raw`[A-Z]?\d{1,4}(?:[.:–-]\d{1,3}){0,3}(?:[ .-]?[a-z])?${PRIMES}`;
const LETTER = `(?:[a-z]|[ivx]{2,5})\\d?${PRIMES}`;

/** `(12)`, `(1.15a)`, `[3]`, `12)`, `12.`, `3b.` */
const NUMBER = String.raw`\( ?${DIGITS}\.? ?\)\.?|\[\d{1,4}[a-z]?\]|${DIGITS}(?:\.?\)|\.(?=[ *?#]|$))`;
/** `b.`, `b)`, `(ii)`, `a'.` */
const SUBEXAMPLE = String.raw`(?:\(${LETTER}\)\.?|\([A-Z]\)|${LETTER}(?:\.?\)|\.${PRIMES})|[A-Z]\))(?=[ *?#[]|$)`;
/** `B:`, `Q2:` */
const SPEAKER = String.raw`[A-Z]\d?${PRIMES}:(?= |$)`;
const NAMED_SPEAKER = String.raw`\p{Lu}[\p{L}\d-]{1,15}:(?= )`;
/** `b`, `12`, `A.`, `Ida:`: a label only where it stands left of the gloss. */
const BARE = String.raw`${NAMED_SPEAKER}|(?:${DIGITS}|${LETTER}|[A-Z]\d?)[.:]?(?= )|${LETTER}\.(?=\p{L})`;

const LABEL = new RegExp(` *(?:(${NUMBER})|(${SUBEXAMPLE}|${SPEAKER})|${BARE})`, "uy");
const ONLY_LABELS = new RegExp(`^(?:(?:${NUMBER}|${SUBEXAMPLE}) *){1,3}[*?#]{0,3}$`, "u");
const STARTS_WITH_LABEL = new RegExp(`^(?:${NUMBER}|${SUBEXAMPLE})`, "u");
const LEADING_LABELS = new RegExp(
  String.raw`^\s*(?:(?:${NUMBER}|${SUBEXAMPLE}|${LETTER}\.|\d{1,4}\.)\s+){0,3}(?:[*?#%]{1,3} *\t\s*)?`,
  "u",
);
/** No language has these for words. */
const SURE_LETTER = /^ *[a-h][.)]$/;
const OPENS_TRANSLATION = /^ *[*?#`'"‘“]/;
const OPENS_SENTENCE = /^ {2}|^ *[*?#[]/;
const MOST_LABELS = 4;

export const isOnlyLabels = (text: string): boolean => ONLY_LABELS.test(text.trim());

export const startsWithLabel = (text: string): boolean => STARTS_WITH_LABEL.test(text.trimStart());

export const withoutLabels = (text: string): string => text.replace(LEADING_LABELS, "");

/** `(12) b.`, `(1.15)a.` and `B:` go to the metadata, unless the gloss shows that they are words. */
export const takeExampleNumber: LineRule = (line, partner, keep) => {
  const { text } = line;
  // Before a gloss, only what stands left of the words can be a label.
  if (line.kind === "G" && (!partner || indentOf(text) >= indentOf(partner.text))) return;
  let end = 0;
  for (let count = 0; count < MOST_LABELS; count++) {
    LABEL.lastIndex = end;
    const match = LABEL.exec(text);
    if (!match || !isLabel(line, partner, match)) break;
    end = match.index + match[0].length;
  }
  if (end === 0) return;
  line.label = singleSpaced(text.slice(0, end));
  line.text = blank(text, 0, end);
  keep.note("example-number", line.label);
};

function isLabel(line: Line, partner: Line | undefined, match: RegExpExecArray): boolean {
  const { 0: label, 1: number, 2: letter } = match;
  const end = match.index + label.length;
  const rest = line.text.slice(end);
  // A translation may well begin `(I) went`, or be just a number.
  if (line.kind === "T" && (rest.trim() === "" || (letter?.startsWith("(") && !OPENS_TRANSLATION.test(rest))))
    return false;
  if (!partner) return line.kind !== "G" && (number ?? letter) !== undefined;
  const isInMargin = end <= indentOf(partner.text);
  if (line.kind !== "G" && (number !== undefined || SURE_LETTER.test(label))) return true;
  const isSurplus = countWords(rest) >= countWords(partner.text);
  if (line.kind === "G") return isInMargin && isSurplus && (number ?? letter) !== undefined;
  if (letter !== undefined) return isInMargin || isSurplus || rest.trim() === "";
  const startsWithGloss = end + indentOf(rest) <= indentOf(partner.text) + COLUMN_TOLERANCE;
  return isInMargin && isSurplus && (startsWithGloss || OPENS_SENTENCE.test(rest));
}

const SPEAKER_FIRST = /^ *[A-Z]: /;

/** `*`, `?`, `#` and the like become the line's judgment. A gloss line only repeats its language line's. */
export const takeJudgment: LineRule = (line, partner, keep) => {
  const judged = line.kind === "T" ? readJudgment(line.text) : readSentenceJudgment(line.text);
  if (!judged?.rest.trim()) return;
  const { judgment, rest } = judged;
  if (line.kind === "G" && (!partner?.judgment || holdsPlace(line, rest, partner))) return;
  if (line.kind === "L" && judgment === "???" && holdsPlace(line, rest, partner)) return;
  line.judgment = judgment;
  line.text = blank(line.text, 0, line.text.length - rest.length);
  if (line.kind === "L" && SPEAKER_FIRST.test(rest)) takeExampleNumber(line, partner, keep);
};

/** Question marks may stand for an unknown word or gloss. */
function holdsPlace(line: Line, rest: string, partner: Line | undefined): boolean {
  if (!partner || rest[0] !== " ") return false;
  const drift = Math.abs(indentOf(line.text) - indentOf(partner.text));
  return drift <= COLUMN_TOLERANCE && countWords(rest) + 1 === countWords(partner.text);
}
