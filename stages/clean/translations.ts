/** From an example's T lines to its translation, its other readings, and the remarks around them. */

import { withoutJudgment } from "../../src/example/judgment.js";
import { isEnglishBeside } from "../../src/formats/line-kinds.js";
import { countWords } from "../../src/lines/columns.js";
import { lazy, readTable } from "../../src/resources.js";
import { startsWithLabel, takeExampleNumber, takeJudgment } from "./labels.js";
import { copyOf, endsSentence, hasTag, joinedLine, type Keeper, type Line, singleSpaced } from "./line.js";
import { finalGroupStart, isCitation, keepRemark, namesLanguage } from "./margins.js";
import { closingQuote, openingQuote, quoteMarks, withoutStrayQuote } from "./quotes.js";

type Reading = "plain" | "literal" | "alternative";

interface Translation {
  line: Line;
  reading: Reading;
}

/** No example has more. The bound keeps the work linear. */
const MOST_PIECES = 8;

const promisesRemark = (line: Line): boolean => hasTag(line, "AC", "LN", "CN", "EX", "SY", "AL", "LT");

/** A capital, then words with no marks but commas, hyphens and apostrophes, and at most a full stop. */
const SENTENCE = "[A-Z][a-z]*(?:(?:,? |-|['’])[A-Za-z]+)*[.?!]?";
/** Most translations are this and no more, and so have no label, remark or second reading to look for. */
const PLAIN_TRANSLATION = new RegExp(`^ *(?!Lit,)(?:[\`'‘](${SENTENCE})['’]|["“](${SENTENCE})["”]|(${SENTENCE})) *$`);

/**
 * The translation, then alternative (+AL) and literal (+LT) ones. A starred reading is one that the example lacks. Of
 * translations into two languages, the English one is the translation.
 */
export function readTranslations(lines: Line[], keep: Keeper): Line[] {
  const match = lines.length === 1 && PLAIN_TRANSLATION.exec(lines[0].text);
  if (match) {
    lines[0].text = match[1] ?? match[2] ?? match[3];
    lines[0].tags = [];
    return lines;
  }
  const found: Translation[] = [];
  for (const line of joinWrapped(lines)) readPieces(line, keep, found);
  if (found.length === 0) return [];
  const main = mainOf(found).line;
  for (const { line, reading } of found) line.tags = line === main ? [] : [reading === "literal" ? "LT" : "AL"];
  return [main, ...found.map(({ line }) => line).filter((line) => line !== main)];
}

function mainOf(found: Translation[]): Translation {
  const plain = found.filter(({ reading }) => reading === "plain");
  const possible = plain.filter(({ line }) => !line.judgment?.includes("*"));
  const english = possible.find(({ line }, i) => i > 0 && isEnglishBeside(line.text, possible[0].line.text));
  return english ?? possible[0] ?? plain[0] ?? found[0];
}

const BROKEN_WORD = /^\p{L}-$/u;

function joinWrapped(lines: Line[]): Line[] {
  if (lines.length <= 1) return lines;
  const groups: Line[][] = [];
  let isQuoteOpen = false;
  lines.forEach((line, i) => {
    if (i === 0 || beginsReading(line, lines[i - 1], isQuoteOpen)) {
      groups.push([]);
      isQuoteOpen = false;
    }
    groups[groups.length - 1].push(line);
    isQuoteOpen = quoteMarks(line.text.trim()).at(-1)?.opens ?? isQuoteOpen;
  });
  // A word broken at the end of a line keeps its hyphen, since it may be its own.
  const runOn = ({ text }: Line): string => text.trim() + (BROKEN_WORD.test(text.trimEnd().slice(-2)) ? "" : " ");
  return groups.map((group) => joinedLine(group, group.map(runOn).join("")));
}

function beginsReading(line: Line, above: Line, isQuoteOpen: boolean): boolean {
  const isMarked = startsWithLabel(line.text) || isReading(line.text.trim());
  if (isQuoteOpen) return isMarked && endsSentence(above.text);
  const [upper, lower] = [above.text, line.text];
  const areSentences = endsSentence(upper) && endsSentence(lower) && !isCitation(lower);
  if (areSentences && (isEnglishBeside(upper, lower) || isEnglishBeside(lower, upper))) return true;
  return isMarked || (hasTag(line, "AL", "LT") && (!hasTag(above, "AL", "LT") || endsSentence(above.text)));
}

/** Reads a translation, then each piece that follows it: a further reading, or a remark. */
function readPieces(source: Line, keep: Keeper, found: Translation[]): void {
  const pieces = [source.text.trim()];
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    const isMarked = isReading(piece);
    const isSource = finalGroupStart(piece) === 0 && isCitation(piece);
    if (i >= MOST_PIECES || (!isMarked && (i > 0 || isSource))) {
      keepRemark(source, piece, keep);
      continue;
    }
    const line = copyOf(source, isMarked ? unbracketed(piece) : piece);
    const reading = takeLabel(line, keep);
    const rest = takeQuotation(line);
    takeMarks(line, keep);
    pieces.push(...takeFinalGroups(line, keep));
    if (rest !== "") for (const further of splitPieces(rest)) pieces.push(further);
    line.text = singleSpaced(withoutStrayQuote(line.text));
    if (countWords(line.text) > 0) found.push({ line, reading });
    else keepRemark(source, line.text, keep);
  }
}

