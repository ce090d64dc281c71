import { isGrammatical } from "../adapter/judgment.js";
import { type ReviewStatus, reviewStatusOf } from "../adapter/review.js";
import type { IgtView } from "../adapter/view.js";
import type { Language } from "../languages/language.js";
import { leastConfidence } from "./confidence.js";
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

export function isSelected(view: IgtView, { name, code }: Language, selection: Selection): boolean {
  const { language, has = [], lacks = [], grammatical, ungrammatical, minAligned } = selection;
  if (language && !language.some((wanted) => [code, name.toLowerCase()].includes(wanted.toLowerCase()))) return false;
  if (selection.status && !selection.status.includes(reviewStatusOf(view))) return false;
  if (!has.every((tier) => view.tier(tier)) || lacks.some((tier) => view.tier(tier))) return false;
  if (
    (grammatical || ungrammatical) &&
    view.phrases.every((phrase) => isGrammatical(view, phrase)) !== Boolean(grammatical)
  )
    return false;
  if (selection.minConfidence !== undefined && leastConfidence(view) < selection.minConfidence) return false;
  return minAligned === undefined || alignedShare(statsOf(view)) >= minAligned;
}
