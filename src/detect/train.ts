/** Trains models/detect.model on train/documents:  node dist/src/detect/train.js ../shared */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeDetectionModel, MODEL_PATH } from "./model.js";
import { readAnnotatedDocuments } from "./training/corpus.js";
import { trainDetectionModel } from "./training/detection-model.js";

const [shared] = process.argv.slice(2);
if (!shared) throw new Error("give the folder that holds train/documents");
const bytes = encodeDetectionModel(trainDetectionModel(readAnnotatedDocuments(join(shared, "train/documents"))));
writeFileSync(MODEL_PATH, bytes);
console.error(`${MODEL_PATH}: ${(bytes.length / 1e6).toFixed(1)} MB`);