/** A number or a judgment may stand before the label, after it, or inside the quotes. */
function takeMarks(line: Line, keep: Keeper): void {
  takeExampleNumber(line, undefined, keep);
  takeJudgment(line, undefined, keep);
  line.text = line.text.trim();
}

function takeLabel(line: Line, keep: Keeper): Reading {
  takeMarks(line, keep);
  const length = openingQuote(line.text) > 0 ? 0 : labelLength(line.text, promisesRemark(line));
  if (length === 0) return "plain";
  const label = singleSpaced(line.text.slice(0, length));
  keep.aside(line, label, "EX");
  line.text = line.text.slice(length);
  takeMarks(line, keep);
  return readingOf(label);
}

const FINAL_MARK = /^[.?!]+(?= |$)/;
const LOOKS_LIKE_REMARK = /^ {2}|^ ?[([]|\d/;
const SEPARATORS = /^[ ,;/.]+/;

/** Leaves the line what is inside its quotation marks, and returns what follows them. */
function takeQuotation(line: Line): string {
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
function takeFinalGroups(line: Line, keep: Keeper): string[] {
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

const LEADING_GROUP = /[ ,;/]*(\((?:[^()]|\([^()]{0,80}\)){0,300}\)|\[[^[\]]{0,300}\])\.?/gy;

/** `(lit. he went) (Smith 1990) or 'He goes'` is three pieces. */
function splitPieces(text: string): string[] {
  const pieces = Array.from(text.matchAll(LEADING_GROUP), (match) => match[1]);
  const last = text.replace(LEADING_GROUP, "").replace(SEPARATORS, "");
  return last === "" ? pieces : [...pieces, last];
}

// The labels that introduce a reading of an example: `Intended:`, `lit.`, `or`.

const readings = lazy(() => new Map(readTable("translation-labels.tsv") as [string, Reading][]));

const LABEL_WORD = /[a-z]+(?:\.[a-z]\b)?/g;
const BEFORE_QUOTE = /^[^`'"‘“„«]{1,50}?(?<=[ :.=])(?=[*?#]{0,2} ?[`'"‘“„«](?!s )\S)/;
const BEFORE_COLON = /^\(?[\p{L}. ]{1,30}(?::\)?|\.\)) */u;
const ABBREVIATION_OR_SIGN = /^(?:(?:lit|Lit|LIT)(?:\.[,:]?|,)|(?:i\.e|cf)\.,?) +|^[=≠≈~→⇒]+ */;
const SET_OFF = /[:)=] *$| {2}$/;
const JUDGMENT_OR_ELLIPSIS = /^[*?#.… ]+$/;
const MOST_LABEL_WORDS = 4;

const wordsOf = (label: string): string[] => label.toLowerCase().match(LABEL_WORD) ?? [];

function readingOf(label: string): Reading {
  if (label.includes("≠")) return "alternative";
  const found = wordsOf(label).map((word) => readings().get(word));
  return (["literal", "alternative"] as const).find((reading) => found.includes(reading)) ?? "plain";
}

/** `Wide scope` is a label, and `For example` is not: the last word decides. */
function isLabel(text: string): boolean {
  const words = wordsOf(text);
  return words.length <= MOST_LABEL_WORDS && readings().has(words.at(-1) ?? "");
}

/** The length of the label that a text begins with, or 0. On a line whose tag promises a remark, any words will do. */
function labelLength(text: string, isTagged = false): number {
  const beforeQuote = BEFORE_QUOTE.exec(text)?.[0];
  if (beforeQuote && introducesQuotation(beforeQuote, isTagged)) return beforeQuote.length;
  const beforeColon = BEFORE_COLON.exec(text)?.[0];
  if (beforeColon && beforeColon.length < text.length && isLabel(beforeColon)) return beforeColon.length;
  return ABBREVIATION_OR_SIGN.exec(text)?.[0].length ?? 0;
}

function introducesQuotation(start: string, isTagged: boolean): boolean {
  if (countWords(start) === 0) return !JUDGMENT_OR_ELLIPSIS.test(start);
  if (SET_OFF.test(start)) return isTagged || finalGroupStart(start.trim()) === 0 || isLabel(start);
  return wordsOf(start).every((word) => readings().has(word)) && isLabel(start);
}

function unbracketed(text: string): string {
  return finalGroupStart(text) === 0 ? text.slice(1, -1).trim() : text;
}

/** Text with a label or in quotes, perhaps in brackets too. */
function isReading(piece: string): boolean {
  const text = unbracketed(piece);
  return openingQuote(withoutJudgment(text)) > 0 || labelLength(text) > 0;
}
