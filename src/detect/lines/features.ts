/** The features of each line: its shape, its words, and how it stands to the lines above it and to the document. */
import { tally } from "../../learn/tally.js";
import { isSource, type LineProfile, type Token, wordsOf } from "./profile.js";

/** How many other documents use a lower-case word in English text. */
export type EnglishCount = (word: string) => number;

/** A word is taken for English from this many documents, and for a function word from that many of the 50. */
export const ENGLISH_FROM = 2;
const FUNCTION_WORD_FROM = 44;
/** Lines on each side that show where the margins are. */
const MARGIN_REACH = 25;

const OPENING_QUOTE = /^[*?#(\s]{0,4}[`'‘’"“”„«‚]/;
const CLOSING_QUOTE = /['’‘"”“»´][.,;!?)\s]{0,3}$/;
const INNER_QUOTE = /\s[`'‘"“]\p{L}/u;
const YEAR = /\b(?:1[89]|20)\d\d[a-z]?\b/;
const MORPHEME_BREAK = /[-=+~‐‑–]/g;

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

/** How many of `bounds` the value reaches. */
export function bucket(value: number, bounds: number[]): number {
  let reached = 0;
  while (reached < bounds.length && value >= bounds[reached]) reached++;
  return reached;
}

function shareOf<T>(values: T[], holds: (value: T) => boolean): number {
  let count = 0;
  for (const value of values) if (holds(value)) count++;
  return count / (values.length || 1);
}

const level = (share: number): number => bucket(share, [0.01, 0.2, 0.4, 0.6, 0.8, 0.99]);
const offset = (columns: number): number => bucket(columns, [-12, -5, -2, 0, 1, 3, 6, 13]);
const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

function shapeOf(text: string): string {
  return text
    .replace(/\p{Lu}/gu, "A")
    .replace(/[\p{Ll}\p{M}\p{Lo}\p{Lm}\p{Co}]/gu, "a")
    .replace(/\d/g, "9")
    .replace(/[`‘’"“”]/g, "'")
    .replace(/(.)\1+/g, "$1");
}

/** A line with what its neighbours' features need of it. */
interface Reading {
  line: LineProfile;
  /** Tokens that hold a letter or digit. */
  tokens: Token[];
  breaks: number[];
  english: number;
  /** Words that are not English. */
  foreign: string[];
  isProse: boolean;
}

function read(line: LineProfile, englishCount: EnglishCount): Reading {
  const tokens = line.tokens.filter(({ text }) => !TOKEN_KINDS.symbol.test(text));
  const breaks = tokens.map(({ text }) => text.match(MORPHEME_BREAK)?.length ?? 0);
  const long = line.words.filter((word) => word.length > 2);
  const english = shareOf(long.length > 0 ? long : line.words, (word) => englishCount(word) >= ENGLISH_FROM);
  const isProse =
    tokens.length >= 9 &&
    english >= 0.7 &&
    line.numbering === "none" &&
    !OPENING_QUOTE.test(line.body) &&
    shareOf(breaks, (count) => count > 0) < 0.2;
  const foreign = [...new Set(line.words)].filter((word) => englishCount(word) < ENGLISH_FROM);
  return { line, tokens, breaks, english, foreign, isProse };
}

/** The line's kind at a glance. */
function signature({ line, english, isProse }: Reading): string {
  if (isProse) return "prose";
  if (OPENING_QUOTE.test(line.body)) return "quoted";
  const hasGrams = line.tokens.some(({ text }) => TOKEN_KINDS.affixGram.test(text) || TOKEN_KINDS.person.test(text));
  return `${line.numbering !== "none"},${hasGrams},${bucket(english, [0.35, 0.7])}`;
}

/** Yields a list for each line. `lines` holds no blank lines: their `index` shows where those were. */
export function* lineFeatures(lines: LineProfile[], englishCount: EnglishCount): Generator<string[]> {
  const readings = lines.map((line) => read(line, englishCount));
  const proseWords = new Set(readings.flatMap(({ line, isProse }) => (isProse ? line.words : [])));
  // The same few words come back in example after example.
  const foreignCounts = tally(readings.flatMap(({ foreign }) => foreign));
  for (const [i, reading] of readings.entries()) {
    const around = readings.slice(Math.max(i - MARGIN_REACH, 0), i + MARGIN_REACH);
    yield [
      ...shapeFeatures(reading),
      ...wordFeatures(reading, englishCount, proseWords),
      ...pageFeatures(reading, around),
      ...(i > 0 ? pairFeatures(readings[i - 1], reading, "above") : ["first"]),
      ...(i > 0 ? [`signature=${signature(readings[i - 1])}>${signature(reading)}`] : []),
      `signature=${signature(reading)}`,
      `foreign=${level(shareOf(reading.foreign, (word) => (foreignCounts.get(word) ?? 0) > 1))}`,
      ...(i > 1 ? pairFeatures(readings[i - 2], reading, "twoAbove") : []),
      `blankBelow=${bucket((lines[i + 1]?.index ?? Number.POSITIVE_INFINITY) - reading.line.index, [2, 3])}`,
    ];
  }
}

function shapeFeatures({ line, tokens }: Reading): string[] {
  const { body, aside } = line;
  const text = body.slice(0, body.length - aside.length).trimEnd();
  const gaps = line.tokens.slice(1).map(({ column }, i) => column - line.tokens[i].column - line.tokens[i].text.length);
  const features = [
    `numbering=${line.numbering}`,
    `tokens=${bucket(tokens.length, [1, 2, 3, 4, 6, 8, 11, 14])}`,
    `starts=${shapeOf(body.slice(0, 1))}`,
    `startsWith=${shapeOf(body.slice(0, 3))}`,
    `ends=${shapeOf(text.slice(-1))}`,
    `endsWith=${shapeOf(text.slice(-3))}`,
    `quotes=${OPENING_QUOTE.test(body)},${INNER_QUOTE.test(body)},${CLOSING_QUOTE.test(text)}`,
    `wideGaps=${level(shareOf(gaps, (gap) => gap > 2))}`,
    `widestGap=${bucket(Math.max(0, ...gaps), [2, 4, 8, 16])}`,
    `tokenLength=${bucket(text.replaceAll(" ", "").length / (line.tokens.length || 1), [2, 3, 4, 6, 8, 11])}`,
  ];
  if (aside !== "") features.push("aside", `aside=${shapeOf(aside).slice(0, 4)}`);
  if (isSource(aside) || isSource(body)) features.push(`source=${aside === ""}`);
  features.push(...new Set(line.scripts.map((script) => `script=${shapeOf(script)},${script.length > 5}`)));
  if (YEAR.test(body)) features.push(YEAR.test(aside) ? "yearAside" : "year");
  for (const [kind, pattern] of Object.entries(TOKEN_KINDS)) {
    const share = shareOf(line.tokens, (token) => pattern.test(token.text));
    if (share > 0) features.push(kind, `${kind}=${level(share)}`);
  }
  return features;
}

function wordFeatures({ line, tokens, english, isProse }: Reading, count: EnglishCount, prose: Set<string>): string[] {
  const { words } = line;
  const features = [
    `english=${level(english)}`,
    `english=${level(english)},${bucket(words.length, [3, 6])}`,
    `functionWords=${level(shareOf(words, (word) => count(word) >= FUNCTION_WORD_FROM))}`,
    `inProse=${level(shareOf(words, (word) => prose.has(word)))}`,
    `firstWord=${words[0]}`,
    `lastWord=${words.at(-1)}`,
    `firstIsEnglish=${bucket(count(words[0] ?? ""), [ENGLISH_FROM, FUNCTION_WORD_FROM])}`,
    `isProse=${isProse}`,
  ];
  if (isProse) return features;
  const quoted = INNER_QUOTE.exec(line.body);
  if (quoted) {
    const before = wordsOf(line.body.slice(0, quoted.index));
    features.push(`englishBeforeQuote=${level(shareOf(before, (word) => count(word) >= ENGLISH_FROM))}`);
  }
  // Only common words, since the rest would tell the document and not the kind of line.
  const common = words.filter((word) => count(word) >= ENGLISH_FROM).map((word) => `word=${word}`);
  return [...features, ...new Set([...common, ...tokens.map(({ text }) => `shape=${shapeOf(text).slice(0, 5)}`)])];
}

function pageFeatures({ line }: Reading, around: Reading[]): string[] {
  const spaced = shareOf(
    around.slice(1).map((other, i) => other.line.index - around[i].line.index),
    (distance) => distance > 1,
  );
  const prose = around.filter(({ isProse }) => isProse).map((other) => other.line);
  const features = [`spacing=${level(spaced)}`, `proseAround=${level(prose.length / around.length)}`];
  if (prose.length === 0) return features;
  const left = median(prose.map(({ indent }) => indent));
  const right = median(prose.map(({ bodyColumn, body }) => bodyColumn + body.length));
  return [
    ...features,
    `indent=${offset(line.bodyColumn - left)}`,
    `fills=${bucket((line.bodyColumn + line.body.length - left) / (right - left), [0.3, 0.5, 0.7, 0.85, 0.95])}`,
  ];
}

function pairFeatures(upper: Reading, lower: Reading, name: string): string[] {
  const extra = lower.tokens.length - upper.tokens.length;
  const columns = new Set(upper.tokens.slice(1).map(({ column }) => column));
  const aligned = shareOf(lower.tokens.slice(1), ({ column }) => columns.has(column));
  const nearlyAligned = shareOf(lower.tokens.slice(1), ({ column }) =>
    [-1, 0, 1].some((by) => columns.has(column + by)),
  );
  const upperWords = new Set(upper.line.words);
  const longWords = lower.line.words.filter((word) => word.length > 2);
  const segmented = lower.breaks.flatMap((count, i) => (count + (upper.breaks[i] ?? 0) > 0 ? [i] : []));
  const features = [
    `extraTokens=${bucket(extra, [-4, -2, -1, 0, 1, 2, 3, 5])}`,
    `indent=${offset(lower.line.bodyColumn - upper.line.bodyColumn)}`,
    `aligned=${level(aligned)}`,
    `nearlyAligned=${level(nearlyAligned)}`,
    `sharedWords=${level(shareOf(longWords, (word) => upperWords.has(word)))}`,
    `sameSpelling=${level(spellingOverlap(upper.line, lower.line))}`,
    `moreEnglish=${bucket(lower.english - upper.english, [-0.6, -0.25, 0.25, 0.6])}`,
    `distance=${bucket(lower.line.index - upper.line.index, [2, 3, 4, 5])}`,
  ];
  if (extra === 0) features.push(`sameCount=${bucket(lower.tokens.length, [2, 3, 5, 8])}`);
  if (segmented.length > 0) {
    features.push(`sameBreaks=${level(shareOf(segmented, (i) => lower.breaks[i] === upper.breaks[i]))}`);
  }
  return features.map((feature) => `${name}.${feature}`);
}

/** The share of the lower line's letter triples that the upper one has: high when it is the same text, segmented. */
function spellingOverlap(upper: LineProfile, lower: LineProfile): number {
  const [above, below] = [upper.words.join(""), lower.words.join("")];
  if (above === below) return 1;
  const starts = Array.from({ length: below.length / 3 }, (_, i) => 3 * i);
  return shareOf(starts, (start) => above.includes(below.slice(start, start + 3)));
}
