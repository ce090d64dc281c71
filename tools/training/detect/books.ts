/** The grammars of books/, each as NAME.pdf and as its LaTeX source NAME/main.tex. */

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Document } from "../../../src/detect/document.js";
import { textLines } from "../../../src/detect/lines/finder.js";
import type { ExampleLine } from "../../../src/detect/lines/labels.js";
import { isSource, type LineProfile } from "../../../src/detect/lines/profile.js";
import type { Token } from "../../../src/example/example.js";
import { isPunctuation, peel } from "../../../src/gloss/punctuation.js";
import type { Source } from "../../../src/io/bytes.js";
import { readDocument } from "../../../src/io/documents.js";
import { UNDETERMINED } from "../../../src/languages/language.js";
import { groupBy, runsOf } from "../../../src/learn/tally.js";
import { corpusFiles, corpusPath, examplesIn } from "../corpora.js";
import type { AnnotatedDocument } from "./corpus.js";

export interface GlossedSentence {
  words: string[];
  glosses: string[];
  translation: string;
  /** Of its language. */
  code: string;
}

interface Book extends Document, AnnotatedDocument {
  name: string;
  /** The glossed examples of the LaTeX source. */
  sentences: GlossedSentence[];
}

export async function readBooks(): Promise<Book[]> {
  const books: Book[] = [];
  for (const file of corpusFiles("books", ".pdf")) {
    const name = basename(file, ".pdf");
    const pdf = await readDocument(readFileSync(corpusPath(file)));
    const sentences = await glossedSentences(corpusPath(`books/${name}/main.tex`));
    books.push({ name, ...pdf, sentences, examples: labelBook(pdf.lines, sentences) });
  }
  return books;
}

const bareWords = (tokens: Token[]): string[] =>
  tokens
    .flatMap(({ text }) => text.normalize("NFC").split(/\s+/))
    .flatMap((word) => (word === "" || isPunctuation(word) ? [] : peel(word)[1]));

/** The words and glosses that `intent segment` makes of a corpus, without their punctuation. */
export async function glossedSentences(source: Source): Promise<GlossedSentence[]> {
  return (await examplesIn([source], { tiers: ["w", "gw"] })).flatMap(({ phrases, language: { code } }) =>
    phrases.flatMap(({ words, glossWords, translation }) => {
      if (glossWords.length === 0) return [];
      return { words: bareWords(words), glosses: bareWords(glossWords), translation: translation?.text ?? "", code };
    }),
  );
}

// Labels the lines of a book's PDF by finding in them the examples of its LaTeX source.

/** Examples are looked up by this many letters at the start of their words, and of their glosses. */
const INDEXED_LETTERS = 5;
/** The share of a line's letters that may differ between the PDF and the source. */
const TOLERANCE = 0.2;
/** A line above the words is their unsegmented form if it has this share of its letter pairs in common with them. */
const SAME_TEXT = 0.5;
/** Half of that will do for a line of about their length, since the spelling may be far from the transcription. */
const SAME_LENGTH = 0.3;
/** The most lines that stand between an example's number and its words. */
const LINES_ABOVE = 6;
/** The tag of a line whose label is not known. */
const DOUBTFUL = "*M";
const CAPTION = /^(?:Table|Figure) \d/;
const SPEAKER = /^\p{Lu}\S*: /u;
const STARTS_WITH_QUOTE = /^[‘“]/;

/** What a PDF and its source agree on: letters and digits, without case or accents. */
const keyOf = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{Ll}\p{Lo}\d]/gu, "");

/** Each line's place among the text lines, and its tag. */
type Tags = Map<number, string>;

function labelBook(pdf: string[], sentences: GlossedSentence[]): AnnotatedDocument["examples"] {
  const book = new BookLines(textLines(pdf));
  const matches = book.findAll(sentences);
  const glossed = new Set(matches.flatMap(({ tags }) => [...tags.keys()]));
  const examples = matches.map(({ tags, sentence }) => {
    book.extendDown(tags, glossed);
    book.extendUp(tags, sentence, glossed);
    for (const at of tags.keys()) glossed.add(at);
    return tags;
  });
  const linesOf = (tags: Tags): ExampleLine[] =>
    [...tags].sort((a, b) => a[0] - b[0]).map(([at, tag]) => ({ index: book.lines[at].index, tag }));
  const all = [...examples, ...book.doubtfulBlocks(glossed)].map(linesOf).sort((a, b) => a[0].index - b[0].index);
  return all.map((lines) => ({ lines, language: UNDETERMINED }));
}

class BookLines {
  private readonly keys: string[];

  constructor(readonly lines: LineProfile[]) {
    this.keys = lines.map(({ body }) => keyOf(body.replace(SPEAKER, "")));
  }

  /** Every place where a sentence's words and glosses stand, in order. Of those that overlap, the longest is kept. */
  findAll(sentences: GlossedSentence[]): { tags: Tags; sentence: GlossedSentence }[] {
    const starts = sentences.flatMap((sentence) =>
      [sentence.words, sentence.glosses].map((row) => ({ sentence, key: keyOf(row.join("")) })),
    );
    const byStart = groupBy(starts, ({ key }) => key.slice(0, INDEXED_LETTERS));
    const matches: { tags: Tags; sentence: GlossedSentence }[] = [];
    for (let at = 0; at + 1 < this.lines.length; at++) {
      const candidates = [at, at + 1].flatMap((i) => byStart.get(this.keys[i].slice(0, INDEXED_LETTERS)) ?? []);
      const [best] = candidates
        .map(({ sentence }) => ({ sentence, tags: this.rowsAt(at, sentence) }))
        .sort((a, b) => b.tags.size - a.tags.size);
      if (!best?.tags.size) continue;
      matches.push(best);
      at += best.tags.size - 1;
    }
    return matches;
  }

