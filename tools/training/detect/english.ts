/** Which words are English, learnt from the documents themselves. */
import { join } from "node:path";
import { withoutScripts, wordsOf } from "../../../src/detect/lines/profile.js";
import type { EnglishCount } from "../../../src/detect/lines/reading.js";
import { tally } from "../../../src/learn/tally.js";
import { readTreebank } from "../treebank.js";
import type { AnnotatedDocument } from "./corpus.js";

/** A line with one of these is English, and not part of a table or an example that nobody tagged. */
const SIGN_OF_ENGLISH = /\b(?:the|and|that|with)\b/;
/** Names say nothing of a line's language, and those of languages must not pass for English words. */
const CAPITALISED = /\p{Lu}\p{L}+/gu;
const TREEBANKS = ["ewt", "gum", "pud", "childes"];
/** Shorter words are words of many languages. */
const LOWER_CASE_WORD = /^[a-z]{3,}$/;

export interface EnglishWords {
  /** In how many documents each word is. */
  counts: Map<string, number>;
  /** The counts as a document never seen would find them. */
  without(document: AnnotatedDocument): EnglishCount;
}

export function countEnglishWords(documents: AnnotatedDocument[]): EnglishWords {
  const byDocument = new Map(documents.map((document) => [document.name, englishWordsOf(document)]));
  const counts = new Map<string, number>();
  for (const words of byDocument.values()) for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const without = ({ name }: AnnotatedDocument): EnglishCount => {
    const own = byDocument.get(name);
    return (word) => (counts.get(word) ?? 0) - (own?.has(word) ? 1 : 0);
  };
  return { counts, without };
}

/** Everyday words, which translations use and papers on linguistics do not: those that recur in the English treebanks. */
export function readVocabulary(shared: string): Set<string> {
  const words = TREEBANKS.flatMap((name) => readTreebank(join(shared, `train/english/${name}.conllu`))).flatMap(
    ({ words }) => words,
  );
  const counts = tally(words.filter((word) => LOWER_CASE_WORD.test(word)));
  return new Set([...counts].flatMap(([word, count]) => (count > 1 ? [word] : [])).sort());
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
