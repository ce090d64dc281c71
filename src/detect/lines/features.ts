/** The features of each line: its own, those of its neighbourhood, and how it stands to the whole document. */
import { shareOf, tally } from "../../learn/tally.js";
import { exampleFeatures, openQuotes, pageFeatures, pairFeatures } from "./neighbour-features.js";
import { bucket, type Features, level, shapeFeatures, signature, type Value, wordFeatures } from "./own-features.js";
import type { LineProfile } from "./profile.js";
import { alignedShare, type EnglishCount, OPENING_QUOTE, type Reading, readLine } from "./reading.js";

/** The number of a feature written `group.name=value`, if the model has it. */
type NumberOf = (feature: string) => number | undefined;

/** Numbers one group of features. A book has millions, so each distinct one is spelt out only once. */
function featureNumberer(group: string, numberOf: NumberOf): (features: Features, into: number[]) => void {
  const ABSENT = -1;
  const known = new Map<string, Map<Value, number>>();
  const add = (name: string, value: Value, into: number[]): void => {
    const values = known.get(name) ?? new Map<Value, number>();
    let number = values.get(value);
    if (number === undefined) {
      number = numberOf(`${group}.${name}=${value}`) ?? ABSENT;
      known.set(name, values.set(value, number));
    }
    if (number !== ABSENT) into.push(number);
  };
  return (features, into) => {
    for (const name in features) {
      const value = features[name];
      if (Array.isArray(value)) for (const each of new Set(value)) add(name, each, into);
      else if (value !== undefined) add(name, value, into);
    }
  };
}

/** Fewer clear examples than this say nothing of their document. */
const FEW_EXAMPLES = 3;

/** The numbers of each line's features. `lines` holds no blank lines: their `index` shows where those were. */
export function lineFeatures(lines: LineProfile[], englishCount: EnglishCount, numberOf: NumberOf): Uint32Array[] {
  const readings = lines.map((line) => readLine(line, englishCount));
  const signatures = readings.map(signature);
  const open = openQuotes(lines);
  const groups: Record<string, (at: number) => Features> = {
    shape: (at) => shapeFeatures(readings[at]),
    words: (at) => wordFeatures(readings[at], englishCount),
    signature: (at) => ({ own: signatures[at], pair: `${signatures[at - 1]}>${signatures[at]}` }),
    quote: (at) => ({ open: `${open[at - 1] ?? 0},${open[at] > 0}` }),
    above: (at) => pairFeatures(readings[at - 1], readings[at]),
    twoAbove: (at) => pairFeatures(readings[at - 2], readings[at]),
    example: (at) => exampleFeatures(readings, at),
    page: (at) => pageFeatures(readings, at),
    document: documentFeatures(readings),
  };
  const numberers = Object.entries(groups).map(([group, of]) => ({ of, number: featureNumberer(group, numberOf) }));
  return readings.map((_, at) => {
    const numbers: number[] = [];
    for (const { of, number } of numberers) number(of(at), numbers);
    return new Uint32Array(numbers);
  });
}

/** A gloss line has at least this much more English in it than its language line. */
const MORE_ENGLISH = 0.15;
/** With no quoted translation, it takes this many words, and this share of them in columns. */
const UNQUOTED = { fewestTokens: 3, leastAligned: 0.75 };

const isQuoted = (reading: Reading | undefined): boolean => OPENING_QUOTE.test(reading?.line.body ?? "");

/** Whether an unmistakable example has its language line here, and its gloss line next. */
function isClear(readings: Reading[], at: number): boolean {
  const [words, glosses, below] = readings.slice(at, at + 3);
  const count = words.tokens.length;
  if (count === 0 || count !== glosses.tokens.length || glosses.line.numbering !== "none") return false;
  if (isQuoted(words) || isQuoted(glosses) || glosses.english < words.english + MORE_ENGLISH) return false;
  return (
    isQuoted(below) || (count >= UNQUOTED.fewestTokens && alignedShare(words, glosses, 1) >= UNQUOTED.leastAligned)
  );
}

/** A document's clear examples show its languages' words, its glosses and its layout, by which to know the rest. */
function documentFeatures(readings: Reading[]): (at: number) => Features {
  const proseWords = new Set(readings.flatMap(({ line, isProse }) => (isProse ? line.words : [])));
  // The same few words come back in example after example.
  const foreignCounts = tally(readings.flatMap(({ foreign }) => foreign));
  const clear = new Set<number>();
  for (let at = 0; at + 1 < readings.length; at++) if (isClear(readings, at)) clear.add(at++);
  const places = [...clear];
  const wordsAt = (at: number): string[] => [...new Set(readings[at].line.words)];
  const languageWords = tally(places.flatMap(wordsAt));
  const glossWords = tally(places.flatMap((at) => wordsAt(at + 1)));
  const columns = tally(places.map((at) => readings[at + 1].line.bodyColumn));
  const quoted = shareOf(places, (at) => isQuoted(readings[at + 2]));
  return (at) => {
    const { line, foreign } = readings[at];
    const inProse = level(shareOf(line.words, (word) => proseWords.has(word)));
    const recurring = level(shareOf(foreign, (word) => (foreignCounts.get(word) ?? 0) > 1));
    if (clear.size < FEW_EXAMPLES) return { inProse, recurring, fewExamples: true };
    // How many more of the other examples have it as a word than as a gloss.
    const own = Number(clear.has(at)) - Number(clear.has(at - 1));
    const lead = (word: string): number => (languageWords.get(word) ?? 0) - (glossWords.get(word) ?? 0) - own;
    const indentedAlike = [-1, 0, 1].reduce((sum, by) => sum + (columns.get(line.bodyColumn + by) ?? 0), 0);
    return {
      inProse,
      recurring,
      languageWords: level(shareOf(line.words, (word) => lead(word) > 0)),
      glossWords: level(shareOf(line.words, (word) => lead(word) < 0)),
      exampleIndent: bucket(indentedAlike / clear.size, [0.01, 0.1, 0.3]),
      examplesQuoted: bucket(quoted, [0.15, 0.5]),
    };
  };
}
