/** Finds which morphemes make up each word of the text by their letters, where no hyphen or column tells. */
import { editDistance, LONGEST_WORD } from "../../languages/natural.js";
import { lettersOf } from "../../lines/versions.js";

/** Underlying forms differ from the spelling, but by less than this share of the letters. */
const MOST_CHANGED = 0.34;
const MOST_PARTS = 8;
/** The search takes time for each word and each surplus part. */
const MOST_SURPLUS = 40;

interface Reading {
  changes: number;
  /** How many parts each word takes. */
  sizes: number[];
}

/** For each part, the number of its word; absent unless every joined word is spelled much like its parts. */
export function wordsBySpelling(words: string[], parts: string[]): number[] | undefined {
  const surplus = parts.length - words.length;
  if (surplus <= 0 || surplus > MOST_SURPLUS) return undefined;
  const letters = parts.map(lettersOf);
  // By the number of surplus parts that are used up.
  let readings: (Reading | undefined)[] = [{ changes: 0, sizes: [] }];
  words.map(lettersOf).forEach((word, i) => {
    const next: (Reading | undefined)[] = [];
    readings.forEach((reading, used) => {
      for (let extra = 0; reading && extra < MOST_PARTS && used + extra <= surplus; extra++) {
        const joined = letters.slice(i + used, i + used + extra + 1);
        const changes = reading.changes + changesFor(word, joined);
        if (changes < (next[used + extra]?.changes ?? Number.POSITIVE_INFINITY)) {
          next[used + extra] = { changes, sizes: [...reading.sizes, extra + 1] };
        }
      }
    });
    readings = next;
  });
  return readings[surplus]?.sizes.flatMap((size, word) => Array.from({ length: size }, () => word));
}

/** One part may be spelled in any way. Several must spell the word better than they do without the first or the last. */
function changesFor(word: string, parts: string[]): number {
  const distance = (some: string[]): number => {
    const spelled = some.join("");
    const longest = Math.max(word.length, spelled.length);
    if (spelled === word) return 0;
    return longest > LONGEST_WORD ? longest : (editDistance(word, spelled, longest) ?? longest);
  };
  if (parts.length === 1) return distance(parts);
  const most = word.length * MOST_CHANGED;
  const changes = Math.abs(parts.join("").length - word.length) > most ? Number.POSITIVE_INFINITY : distance(parts);
  const fits = changes <= most && changes <= Math.min(distance(parts.slice(1)), distance(parts.slice(0, -1)));
  return fits && !parts.includes("") ? changes : Number.POSITIVE_INFINITY;
}
