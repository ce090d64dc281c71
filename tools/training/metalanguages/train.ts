/** `node dist/tools/training/metalanguages/train.js CORPORA` writes the five dictionaries and the model that tells the languages apart. */
import { writeFileSync } from "node:fs";
import { LEXICON_FORMAT, lexiconPath } from "../../../src/languages/foreign/lexicon.js";
import { IDENTIFIER_FORMAT, IDENTIFIER_MODEL } from "../../../src/languages/foreign/word-odds.js";
import type { Translated } from "../../../src/languages/metalanguages.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { trainDictionaries } from "./dictionary.js";
import { trainIdentifier } from "./identifier.js";
import { readTranslated, type TranslatedSentence } from "./sources.js";

const [shared] = process.argv.slice(2);
if (!shared) {
  console.error("usage: node dist/tools/training/metalanguages/train.js SHARED_FOLDER");
  process.exit(2);
}
const treebankOf = (language: Translated): TranslatedSentence[] => readTranslated(shared, language);
for (const [language, model] of trainDictionaries(shared, treebankOf)) {
  writeFileSync(lexiconPath(language), encodeModel({ ...LEXICON_FORMAT, ...model }));
  console.error(`dictionary-${language}: ${new Set(model.arrays.words).size} words`);
}
writeFileSync(
  IDENTIFIER_MODEL,
  encodeModel({ ...IDENTIFIER_FORMAT, data: {}, arrays: trainIdentifier(shared, treebankOf) }),
);
