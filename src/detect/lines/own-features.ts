/** The features that a line has by itself: its shape and its words. */

import { gramInfo } from "../../gloss/grams/table.js";
import { shareOf } from "../../learn/tally.js";
import { isSource, wordsOf } from "./profile.js";
import {
  CLOSING_QUOTE,
  ENGLISH_FROM,
  type EnglishCount,
  FUNCTION_WORD_FROM,
  OPENING_QUOTE,
  type Reading,
} from "./reading.js";

// What a feature is, and the scales on which measures become its few values.

export type Value = string | number | boolean;

/** Each feature's value, or its several values. One that is `undefined` does not apply. */
export type Features = Record<string, Value | Value[] | undefined>;

/** How many of `bounds` the value reaches. */
export function bucket(value: number, bounds: number[]): number {
  let reached = 0;
  while (reached < bounds.length && value >= bounds[reached]) reached++;
  return reached;
}

const SHARES = [0.01, 0.2, 0.4, 0.6, 0.8, 0.99];
const COLUMNS = [-12, -5, -2, 0, 1, 3, 6, 13];

export const level = (share: number): number => bucket(share, SHARES);
export const offset = (columns: number): number => bucket(columns, COLUMNS);

const INNER_QUOTE = /\s[`'‘"“]\p{L}/u;
const YEAR = /\b(?:1[89]|20)\d\d[a-z]?\b/;
const PLAIN_WORD = /^[a-z]+$/;

const TOKEN_KINDS: Record<string, RegExp> = {
  segmented: /\S[-=+‐‑–]\S/,
  dotted: /[\p{L}\d][.:\\_/][\p{L}\d]/u,
  gram: /\p{Lu}{2}/u,
  affixGram: /[-.=:\\]\p{Lu}|\p{Lu}{2}[-.=:]/u,
  person: /[123]\.?(?:[sp]|du)/i,
  capitalised: /^\p{Lu}\p{Ll}/u,
  accented: /(?![a-zA-Z])[\p{L}\p{M}\p{Co}]/u,
  numeric: /\d/,
  bracketed: /[[\]]/,
  symbol: /^[^\p{L}\d]+$/u,
  formula: /[λ∃∀<>→{}|&⟨〈]/,
  comma: /[,;]$/,
  finalVowel: /[aiou]\W?$/,
};
const KINDS = Object.entries(TOKEN_KINDS);

/** `Kedi-ler` is `Aa-a`. */
function shapeOf(text: string): string {
  if (PLAIN_WORD.test(text)) return "a";
  return text
    .replace(/\p{Lu}/gu, "A")
    .replace(/[\p{Ll}\p{M}\p{Lo}\p{Lm}\p{Co}]/gu, "a")
    .replace(/\d/g, "9")
    .replace(/[`‘’"“”]/g, "'")
    .replace(/(.)\1+/g, "$1");
}

/** The line's kind at a glance. */
export function signature({ line, english, isProse }: Reading): string {
  if (isProse) return "prose";
  if (OPENING_QUOTE.test(line.body)) return "quoted";
  const hasGrams = TOKEN_KINDS.affixGram.test(line.body) || TOKEN_KINDS.person.test(line.body);
  return `${line.numbering !== "none"},${hasGrams},${bucket(english, [0.35, 0.7])}`;
}

export function shapeFeatures({ line, tokens }: Reading): Features {
  const { body, aside } = line;
  const text = body.slice(0, body.length - aside.length).trimEnd();
  const gaps = line.tokens.slice(1).map(({ column }, i) => column - line.tokens[i].column - line.tokens[i].text.length);
  const kinds: string[] = [];
  for (const [kind, pattern] of KINDS) {
    const share = shareOf(line.tokens, (token) => pattern.test(token.text));
    if (share > 0) kinds.push(kind, kind + level(share));
  }
  return {
    numbering: line.numbering,
    tokens: bucket(tokens.length, [1, 2, 3, 4, 6, 8, 11, 14]),
    starts: shapeOf(body.slice(0, 1)),
    startsWith: shapeOf(body.slice(0, 3)),
    ends: shapeOf(text.slice(-1)),
    endsWith: shapeOf(text.slice(-3)),
    quotes: `${OPENING_QUOTE.test(body)},${INNER_QUOTE.test(body)},${CLOSING_QUOTE.test(text)}`,
    wideGaps: level(shareOf(gaps, (gap) => gap > 2)),
    widestGap: bucket(Math.max(0, ...gaps), [2, 4, 8, 16]),
    tokenLength: bucket(text.replaceAll(" ", "").length / (line.tokens.length || 1), [2, 3, 4, 6, 8, 11]),
    aside: aside === "" ? undefined : [true, shapeOf(aside).slice(0, 4)],
    sourceIsAlone: isSource(aside) || isSource(body) ? aside === "" : undefined,
    script: line.scripts.map((script) => `${shapeOf(script)},${script.length > 5}`),
    yearIsAside: YEAR.test(body) ? YEAR.test(aside) : undefined,
    kinds,
  };
}

export function wordFeatures({ line, tokens, english, isProse }: Reading, count: EnglishCount): Features {
  const { words } = line;
  const features: Features = {
    english: level(english),
    englishByLength: `${level(english)},${bucket(words.length, [3, 6])}`,
    functionWords: level(shareOf(words, (word) => count(word) >= FUNCTION_WORD_FROM)),
    first: words[0],
    last: words.at(-1),
    firstIsEnglish: bucket(count(words[0] ?? ""), [ENGLISH_FROM, FUNCTION_WORD_FROM]),
    isProse,
  };
  if (isProse) return features;
  const isEnglish = (word: string): boolean => count(word) >= ENGLISH_FROM;
  const quoted = INNER_QUOTE.exec(line.body);
  return Object.assign(features, {
    grams: level(shareOf(words, (word) => count(word) < FUNCTION_WORD_FROM && gramInfo(word) !== undefined)),
    englishBeforeQuote: quoted ? level(shareOf(wordsOf(line.body.slice(0, quoted.index)), isEnglish)) : undefined,
    // Only common words, since the rest would tell the document and not the kind of line.
    has: words.filter(isEnglish),
    shapes: tokens.map(({ text }) => shapeOf(text).slice(0, 5)),
  });
}
