/** How likely each metalanguage is to use a word: by its count, or else by its letters. */
import { combine, hashString, indexOfHashes } from "../../learn/hash.js";
import { type ModelFormat, readModel } from "../../learn/model-file.js";
import { lazy, readTable, resourcePath } from "../../resources.js";
import { lexemeOf } from "../english/lexeme.js";
import { ENGLISH, isTranslated, TRANSLATED, UNKNOWN } from "../metalanguages.js";
import { withoutAccents } from "./spelling.js";

export const IDENTIFIER_FORMAT: ModelFormat = { kind: "metalanguage-identifier", version: 1 };
export const IDENTIFIER_MODEL: string = resourcePath("models/metalanguages.model");
/** A cost is a negative log probability, in so many steps to the nat. */
export const STEPS_PER_NAT = 10;
/** Each letter is predicted from so many before it. */
export const LETTER_CONTEXT = 2;
/** The costs of words, of a letter after its context, and of backing off from a context. */
type CostKind = "word" | "letter" | "backoff";

const seedOf = (language: string, kind: CostKind): number => hashString(language + kind);

export function costKey(language: string, kind: CostKind, text: string): number {
  return combine(seedOf(language, kind), hashString(text));
}

export function withEdges(word: string): string {
  return `${"^".repeat(LETTER_CONTEXT)}${word}$`;
}

/** By judgement: the share of running words that the model has not counted. English has far more text behind it. */
const UNSEEN_SHARE = 0.15;
const UNSEEN_ENGLISH_SHARE = 0.02;
/** As if WordNet's hundred thousand rarer words shared that 2%. */
const RARE_ENGLISH_WORD = 2e-7;
/** A letter that the language never had, as one of about a thousand. */
export const UNSEEN_LETTER = 1e-3;
/** By Zipf's law, the commonest word of a language is one in twelve, and the nth is n times rarer. */
const COMMONEST_WORD = 1 / 12;

const model = lazy(() => {
  const { keys, costs } = readModel(IDENTIFIER_MODEL, IDENTIFIER_FORMAT).arrays;
  return { positionOf: indexOfHashes(keys as Int32Array), costs };
});

/** A word outside a language's list of common words is this much less likely, as the list takes a third of its text. */
const OUTSIDE_THE_LIST = 2 / 3;

/** The rank of each of a language's common words, from 1. */
export const commonWords = lazy(() => {
  const ranksOf = (words: string): Map<string, number> => new Map(words.split(" ").map((word, i) => [word, i + 1]));
  return new Map(readTable("metalanguage-signs.tsv").map(([code, words]) => [code, ranksOf(words)]));
});

/** English comes first, and "any other language" last. */
export const candidates = lazy(() => [...new Set([ENGLISH, ...TRANSLATED, ...commonWords().keys(), UNKNOWN])]);

/** In the English dictionary, and not only as a name or a foreign word. */
export function isEnglishWord(word: string): boolean {
  return lexemeOf(word).tags.some((share) => share[0] !== "PROPN" && share[0] !== "X");
}

function stored(key: number): number | undefined {
  const { positionOf, costs } = model();
  const found = positionOf(key);
  return found < 0 ? undefined : Math.exp(-(costs[found] / STEPS_PER_NAT));
}

/** Each letter is predicted from the longest context that the language has it in. */
function spellingProbability(language: string, word: string): number {
  const [letter, backoff, letters] = [seedOf(language, "letter"), seedOf(language, "backoff"), withEdges(word)];
  const storedAt = (seed: number, from: number, to: number): number | undefined =>
    stored(combine(seed, hashString(letters.slice(from, to))));
  const ofLetter = (from: number, at: number): number =>
    from > at
      ? UNSEEN_LETTER
      : (storedAt(letter, from, at + 1) ?? (storedAt(backoff, from, at) ?? 1) * ofLetter(from + 1, at));
  let probability = 1;
  for (let at = LETTER_CONTEXT; at < letters.length; at++) probability *= ofLetter(at - LETTER_CONTEXT, at);
  return probability;
}

/** For each of the `candidates`, how many times likelier the word is in it than in just any language. */
export function oddsOf(word: string): number[] {
  const anywhere = spellingProbability(UNKNOWN, word);
  return candidates().map((language) => {
    if (language === UNKNOWN) return 1;
    if (language !== ENGLISH && !isTranslated(language)) {
      const rank = commonWords().get(language)?.get(word);
      return rank ? 1 + COMMONEST_WORD / rank / anywhere : OUTSIDE_THE_LIST;
    }
    const rare = language === ENGLISH && isEnglishWord(withoutAccents(word)) ? RARE_ENGLISH_WORD : 0;
    const unseen = (language === ENGLISH ? UNSEEN_ENGLISH_SHARE : UNSEEN_SHARE) * spellingProbability(language, word);
    return ((stored(costKey(language, "word", word)) ?? rare) + unseen) / anywhere;
  });
}
