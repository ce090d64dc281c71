/** Finds the examples in text as people type it, and tags their lines. Mending the lines is the clean stage's work. */
import { asUpos } from "../../example/tags.js";
import { isPunctuation } from "../../gloss/punctuation.js";
import { plainGloss } from "../../lines/characters.js";
import { withoutBlockMarks, withoutInlineMarks } from "../../lines/markdown.js";
import { countBoundaries, isLatin, isPhonetic, sharesLetters } from "../../lines/versions.js";
import { englishShare, glossLikeness, gramShare } from "../line-kinds.js";
import { checkRecordSize, type InputLine, tokensOf } from "../lines.js";

/** `(12)`, `3.`, `(4b)`, `b.`, `(1.5) a.` */
const LABEL =
  /^\s*(?:[([]\d[\d.:-]{0,8}[a-z]?['′]?[)\]]\.?|\d{1,4}[a-z]?[.)](?=\s|$))?\s*(?:\(?(?:[a-z]|[ivx]{2,4})[.)](?=\s|$))?/;
const QUOTED = /^[*?#(]{0,3} ?(?:['‘`"“„«]|(?:lit|intended)\b)/i;
const IN_SINGLE_QUOTES = /^['‘`].*['’]$/;
/** A line with a larger share of English words is English; the rest may be names. */
export const ENGLISH = 0.7;
const ENDS_SENTENCE = /[.!?]['’"”]?$/;

export interface TypedLine extends InputLine {
  tag: string;
  labelled: boolean;
  /** Its number or letter is that of one reading of the example. */
  isReading?: boolean;
  /** Without the example's number. */
  body: string;
  tokens: string[];
}

function typed(line: InputLine): TypedLine {
  // Any line may be a gloss, and is judged as one.
  const text = plainGloss(withoutInlineMarks(withoutBlockMarks(line.text)));
  const label = LABEL.exec(text)?.[0] ?? "";
  const body = text.slice(label.length).trim();
  const tokens = tokensOf(body).filter((token) => !isPunctuation(token));
  return { ...line, tag: "M", labelled: label.trim() !== "", body, tokens };
}

/** Gathers lines into examples. Blank lines and numbers part them, but people both add and leave out blank lines. */
export class ExampleSplitter {
  private block: TypedLine[] = [];
  private blanks = 0;
  /** Whether a blank line has followed every line of the block, as in text pasted from a word processor. */
  private spaced = true;

  readonly markdown = new MarkdownStructure();

  take(given: InputLine): TypedLine[][] {
    const line = this.markdown.take(given);
    if (!line) return [];
    if (line.text.trim() === "") {
      this.blanks++;
      return [];
    }
    const next = typed(line);
    if (next.labelled && this.isReading(next)) Object.assign(next, { labelled: false, isReading: true });
    const finished = !next.isReading && this.begins(next) ? this.finish() : [];
    if (this.block.length > 0 && this.blanks === 0) {
      // The lines above this pair stood alone after all, unless they are its number and heading.
      if (this.spaced && !this.block[0].labelled)
        finished.push(...tagBlock(this.block.splice(0, this.block.length - 1)));
      this.spaced = false;
    }
    this.blanks = 0;
    checkRecordSize(this.block.push(next), this.block[0].number);
    return finished;
  }

  finish(): TypedLine[][] {
    const examples = tagBlock(this.block);
    this.block = [];
    this.spaced = true;
    return examples;
  }

  /** `(ii) 'They have eaten.'`, below a gloss or another reading. */
  private isReading({ body, tokens }: TypedLine): boolean {
    const { block } = this;
    const last = block.at(-1);
    if (!last || block.length < 2 || gramShare(tokens) > 0 || (this.blanks > 0 && !this.spaced)) return false;
    const isEnglish = englishShare(tokens) > ENGLISH;
    if (QUOTED.test(body) && isEnglish) return true;
    if (!isEnglish && !(IN_SINGLE_QUOTES.test(body) && countBoundaries(body) === 0)) return false;
    return ENDS_SENTENCE.test(body) && (last.isReading === true || isGlossAt(block, block.length - 1));
  }

  private begins(next: TypedLine): boolean {
    const { block, blanks } = this;
    const last = block.at(-1);
    if (!last || block.every(({ labelled, tokens }) => labelled && tokens.length === 0)) return false;
    if (next.labelled) return block.length > 1 || (blanks > 0 && !last.labelled);
    const wantsTranslation = block.length > 1 && isGlossAt(block, block.length - 1);
    if (blanks > 0 && wantsTranslation && QUOTED.test(next.body)) return false;
    if (blanks === 0) return block.length > LONG_BLOCK && isGlossAt(block, block.length - 2) && !wantsTranslation;
    return blanks > 1 || !this.spaced || (block.length > 2 && isGlossAt(block, block.length - 2));
  }
}

/** In lines. A longer block is a list of examples with no blank lines, and is passed on as it comes. */
const LONG_BLOCK = 200;

const isSentence = ({ body }: TypedLine): boolean => /^\p{Lu}/u.test(body) && ENDS_SENTENCE.test(body);
const sameLength = (upper: TypedLine, lower: TypedLine): boolean => upper.tokens.length === lower.tokens.length;
/** Clitics, names and stray spaces put the counts of a real pair out by a word, and by more in a long one. */
const nearLength = (upper: TypedLine, lower: TypedLine): boolean =>
  Math.abs(upper.tokens.length - lower.tokens.length) <= 1 + upper.tokens.length / 3;

/** Whether a line has grams, and is more like a gloss than the lines around it. */
export function isGlossAt(lines: TypedLine[], at: number): boolean {
  const [above, line, below] = [lines[at - 1], lines[at], lines[at + 1]];
  if (!above || gramShare(line.tokens) === 0 || line.labelled || line.isReading) return false;
  const likeness = glossLikeness(line.tokens);
  if (QUOTED.test(line.body) && !(QUOTED.test(above.body) && sameLength(above, line))) return false;
  if (below && nearLength(line, below) && glossLikeness(below.tokens) > likeness && gramShare(below.tokens) > 0) {
    if (!QUOTED.test(below.body) && !isCategories(below)) return false;
  }
  return likeness > glossLikeness(above.tokens) && (nearLength(above, line) || gramShare(line.tokens) > 0.5);
}

function isCategories({ tokens }: TypedLine): boolean {
  return tokens.every((token) => asUpos(token) !== undefined);
}

/** With no grams to go by: the first line under one that is less English, and as long, or else simply the second. */
function guessGloss(lines: TypedLine[]): number {
  const candidates = [1, 2, 3].filter((at) => at < lines.length && !QUOTED.test(lines[at].body));
  const fit = (at: number): number =>
    Number(sameLength(lines[at - 1], lines[at])) +
    englishShare(lines[at].tokens) -
    englishShare(lines[at - 1].tokens) +
    Number(at === lines.length - 2);
  const best = candidates.sort((a, b) => fit(b) - fit(a))[0] ?? -1;
  if (best < 0 || best < lines.length - 1) return best;
  // A last line is the translation, unless it matches the line above and is not written as a sentence.
  const [above, last] = lines.slice(-2);
  return sameLength(above, last) && !(isSentence(last) && countBoundaries(last.body) === 0) ? best : -1;
}

function tagBlock(lines: TypedLine[]): TypedLine[][] {
  const glosses = lines
    .flatMap((_, at) => (isGlossAt(lines, at) ? [at] : []))
    .filter((at, i, all) => all[i - 1] !== at - 1);
  const examples: TypedLine[][] = [];
  let start = 0;
  glosses.forEach((at, i) => {
    const end = i === 0 ? undefined : endBetween(lines, glosses[i - 1], at);
    if (end !== undefined) examples.push(lines.slice(start, end));
    start = end ?? start;
    lines[at - 1].tag = "L";
    lines[at].tag = "G";
    if (at >= 2 && lines[at - 2].tag === "M" && isWordByWord(lines[at - 1], lines[at - 2])) {
      [lines[at - 2].tag, lines[at - 1].tag] = ["L", WORD_BY_WORD];
    }
  });
  if (lines.length > 0) examples.push(lines.slice(start));
  for (const example of examples)
    tagAroundGlosses(example.filter(({ tokens, tag }) => tokens.length > 0 || tag !== "M"));
  return examples;
}

/** Where the example of one gloss line ends, if the next gloss line is not merely its wrapped remainder. */
function endBetween(lines: TypedLine[], gloss: number, nextGloss: number): number | undefined {
  const language = nextGloss - 1;
  const isVersion = ({ body }: TypedLine): boolean =>
    sharesLetters(body, lines[language].body) ||
    (isPhonetic(body) && !CITATION_MARK.test(body)) ||
    (!isLatin(body) && !QUOTED.test(body) && isLatin(lines[language].body) && !isLatin(lines[0].body));
  let start = language;
  while (start - 1 > gloss && isVersion(lines[start - 1])) start--;
  return start > gloss + 1 ? start : undefined;
}

function tagAroundGlosses(lines: TypedLine[]): void {
  if (lines.length < 2) return;
  let first = lines.findIndex(({ tag }) => tag === "G");
  if (first < 0) {
    first = guessGloss(lines);
    if (first >= 0) lines[first].tag = "G";
    else first = lines.findIndex((line, at) => at > 0 && (QUOTED.test(line.body) || at === lines.length - 1));
    lines[first - 1].tag = "L";
  }
  for (; first >= 3 && isWrappedPair(lines[first - 3], lines[first - 2]); first -= 2) {
    if (sharesLetters(lines[first - 2].body, lines[first - 1].body)) break;
    lines[first - 3].tag = "L";
    lines[first - 2].tag = "G";
  }
  const language = lines.findIndex(({ tag }) => tag === "L");
  for (let at = language - 1; at >= 0 && !isHeading(lines[at], lines.slice(at + 1, language + 1)); at--)
    lines[at].tag = "L";
  const lastGloss = lines.findLastIndex(({ tag }) => tag !== "M");
  for (let at = first; at < lines.length; at++) {
    const line = lines[at];
    if (line.tag !== "M") continue;
    if (at < lines.length - 2 && lines[at - 1].tag === "G" && isWrappedPair(line, lines[at + 1])) {
      line.tag = "L";
      lines[at + 1].tag = "G";
    } else if (at < lastGloss) line.tag = "L";
    else if (lines[at - 1].tag === "G" && isSecondGloss(line, lines[at - 1], lines[at + 1])) line.tag = WORD_BY_WORD;
    else if (!(at < lines.length - 1 && lines[at - 1].tag === "G" && isCategories(line))) line.tag = "T";
  }
}

/** ODIN's tag for another version of a line. */
const WORD_BY_WORD = "M+AL";

/** An English word under each word of the language, and above the glosses of the morphemes. */
function isWordByWord(line: TypedLine, language: TypedLine): boolean {
  const english = englishShare(line.tokens);
  const isAbove = sameLength(language, line) && !sharesLetters(language.body, line.body) && !QUOTED.test(language.body);
  return (
    isAbove && english > ENGLISH && englishShare(language.tokens) < 1 - ENGLISH && countBoundaries(language.body) > 0
  );
}

/** A word for each gloss, between the glosses and a translation that does not continue it. */
function isSecondGloss(line: TypedLine, gloss: TypedLine, below: TypedLine | undefined): boolean {
  if (!below || !sameLength(gloss, line) || QUOTED.test(line.body) || line.isReading || isCategories(line))
    return false;
  if (STARTS_WITH_QUOTE.test(below.body)) return true;
  return isSentence(below) && !isSentence(line) && (!/^\p{Lu}/u.test(line.body) || JOINED_WORDS.test(line.body));
}

const STARTS_WITH_QUOTE = /^['‘`"“„«]/;
/** `he.came`, `the_cats` */
const JOINED_WORDS = /\p{L}[._]\p{L}/u;

function isWrappedPair(upper: TypedLine, lower: TypedLine): boolean {
  const isQuoted = QUOTED.test(upper.body) || QUOTED.test(lower.body);
  return !isQuoted && sameLength(upper, lower) && englishShare(lower.tokens) > englishShare(upper.tokens);
}

/** `[field notes: 13]` is no phonetic line. */
const CITATION_MARK = /\d|[A-Z][a-z]/;

/** A line above the segmented one is a heading, unless it is the same sentence, perhaps in another script. */
function isHeading(line: TypedLine, versions: TypedLine[]): boolean {
  if (isPhonetic(line.body)) return CITATION_MARK.test(line.body);
  if (!isLatin(line.body) || versions.some(({ body }) => sharesLetters(line.body, body))) return false;
  const language = versions[versions.length - 1];
  return !(sameLength(line, language) && (ENDS_SENTENCE.test(line.body) || !isLatin(language.body)));
}

// The lines that give a Markdown file its structure, and are no part of any example.

const FRONT_MATTER_EDGE = /^(?:---|\.\.\.)\s*$/;
const FRONT_MATTER_ENTRY = /^[\w-]+:(?:\s|$)|^\s+\S|^- |^\s*$/;
/** Code fences, Pandoc's fenced divs, and rules. */
const FENCE = /^[\s>]*(?:```|~~~|:::|(?:[-*_=] ?){3,}\s*$|<!--.*-->\s*$)/;
/** One `#` before a sentence may be a judgment, and Scription names the language after it. */
const HEADING = /^#{2,6} \p{L}/u;
const TABLE_RULE = /^\s*\|?(?:\s*:?-+:?\s*\|)+\s*(?::?-+:?)?\s*$/;
const EMPTY_ROW = /^\s*\|[\s|]*$/;
const EMPTY_QUOTATION = /^\s*>[\s>]*$/;
/** Pandoc-ling's examples. */
export const EXAMPLE_DIV = /^:::+ *(?:ex\b|\{[^}\n]*\.ex\b)/m;

class MarkdownStructure {
  /** Whether the file has shown itself to be Markdown, whose examples may have prose between them. */
  isMarkdown = false;
  private started = false;
  private inFrontMatter = false;

  /** The line itself; a blank one if it parts examples; nothing if it stands within one. */
  take(line: InputLine): InputLine | undefined {
    const { text } = line;
    const isFirst = !this.started;
    this.started ||= text.trim() !== "";
    if (this.inFrontMatter || (isFirst && FRONT_MATTER_EDGE.test(text))) {
      const wasInside = this.inFrontMatter;
      this.inFrontMatter = !wasInside || FRONT_MATTER_ENTRY.test(text);
      if (this.inFrontMatter) return undefined;
    }
    const isWithin = text.includes("|") && (TABLE_RULE.test(text) || EMPTY_ROW.test(text));
    if (!isWithin && !FENCE.test(text) && !HEADING.test(text) && !EMPTY_QUOTATION.test(text)) return line;
    this.isMarkdown = true;
    return isWithin ? undefined : { ...line, text: "" };
  }
}
