/** Takes citations, language names and comments from beside the language and gloss lines. */
import { COLUMN_TOLERANCE, countWords, splitWords } from "../../src/igt/columns.js";
import { blank, endsSentence, hasTag, indentOf, type Keeper, type Line, type LineRule } from "./line.js";
import { finalGroupStart, isCitation, keepRemark, namesLanguage } from "./remarks.js";

/** Words are set one or two spaces apart, and a remark further. */
const GAP = 3;
const WIDE_GAP = 6;
const MOST_REMARKS = 3;
const REMARK_TAGS = ["AC", "LN", "CN", "EX"];

/** `Old Icelandic:  Henni batnaði` has a heading left of where the gloss begins. */
export const takeHeading: LineRule = (line, partner, keep) => {
  if (!partner) return;
  const margin = indentOf(partner.text);
  if (indentOf(line.text) + 2 >= margin || countWords(line.text) <= countWords(partner.text)) return;
  const words = splitWords(line.text);
  const first = words.findIndex(({ endColumn }) => endColumn > margin);
  if (first < 1 || words[first].column < margin - GAP) return;
  const { end } = words[first - 1];
  const heading = line.text.slice(0, end).trim();
  const standsApart = words[first].start - end > 1;
  const evensCounts = countWords(line.text.slice(end)) === countWords(partner.text);
  const isMarked = /[^ ]{2}:$/.test(heading.slice(-3)) || namesLanguage(heading, keep);
  const isLikely = hasTag(line, ...REMARK_TAGS, "DB") || heading === heading.toUpperCase() || heading.startsWith("(");
  if (!(isMarked || (isLikely && standsApart && evensCounts)) || countWords(heading) === 0) return;
  keepRemark(line, heading, keep);
  line.text = blank(line.text, 0, end);
};

/** `(Japanese)`, `[Smith 1990]`: a last group in brackets that the other line does not gloss. */
export const takeBracketedRemarks: LineRule = (line, partner, keep) => {
  for (let count = 0; count < MOST_REMARKS; count++) {
    const text = line.text.trimEnd();
    const start = finalGroupStart(text.endsWith(".") ? text.slice(0, -1) : text);
    if (start < 1 || text[start - 1] !== " " || !isRemark(line, start, partner, keep)) return;
    keepRemark(line, text.slice(start), keep);
    line.text = text.slice(0, start).trimEnd();
  }
};

function isRemark(line: Line, start: number, partner: Line | undefined, keep: Keeper): boolean {
  const [before, group] = [line.text.slice(0, start), line.text.slice(start)];
  if (countWords(before) === 0) return false;
  const gap = start - before.trimEnd().length;
  const isNamed = (line.kind === "L" || gap >= GAP) && (isCitation(group) || namesLanguage(group, keep));
  const followsSentence = line.kind === "L" && endsSentence(before);
  if (!partner) return isNamed || followsSentence || gap >= WIDE_GAP;
  const partnerEnd = partner.text.trimEnd().length;
  if (start > partnerEnd && (isNamed || gap >= WIDE_GAP)) return true;
  if (countWords(line.text) === countWords(partner.text)) return false;
  const isSurplus = countWords(before) >= countWords(partner.text);
  if (isNamed || (isSurplus && followsSentence)) return true;
  return isSurplus && start >= partnerEnd - COLUMN_TOLERANCE && (gap >= GAP || hasTag(line, ...REMARK_TAGS));
}

/** Words after a gap, to the right of all that the other line has. */
export const takeRightMargin: LineRule = (line, partner, keep) => {
  const partnerEnd = partner?.text.trimEnd().length ?? 0;
  if (line.text.length <= partnerEnd + 2 || !line.text.includes("  ", indentOf(line.text))) return;
  const isTagged = hasTag(line, ...REMARK_TAGS, "SY");
  const words = splitWords(line.text);
  const first = words.findIndex(({ start }, i) => {
    if (i === 0 || start <= partnerEnd) return false;
    const gap = start - words[i - 1].end;
    if (!partner) return gap >= WIDE_GAP && (endsSentence(words[i - 1].text) || hasTag(line, "AC", "LN"));
    if (line.kind === "L" && endsSentence(words[i - 1].text)) return gap >= (isTagged ? 2 : GAP);
    return gap >= GAP && (isTagged || start - Math.max(partnerEnd, words[i - 1].end) >= WIDE_GAP);
  });
  if (first < 0) return;
  const [before, remark] = [line.text.slice(0, words[first].start), line.text.slice(words[first].start)];
  if (countWords(remark) === 0 || countWords(before) === 0) return;
  if (partner && !isTagged && countWords(line.text) <= countWords(partner.text)) return;
  keepRemark(line, remark, keep);
  line.text = before.trimEnd();
};
