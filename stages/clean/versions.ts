/** Of several versions of a language or gloss line, chooses the pair that is aligned, and tells what the others are. */
import { countWords } from "../../src/lines/columns.js";
import {
  countBoundaries,
  isLatin,
  isPhonetic,
  lettersOf,
  ORIGINAL_SCRIPT,
  sharesLetters,
  UNSEGMENTED,
} from "../../src/lines/versions.js";
import { hasTag, type Keeper, type Line, singleSpaced } from "./line.js";

/** A script, a transliteration, the phonetics and the morphemes. */
const MOST_VERSIONS = 4;
const PUNCTUATION = /\p{P}/gu;

/**
 * Of each line alone and of all run together, those whose word counts are closest. Of these a segmented line wins over
 * one that is not, and then the line next to the other.
 */
export function alignedVersions(languages: Line[], glosses: Line[]): [Line[], Line[]] {
  if (languages.length === 0) return [[], glosses];
  const readings = (lines: Line[], nearest: Line[]): Line[][] => [...nearest.map((line) => [line]), lines];
  const last = languages[languages.length - 1];
  // However the counts fall, the glosses' hyphens belong to the segmented line and not to its usual spelling.
  const isLastSegmented = countBoundaries(last.text) > 0 && glosses.some(({ text }) => countBoundaries(text) > 0);
  const mayBeGlossed = ({ text }: Line): boolean => !isLastSegmented || countBoundaries(text) > 0;
  const alone = languages.filter(mayBeGlossed).slice(-MOST_VERSIONS).reverse();
  const together = languages.filter((line) => mayBeGlossed(line) || !mayRespell(line, last));
  const textOf = (lines: Line[]): string => lines.map(({ text }) => text).join(" ");
  let best: [Line[], Line[]] = [languages, glosses];
  let [leastDifference, isBestSegmented] = [Number.POSITIVE_INFINITY, false];
  for (const words of readings(together, alone)) {
    for (const glossWords of readings(glosses, glosses.slice(0, MOST_VERSIONS))) {
      const [upper, lower] = [textOf(words), textOf(glossWords)];
      const difference = Math.abs(countWords(upper) - countWords(lower));
      const isSegmented = countBoundaries(upper) > 0 && countBoundaries(upper) === countBoundaries(lower);
      if (difference < leastDifference || (difference === leastDifference && isSegmented && !isBestSegmented)) {
        [best, leastDifference, isBestSegmented] = [[words, glossWords], difference, isSegmented];
      }
    }
  }
  return best;
}

/** The first line has the second's letters, or begins with them and runs on past a wrap. */
const mayRespell = (written: Line, segmented: Line): boolean =>
  sharesLetters(written.text, segmented.text) || sharesLetters(segmented.text, written.text);

/** Notes which of the versions that were set aside is the sentence in its own script, and which its usual spelling. */
export function noteSpellings(others: Line[], aligned: Line, keep: Keeper): void {
  const candidates = others.filter((line) => !isPhonetic(line.text) && !hasTag(line, "CR"));
  const original = isLatin(aligned.text) ? candidates.find(({ text }) => !isLatin(text)) : undefined;
  const spelled = candidates.find(({ text }) => spells(text, aligned.text));
  if (original) keep.note(ORIGINAL_SCRIPT, singleSpaced(original.text));
  if (spelled) keep.note(UNSEGMENTED, singleSpaced(spelled.text));
}

/** Word for word, since the same words in another order are another sentence. */
function spells(written: string, segmented: string): boolean {
  if (countBoundaries(written) > 0 && countBoundaries(written) >= countBoundaries(segmented)) return false;
  const wordsOf = (text: string): string[] => text.replace(PUNCTUATION, "").split(/\s+/).map(lettersOf).filter(Boolean);
  const [words, parts] = [wordsOf(written), wordsOf(segmented)];
  if (words.length !== parts.length) return sharesLetters(written, segmented);
  const alike = words.filter((word, i) => word[0] === parts[i][0] || sharesLetters(word, parts[i]));
  const isMoved = words.some((word, i) => word !== parts[i] && parts.includes(word) && words.includes(parts[i]));
  return !isMoved && alike.length * 2 > words.length && sharesLetters(written, segmented);
}
