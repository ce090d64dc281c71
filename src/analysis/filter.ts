/** Which examples `intent filter` keeps. */
import { type Example, LAYERS } from "../example/example.js";
import { isGrammatical } from "../example/judgment.js";
import { confidenceOf, type ReviewStatus, reviewStatusOf } from "../example/layers.js";
import type { Language } from "../languages/language.js";
import { alignedShare, statsOf } from "./stats.js";

/** An IGT must meet every condition that is given. */
export interface Selection {
  /** Names or codes; any one will do. */
  language?: string[];
  has?: string[];
  lacks?: string[];
  grammatical?: boolean;
  ungrammatical?: boolean;
  minAligned?: number;
  minConfidence?: number;
  /** Any one will do. */
  status?: ReviewStatus[];
}

/** The tiers that must be made before the selection can be judged. */
export function tiersToJudge(selection: Selection): string[] {
  const { has = [], lacks = [], grammatical, ungrammatical, minAligned, minConfidence } = selection;
  return [
    ...has,
    ...lacks,
    ...(grammatical || ungrammatical ? ["p"] : []),
    ...(minAligned === undefined ? [] : ["a"]),
    ...(minConfidence === undefined ? [] : ["w-pos", "w-ds"]),
  ];
}

/** `open` gives the example, which is decoded only if its language is not all that is asked about. */
export function isSelected(open: () => Example, { name, code }: Language, selection: Selection): boolean {
  const { language, status, has = [], lacks = [], grammatical, ungrammatical, minAligned, minConfidence } = selection;
  if (language && !language.some((wanted) => [code, name.toLowerCase()].includes(wanted.toLowerCase()))) return false;
  if (!status && tiersToJudge(selection).length === 0) return true;
  const example = open();
  if (status && !status.includes(reviewStatusOf(example))) return false;
  if (!has.every((tier) => hasTier(example, tier)) || lacks.some((tier) => hasTier(example, tier))) return false;
  if (grammatical || ungrammatical) {
    const isUnmarked = example.phrases.every((phrase) => isGrammatical(example, phrase));
    if (isUnmarked !== Boolean(grammatical)) return false;
  }
  if (minConfidence !== undefined && leastConfidence(example) < minConfidence) return false;
  return minAligned === undefined || alignedShare(statsOf(example)) >= minAligned;
}

/** A standard tier by intent's name for it, or any other by its id. */
const hasTier = ({ layers }: Example, tier: string): boolean =>
  layers.some(({ name, id }) => (LAYERS.includes(tier) ? name : id) === tier);

/** Of all the tags and heads; 0 if one has none, or there are no words. */
function leastConfidence(example: Example): number {
  const words = example.phrases.flatMap((phrase) => phrase.words);
  return words.reduce(
    (least, word) => Math.min(least, confidenceOf(example, word, "tag") ?? 0, confidenceOf(example, word, "head") ?? 0),
    Math.min(words.length, 1),
  );
}
