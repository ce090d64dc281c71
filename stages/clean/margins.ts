/** Citations, language names and comments: tells them apart, and takes them from beside the language and gloss lines. */
import { COLUMN_TOLERANCE, countWords, type PlacedWord, splitWords } from "../../src/lines/columns.js";
import { blank, endsSentence, hasTag, indentOf, type Keeper, type Line, type LineRule, singleSpaced } from "./line.js";

/** Words are set one or two spaces apart, and a remark further. */
const GAP = 3;
const HAS_GAP = new RegExp(`\\S\\s{${GAP}}`);
const WIDE_GAP = 6;
const MOST_REMARKS = 3;
const CAPITALIZED = /^\p{Lu}/u;
/** `(SVO)`, `(S-V-DO)` */
const FORMULA = /^\([A-Z][A-Z /-]{2,}\)/;
/** `(cf. …)`, `(*another order)` */
const COMPARISON = /^\((?:cf\b|[*?]\S+ \S)/;
const ENDS_IN_GROUP = /[)\]]\.?\s*$/;
const ENDS_IN_COLON = /\S\S:$/;
const HEADING_WITH_COLON = /^ *\p{Lu}[\p{L}\p{M}'’. ()-]{1,40}:(?= )/u;
const LONG_VOWEL = /^ *\S*[aeiou]:$/;
/** `1sg>2`: who acts on whom. */
const PERSONS = /^\(?\d[a-z]{0,3}>\d/i;
const REMARK_TAGS = ["AC", "LN", "CN", "EX"];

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

/** `Old Icelandic:  Henni batnaði` has a heading left of where the gloss begins. */
export const takeHeading: LineRule = (line, partner, keep) => {
  if (!partner) return;
  const margin = indentOf(partner.text);
  if (indentOf(line.text) + 2 >= margin || countWords(line.text) <= countWords(partner.text)) return;
  const words = splitWords(line.text);
  const first = words.findIndex(({ endColumn }) => endColumn > margin);
  if (first < 1 || words[first].column < margin - WIDE_GAP) return;
  const { end } = words[first - 1];
  const heading = line.text.slice(0, end).trim();
  const gap = words[first].start - end;
  const isNamed = ENDS_IN_COLON.test(heading) || namesLanguage(heading, keep) || PERSONS.test(heading);
  // A name at the start of a sentence often has no gloss, and must not pass for a heading.
  const looksLikeOne =
    heading.endsWith(")") ||
    (hasTag(line, "CN") && CAPITALIZED.test(heading) && words[first].column === margin) ||
    (gap > 1 && (hasTag(line, ...REMARK_TAGS, "DB") || heading === heading.toUpperCase())) ||
    (gap >= GAP && CAPITALIZED.test(heading) && CAPITALIZED.test(words[first].text) && first === 1);
  const evensCounts = countWords(line.text.slice(end)) === countWords(partner.text);
  if (countWords(heading) === 0 || !(isNamed || (looksLikeOne && evensCounts))) return;
  keepRemark(line, heading, keep);
  line.text = blank(line.text, 0, end);
};

/** `Modern Swedish: Katten sover`, wherever the gloss begins. A colon that marks length ends a word that has a gloss. */
export const takeHeadingBeforeColon: LineRule = (line, partner, keep) => {
  const heading = line.kind === "L" && line.text.includes(":") ? HEADING_WITH_COLON.exec(line.text)?.[0] : undefined;
  if (!heading) return;
  const words = countWords(line.text.slice(heading.length));
  const isNamed = namesLanguage(heading.trim(), keep);
  const glosses = partner ? countWords(partner.text) : words;
  const isGlossed =
    partner !== undefined &&
    (countWords(line.text) <= glosses || ENDS_IN_COLON.test(partner.text.trim().split(" ")[0]));
  const isLikely = hasTag(line, "LN", "CN") || (partner !== undefined && !LONG_VOWEL.test(heading));
  if (words === 0 || isGlossed || !(isNamed || (isLikely && words === glosses))) return;
  keepRemark(line, heading, keep);
  line.text = blank(line.text, 0, heading.length);
};

/** `(Japanese)`, `[Smith 1990]`: a last group in brackets that the other line does not gloss. */
export const takeBracketedRemarks: LineRule = (line, partner, keep) => {
  for (let count = 0; count < MOST_REMARKS && ENDS_IN_GROUP.test(line.text); count++) {
    const text = line.text.trimEnd();
    const start = finalGroupStart(text.endsWith(".") ? text.slice(0, -1) : text);
    const standsFree = text[start - 1] === " " || text.startsWith("(cf", start);
    if (start < 1 || !standsFree || !isRemark(line, start, partner, keep)) return;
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
  if (line.kind === "L" && (FORMULA.test(group) || COMPARISON.test(group)) && !partner?.text.includes("(")) {
    return !partner || countWords(line.text) !== countWords(partner.text);
  }
  if (!partner) return isNamed || followsSentence || gap >= WIDE_GAP;
  const partnerText = partner.text.trimEnd();
  if (start > partnerText.length && (isNamed || gap >= WIDE_GAP)) return true;
  const isGlossed = partnerText.includes(group[0]);
  const isSetOff = gap >= GAP || hasTag(line, ...REMARK_TAGS);
  if (line.kind === "L" && !isGlossed && isSetOff && start > partnerText.lastIndexOf(" ") + GAP) return true;
  if (countWords(line.text) === countWords(partnerText)) return false;
  const isSurplus = countWords(before) >= countWords(partnerText);
  if (isNamed || (isSurplus && followsSentence)) return true;
  return isSurplus && isSetOff && (!isGlossed || start >= partnerText.length - COLUMN_TOLERANCE);
}

/** Words after a gap, to the right of all that the other line has. */
export const takeRightMargin: LineRule = (line, partner, keep) => {
  const partnerEnd = partner ? reachOf(partner, line) : 0;
  if (line.text.length <= partnerEnd + 2 || (line.tags.length === 0 && !HAS_GAP.test(line.text))) return;
  const words = splitWords(line.text);
  const first = words.findIndex(
    (word, i) => i > 0 && word.start > partnerEnd && opensMargin(line, words[i - 1], word, partner),
  );
  if (first < 0) return;
  const [before, remark] = [line.text.slice(0, words[first].start), line.text.slice(words[first].start)];
  if (countWords(remark) === 0 || countWords(before) === 0) return;
  const isNamed = isCitation(remark) || namesLanguage(remark, keep);
  if (partner && !isNamed && countWords(line.text) === countWords(partner.text)) return;
  keepRemark(line, remark, keep);
  line.text = before.trimEnd();
};

/** How far the other line's own words go. Where a tag promises a remark, its last word may overhang the remark. */
function reachOf(partner: Line, line: Line): number {
  const text = partner.text.trimEnd();
  if (line.tags.length === 0 || !hasTag(line, ...REMARK_TAGS)) return text.length;
  const ownRemark = hasTag(partner, ...REMARK_TAGS) ? text.lastIndexOf("   (") : -1;
  return ownRemark > indentOf(text) ? text.slice(0, ownRemark).trimEnd().length : text.lastIndexOf(" ") + GAP;
}

/** Columns drift, so a gap alone is no proof: a full stop, a tag or a word unlike a sentence's last must go with it. */
function opensMargin(line: Line, previous: PlacedWord, word: PlacedWord, partner: Line | undefined): boolean {
  const gap = word.start - previous.end;
  const isTagged = hasTag(line, ...REMARK_TAGS, "SY");
  const followsSentence = line.kind === "L" && endsSentence(previous.text);
  if (!partner) return gap >= WIDE_GAP && (followsSentence || hasTag(line, "AC", "LN"));
  if (followsSentence) return gap >= GAP || (isTagged && CAPITALIZED.test(word.text));
  const isLowerCase = /^\p{Ll}/u.test(word.text);
  if (isTagged) return gap >= (isLowerCase ? WIDE_GAP : GAP);
  return gap >= WIDE_GAP && !isLowerCase;
}
