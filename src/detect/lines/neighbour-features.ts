/** The features of how a line stands to those around it. */
import { median, shareOf } from "../../learn/tally.js";
import { bucket, type Features, level, offset } from "./own-features.js";
import type { LineProfile } from "./profile.js";
import { alignedShare, OPENING_QUOTE, type Reading, SENTENCE_END } from "./reading.js";

/** Lines on each side that show where the margins are. */
const MARGIN_REACH = 25;
/** Lines above that are searched for an example's number. */
const NUMBER_REACH = 12;
/** Lines below an unsegmented line in which its words come again. */
const RESPELLING_REACH = 7;
/** No translation runs on for more lines than this, or lies further from its glosses. */
const TRANSLATION_REACH = 6;
/** Words with this many first letters in common are taken for forms of one. */
const STEM_LENGTH = 4;

/** A quote that opens or closes a passage, as against an apostrophe within a word. */
const QUOTE_OR_BRACKET = /(?<opens>(?<![\p{L}.,!?])[`'‘"“„](?=[^\s.,;)])|\()|(?<!\s)['’"”´](?!\p{L})|\)/gu;

const above = (readings: Reading[], at: number, reach: number): Reading[] =>
  readings.slice(Math.max(at - reach, 0), at);
const startsBlock = ({ line, isProse }: Reading): boolean => line.numbering !== "none" || isProse;

export function pairFeatures(upper: Reading | undefined, lower: Reading): Features {
  if (!upper) return { none: true };
  const extra = lower.tokens.length - upper.tokens.length;
  const moreEnglish = lower.english - upper.english;
  const longWords = lower.line.words.filter((word) => word.length > 2);
  const segmented = [...lower.breaks.keys()].filter((i) => lower.breaks[i] + (upper.breaks[i] ?? 0) > 0);
  const ifSameCount = (value: () => number): number | undefined => (extra === 0 ? value() : undefined);
  return {
    extraTokens: bucket(extra, [-4, -2, -1, 0, 1, 2, 3, 5]),
    indent: offset(lower.line.bodyColumn - upper.line.bodyColumn),
    aligned: level(alignedShare(upper, lower, 0)),
    nearlyAligned: level(alignedShare(upper, lower, 1)),
    covered: level(alignedShare(lower, upper, 1)),
    sharedWords: level(shareOf(longWords, (word) => upper.line.words.includes(word))),
    sameSpelling: level(spellingOverlap(upper.spelling, lower.spelling)),
    moreEnglish: bucket(moreEnglish, [-0.6, -0.25, 0.25, 0.6]),
    distance: bucket(lower.line.index - upper.line.index, [2, 3, 4, 5]),
    longer: bucket(lower.spelling.length / (upper.spelling.length || 1), [0.5, 0.8, 0.95, 1.06, 1.25, 2]),
    sameCount: ifSameCount(() => bucket(lower.tokens.length, [2, 3, 5, 8])),
    sameCountMoreEnglish: ifSameCount(() => bucket(moreEnglish, [0.1, 0.4])),
    copied: ifSameCount(() => level(shareOf(lower.tokens, ({ text }, i) => text === upper.tokens[i].text))),
    sameBreaks:
      segmented.length > 0 ? level(shareOf(segmented, (i) => lower.breaks[i] === upper.breaks[i])) : undefined,
  };
}

/** Blank lines, and the line's place between the margins of the prose. */
export function pageFeatures(readings: Reading[], at: number): Features {
  const { line } = readings[at];
  const around = readings.slice(Math.max(at - MARGIN_REACH, 0), at + MARGIN_REACH);
  const [before, own, after] = [at - 1, at, at + 1].map((i) =>
    i > 0 && i < readings.length ? readings[i].line.index - readings[i - 1].line.index : 2,
  );
  const prose = around.filter(({ isProse }) => isProse).map((other) => other.line);
  const features: Features = {
    spacing: level(shareOf(around, (other, i) => i > 0 && other.line.index - around[i - 1].line.index > 1)),
    blankBelow: bucket(after, [2, 3]),
    // A blank line means less in a double-spaced document.
    steps: `${Math.sign(own - before)},${Math.sign(after - own)},${own > 1}`,
    proseAround: level(prose.length / around.length),
  };
  if (prose.length === 0) return features;
  const left = median(prose.map(({ indent }) => indent));
  const right = median(prose.map(({ bodyColumn, body }) => bodyColumn + body.length));
  return Object.assign(features, {
    indent: offset(line.bodyColumn - left),
    fills: bucket((line.bodyColumn + line.body.length - left) / (right - left), [0.3, 0.5, 0.7, 0.85, 0.95]),
  });
}

/** The line's place in its example, which may go on for more lines than the network sees. */
export function exampleFeatures(readings: Reading[], at: number): Features {
  const { line, isProse } = readings[at];
  const features: Features = {
    glossedAbove: level(glossedShare(readings, at)),
    respelledBelow: isProse ? undefined : level(respelledShare(readings, at)),
  };
  const earlier = above(readings, at, NUMBER_REACH);
  const from = earlier.findLastIndex(startsBlock);
  if (from < 0 || earlier[from].isProse || line.numbering !== "none") return features;
  const since = earlier.slice(from);
  const isTranslated = since.some((other, i) => i > 0 && OPENING_QUOTE.test(other.line.body));
  const hasEnded = SENTENCE_END.test(since.at(-2)?.line.tokens.at(-1)?.text ?? "");
  return Object.assign(features, {
    sinceNumber: `${bucket(since.length, [2, 3, 4, 5, 7])},${isTranslated}`,
    underNumber: offset(line.bodyColumn - since[0].line.bodyColumn),
    runsOn: `${since.length % 2},${isTranslated},${hasEnded}`,
  });
}

/** For each line, for how many lines a quote or bracket has been open at its end. A number closes it. */
export function openQuotes(lines: LineProfile[]): number[] {
  let [depth, age] = [0, 0];
  return lines.map(({ body, numbering }) => {
    if (numbering !== "none" || age >= TRANSLATION_REACH || OPENING_QUOTE.test(body)) depth = 0;
    for (const { groups } of body.matchAll(QUOTE_OR_BRACKET)) depth = Math.max(depth + (groups?.opens ? 1 : -1), 0);
    age = depth > 0 ? age + 1 : 0;
    return Math.min(age, 3);
  });
}

/** The share of a line's longer words that lines above it, other than prose, have in some form: high in a translation. */
function glossedShare(readings: Reading[], at: number): number {
  const earlier = above(readings, at, TRANSLATION_REACH);
  const sources = earlier.slice(earlier.findLastIndex(startsBlock) + 1);
  if (sources.length === 0) return 0;
  const stems = readings[at].line.words
    .filter((word) => word.length >= STEM_LENGTH)
    .map((word) => word.slice(0, STEM_LENGTH));
  return shareOf(stems, (stem) => sources.some(({ line }) => line.words.some((word) => word.startsWith(stem))));
}

/** How much of the line comes again before the next example: all of an unsegmented sentence, however it is wrapped. */
function respelledShare(readings: Reading[], at: number): number {
  const below = readings.slice(at + 1, at + 1 + RESPELLING_REACH);
  const end = below.findIndex(({ line }) => line.numbering !== "none" || OPENING_QUOTE.test(line.body));
  const rest = end < 0 ? below : below.slice(0, end);
  return spellingOverlap(rest.map(({ spelling }) => spelling).join(""), readings[at].spelling);
}

/** The share of a line's letter triples that a text has: high when it is the same words, segmented or not. */
function spellingOverlap(text: string, line: string): number {
  if (text === line) return 1;
  const triples = Math.floor(line.length / 3);
  let shared = 0;
  for (let i = 0; i < triples; i++) if (text.includes(line.slice(3 * i, 3 * i + 3))) shared++;
  return shared / (triples || 1);
}