  /** The language and gloss lines from `start` on, or none if the sentence does not stand there whole. */
  private rowsAt(start: number, { words, glosses }: GlossedSentence): Tags {
    let rest = [words, glosses].map((row) => keyOf(row.join("")));
    const tags: Tags = new Map();
    const continues = (at: number, row: number): boolean => {
      const key = this.keys[at];
      return (
        !!key && (rest[row].startsWith(key) || pairsInCommon(key, rest[row].slice(0, key.length)) >= 1 - TOLERANCE)
      );
    };
    for (let at = start; rest.every((text) => text.length > 1); ) {
      // There may be a second gloss line above a further row, and a row of tones or labels above the glosses.
      if (at > start && !continues(at, 0)) tags.set(at++, "G");
      const glossAt = [at + 1, at + 2].find((i) => continues(i, 1));
      if (glossAt === undefined || !continues(at, 0) || continues(glossAt - 1, 0) !== (glossAt === at + 1))
        return new Map();
      tags
        .set(at, "L")
        .set(at + 1, "M")
        .set(glossAt, "G");
      rest = [rest[0].slice(this.keys[at].length), rest[1].slice(this.keys[glossAt].length)];
      at = glossAt + 1;
    }
    return tags;
  }

  private follows(at: number): boolean {
    return at > 0 && at < this.lines.length && this.lines[at].index === this.lines[at - 1].index + 1;
  }

  /** Below the glosses come a second gloss line, the translation and a source, up to a blank line or another example. */
  extendDown(tags: Tags, taken: Set<number>): void {
    const last = Math.max(...tags.keys());
    const margin = this.lines[Math.min(...tags.keys())].bodyColumn - 2;
    let end = last + 1;
    const belongs = (at: number): boolean =>
      this.follows(at) &&
      !taken.has(at) &&
      this.lines[at].numbering === "none" &&
      this.lines[at].indent >= margin &&
      !CAPTION.test(this.lines[at].body);
    while (belongs(end)) end++;
    const hasSecondGloss = end > last + 2 && this.isSecondGloss(last + 1);
    for (let at = last + 1; at < end; at++) {
      const isSecondGloss = hasSecondGloss && at === last + 1;
      // What stands right above the words of an unnumbered example may be its first line, or this one's last.
      const isUnclear = taken.has(end) && this.follows(end) && this.lines[end].numbering === "none" && at > last + 1;
      tags.set(at, isUnclear ? DOUBTFUL : isSecondGloss ? "G" : isSource(this.lines[at].body) ? "M" : "T");
    }
  }

  private isSecondGloss(at: number): boolean {
    const { body } = this.lines[at];
    return STARTS_WITH_QUOTE.test(this.lines[at + 1].body) && !/[‘“[(]/.test(body) && /\p{Lu}{2}|\d/u.test(body);
  }

  /** Above the words come a heading and the unsegmented sentence, from the example's number or a blank line on. */
  extendUp(tags: Tags, { words }: GlossedSentence, taken: Set<number>): void {
    const first = Math.min(...tags.keys());
    let top = first;
    while (this.lines[top].numbering === "none" && this.follows(top) && !taken.has(top - 1)) top--;
    // A number with a heading may stand above the first letter.
    if (this.lines[top].numbering === "letter" && this.follows(top) && !taken.has(top - 1)) {
      if (this.lines[top - 1].numbering === "number") tags.set(top - 1, "M");
    }
    if (first - top > LINES_ABOVE) return;
    const spelling = keyOf(words.join(""));
    const isAsLong = (key: string): boolean => Math.abs(key.length - spelling.length) <= SAME_LENGTH * spelling.length;
    const unsegmentedFrom = this.keys
      .slice(top, first)
      .findIndex((key) => pairsInCommon(key, spelling) >= (isAsLong(key) ? SAME_TEXT / 2 : SAME_TEXT));
    for (let at = top; at < first; at++) {
      const isUnclear = unsegmentedFrom < 0 && isAsLong(this.keys[at]) && !/\d/.test(this.keys[at]);
      tags.set(at, unsegmentedFrom >= 0 && at >= top + unsegmentedFrom ? "L" : isUnclear ? DOUBTFUL : "M");
    }
  }

  /** Numbered or translated lines that the source does not gloss: lists, paradigms and examples that were not found. */
  doubtfulBlocks(taken: Set<number>): Tags[] {
    const free = [...this.lines.keys()].filter((at) => !taken.has(at));
    const blocks = runsOf(free, (at) => this.follows(at) && !taken.has(at - 1));
    const isDoubtful = (block: number[]): boolean => {
      const lines = block.map((at) => this.lines[at]);
      const isIndented = lines.every(({ indent, numbering }) => indent > 2 || numbering !== "none");
      const touchesExample = this.follows(block[0]) || this.follows(block[block.length - 1] + 1);
      const isExampleLike = lines[0].numbering !== "none" || lines.some(({ body }) => STARTS_WITH_QUOTE.test(body));
      return isIndented && (touchesExample || isExampleLike);
    };
    return blocks.filter(isDoubtful).map((block) => new Map(block.map((at) => [at, DOUBTFUL])));
  }
}

function pairsInCommon(line: string, text: string): number {
  const pairs = Array.from({ length: line.length - 1 }, (_, i) => line.slice(i, i + 2));
  return pairs.filter((pair) => text.includes(pair)).length / (pairs.length || 1);
}
