/** Examples as people type them: a language line, its glosses and a translation. */
import { type Example, newExample, unreadable } from "../example.js";
import type { ReadContext } from "../format.js";
import { LanguageNames } from "../language-names.js";
import { englishShare, gramShare } from "../line-kinds.js";
import { readLines } from "../lines.js";
import { ExampleSplitter, isGlossAt, type TypedLine } from "./blocks.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: they mark binary data
const CODE = /[\0-\x08]|[{};]$|[={]\s|\w\(.{0,80}\)[:;]$|=>|:\/\/|^(?:#|\/\/|<|\$ |[\w-]+: )|\w_\w+\(|\w,\w+,\w/;
/** A language line has English-looking words by chance and by loan, but fewer than this share more than its gloss. */
const ENGLISH_GAP = 0.3;
/** A line with a larger share of English words is English; the rest may be names. */
const ENGLISH = 0.7;
/** Abbreviations look like grams, but prose has fewer than this share of them. */
const PROSE_GRAMS = 0.2;

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<Example> {
  const languages = new LanguageNames();
  let started = false;
  for await (const lines of typedExamples(text)) {
    const { number } = lines[0];
    if (lines.some(({ tag }) => tag === "L")) {
      started = true;
      const example = newExample(lines.map(({ number: line, tag, text }) => ({ line, tag, text })));
      for (const { body } of lines.slice(
        0,
        lines.findIndex(({ tag }) => tag === "L"),
      )) {
        example.language ??= await languages.inHeading(body);
      }
      yield example;
    } else if (!started && lines.length === 1) {
      context.warn("the line is taken for a title, and passed over", number);
    } else {
      yield unreadable(lines, number, "a line stands alone, and is kept raw: an example has two to four lines");
    }
  }
}

async function* typedExamples(text: AsyncIterable<string>): AsyncGenerator<TypedLine[]> {
  const splitter = new ExampleSplitter();
  for await (const lines of readLines(text)) for (const line of lines) yield* splitter.take(line);
  yield* splitter.finish();
}

/** Whether most of a text is examples. Prose, code and random text have no such pairs of lines. */
export function looksTyped(head: string): boolean {
  const splitter = new ExampleSplitter();
  const lines = head.split("\n", SAMPLE_LINES).map((text, i) => ({ number: i + 1, text }));
  const examples = [...lines.flatMap((line) => splitter.take(line)), ...splitter.finish()];
  const count = (some: TypedLine[][]): number => some.reduce((sum, { length }) => sum + length, 0);
  const sure = count(examples.filter(isSurelyExample));
  return sure > 0 && sure * 2 >= count(examples.filter(({ length }) => length > 1));
}

const SAMPLE_LINES = 120;
/** A heading, a sentence wrapped three times over, and a translation of three lines. */
const LONGEST_EXAMPLE = 13;

function isSurelyExample(lines: TypedLine[]): boolean {
  const first = lines.findIndex(({ tag }) => tag === "G" || tag === "T");
  if (first < 1 || lines.length > LONGEST_EXAMPLE) return false;
  const [language, next] = [lines[first - 1], lines[first]];
  if (CODE.test(language.body) || CODE.test(next.body)) return false;
  const english = englishShare(next.tokens);
  const isForeign = english - englishShare(language.tokens) >= ENGLISH_GAP;
  if (next.tag === "T") return isForeign && english > ENGLISH && lines.length <= 3;
  const matches = language.tokens.length === next.tokens.length;
  const isQuoted = lines.some(({ tag, body }) => tag === "T" && /^['‘`"“]/.test(body));
  const hyphens = ({ tokens }: TypedLine): string => tokens.map((token) => token.split(/[-=]/).length).join();
  const isSegmented = /[-=]/.test(next.body) && hyphens(language) === hyphens(next);
  const isTranslated = isQuoted || lines.some(({ tag, tokens }) => tag === "T" && englishShare(tokens) > ENGLISH);
  const mayBeForeign = englishShare(language.tokens) <= ENGLISH;
  if (isGlossAt(lines, first))
    return (
      isForeign || (isSegmented && gramShare(next.tokens) > PROSE_GRAMS) || (matches && isTranslated && mayBeForeign)
    );
  return matches ? (isForeign && english > 0.5) || (isSegmented && isQuoted && mayBeForeign) : isForeign && isQuoted;
}
