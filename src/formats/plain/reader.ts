/** Examples as people type them: a language line, its glosses and a translation. */

import type { ReadContext } from "../format.js";
import { GivenExample, taggedAs, unreadable } from "../given.js";
import { languageInHeading } from "../language-names.js";
import { englishShare, gramShare } from "../line-kinds.js";
import { eachLine } from "../lines.js";
import { ENGLISH, EXAMPLE_DIV, ExampleSplitter, isGlossAt, type TypedLine } from "./blocks.js";

/** What program code, settings and tables have, and examples do not. */
const CODE = new RegExp(
  [
    String.raw`[\0-\x08]`, // binary data
    String.raw`[{};]$|\{\s`, // a block or a statement
    String.raw`\s=\s|=>|:\/\/`, // an assignment, an arrow, an address
    String.raw`\w\(.{0,80}\)[:;]$|\w_\w+\(`, // a call
    String.raw`^(?:#|\/\/|\$ )`, // a comment or a prompt
    String.raw`^<(?![A-Z.]+>\p{L})`, // a tag, but not the gloss of an infix
    String.raw`^[\w-]*[^aeiou]: `, // a key, but not a long vowel
    String.raw`\w,\w+,\w`, // cells
  ].join("|"),
  "u",
);
/** A language line has English-looking words by chance and by loan, but fewer than this share more than its gloss. */
const ENGLISH_GAP = 0.3;
/** Abbreviations look like grams, but prose has fewer than this share of them. */
const PROSE_GRAMS = 0.2;

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<GivenExample> {
  let started = false;
  const splitter = new ExampleSplitter();
  for await (const lines of typedExamples(text, splitter)) {
    const { number } = lines[0];
    if (splitter.markdown.isMarkdown && isProse(lines)) {
      context.warn("prose between the examples is passed over", number);
    } else if (lines.some(({ tag }) => tag === "L")) {
      started = true;
      const example = new GivenExample(lines.map(({ number: line, tag, text }) => ({ line, tag, text })));
      for (const { tag, body } of lines) {
        if (tag === "L") break;
        example.language ??= await languageInHeading(body.replace(/^# */, ""));
      }
      yield example;
    } else if (!started && lines.length === 1) {
      context.warn("the line is taken for a title, and passed over", number);
    } else {
      yield unreadable(lines, "a line stands alone, and is kept raw: an example has two to four lines");
    }
  }
}

const isProse = (lines: TypedLine[]): boolean =>
  lines.every(({ tokens }) => gramShare(tokens) < PROSE_GRAMS) &&
  englishShare((lines.find(({ tag }) => tag === "L") ?? lines[0]).tokens) > ENGLISH;

async function* typedExamples(text: AsyncIterable<string>, splitter: ExampleSplitter): AsyncGenerator<TypedLine[]> {
  for await (const line of eachLine(text)) yield* splitter.take(line);
  yield* splitter.finish();
}

/** Whether most of a text is examples. Prose, code and random text have no such pairs of lines. */
export function looksTyped(head: string): boolean {
  if (EXAMPLE_DIV.test(head)) return true;
  const splitter = new ExampleSplitter();
  const lines = head.split("\n", SAMPLE_LINES).map((text, i) => ({ number: i + 1, text }));
  const examples = [...lines.flatMap((line) => splitter.take(line)), ...splitter.finish()];
  const sure = examples.filter(isSurelyExample).flat().length;
  const candidates = examples.filter((some) => some.length > 1 && !(splitter.markdown.isMarkdown && isProse(some)));
  return sure > 0 && sure * 2 >= candidates.flat().length;
}

const SAMPLE_LINES = 120;
/** A heading, a sentence wrapped three times over, and a translation of three lines. */
const LONGEST_EXAMPLE = 13;

const isQuotedEnglish = ({ tag, body, tokens }: TypedLine): boolean =>
  tag === "T" && /^['‘`"“].* .*['’"”]\.?$/.test(body) && englishShare(tokens) >= 0.5;

function isSurelyExample(lines: TypedLine[]): boolean {
  const first = lines.findIndex(({ tag }) => tag === "G" || tag === "T");
  if (first < 1 || lines.length > LONGEST_EXAMPLE) return false;
  const language = lines.findLast(({ tag }, at) => tag === "L" && at < first) ?? lines[first - 1];
  const next = lines[first];
  const matches = language.tokens.length === next.tokens.length;
  const isQuoted = lines.some(({ tag, body }) => tag === "T" && /^['‘`"“]/.test(body));
  const mayBeForeign = englishShare(language.tokens) <= ENGLISH;
  if (matches && next.tag === "G" && lines.some(isQuotedEnglish) && mayBeForeign) return true;
  if (CODE.test(language.body) || CODE.test(next.body)) return false;
  const english = englishShare(next.tokens);
  const isForeign = english - englishShare(language.tokens) >= ENGLISH_GAP;
  if (next.tag === "T") return isForeign && english > ENGLISH && lines.length <= 3;
  const hyphens = ({ tokens }: TypedLine): string => tokens.map((token) => token.split(/[-=]/).length).join();
  const isSegmented = /[-=]/.test(next.body) && hyphens(language) === hyphens(next);
  const isTranslated = isQuoted || lines.some(({ tag, tokens }) => tag === "T" && englishShare(tokens) > ENGLISH);
  if (isGlossAt(lines, first))
    return (
      isForeign || (isSegmented && gramShare(next.tokens) > PROSE_GRAMS) || (matches && isTranslated && mayBeForeign)
    );
  return matches ? (isForeign && english > 0.5) || (isSegmented && isQuoted && mayBeForeign) : isForeign && isQuoted;
}

/** One plain sentence a line, with no gloss or translation. */
export async function* readSentences(text: AsyncIterable<string>): AsyncGenerator<GivenExample> {
  for await (const line of eachLine(text)) if (line.text.trim() !== "") yield new GivenExample(taggedAs("L", [line]));
}
