/** From an example's T lines to its translation, its other readings, and the remarks around them. */
import { countWords } from "../../src/igt/columns.js";
import { startsWithLabel, takeExampleNumber, takeJudgment } from "./labels.js";
import { endsSentence, hasTag, joinedLine, type Keeper, type Line, singleSpaced } from "./line.js";
import { closingQuote, openingQuote, quoteMarks, withoutStrayQuote } from "./quotes.js";
import { finalGroupStart, isCitation, keepRemark, namesLanguage, type Reading, readingOf } from "./remarks.js";

interface Translation extends Line {
  reading: Reading;
}

/** No example has more. The bound keeps the work linear. */
const MOST_READINGS = 8;
const REMARK_TAGS = ["AC", "LN", "CN", "EX", "SY", "AL", "LT"];
const READING_TAGS: Record<Reading, string> = { plain: "AL", alternative: "AL", literal: "LT" };

/** The translation, then alternative (+AL) and literal (+LT) ones. */
export function readTranslations(lines: Line[], keep: Keeper): Line[] {
  const found = joinWrapped(lines).flatMap((line) => readingsIn(line, keep));
  const main =
    found.find(({ reading, judgment }) => reading === "plain" && !judgment?.includes("*")) ??
    found.find(({ reading }) => reading === "plain") ??
    found[0];
  const others = found.filter((line) => line !== main).map((line) => ({ ...line, tags: [READING_TAGS[line.reading]] }));
  return main ? [{ ...main, tags: [] }, ...others] : [];
}

function joinWrapped(lines: Line[]): Line[] {
  if (lines.length === 1) return lines;
  const groups: Line[][] = [];
  let isOpen = false;
  for (const line of lines) {
    const text = line.text.trim();
    const above = groups.at(-1)?.at(-1);
    const begins = startsWithLabel(text) || isReading(text);
    const isTaggedOther = above && hasTag(line, "AL", "LT") && (!hasTag(above, "AL", "LT") || endsSentence(above.text));
    const continues: boolean | undefined =
      above && (isOpen ? !(begins && endsSentence(above.text)) : !begins && !isTaggedOther);
    if (continues) groups[groups.length - 1].push(line);
    else groups.push([line]);
    isOpen = quoteMarks(text).at(-1)?.opens ?? (isOpen && Boolean(continues));
  }
  return groups.map((group) => {
    const texts = group.map(({ text }) => text.trim());
    // A word broken at the end of a line keeps its hyphen, since it may be its own.
    return joinedLine(group, texts.map((text) => (/\p{L}-$/u.test(text.slice(-2)) ? text : `${text} `)).join(""));
  });
}

/** Reads a label, a translation and what follows it, which may hold further readings. */
function readingsIn(line: Line, keep: Keeper): Translation[] {
  const found: Translation[] = [];
  const whole = line.text.trim();
  const isRemark = finalGroupStart(whole) === 0 && isCitation(whole) && !isReading(whole);
  const pieces = [whole];
  for (const [i, piece] of pieces.entries()) {
    const isRead = isReading(piece);
    if (i >= MOST_READINGS || isRemark || (i > 0 && !isRead)) {
      keepRemark(line, piece, keep);
      continue;
    }
    const translation: Translation = { ...line, text: isRead ? unbracketed(piece) : piece, reading: "plain" };
    takePreamble(translation, keep);
    const rest = takeQuotation(translation);
    takeExampleNumber(translation, undefined, keep);
    takeJudgment(translation, undefined, keep);
    pieces.push(...takeFinalRemarks(translation, keep), ...splitRemarks(rest));
    translation.text = singleSpaced(withoutStrayQuote(translation.text));
    if (countWords(translation.text) > 0) found.push(translation);
    else keepRemark(line, translation.text, keep);
  }
  return found;
}

const unbracketed = (text: string): string => (finalGroupStart(text) === 0 ? text.slice(1, -1).trim() : text);

