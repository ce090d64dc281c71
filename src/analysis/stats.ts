import { type ReviewStatus, reviewStatusOf } from "../adapter/review.js";
import { ROLES } from "../adapter/roles.js";
import { sentencesOf } from "../adapter/sentence.js";
import type { IgtView } from "../adapter/view.js";
import { isWord } from "./words.js";

export interface Stats {
  igt: number;
  phrases: number;
  /** Of the language line, without punctuation. */
  words: number;
  morphemes: number;
  alignedWords: number;
  /** How many IGT have each review status. */
  status: Record<ReviewStatus, number>;
  /** How many IGT have each tier. */
  tiers: Record<string, number>;
}

export function emptyStats(): Stats {
  return {
    igt: 0,
    phrases: 0,
    words: 0,
    morphemes: 0,
    alignedWords: 0,
    status: { draft: 0, edited: 0, checked: 0 },
    tiers: Object.fromEntries(ROLES.map((role) => [role, 0])),
  };
}

export function statsOf(view: IgtView): Stats {
  const stats = { ...emptyStats(), igt: 1, phrases: view.phrases.length };
  stats.status[reviewStatusOf(view)] = 1;
  for (const role of ROLES) stats.tiers[role] = view.tier(role) ? 1 : 0;
  for (const { words } of sentencesOf(view)) {
    for (const { form, morphemes, links } of words) {
      if (!isWord(form)) continue;
      stats.words++;
      stats.morphemes += morphemes.length;
      if (links.length > 0) stats.alignedWords++;
    }
  }
  return stats;
}

export function addStats(sum: Stats, more: Stats): void {
  for (const count of ["igt", "phrases", "words", "morphemes", "alignedWords"] as const) sum[count] += more[count];
  for (const status of ["draft", "edited", "checked"] as const) sum.status[status] += more.status[status];
  for (const role of ROLES) sum.tiers[role] += more.tiers[role];
}

/** The share of the language line's words that are linked with the translation, from 0 to 1. */
export function alignedShare({ words, alignedWords }: Stats): number {
  return words === 0 ? 0 : alignedWords / words;
}
