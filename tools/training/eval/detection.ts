/** How well `intent detect` finds the IGT of the gold documents, and those of a chapter in a book's PDF. */
import { join } from "node:path";
import { detect } from "../../../src/detect/detect.js";
import { glossedSentences } from "../detect/books.js";
import { readAnnotatedDocuments } from "../detect/corpus.js";
import { scoreDetection } from "../detect/score.js";
import { shareFound } from "./books.js";

export async function scoreDocuments(shared: string): Promise<Record<string, number>> {
  const documents = readAnnotatedDocuments(join(shared, "gold/documents"));
  const { exactF, partialF, language } = scoreDetection(
    documents.map(({ lines, examples }) => ({ wanted: examples, found: detect(lines) })),
  );
  // No model has learned from this book.
  const [chapter, book] = ["pite-saami-sentences.tex", "pite-saami.pdf"].map((name) => join(shared, "formats", name));
  const pdf = shareFound(
    await glossedSentences(chapter),
    (await glossedSentences(book)).filter(({ code }) => code === "sje"),
  );
  return { exact_f: exactF, partial_f: partialF, language, pdf };
}
