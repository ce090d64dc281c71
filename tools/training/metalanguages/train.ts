/** `node dist/tools/training/metalanguages/train.js CORPORA` writes the five dictionaries and the model that tells the languages apart. */
import { writeFileSync } from "node:fs";
import { LEXICON_FORMAT, lexiconPath } from "../../../src/languages/foreign/lexicon.js";
import { IDENTIFIER_FORMAT, IDENTIFIER_MODEL } from "../../../src/languages/foreign/word-odds.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { trainDictionaries } from "./dictionary.js";
import { trainIdentifier } from "./identifier.js";

for (const [language, model] of trainDictionaries()) {
  writeFileSync(lexiconPath(language), encodeModel({ ...LEXICON_FORMAT, ...model }));
  console.error(`dictionary-${language}: ${new Set(model.arrays.words).size} words`);
}
writeFileSync(IDENTIFIER_MODEL, encodeModel({ ...IDENTIFIER_FORMAT, data: {}, arrays: trainIdentifier() }));
