/** Clitics that are words of their own, which `=` joins to their host (Leipzig rule 2). */
import type { Kind } from "./kinds.js";
import type { SourceWord } from "./sentence.js";

/** -1 for an enclitic (`=ka`), 1 for a proclitic (`ka=`), and otherwise 0. */
export function leaningOf({ text, gloss = "" }: SourceWord): number {
  const marked = text.includes("=") ? text : gloss;
  if (marked.length < 2) return 0;
  return Number(marked.endsWith("=")) - Number(marked.startsWith("="));
}

/** The nearest word on the clitic's side that is not one of its cluster. */
export function hostOf(words: readonly SourceWord[], clitic: number): number | undefined {
  const step = leaningOf(words[clitic]);
  if (step === 0) return undefined;
  let host = clitic + step;
  while (words[host] && leaningOf(words[host]) === step) host += step;
  return words[host] && host;
}

/** These mark the phrase that they lean on. A pronoun or an auxiliary may lean on anything, as in second position. */
const PHRASE_MARKERS: string[] = ["adposition", "determiner", "subordinator", "focus", "classifier", "linker"];
/** Lost by an arc that leads away from the host: more than a projected arc of such a word adds. */
const AWAY_FROM_HOST = 4;

/** What is added to each arc's score, if the sentence has such clitics. */
export function cliticScorer(
  words: readonly SourceWord[],
  kinds: Kind[],
): ((head: number, word: number) => number) | undefined {
  const leanings = words.map((word, i) => (PHRASE_MARKERS.includes(kinds[i].name) ? leaningOf(word) : 0));
  if (leanings.every((leaning) => leaning === 0)) return undefined;
  return (head, word) => (head >= 0 && leanings[word] * (head - word) < 0 ? -AWAY_FROM_HOST : 0);
}
