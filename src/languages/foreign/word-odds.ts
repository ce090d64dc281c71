/** How likely each metalanguage is to use a word: by its count, or else by its letters. */
import { combine, hashString } from "../../learn/hash.js";
import { type ModelFormat, readModel } from "../../learn/model-file.js";
import { positionOf } from "../../learn/sorted-keys.js";
import { lazy, readTable, resourcePath } from "../../resources.js";
import { tagDistribution } from "../english/dictionary.js";
import { ENGLISH, isTranslated, TRANSLATED, UNKNOWN } from "../metalanguages.js";
import { withoutAccents } from "./spelling.js";

export const IDENTIFIER_FORMAT: ModelFormat = { kind: "metalanguage-identifier", version: 1 };
export const IDENTIFIER_MODEL: string = resourcePath("models/metalanguages.model");
/** A cost is a negative log probability, in so many steps to the nat. */
export const STEPS_PER_NAT = 10;
/** Each letter is predicted from so many before it. */
export const LETTER_CONTEXT = 2;
/** The costs of words, of a letter after its context, and of backing off from a context. */
export type CostKind = "word" | "letter" | "backoff";

export function costKey(language: string, kind: CostKind, text: string): number {
  return combine(hashString(language + kind), hashString(text));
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

const model = lazy(() => readModel(IDENTIFIER_MODEL, IDENTIFIER_FORMAT).arrays);

/** A word outside a language's list of common words is this much less likely, as the list takes a third of its text. */
const OUTSIDE_THE_LIST = 2 / 3;

/** The rank of each of a language's common words, from 1. */
export const commonWords = lazy(
  () =>
    new Map(
      readTable("metalanguage-signs.tsv").map(([code, words]) => [
        code,
        new Map(words.split(" ").map((word, i) => [word, i + 1])),
      ]),
    ),
);

/** English comes first, and "any other language" last. */
export const candidates = lazy(() => [...new Set([ENGLISH, ...TRANSLATED, ...commonWords().keys(), UNKNOWN])]);

/** In the English dictionary, and not only as a name or a foreign word. */
export function isEnglishWord(word: string): boolean {
  return tagDistribution(word).some(([upos]) => upos !== "PROPN" && upos !== "X");
}

function stored(language: string, kind: CostKind, text: string): number | undefined {
  const { keys, costs } = model();
  const found = positionOf(keys as Int32Array, costKey(language, kind, text));
  return found < 0 ? undefined : Math.exp(-costs[found] / STEPS_PER_NAT);
}

function letterProbability(language: string, gram: string): number {
  if (gram === "") return UNSEEN_LETTER;
  const seen = stored(language, "letter", gram);
  return seen ?? (stored(language, "backoff", gram.slice(0, -1)) ?? 1) * letterProbability(language, gram.slice(1));
}

function spellingProbability(language: string, word: string): number {
  const letters = withEdges(word);
  let probability = 1;
  for (let end = LETTER_CONTEXT + 1; end <= letters.length; end++)
    probability *= letterProbability(language, letters.slice(end - LETTER_CONTEXT - 1, end));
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
    return ((stored(language, "word", word) ?? rare) + unseen) / anywhere;
  });
}
