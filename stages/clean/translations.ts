/** From an example's T lines to its translation, its other readings, and the remarks around them. */
import { isEnglishBeside } from "../../src/formats/line-kinds.js";
import { countWords } from "../../src/lines/columns.js";
import { startsWithLabel, takeExampleNumber, takeJudgment } from "./labels.js";
import { copyOf, endsSentence, hasTag, joinedLine, type Keeper, type Line, singleSpaced } from "./line.js";
import { finalGroupStart, isCitation, keepRemark } from "./margins.js";
import { openingQuote, quoteMarks, withoutStrayQuote } from "./quotes.js";
import { isReading, labelLength, type Reading, readingOf, unbracketed } from "./readings.js";
import { MOST_PIECES, promisesRemark, splitPieces, takeFinalGroups, takeQuotation } from "./translation-end.js";

interface Translation {
  line: Line;
  reading: Reading;
}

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
