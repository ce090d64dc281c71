/** Trains the shipped parser and the tags' confidence: `node dist/tools/training/treebanks/train.js CORPORA`. */
import { resourcePath } from "../../../src/resources.js";
import { TREEBANKS } from "./folds.js";
import { trainModels } from "./models.js";
import { readGlossedTreebank } from "./read.js";

const [shared = "../shared"] = process.argv.slice(2);
const treebanks = await Promise.all(TREEBANKS.map((name) => readGlossedTreebank(shared, name)));
trainModels(shared, treebanks, resourcePath("models"));
