/** Trains the shipped parser and the tags' confidence: `node dist/tools/training/treebanks/train.js CORPORA`. */
import { resourcePath } from "../../../src/resources.js";
import { trainModels } from "../parser/trainer.js";
import { readGlossedTreebank, TREEBANKS } from "./read.js";

const treebanks = await Promise.all(TREEBANKS.map(readGlossedTreebank));
trainModels(treebanks, resourcePath("models"));
