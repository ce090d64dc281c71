/**
 * `node dist/tools/training/detect/train.js CORPORA` trains models/detect.model on train/documents and books/.
 * With `--cross-validate` after it, it scores each paper and book with a detector that was trained without it.
 */
import { writeFileSync } from "node:fs";
import { detect, odinText } from "../../../src/detect/detect.js";
import { encodeLineModel, LINE_MODEL_PATH } from "../../../src/detect/model.js";
import { UNDETERMINED } from "../../../src/languages/language.js";
import { type Detection, scoreDetection, shareFound } from "../eval/documents.js";
import { glossedSentences, readBooks } from "./books.js";
import { isReliable, readAnnotatedDocuments, readVocabulary } from "./corpus.js";
import { trainDetector } from "./line-model.js";

/** The shipped model has more, which add a little. */
const TAGGERS_IN_FOLD = 2;

const [papers, books, vocabulary] = [readAnnotatedDocuments("train/documents"), await readBooks(), readVocabulary()];

/** There is a fold for each book. */
async function crossValidate(): Promise<void> {
  const scored: Detection[] = [];
  for (const [fold, book] of books.entries()) {
    const { name, sentences } = book;
    const isLeftOut = (_: unknown, i: number): boolean => i % books.length === fold;
    const rest = <T>(all: T[]): T[] => all.filter((one, i) => !isLeftOut(one, i));
    const model = trainDetector(rest(papers), rest(books), vocabulary, TAGGERS_IN_FOLD);
    const options = { language: UNDETERMINED, model };
    for (const { lines, examples } of papers.filter(isLeftOut).filter(isReliable))
      scored.push({ wanted: examples, found: detect(lines, options) });
    const found = await glossedSentences(Buffer.from(odinText(detect(book.lines, options), book, name)));
    console.log(`${name}: ${shareFound(sentences, found)}% of the source's examples come out of the PDF the same`);
  }
  const { partial_f, exact_f } = scoreDetection(scored);
  console.log(`${scored.length} papers: partial_f ${partial_f.toFixed(1)}, exact_f ${exact_f.toFixed(1)}`);
}

if (process.argv.includes("--cross-validate")) await crossValidate();
else {
  const bytes = encodeLineModel(trainDetector(papers, books, vocabulary));
  writeFileSync(LINE_MODEL_PATH, bytes);
  console.error(`${LINE_MODEL_PATH}: ${(bytes.length / 1e6).toFixed(1)} MB`);
}
