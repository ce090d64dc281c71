/** The features of each line: its own, those of its neighbourhood, and how it stands to the whole document. */
import { tally } from "../../learn/tally.js";
import { ClearExamples } from "./clear-examples.js";
import { exampleFeatures, openQuotes, pageFeatures, pairFeatures } from "./neighbour-features.js";
import {
  bucket,
  type Features,
  featureNumberer,
  level,
  type NumberOf,
  shapeFeatures,
  signature,
  wordFeatures,
} from "./own-features.js";
import type { LineProfile } from "./profile.js";
import { type EnglishCount, type Reading, readLine, shareOf } from "./reading.js";

export type { EnglishCount };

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

function documentFeatures(readings: Reading[]): (at: number) => Features {
  const proseWords = new Set(readings.flatMap(({ line, isProse }) => (isProse ? line.words : [])));
  // The same few words come back in example after example.
  const foreignCounts = tally(readings.flatMap(({ foreign }) => foreign));
  const clear = new ClearExamples(readings);
  return (at) => {
    const { line, foreign } = readings[at];
    const inProse = level(shareOf(line.words, (word) => proseWords.has(word)));
    const recurring = level(shareOf(foreign, (word) => (foreignCounts.get(word) ?? 0) > 1));
    if (clear.count < FEW_EXAMPLES) return { inProse, recurring, fewExamples: true };
    const { language, gloss } = clear.wordShares(at);
    return {
      inProse,
      recurring,
      languageWords: level(language),
      glossWords: level(gloss),
      exampleIndent: bucket(clear.indentShare(at), [0.01, 0.1, 0.3]),
      examplesQuoted: bucket(clear.quoted, [0.15, 0.5]),
    };
  };
}
