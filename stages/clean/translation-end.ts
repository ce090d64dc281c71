/** Finds where a translation ends, and parts what follows it into pieces. */
import { countWords } from "../../src/lines/columns.js";
import { endsSentence, hasTag, type Keeper, type Line } from "./line.js";
import { finalGroupStart, isCitation, namesLanguage } from "./margins.js";
import { closingQuote, openingQuote, quoteMarks } from "./quotes.js";
import { isReading, labelLength, unbracketed } from "./readings.js";

/** No example has more. The bound keeps the work linear. */
export const MOST_PIECES = 8;

export const promisesRemark = (line: Line): boolean => hasTag(line, "AC", "LN", "CN", "EX", "SY", "AL", "LT");

const FINAL_MARK = /^[.?!]+(?= |$)/;
const LOOKS_LIKE_REMARK = /^ {2}|^ ?[([]|\d/;
const SEPARATORS = /^[ ,;/.]+/;

/** Leaves the line what is inside its quotation marks, and returns what follows them. */
export function takeQuotation(line: Line): string {
  const { text } = line;
  const opening = openingQuote(text);
  const closing = opening > 0 ? closingQuote(text) : undefined;
  if (!closing) {
    line.text = text.slice(opening);
    return takeUnquoted(line);
  }
  const inside = text.slice(opening, closing.start).trim();
  const rest = text.slice(closing.end);
  if (continuesSentence(rest) && !promisesRemark(line)) return "";
  const finalMark = FINAL_MARK.exec(rest)?.[0] ?? "";
  line.text = endsSentence(inside) ? inside : inside + finalMark;
  return rest.slice(finalMark.length);
}

/** In `"Go," he said.` the marks belong to the sentence. */
function continuesSentence(rest: string): boolean {
  if (!endsSentence(rest) || countWords(rest) === 0) return false;
  return !LOOKS_LIKE_REMARK.test(rest) && !isReading(rest.replace(SEPARATORS, ""));
}

const GAP_AFTER_SENTENCE = /(?<=[.?!]) {3,}(?=\S)/;
const AUTHOR_AFTER_SENTENCE = /(?<=\p{Ll}{2}[.?!]) +(?=\p{Lu}[\p{L} &]{2,40},? \(?\d{4})/u;
const WIDE_GAP = /(?<=\S) {8,}(?=\S)/;

/** With no pair of marks, the translation ends at a stray closing one, or where a remark stands apart. */
function takeUnquoted(line: Line): string {
  const { text } = line;
  const [mark] = quoteMarks(text);
  const before = mark && !mark.opens ? text[mark.start - 1] : "";
  if (before && (".?!".includes(before) || (mark.end === text.length && before !== "s"))) {
    line.text = text.slice(0, mark.start);
    return text.slice(mark.end);
  }
  const isTagged = promisesRemark(line);
  if (!isTagged && endsSentence(text)) return "";
  const gap = GAP_AFTER_SENTENCE.exec(text) ?? AUTHOR_AFTER_SENTENCE.exec(text) ?? (isTagged && WIDE_GAP.exec(text));
  if (!gap) return "";
  line.text = text.slice(0, gap.index);
  return text.slice(gap.index);
}

const STOP_AFTER_GROUP = /^[)\]][.?!]$/;
/** `(in 1990)` is part of the sentence. */
const PLAIN_DATE = /^.[a-z ]+ \d{4}.$/;

/** A last group in brackets is a remark if it stands apart from the sentence, cites a source or has a label. */
export function takeFinalGroups(line: Line, keep: Keeper): string[] {
  const groups: string[] = [];
  while (groups.length < MOST_PIECES) {
    const text = line.text.trimEnd();
    const stop = STOP_AFTER_GROUP.test(text.slice(-2)) ? text.slice(-1) : "";
    const start = finalGroupStart(stop ? text.slice(0, -1) : text);
    if (start < 1) break;
    const [before, group] = [text.slice(0, start), text.slice(start, text.length - stop.length)];
    const followsSentence = endsSentence(before) && !before.trimEnd().endsWith("..");
    const isRemark =
      followsSentence ||
      before.endsWith("   ") ||
      labelLength(unbracketed(group)) > 0 ||
      (isCitation(group) && !PLAIN_DATE.test(group)) ||
      (hasTag(line, "LN") && namesLanguage(group, keep));
    if (!isRemark) break;
    line.text = before.trimEnd() + (followsSentence ? "" : stop);
    groups.unshift(group);
  }
  return groups;
}

const LEADING_GROUP = /[ ,;/]*(\((?:[^()]|\([^()]{0,80}\)){0,300}\)|\[[^[\]]{0,300}\])\.?/y;

/** `(lit. he went) (Smith 1990) or 'He goes'` is three pieces. */
export function splitPieces(text: string): string[] {
  const pieces: string[] = [];
  let end = 0;
  LEADING_GROUP.lastIndex = 0;
  for (let match = LEADING_GROUP.exec(text); match; match = LEADING_GROUP.exec(text)) {
    pieces.push(match[1]);
    end = LEADING_GROUP.lastIndex;
  }
  const last = text.slice(end).replace(SEPARATORS, "");
  return last === "" ? pieces : [...pieces, last];
}
