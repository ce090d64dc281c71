/** Grams that are written with nothing between them: `3sg`, `1sS`, `fsgnom`, `GenPl`. */
import { gramInfo, gramSpelled } from "./table.js";

const LONGEST_RUN = 24;
const NUMBER_LETTERS: Record<string, string> = { s: "SG", p: "PL", d: "DU" };
const CLUSIVITY_LETTERS: Record<string, string> = { i: "INCL", e: "EXCL", x: "EXCL", in: "INCL" };
/** Mayanists name the sets of person markers with a letter: `B1s`, `E3`. */
const PERSON_SETS: string[] = ["b", "e"];
const ONE_LETTER_GRAMS = "123mfnspdao";
const CORE_CASES: string[] = ["NOM", "ACC", "ERG", "ABS", "DAT"];
const PERSONAL_CATEGORIES: string[] = ["person", "number", "gender", "argument", "possessive", "pronoun"];
// Without one of these signs, a word that happens to split into grams (`fins`, `mall`) is English.
const SIGN_OF_A_RUN = /\d|sg|pl|\p{Ll}\p{Lu}/u;
const GENDER_AND_NUMBER = /^[mf][sp]$/i;
/** A noun class in Roman numerals: `IISG`. */
const CLASS_AND_NUMBER = /^(I{1,3}|IV|VI{0,3})(SG|PL|DU|sg|pl|du)$/;

/** The canonical grams of a run; absent if the text is not wholly a run. */
export function splitRun(text: string): string[] | undefined {
  if (text.length > LONGEST_RUN) return undefined;
  const [, nounClass, number] = CLASS_AND_NUMBER.exec(text) ?? [];
  if (nounClass) return [nounClass === "I" ? "CLASSI" : nounClass, number.toUpperCase()];
  const lower = text.toLowerCase();
  const hasPerson = /\d/.test(text);
  const inCapitals = text === text.toUpperCase();
  if (!inCapitals && !SIGN_OF_A_RUN.test(text) && !SIGN_OF_A_RUN.test(lower) && !GENDER_AND_NUMBER.test(text))
    return undefined;
  const hasNumber = hasPerson || lower.includes("sg") || GENDER_AND_NUMBER.test(text);
  const fits = (piece: string, at: number): boolean => {
    if (PERSON_SETS.includes(piece) && at === 0) return /^.[123]/.test(lower);
    if (Object.hasOwn(CLUSIVITY_LETTERS, piece)) return at > 1 && lower[0] === "1";
    if (piece.length === 1)
      return hasNumber ? ONE_LETTER_GRAMS.includes(piece) : "mfn".includes(piece) && /^.pl|^pl.$/.test(lower);
    const spelling = gramSpelled(piece);
    if (!spelling) return false;
    // Two letters name too many grams to be trusted inside a run.
    if (piece.length === 2) return spelling.info.category === "number" || (hasPerson && piece === "cl");
    return hasPerson || spelling.mark === "" || text !== lower;
  };
  const pieces = fewestPieces(lower, fits);
  return pieces && nameGrams(pieces);
}

function fewestPieces(text: string, fits: (piece: string, at: number) => boolean): string[] | undefined {
  const best: (string[] | undefined)[] = [[]];
  for (let start = 0; start < text.length; start++) {
    const before = best[start];
    for (let end = start + 1; before && end <= text.length; end++) {
      const piece = text.slice(start, end);
      if (before.length + 1 < (best[end]?.length ?? Infinity) && fits(piece, start)) best[end] = [...before, piece];
    }
  }
  return best[text.length];
}

/** The first `s`, `p` or `d` is the number, unless the run spells that out: `1sS` is 1, SG, S. */
function nameGrams(pieces: string[]): string[] {
  let hasNumber = pieces.some((piece) => gramInfo(piece)?.category === "number");
  const grams = pieces.map((piece, position) => {
    if (!hasNumber && Object.hasOwn(NUMBER_LETTERS, piece)) {
      hasNumber = true;
      return NUMBER_LETTERS[piece];
    }
    if (position > 0 && Object.hasOwn(CLUSIVITY_LETTERS, piece)) return CLUSIVITY_LETTERS[piece];
    return gramInfo(piece)?.gram ?? piece.toUpperCase();
  });
  const isIndexed = grams.length === 2 && /\d/.test(grams[1]) && !takesPerson(grams[0]);
  return isIndexed ? [grams[0]] : grams;
}

/** `ERG3` is a third person, but the digit in `LOC2` or `PST2` only tells homonyms apart. */
function takesPerson(gram: string): boolean {
  return (
    CORE_CASES.includes(gram) ||
    PERSON_SETS.includes(gram.toLowerCase()) ||
    PERSONAL_CATEGORIES.includes(gramInfo(gram)?.category ?? "")
  );
}
