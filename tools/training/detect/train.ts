/** node dist/tools/training/detect/train.js CORPORA    trains models/detect.model on train/documents and books/ */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeLineModel, LINE_MODEL_PATH } from "../../../src/detect/model.js";
import { labelBook } from "./book-labels.js";
import { readBooks } from "./books.js";
import { readAnnotatedDocuments } from "./corpus.js";
import { readVocabulary } from "./english.js";
import { trainDetector } from "./line-model.js";

const [shared] = process.argv.slice(2);
if (!shared) throw new Error("give the folder that holds train/documents");
const papers = readAnnotatedDocuments(join(shared, "train/documents"));
const books = (await readBooks(shared)).map(labelBook);
const bytes = encodeLineModel(trainDetector({ papers, books, vocabulary: readVocabulary(shared) }));
writeFileSync(LINE_MODEL_PATH, bytes);
console.error(`${LINE_MODEL_PATH}: ${(bytes.length / 1e6).toFixed(1)} MB`);
