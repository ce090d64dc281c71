/** node dist/tools/training/detect/train-language.js CORPORA    trains models/detect-language.model on train/documents */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeLanguageModel, LANGUAGE_MODEL_PATH } from "../../../src/detect/model.js";
import { readAnnotatedDocuments } from "./corpus.js";
import { countEnglishWords } from "./english.js";
import { trainLanguageModel } from "./language-model.js";

const [shared] = process.argv.slice(2);
if (!shared) throw new Error("give the folder that holds train/documents");
const documents = readAnnotatedDocuments(join(shared, "train/documents"));
writeFileSync(LANGUAGE_MODEL_PATH, encodeLanguageModel(trainLanguageModel(documents, countEnglishWords(documents))));
