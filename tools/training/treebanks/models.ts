import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "../../../src/learn/random.js";
import { CONFIDENCE_FILE } from "../../../stages/classify/tagger.js";
import { PARSER_FILE } from "../../../stages/project/parser/network.js";
import { trainTagConfidence } from "../classify/train-confidence.js";
import { englishTreebanks } from "../parser/english.js";
import { trainParser } from "../parser/trainer.js";
import { byLanguage, type Treebank } from "./read.js";

/** Writes into `folder` every model that learns from the glossed treebanks. */
export function trainModels(shared: string, treebanks: Treebank[], folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, CONFIDENCE_FILE), trainTagConfidence(treebanks));
  const languages = byLanguage(treebanks).map((ofLanguage) => ofLanguage.map(({ sentences }) => sentences));
  writeFileSync(join(folder, PARSER_FILE), trainParser(languages, englishTreebanks(shared, seededRandom(1))));
}
