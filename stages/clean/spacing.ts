/** Mends the spaces that typesetting put in or left out: `John- Nom`, `help -PASS =PAST`. */

import { parseGloss } from "../../src/gloss/gloss.js";
import { splitMorphemes } from "../../src/gloss/morphemes.js";
import { isWordless } from "../../src/gloss/punctuation.js";
import { countWords } from "../../src/lines/columns.js";
import { closeUp, HOLE, holes, type Line } from "./line.js";

const HAS_LOOSE_BOUNDARY = /[-=+‐‑–/] | [-=+‐‑–/]/;
/** Spaces after a boundary that a morpheme follows, or before one that a morpheme precedes. */
const LOOSE_BOUNDARY =
  /(?<=[^\s-][-=‐‑]) +(?=[^\s.,;!?])|(?<=[^\s,;!?]) +(?=[-=‐‑–][\p{L}\p{N}('’∅])|(?<=[\p{L}\p{M}\p{N}]) +[-=+‐‑] +(?=[\p{L}\p{N}])/gu;
/** `1. PL`, `see .PST`, `doctor. gen`, `boats (acc)`: the second group is a gram if the gloss grammar knows it. */
const LOOSE_GRAM =
  /(?<=[\p{L}\p{N}][.:]) (?=([\p{L}\p{N}]{1,12}))|(?<=[\p{L}\p{N}]) (?=\.([\p{L}\p{N}]{1,12})|\(([\p{L}\p{N}.]{1,20})\))/gu;
const SPACED_DASH = /(?<=(\S{1,40}) {1,12})[-–](?= {1,12}(\S{1,40}))/g;
/** `good-ACCkeep` */
const LOST_SPACE = /(?<=(?:[-.:=]|\b[123](?:sg|pl|du)?)([A-Z]{2,5}))(?=[a-z]{2})/g;
/** `goes / *go`: two forms for one place, one of them judged. */
const LOOSE_SLASH =
  /(?<=[^\s.?!]) {1,12}\/ {0,12}(?=[*?#]{1,2}\S)|(?<=[^\s.?!])\/ (?=[*?#]{1,2}\S)|(?<=[*?#][^\s/]{1,30}) {1,12}\/ {1,12}(?=\S)/g;

function closed(text: string): string {
  const close = (loose: string): string => loose.replace(/ +/g, holes);
  const joined = text.replace(LOOSE_BOUNDARY, close);
  return closeUp(joined.includes("/") ? joined.replace(LOOSE_SLASH, close) : joined);
}

/**
 * Where the counts agree as they are, a word that ends in a hyphen is a word, such as a false start, unless both lines
 * have the same breaks.
 */
export function closeBoundaries(language: Line | undefined, gloss: Line | undefined): void {
  if (!HAS_LOOSE_BOUNDARY.test(language?.text ?? "") && !HAS_LOOSE_BOUNDARY.test(gloss?.text ?? "")) return;
  if (language && gloss) dashesToHyphens(language, gloss);
  const lines = [language, gloss].filter((line) => line !== undefined);
  const agree = (texts: string[]): boolean => texts.length === 2 && countWords(texts[0]) === countWords(texts[1]);
  const texts = lines.map(({ text }) => closed(text));
  if (!agree(texts) && agree(lines.map(({ text }) => text))) return;
  for (const [i, line] of lines.entries()) line.text = texts[i];
}

/** Word makes `ev – ler` of `ev - ler`. The dashes are boundaries if each stands beside a gram in the gloss. */
function dashesToHyphens(language: Line, gloss: Line): void {
  if (!gloss.text.includes("- ") && !gloss.text.includes("– ")) return;
  const dashes = [...gloss.text.matchAll(SPACED_DASH)];
  const areBoundaries = dashes.every(([, before, after]) => isGram(before) || isGram(after));
  if (!areBoundaries || dashes.length !== language.text.match(SPACED_DASH)?.length) return;
  for (const line of [language, gloss]) line.text = line.text.replaceAll(" – ", " - ");
}

function isGram(text: string): boolean {
  const { grams, lexemes } = parseGloss(`x-${text}`);
  return grams.length > 0 && lexemes.length === 1;
}

/** A gram that a space parts from its gloss word goes back to it, unless a word of its own stands above it. */
export function attachLooseGrams(language: Line, gloss: Line): void {
  if (countWords(gloss.text) <= countWords(language.text)) return;
  const attached = gloss.text.replace(
    LOOSE_GRAM,
    (space: string, after?: string, dotted?: string, bracketed?: string, at = 0) => {
      const isUnderWord = language.text[at] === " " && (language.text[at + 1] ?? " ") !== " ";
      return !isUnderWord && isGram(after ?? dotted ?? bracketed ?? "") ? HOLE : space;
    },
  );
  if (countWords(attached) >= countWords(language.text)) gloss.text = closeUp(attached);
}

/** `cat NOM` under `neko-ga`: where the gloss has a word for each morpheme, it gets the boundaries of the words. */
export function restoreLostBoundaries(language: Line, gloss: Line): void {
  if (countWords(gloss.text) <= countWords(language.text)) return;
  const wordsOf = ({ text }: Line): string[] => text.split(" ").filter((word) => !isWordless(word));
  const glosses = wordsOf(gloss);
  const joined: string[] = [];
  let next = 0;
  for (const word of wordsOf(language)) {
    const morphemes = splitMorphemes(word);
    let whole = glosses[next++] ?? "";
    while (next < glosses.length && splitMorphemes(whole).length < morphemes.length) {
      const { boundary } = morphemes[splitMorphemes(whole).length];
      // Two English words may as well be the gloss of one morpheme.
      if (boundary === "<>" || !(isGram(glosses[next]) || isGram(whole))) return;
      whole += boundary + glosses[next++];
    }
    if (splitMorphemes(whole).length !== morphemes.length) return;
    joined.push(whole);
  }
  if (next === glosses.length) gloss.text = joined.join(" ");
}

/** `came,and` */
const SPACELESS_PUNCTUATION = /(?<=\p{L}[,;!])(?=\p{L}{2})/gu;
const LETTERS = /\p{L}{3,30}/gu;

/**
 * Parts words that extraction ran together, if that gives every word its gloss: after a comma, after a gram in capitals,
 * and between two words that the translation has apart.
 */
export function restoreLostSpaces(language: Line, gloss: Line, translation: string): void {
  const [words, glosses] = [countWords(language.text), countWords(gloss.text)];
  if (words === glosses) return;
  const [line, wanted] = words < glosses ? [language, glosses] : [gloss, words];
  let parted = line.text.replace(SPACELESS_PUNCTUATION, " ");
  if (line === gloss) {
    const english = new Set(translation.toLowerCase().match(/\p{L}+/gu));
    parted = parted
      .replace(LOST_SPACE, (_: string, gram: string) => (isGram(gram) ? " " : ""))
      .replace(LETTERS, (letters) => partWords(letters, english));
  }
  if (countWords(parted) === wanted) line.text = parted;
}

function partWords(letters: string, english: Set<string>): string {
  const word = letters.toLowerCase();
  if (english.has(word)) return letters;
  for (let at = 1; at < word.length - 1; at++) {
    if (!english.has(word.slice(at))) continue;
    const first = letters.slice(0, at);
    const isWord = at > 1 && english.has(word.slice(0, at));
    if (isWord || (first === first.toUpperCase() && word.length - at > 3 && isGram(first)))
      return `${first} ${letters.slice(at)}`;
  }
  return letters;
}