const startsQuotation = (text: string): boolean => openingQuote(text.replace(/^[*?#]{1,2} ?/, "")) > 0;

function isReading(piece: string): boolean {
  const text = unbracketed(piece);
  return startsQuotation(text) || labelLength(text, false) > 0;
}

const LEADING_GROUP = /[ ,;/]*(\((?:[^()]|\([^()]{0,80}\)){0,300}\)|\[[^[\]]{0,300}\])\.?/y;

/** `(lit. he went) (Smith 1990) or 'He goes'` is three pieces. */
function splitRemarks(text: string): string[] {
  const pieces: string[] = [];
  let end = 0;
  LEADING_GROUP.lastIndex = 0;
  for (let match = LEADING_GROUP.exec(text); match; match = LEADING_GROUP.exec(text)) {
    pieces.push(match[1]);
    end = LEADING_GROUP.lastIndex;
  }
  const last = text.slice(end).replace(/^[ ,;/.]+/, "");
  return last === "" ? pieces : [...pieces, last];
}

const BEFORE_QUOTE = /^[^`'"‘“„«]{1,50}?(?<=[ :.=])(?=[*?#]{0,2} ?[`'"‘“„«](?!s )\S)/;
const BEFORE_COLON = /^\(?[\p{L}. ]{1,30}(?::\)?|\.\)) */u;
const ABBREVIATED = /^(?:(?:lit|Lit|LIT)(?:\.[,:]?|,)|(?:i\.e|cf)\.,?) +|^[=≠≈~→⇒]+ */;
const MOST_LABEL_WORDS = 3;

/** The length of a label such as `Intended:` or `Lit.` at the start of a text, or 0. */
function labelLength(text: string, isTagged: boolean): number {
  const beforeQuote = BEFORE_QUOTE.exec(text)?.[0];
  if (beforeQuote && introducesQuotation(beforeQuote, isTagged)) return beforeQuote.length;
  const beforeColon = BEFORE_COLON.exec(text)?.[0] ?? "";
  const isLabel = beforeColon.length < text.length && countWords(beforeColon) <= MOST_LABEL_WORDS;
  return beforeColon && isLabel && readingOf(beforeColon)
    ? beforeColon.length
    : (ABBREVIATED.exec(text)?.[0].length ?? 0);
}

/** `Wide scope: '…'` does, and `He said: '…'` does not. */
function introducesQuotation(start: string, isTagged: boolean): boolean {
  const [label, words] = [start.trim(), countWords(start)];
  if (words === 0) return !/^[*?#.…]+$/.test(label);
  const isSetOff = /[:)=]$/.test(label) || start.endsWith("  ");
  if (isSetOff)
    return (
      isTagged || finalGroupStart(label) === 0 || (words <= 2 * MOST_LABEL_WORDS && readingOf(label) !== undefined)
    );
  return words <= 2 && label.split(" ").every(readingOf);
}

function takePreamble(translation: Translation, keep: Keeper): void {
  takeExampleNumber(translation, undefined, keep);
  takeJudgment(translation, undefined, keep);
  const text = translation.text.trim();
  const length = openingQuote(text) > 0 ? 0 : labelLength(text, hasTag(translation, ...REMARK_TAGS));
  translation.text = text.slice(length);
  if (length === 0) return;
  const label = text.slice(0, length);
  translation.reading = label.includes("≠") ? "alternative" : (readingOf(label) ?? "plain");
  keep.aside(translation, singleSpaced(label), "EX");
  takeJudgment(translation, undefined, keep);
  translation.text = translation.text.trim();
}

const SPEECH_TAG = /^,? ?(?:\p{Ll}|I |\p{Lu}\p{Ll}+ (?:said|says|asked)\b)/u;

/** Leaves the translation what is inside its quotation marks, and returns what follows them. */
function takeQuotation(translation: Translation): string {
  const { text } = translation;
  const opening = openingQuote(text);
  if (opening === 0) return takeUnopenedQuotation(translation);
  const closing = closingQuote(text);
  if (!closing) {
    translation.text = text.slice(opening);
    return takeUnopenedQuotation(translation);
  }
  const rest = text.slice(closing.end);
  // In `"Go," he said.` the marks belong to the sentence.
  const isSpeech = endsSentence(rest) && !/^ {2}|^ ?[([]|\d/.test(rest) && !hasTag(translation, ...REMARK_TAGS);
  if (
    isSpeech &&
    countWords(rest) > 0 &&
    labelLength(rest.replace(/^[ ,;/]+/, ""), false) === 0 &&
    (SPEECH_TAG.test(rest) || !quoteMarks(rest)[0])
  )
    return "";
  const inside = text.slice(opening, closing.start).trim();
  const finalMark = /^[.?!]+(?= |$)/.exec(rest)?.[0] ?? "";
  translation.text = endsSentence(inside) ? inside : inside + finalMark;
  return rest.slice(finalMark.length);
}

const AFTER_FULL_STOP = /(?<=[.?!]) {3,}(?=\S)|(?<=\p{Ll}{2}[.?!]) +(?=\p{Lu}[\p{L} &]{2,40},? \(?\d{4})/u;
const WIDE_GAP = /(?<=\S) {8,}(?=\S)/;

/** With no opening mark, the translation ends at a stray closing one, or where a remark stands apart. */
function takeUnopenedQuotation(translation: Translation): string {
  const { text } = translation;
  const [mark] = quoteMarks(text);
  const before = mark && !mark.opens ? text[mark.start - 1] : "";
  if (before && (".?!".includes(before) || (mark.end === text.length && before !== "s"))) {
    translation.text = text.slice(0, mark.start);
    return text.slice(mark.end);
  }
  const isTagged = hasTag(translation, ...REMARK_TAGS);
  const gap =
    isTagged || !endsSentence(text) ? (AFTER_FULL_STOP.exec(text) ?? (isTagged && WIDE_GAP.exec(text))) : null;
  if (!gap) return "";
  translation.text = text.slice(0, gap.index);
  return text.slice(gap.index);
}

const REMARK_LABEL = /^[([] ?(?:=|([A-Za-z.]{2,12})(?:[.:,]| [`'"‘“]| \p{L}+:|(?<=lly) ))/u;

/** A last group in brackets is a remark if it follows the full stop, cites a source or has a label. */
function takeFinalRemarks(translation: Translation, keep: Keeper): string[] {
  const groups: string[] = [];
  while (groups.length < MOST_READINGS) {
    const text = translation.text.trimEnd();
    const stop = /[)\]][.?!]$/.test(text.slice(-2)) ? text.slice(-1) : "";
    const start = finalGroupStart(stop ? text.slice(0, -1) : text);
    if (start < 1) break;
    const [before, group] = [text.slice(0, start), text.slice(start, text.length - stop.length)];
    const label = REMARK_LABEL.exec(group);
    const isLabelled = label && (label[1] === undefined || readingOf(label[1]));
    const followsSentence = endsSentence(before) && !before.trimEnd().endsWith("..");
    if (
      !isLabelled &&
      !followsSentence &&
      !before.endsWith("   ") &&
      !isCitation(group) &&
      !(hasTag(translation, "LN") && namesLanguage(group, keep))
    )
      break;
    translation.text = before.trimEnd() + (followsSentence ? "" : stop);
    groups.unshift(group);
  }
  return groups;
}
