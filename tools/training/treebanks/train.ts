/** Trains the shipped parser and the tags' confidence: `node dist/tools/training/treebanks/train.js CORPORA`. */
import { resourcePath } from "../../../src/resources.js";
import { trainModels } from "../parser/trainer.js";
import { readGlossedTreebank, TREEBANKS } from "./read.js";

const [shared = "../shared"] = process.argv.slice(2);
const treebanks = await Promise.all(TREEBANKS.map((name) => readGlossedTreebank(shared, name)));
trainModels(shared, treebanks, resourcePath("models"));
