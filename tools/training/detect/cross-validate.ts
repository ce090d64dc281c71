/**
 * `node dist/tools/training/detect/cross-validate.js CORPORA` scores each training paper and each book with a detector that
 * was trained without it.
 */
import { join } from "node:path";
import { detect, odinText } from "../../../src/detect/detect.js";
import { shippedLanguageModel } from "../../../src/detect/model.js";
import { UNDETERMINED } from "../../../src/languages/language.js";
import { shareFound } from "../eval/documents.js";
import { labelBook } from "./book-labels.js";
import { glossedSentences, readBooks } from "./books.js";
import { type AnnotatedExample, isReliable, readAnnotatedDocuments } from "./corpus.js";
import { readVocabulary } from "./english.js";
import { trainDetector } from "./line-model.js";
import { scoreDetection } from "./score.js";

/** The shipped model has more, which add a little. */
const TAGGERS = 2;

const [shared = "../shared"] = process.argv.slice(2);
const papers = readAnnotatedDocuments(join(shared, "train/documents"));
const books = await readBooks(shared);
const [labelled, vocabulary] = [books.map(labelBook), readVocabulary(shared)];
const scored: { wanted: AnnotatedExample[]; found: AnnotatedExample[] }[] = [];
// There is a fold for each book.
for (const [fold, { name, pdf, sentences }] of books.entries()) {
  const isLeftOut = (_: unknown, i: number): boolean => i % books.length === fold;
  const rest = <T>(all: T[]): T[] => all.filter((one, i) => !isLeftOut(one, i));
  const detector = trainDetector({ papers: rest(papers), books: rest(labelled), vocabulary }, TAGGERS);
  const options = { language: UNDETERMINED, model: { ...detector, languages: shippedLanguageModel() } };
  for (const { lines, examples } of papers.filter(isLeftOut).filter(isReliable))
    scored.push({ wanted: examples, found: detect(lines, options) });
  const found = await glossedSentences(Buffer.from(odinText(detect(pdf.lines, options), pdf, name)));
  console.log(`${name}: ${shareFound(sentences, found)}% of the source's examples come out of the PDF the same`);
}
const { partialF, exactF } = scoreDetection(scored);
console.log(`${scored.length} papers: partial_f ${partialF.toFixed(1)}, exact_f ${exactF.toFixed(1)}`);
