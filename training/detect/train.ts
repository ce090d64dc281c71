/**
 * node dist/training/detect/train.js ../shared       trains models/detect.model on train/documents
 * node dist/training/detect/train.js ../shared 3     cross-validates in 3 folds instead
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeLineModel, LINE_MODEL_PATH } from "../../src/detect/model.js";
import { readAnnotatedDocuments } from "./corpus.js";
import { crossValidate, trainDetectionModel } from "./detection-model.js";

const [shared, folds] = process.argv.slice(2);
if (!shared) throw new Error("give the folder that holds train/documents");
const documents = readAnnotatedDocuments(join(shared, "train/documents"));
if (folds) {
  console.log(crossValidate(documents, Number(folds)));
} else {
  const bytes = encodeLineModel(trainDetectionModel(documents));
  writeFileSync(LINE_MODEL_PATH, bytes);
  console.error(`${LINE_MODEL_PATH}: ${(bytes.length / 1e6).toFixed(1)} MB`);
}
