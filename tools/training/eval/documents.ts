/** How well papers and grammars are read. */

import { type DetectedIgt, detect } from "../../../src/detect/detect.js";
import { coreOf } from "../../../src/detect/lines/labels.js";
import { shareOf } from "../../../src/learn/tally.js";
import { corpusPath } from "../corpora.js";
import { type GlossedSentence, glossedSentences } from "../detect/books.js";
import { readAnnotatedDocuments } from "../detect/corpus.js";
import { type Figures, share } from "../treebanks/score.js";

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
export async function scoreBooks(): Promise<Figures> {
  const figures: Figures = {};
  for (const [name, code] of Object.entries(BOOKS)) {
    const source = await glossedSentences(corpusPath(`books/${name}/main.tex`));
    const pdf = await glossedSentences(corpusPath(`books/${name}.pdf`));
    figures[`${name} clean`] = share(source, (one) => !MARKUP.test(`${linesOf(one)} ${one.translation}`));
    figures[`${name} pdf`] = shareFound(source, pdf);
    figures[`${name} language`] = Math.min(...[source, pdf].map((all) => share(all, (one) => one.code === code)));
  }
  return figures;
}

/** How well `intent detect` finds the IGT of the gold documents, and those of a chapter in a book's PDF. */
export async function scoreDocuments(): Promise<Figures> {
  const documents = readAnnotatedDocuments("gold/documents");
  const scores = scoreDetection(documents.map(({ lines, examples }) => ({ wanted: examples, found: detect(lines) })));
  // No model has learned from this book.
  const [chapter, book] = ["pite-saami-sentences.tex", "pite-saami.pdf"].map((name) => corpusPath(`formats/${name}`));
  const found = (await glossedSentences(book)).filter(({ code }) => code === "sje");
  return { ...scores, pdf: shareFound(await glossedSentences(chapter), found) };
}

// The measures of Xia and Lewis (2008). A span runs from an example's first to its last L, G or T line.

export type Detection = Record<"wanted" | "found", DetectedIgt[]>;
type Span = { first: number; last: number; code: string };

function spansOf(examples: DetectedIgt[]): Span[] {
  return examples.flatMap(({ lines, language }) => {
    const core = coreOf(lines);
    return core.length === 0 ? [] : [{ first: core[0].index, last: core[core.length - 1].index, code: language.code }];
  });
}

/** Each span of one side, with those of the other side that overlap it. */
function overlaps(documents: Detection[], side: keyof Detection): [span: Span, others: Span[]][] {
  return documents.flatMap((document) => {
    const others = spansOf(document[side === "found" ? "wanted" : "found"]);
    return spansOf(document[side]).map((span): [Span, Span[]] => [
      span,
      others.filter(({ first, last }) => first <= span.last && span.first <= last),
    ]);
  });
}

/** In percent: F-scores of spans with the very same ends and of those that overlap, and right codes among the latter. */
export function scoreDetection(documents: Detection[]): Record<"exact_f" | "partial_f" | "language", number> {
  const [found, wanted] = [overlaps(documents, "found"), overlaps(documents, "wanted")];
  const exact = found.filter(([span, others]) =>
    others.some(({ first, last }) => first === span.first && last === span.last),
  );
  const [precise, recalled] = [found, wanted].map((spans) => spans.filter(([, others]) => others.length > 0));
  const [precision, recall] = [precise.length / found.length, recalled.length / wanted.length];
  return {
    exact_f: (200 * exact.length) / (wanted.length + found.length),
    partial_f: (200 * precision * recall) / (precision + recall) || 0,
    language: 100 * shareOf(recalled, ([span, [hit]]) => hit.code === span.code),
  };
}
