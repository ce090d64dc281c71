/** What training learned, and from how much. */
import type { Directions } from "../../stages/project/learned/directions.js";
import type { Pattern } from "../../stages/project/learned/patterns.js";
import type { Grammar } from "../../stages/project/tree-maker.js";
import type { Language } from "../languages/language.js";
import type { LanguageModel } from "../pipeline/language-model.js";
import { type Learned, PARTS, type Part, type Session } from "./session.js";

export interface TrainingReport extends Language, Pick<LanguageModel, "heads" | "tagset"> {
  igt: number;
  parts: Learned[];
  directions?: Directions;
  patterns: Pattern[];
}

/** With fewer sentences, most words of any new sentence are unseen. */
const FEW_SENTENCES = 50;
/** Most corpora have no corrected tiers, so having none is no fault. */
const SUPERVISED: Part[] = ["supervised gloss tagger", "divergence patterns", "parser"];

export function reportOf({ model, parts }: Session, igt: number): TrainingReport {
  const { language, heads, tagset } = model;
  const { directions, patterns = [] } = model.data.project as Grammar;
  return { ...language, igt, heads, tagset, parts, directions, patterns };
}

/** A warning for the parts that had too little data, and one for those that had little. */
export function shortagesOf({ parts }: TrainingReport): string[] {
  const tried = parts.filter(({ part, sentences }) => sentences > 0 || !SUPERVISED.includes(part));
  const missing = tried.filter(({ learned }) => !learned);
  const weak = tried.filter(({ learned, sentences }) => learned && sentences < FEW_SENTENCES);
  const needs = missing.map(({ part }) => `${part} (needs ${PARTS[part].least} sentences)`).join(", ");
  const names = weak.map(({ part }) => part).join(", ");
  return [
    ...(missing.length > 0 ? [`too little data for: ${needs}; the shipped models fill in where they can`] : []),
    ...(weak.length > 0
      ? [`too little data to rely on: ${names} (under ${FEW_SENTENCES} sentences); the shipped models fill in`]
      : []),
  ];
}
