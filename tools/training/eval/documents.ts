/** How well papers and grammars are read. */

import { join } from "node:path";
import { type DetectedIgt, detect } from "../../../src/detect/detect.js";
import { coreOf } from "../../../src/detect/lines/labels.js";
import { type GlossedSentence, glossedSentences } from "../detect/books.js";
import { readAnnotatedDocuments } from "../detect/corpus.js";
import { share } from "./corpora.js";

/** Each book's language. Komnzo shares its code with its neighbours. */
const BOOKS: Record<string, string> = { komnzo: "tci", moloko: "mlw", "papuan-malay": "pmy", pichi: "fpe" };
/** A backslash that a slash closes is Komnzo's own mark of a stem. */
const MARKUP = /[{}$]|\\[a-z]{2}(?!\S*\/)|\btext(?:sc|it|bf|up|style)|\b(?:emph|hspace|footnote|ilt?|isi?)\p{Lu}/u;

const linesOf = ({ words, glosses }: GlossedSentence): string => `${words.join(" ")}\n${glosses.join(" ")}`;

/** The share of the source's examples that `found` has with the same words and glosses. */
export function shareFound(wanted: GlossedSentence[], found: GlossedSentence[]): number {
  const lines = new Set(found.map(linesOf));
  return share(wanted, (sentence) => lines.has(linesOf(sentence)));
}

/** How well the grammars of books/ are read, from their LaTeX and from their PDF. */
export async function scoreBooks(shared: string): Promise<Record<string, number>> {
  const figures: Record<string, number> = {};
  for (const [name, code] of Object.entries(BOOKS)) {
    const source = await glossedSentences(join(shared, "books", name, "main.tex"));
    const pdf = await glossedSentences(join(shared, "books", `${name}.pdf`));
    figures[`${name} clean`] = share(source, (one) => !MARKUP.test(`${linesOf(one)} ${one.translation}`));
    figures[`${name} pdf`] = shareFound(source, pdf);
    figures[`${name} language`] = Math.min(...[source, pdf].map((all) => share(all, (one) => one.code === code)));
  }
  return figures;
}

/** How well `intent detect` finds the IGT of the gold documents, and those of a chapter in a book's PDF. */
export async function scoreDocuments(shared: string): Promise<Record<string, number>> {
  const documents = readAnnotatedDocuments(join(shared, "gold/documents"));
  const scores = scoreDetection(documents.map(({ lines, examples }) => ({ wanted: examples, found: detect(lines) })));
  // No model has learned from this book.
  const [chapter, book] = ["pite-saami-sentences.tex", "pite-saami.pdf"].map((name) => join(shared, "formats", name));
  const found = (await glossedSentences(book)).filter(({ code }) => code === "sje");
  return { ...scores, pdf: shareFound(await glossedSentences(chapter), found) };
}

// The measures of Xia and Lewis (2008). A span runs from an example's first to its last L, G or T line.

export type Detection = Record<"wanted" | "found", DetectedIgt[]>;

interface Span {
  first: number;
  last: number;
  code: string;
}

function spansOf(examples: DetectedIgt[]): Span[] {
  return examples.flatMap(({ lines, language }) => {
    const core = coreOf(lines);
    return core.length === 0 ? [] : [{ first: core[0].index, last: core[core.length - 1].index, code: language.code }];
  });
}

const overlapping = (span: Span, others: Span[]): Span | undefined =>
  others.find(({ first, last }) => first <= span.last && span.first <= last);

/** In percent: F-scores of spans with the very same ends and of those that overlap, and right codes among the latter. */
export function scoreDetection(documents: Detection[]): Record<"exact_f" | "partial_f" | "language", number> {
  const count = { wanted: 0, found: 0, exact: 0, precise: 0, recalled: 0, language: 0 };
  for (const document of documents) {
    const [wanted, found] = [spansOf(document.wanted), spansOf(document.found)];
    count.wanted += wanted.length;
    count.found += found.length;
    for (const span of found) {
      if (overlapping(span, wanted)) count.precise++;
      if (wanted.some(({ first, last }) => first === span.first && last === span.last)) count.exact++;
    }
    for (const span of wanted) {
      const hit = overlapping(span, found);
      if (hit) count.recalled++;
      if (hit?.code === span.code) count.language++;
    }
  }
  const percent = (part: number, whole: number): number => (whole === 0 ? 0 : (100 * part) / whole);
  const [precision, recall] = [count.precise / (count.found || 1), count.recalled / (count.wanted || 1)];
  return {
    exact_f: percent(2 * count.exact, count.wanted + count.found),
    partial_f: percent(2 * precision * recall, precision + recall),
    language: percent(count.language, count.recalled),
  };
}
