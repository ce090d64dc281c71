/** The grammars of books/, each as NAME.pdf and as its LaTeX source NAME/main.tex. */
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Document } from "../../../src/detect/document.js";
import { isPunctuation, peel } from "../../../src/gloss/punctuation.js";
import type { Source } from "../../../src/io/bytes.js";
import { readBytes, readDocument } from "../../../src/io/whole-files.js";
import { enriched } from "../eval/corpora.js";

export interface GlossedSentence {
  words: string[];
  glosses: string[];
  translation: string;
  /** Of its language. */
  code: string;
}

export interface Book {
  name: string;
  pdf: Document;
  /** The glossed examples of the LaTeX source. */
  sentences: GlossedSentence[];
}

export async function readBooks(shared: string): Promise<Book[]> {
  const folder = join(shared, "books");
  const books: Book[] = [];
  for (const file of readdirSync(folder)
    .filter((name) => name.endsWith(".pdf"))
    .sort()) {
    const name = basename(file, ".pdf");
    const pdf = await readDocument(await readBytes(join(folder, file)));
    books.push({ name, pdf, sentences: await glossedSentences(join(folder, name, "main.tex")) });
  }
  return books;
}

/** The words and glosses that `intent segment` makes of a corpus, without their punctuation. */
export async function glossedSentences(source: Source): Promise<GlossedSentence[]> {
  const sentences: GlossedSentence[] = [];
  const textsOf = (tokens: { text: string }[]): string[] =>
    tokens
      .flatMap(({ text }) => text.normalize("NFC").split(/\s+/))
      .flatMap((word) => (word === "" || isPunctuation(word) ? [] : peel(word)[1]));
  for await (const { phrases, language } of enriched([source], { tiers: ["w", "gw"] })) {
    for (const { words, glossWords, translation } of phrases) {
      if (glossWords.length === 0) continue;
      sentences.push({
        words: textsOf(words),
        glosses: textsOf(glossWords),
        translation: translation?.text ?? "",
        code: language.code,
      });
    }
  }
  return sentences;
}
