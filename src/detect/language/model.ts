/** The shipped model of language identification, and its file. */
import { encodeModel, type NumberArray, readModel } from "../../learn/model-file.js";
import { lazy, resourcePath } from "../../resources.js";
import type { LanguageModel } from "./identify.js";
import { knownLanguages, Profile } from "./likeness.js";

interface Data {
  languages: string[];
  rankers: [string, number][][];
}

const FORMAT = { kind: "detect-language", version: 1 };
export const LANGUAGE_MODEL_PATH: string = resourcePath("models/detect-language.model");

export function encodeLanguageModel({ known, rankers }: LanguageModel): Uint8Array {
  const data: Data = { languages: [...known.profiles.keys()], rankers: rankers.map((weights) => [...weights]) };
  const arrays: Record<string, NumberArray> = {};
  for (const [code, { counts }] of known.profiles) {
    arrays[`${code}.pieces`] = Int32Array.from(counts.keys());
    arrays[`${code}.counts`] = Uint16Array.from(counts.values());
  }
  return encodeModel({ ...FORMAT, data, arrays });
}

export const shippedLanguageModel: () => LanguageModel = lazy(() => {
  const { data, arrays } = readModel<Data>(LANGUAGE_MODEL_PATH, FORMAT);
  const profileOf = (code: string): Profile => {
    const profile = new Profile();
    const counts = arrays[`${code}.counts`];
    for (const [i, piece] of arrays[`${code}.pieces`].entries()) profile.add([piece], counts[i]);
    return profile;
  };
  return {
    known: knownLanguages(new Map(data.languages.map((code) => [code, profileOf(code)]))),
    rankers: data.rankers.map((weights) => new Map(weights)),
  };
});
