/** What `intent stats` counts. */
import { type Example, LAYERS } from "../example/example.js";
import { hasLayer, type ReviewStatus, reviewStatusOf } from "../example/layers.js";
import { linksByWord } from "../example/words.js";
import { isWordless } from "../gloss/punctuation.js";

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

const NO_TIERS: Stats["tiers"] = Object.fromEntries(LAYERS.map((name) => [name, 0]));

export function emptyStats(): Stats {
  const status = { draft: 0, edited: 0, checked: 0 };
  return { igt: 0, phrases: 0, words: 0, morphemes: 0, alignedWords: 0, status, tiers: { ...NO_TIERS } };
}

export function statsOf(example: Example): Stats {
  const stats = emptyStats();
  stats.igt = 1;
  stats.phrases = example.phrases.length;
  stats.status[reviewStatusOf(example)] = 1;
  for (const name of LAYERS) if (hasLayer(example, name)) stats.tiers[name] = 1;
  for (const phrase of example.phrases) {
    const links = linksByWord(phrase);
    phrase.words.forEach(({ text, morphemes }, i) => {
      if (isWordless(text)) return;
      stats.words++;
      stats.morphemes += morphemes.length;
      if (links[i].length > 0) stats.alignedWords++;
    });
  }
  return stats;
}

export function addStats(sum: Stats, more: Stats): void {
  for (const count of ["igt", "phrases", "words", "morphemes", "alignedWords"] as const) sum[count] += more[count];
  for (const status of ["draft", "edited", "checked"] as const) sum.status[status] += more.status[status];
  for (const name of LAYERS) sum.tiers[name] += more.tiers[name];
}

/** The share of the language line's words that are linked with the translation, from 0 to 1. */
export function alignedShare({ words, alignedWords }: Stats): number {
  return words === 0 ? 0 : alignedWords / words;
}
