/** English lemmas: a table of irregular forms, then suffix rules whose result must be a known base form. */

import { hashString, positionOf } from "../../learn/hash.js";
import { type ModelFormat, readModel } from "../../learn/model-file.js";
import { groupBy } from "../../learn/tally.js";
import { lazy, readTable, resourcePath } from "../../resources.js";

export const LEMMA_FORMAT: ModelFormat = { kind: "english-lemmas", version: 1 };
export const LEMMA_MODEL: string = resourcePath("models/english-lemmas.model");

/** The classes that inflect, in the order in which an untagged word tries them; then adverbs. */
export const OPEN_CLASSES: readonly string[] = ["VERB", "NOUN", "ADJ", "ADV"];

export interface Lexicon {
  /** Sorted hashes of the base forms. */
  hashes: Int32Array;
  /** For each, one bit for every one of OPEN_CLASSES that it belongs to. */
  classes: Uint8Array;
  /** Lemmas that the rules miss, by `form` or `form UPOS`. */
  exceptions: Map<string, string>;
}

const shippedLexicon = lazy((): Lexicon => {
  const { data, arrays } = readModel<[string, string][]>(LEMMA_MODEL, LEMMA_FORMAT);
  return { hashes: arrays.hashes as Int32Array, classes: arrays.classes as Uint8Array, exceptions: new Map(data) };
});

interface SuffixRule {
  /** A position in OPEN_CLASSES. */
  openClass: number;
  suffix: string;
  /** What the base form has in place of the suffix. */
  ending: string;
}

/** By the suffix's last letter. */
const suffixRules = lazy(() => {
  const rows = readTable("english-suffixes.tsv");
  const rules = rows.map(([upos, suffix, ending = ""]) => ({ openClass: OPEN_CLASSES.indexOf(upos), suffix, ending }));
  return groupBy(rules, ({ suffix }) => suffix.slice(-1));
});

const DOUBLED_CONSONANT = /([^aeiou])\1$/;
/** "hoped" is from "hope", since "hop" would have doubled its consonant. */
const WOULD_DOUBLE = /^[^aeiou]*[aeiou][^aeiouwxy]$/;

/** The bits of the OPEN_CLASSES in which a lower-case word is a base form. */
export function baseClasses(word: string, { hashes, classes }: Lexicon = shippedLexicon()): number {
  const found = positionOf(hashes, hashString(word));
  return found < 0 ? 0 : classes[found];
}

function isBase(form: string, openClass: number, lexicon: Lexicon): boolean {
  return form.length > 1 && ((baseClasses(form, lexicon) >> openClass) & 1) === 1;
}

/** The base form of which a lower-case word is a regular inflection in one of OPEN_CLASSES, if there is one. */
function regularBase(word: string, openClass: number, rules: SuffixRule[], lexicon: Lexicon): string | undefined {
  // "weed" is not the past of "wee". Nouns and adjectives differ: WordNet lists "glasses" and "older".
  if (OPEN_CLASSES[openClass] === "VERB" && isBase(word, openClass, lexicon)) return word;
  for (const rule of rules) {
    const { suffix, ending } = rule;
    if (rule.openClass !== openClass || !word.endsWith(suffix)) continue;
    const stem = word.slice(0, -suffix.length);
    const mayDouble = ending === "" && !suffix.endsWith("s");
    if (isBase(stem + ending, openClass, lexicon) && !(mayDouble && WOULD_DOUBLE.test(stem))) return stem + ending;
    if (mayDouble && DOUBLED_CONSONANT.test(stem) && isBase(stem.slice(0, -1), openClass, lexicon))
      return stem.slice(0, -1);
  }
  return undefined;
}

/** What the rules alone make of a lower-case word. */
export function regularLemma(word: string, upos: string | undefined, lexicon: Lexicon): string {
  const rules = suffixRules().get(word.slice(-1));
  if (!rules?.some(({ suffix }) => word.endsWith(suffix)) || word.endsWith("ss")) return word;
  if (upos) {
    const openClass = OPEN_CLASSES.indexOf(upos);
    return (openClass >= 0 && regularBase(word, openClass, rules, lexicon)) || word;
  }
  const inflected = regularBase(word, 0, rules, lexicon) ?? regularBase(word, 1, rules, lexicon);
  return inflected ?? (baseClasses(word, lexicon) ? word : (regularBase(word, 2, rules, lexicon) ?? word));
}

/** How the tables spell a word. */
export function lookUpForm(word: string): string {
  const lower = word.toLowerCase();
  return lower.includes("’") ? lower.replaceAll("’", "'") : lower;
}

/** In lower case: `Geese` → `goose`, `n't` → `not`, `him` → `he`. With no tag, the word's commonest reading. */
export function lemmaOf(word: string, upos?: string): string {
  const lexicon = shippedLexicon();
  const form = lookUpForm(word);
  return lexicon.exceptions.get(upos ? `${form} ${upos}` : form) ?? regularLemma(form, upos, lexicon);
}
