/** Annotated documents: NAME.txt, and NAME.tsv with a row for each IGT (first line, last line, code, name, tags). */

import type { DetectedIgt } from "../../../src/detect/detect.js";
import { withoutScripts, wordsOf } from "../../../src/detect/lines/profile.js";
import type { EnglishCount } from "../../../src/detect/lines/reading.js";
import { seenOften, tally } from "../../../src/learn/tally.js";
import { corpusFiles, corpusText } from "../corpora.js";
import { readTreebanks, textsOf } from "../treebank.js";

export interface AnnotatedDocument {
  lines: string[];
  examples: DetectedIgt[];
}

export function readAnnotatedDocuments(folder: string): AnnotatedDocument[] {
  return corpusFiles(folder, ".tsv").map((name) => ({
    lines: corpusText(name.replace(/tsv$/, "txt")).split("\n"),
    examples: corpusText(name).split("\n").filter(Boolean).map(parseRow),
  }));
}

function parseRow(row: string): DetectedIgt {
  const [, , code, name, tags] = row.split("\t");
  const lines = [...tags.matchAll(/(\d+):(\S+)/g)].map(([, number, tag]) => ({ index: Number(number) - 1, tag }));
  return { lines, language: { name, code } };
}

/** The corpus stars the tags that it could not carry over from an older conversion of the PDF with any certainty. */
export function isDoubtful({ lines }: DetectedIgt): boolean {
  return lines.some(({ tag }) => tag.startsWith("*"));
}

/** Tags that have slipped by a line: the example does not start with its language line, or has nothing else. */
export function isMalformed({ lines }: DetectedIgt): boolean {
  return !/^L.*[GT]/.test(lines.map(({ tag }) => /^[LGT](-[GT])?/.exec(tag)?.[0] ?? "").join(""));
}

/** Where a quarter of the examples are doubtful, the tags of the rest are on the wrong lines too. */
export function isReliable({ examples }: AnnotatedDocument): boolean {
  return examples.filter(isDoubtful).length < examples.length / 4;
}

// Which words are English, learnt from the documents themselves.

/** A line with one of these is English, and not part of a table or an example that nobody tagged. */
const SIGN_OF_ENGLISH = /\b(?:the|and|that|with)\b/;
/** Names say nothing of a line's language, and those of languages must not pass for English words. */
const CAPITALISED = /\p{Lu}\p{L}+/gu;
/** Shorter words are words of many languages. */
const LOWER_CASE_WORD = /^[a-z]{3,}$/;

interface EnglishWords {
  /** In how many documents each word is. */
  counts: Map<string, number>;
  /** The counts as a document never seen would find them. */
  without(document: AnnotatedDocument): EnglishCount;
}

export function countEnglishWords(documents: AnnotatedDocument[]): EnglishWords {
  const byDocument = new Map(documents.map((document) => [document, englishWordsOf(document)]));
  const counts = tally([...byDocument.values()].flatMap((words) => [...words]));
  const without = (document: AnnotatedDocument): EnglishCount => {
    const own = byDocument.get(document);
    return (word) => (counts.get(word) ?? 0) - (own?.has(word) ? 1 : 0);
  };
  return { counts, without };
}

/** Everyday words, which translations use and papers on linguistics do not: those that recur in the English treebanks. */
export function readVocabulary(): Set<string> {
  const counts = tally(textsOf(readTreebanks("train/english").flat()).filter((word) => LOWER_CASE_WORD.test(word)));
  return new Set(seenOften(counts, 2).sort());
}

function englishWordsOf({ lines, examples }: AnnotatedDocument): Set<string> {
  const tags = new Map(examples.flatMap((example) => example.lines.map(({ index, tag }) => [index, tag])));
  const english = lines.map((line, i) => {
    const tag = tags.get(i);
    if (tag?.startsWith("G")) return line;
    return (tag ? tag.startsWith("T") : SIGN_OF_ENGLISH.test(line)) ? line.replace(CAPITALISED, "") : "";
  });
  return new Set(english.flatMap((line) => wordsOf(withoutScripts(line))));
}
