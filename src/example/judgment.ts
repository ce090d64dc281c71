/** Marks of grammaticality: how they are read before an example, and where an example keeps them. */
import type { Example, Phrase } from "./example.js";

/** `√` before a small letter marks a root. */
const MARKS = String.raw`(?:[*∗?#%✓✗]|√(?!\p{Ll})){1,3}`;
const PLAIN = String.raw`(?:${MARKS}|\(${MARKS}\))`;
const RAISED = String.raw`\^\{(?:${MARKS}|ok|OK)\}`;
const JUDGMENT = new RegExp(`^ *((?:${PLAIN}|${RAISED})(?:/?${PLAIN})?)`, "u");
/** `*(word)` says that the word cannot be left out, and `*this/that` that one choice is bad. */
const JUDGES_ONE_WORD = /^\(|^[^ /]{1,40}\/(?![*?#])\S/;
const VOWEL = /^[aeiouəɛɔɪʊɨʌ]/;
const QUESTION_MARK_IN_WORD = /\p{L}\?\p{L}/u;

export interface Judged {
  judgment: string;
  /** The text after it. */
  rest: string;
}

/** The marks that a text begins with, if any: `*`, `??`, `(#)`, `^{ok}`. */
export function readJudgment(text: string): Judged | undefined {
  const match = JUDGMENT.exec(text);
  if (!match) return undefined;
  return { judgment: match[1].replace(/[\^{}]/g, "").replaceAll("∗", "*"), rest: text.slice(match[0].length) };
}

export const withoutJudgment = (text: string): string => readJudgment(text)?.rest.trimStart() ?? text;

/** The same for a line of the language, where the marks may also be a letter, or judge one word alone. */
export function readSentenceJudgment(line: string): Judged | undefined {
  const judged = readJudgment(line);
  if (!judged || judged.rest.trim() === "" || JUDGES_ONE_WORD.test(judged.rest)) return undefined;
  return judged.judgment === "?" && isGlottalStop(judged.rest) ? undefined : judged;
}

/** Where no IPA is at hand, `?` spells a glottal stop: before a vowel, or in a line that has it inside a word. */
function isGlottalStop(rest: string): boolean {
  return VOWEL.test(rest[0].normalize("NFD")) || (rest[0] !== " " && QUESTION_MARK_IN_WORD.test(rest));
}

/** A judgment may stand on the phrase, on its line or on the whole example. */
export function judgmentOf({ normalized, phrases, attributes }: Example, { line }: Phrase): string {
  const ofLine = line?.judgment ?? normalized.find(({ id }) => id === line?.sources[0])?.judgment;
  return ofLine ?? (phrases.length === 1 ? attributes.judgment : undefined) ?? "";
}

/** `*`, `?` and `#`, or the words that test suites use. */
const MARKED = /[*?#%]|^u(ngrammatical)?$/i;

export const isGrammaticalMark = (judgment: string): boolean => !MARKED.test(judgment);

/** Whether the author left the example unmarked. */
export const isGrammatical = (example: Example, phrase: Phrase): boolean =>
  isGrammaticalMark(judgmentOf(example, phrase));
