/** How well papers and grammars are read. */
import { join } from "node:path";
import { percent } from "../../../src/analysis/eval/evaluation.js";
import { detect } from "../../../src/detect/detect.js";
import type { Source } from "../../../src/io/bytes.js";
import { type GlossedSentence, glossedSentences } from "../detect/books.js";
import { readAnnotatedDocuments } from "../detect/corpus.js";
import { scoreDetection } from "../detect/score.js";

/** Each book's language. Komnzo shares its code with its neighbours. */
const BOOKS: Record<string, string> = { komnzo: "tci", moloko: "mlw", "papuan-malay": "pmy", pichi: "fpe" };
/** A backslash that a slash closes is Komnzo's own mark of a stem. */
const MARKUP = /[{}$]|\\[a-z]{2}(?!\S*\/)|\btext(?:sc|it|bf|up|style)|\b(?:emph|hspace|footnote|ilt?|isi?)\p{Lu}/u;

const share = (sentences: GlossedSentence[], holds: (sentence: GlossedSentence) => boolean): number =>
  percent({ right: sentences.filter(holds).length, total: sentences.length }) ?? 0;

const linesOf = ({ words, glosses }: GlossedSentence): string => `${words.join(" ")}\n${glosses.join(" ")}`;

/** The share of the source's examples that `found` has with the same words and glosses. */
export function shareFound(wanted: GlossedSentence[], found: GlossedSentence[]): number {
  const lines = new Set(found.map(linesOf));
  return share(wanted, (sentence) => lines.has(linesOf(sentence)));
}

async function scoreBook(source: Source, pdf: Source, code: string): Promise<Record<string, number>> {
  const [fromSource, fromPdf] = [await glossedSentences(source), await glossedSentences(pdf)];
  return {
    clean: share(fromSource, (sentence) => !MARKUP.test(`${linesOf(sentence)} ${sentence.translation}`)),
    pdf: shareFound(fromSource, fromPdf),
    language: Math.min(...[fromSource, fromPdf].map((all) => share(all, (sentence) => sentence.code === code))),
  };
}

/** How well the grammars of books/ are read, from their LaTeX and from their PDF. */
export async function scoreBooks(shared: string): Promise<Record<string, number>> {
  const figures: Record<string, number> = {};
  for (const [name, code] of Object.entries(BOOKS)) {
    const scores = await scoreBook(join(shared, "books", name, "main.tex"), join(shared, "books", `${name}.pdf`), code);
    for (const [measure, figure] of Object.entries(scores)) figures[`${name} ${measure}`] = figure;
  }
  return figures;
}

export const BOOK_GOALS: Record<string, number> = Object.fromEntries(
  Object.keys(BOOKS).flatMap((name) =>
    Object.entries({ clean: 98, pdf: 94, language: 97 }).map(([measure, goal]) => [`${name} ${measure}`, goal]),
  ),
);

/** How well `intent detect` finds the IGT of the gold documents, and those of a chapter in a book's PDF. */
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
