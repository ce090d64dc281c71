import { type ModelFormat, readModel } from "../../src/learn/model-file.js";
import { lazy, resourcePath } from "../../src/resources.js";
import type { TranslationTable } from "./statistical/table.js";
import type { RelatedPairs } from "./wordnet.js";

export const ALIGN_FORMAT: ModelFormat = { kind: "align", version: 1 };
export const ALIGN_MODEL: string = resourcePath("models/align.model");

export type AlignModel = TranslationTable & RelatedPairs;

export const shippedModel = lazy((): AlignModel => readModel(ALIGN_MODEL, ALIGN_FORMAT).arrays as AlignModel);
