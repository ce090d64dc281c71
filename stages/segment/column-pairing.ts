/**
 * Pairs words and glosses whose counts differ. A word and a gloss that were clearly set in one column are an anchor.
 * Between anchors they pair by count, or else only where they begin together.
 */
import { COLUMN_TOLERANCE, isPunctuation, type PlacedWord } from "../../src/igt/columns.js";

/** In a proportional font, a column drifts by up to this much. */
const MOST_DRIFT = 3;

interface Cell extends PlacedWord {
  position: number;
  /** Pushed to its column by more than one space. */
  isSet: boolean;
}

type Anchor = [word: number, gloss: number];

/** For each gloss word, the position of its word. The several words of one gloss, such as `crept in`, share one. */
export function pairByColumn(allWords: PlacedWord[], allGlosses: PlacedWord[]): (number | undefined)[] {
  const [words, glosses] = [cellsOf(allWords), cellsOf(allGlosses)];
  const wordOf = new Array<number | undefined>(allGlosses.length).fill(undefined);
  const anchors = findAnchors(words, glosses);
  const hasColumns = anchors.some(([word, gloss]) => word + gloss > 0) || words.length === 1 || glosses.length === 1;
  if (!hasColumns || anchors.length === 0) return wordOf;

  const bounds: Anchor[] = [[0, 0], ...anchors, [words.length, glosses.length]];
  for (let i = 1; i < bounds.length; i++) {
    const [[firstWord, firstGloss], [endWord, endGloss]] = [bounds[i - 1], bounds[i]];
    for (const [word, gloss] of pairStretch(words.slice(firstWord, endWord), glosses.slice(firstGloss, endGloss))) {
      wordOf[gloss.position] = word.position;
    }
  }
  // A few columns in common are chance.
  const pairedWords = new Set(wordOf.filter((word) => word !== undefined)).size;
  return pairedWords * 2 > Math.min(words.length, glosses.length) ? wordOf : wordOf.fill(undefined);
}

function cellsOf(words: PlacedWord[]): Cell[] {
  return words
    .map((word, position) => ({ ...word, position, isSet: position === 0 || word.start - words[position - 1].end > 1 }))
    .filter(({ text }) => !isPunctuation(text));
}

const distance = (a: Cell | undefined, b: Cell | undefined): number =>
  a && b ? Math.abs(a.column - b.column) : Number.POSITIVE_INFINITY;

function findAnchors(words: Cell[], glosses: Cell[]): Anchor[] {
  const anchors: Anchor[] = [];
  let w = 0;
  glosses.forEach((gloss, g) => {
    while (distance(words[w + 1], gloss) < distance(words[w], gloss)) w++;
    const drift = distance(words[w], gloss);
    if (drift > MOST_DRIFT) return;
    const runnerUp = Math.min(
      distance(words[w - 1], gloss),
      distance(words[w + 1], gloss),
      distance(words[w], glosses[g - 1]),
      distance(words[w], glosses[g + 1]),
    );
    const isSet = gloss.isSet || words[w].isSet;
    if (isSet && runnerUp > 2 * drift) anchors.push([w, g]);
  });
  return anchors;
}

function pairStretch(words: Cell[], glosses: Cell[]): [Cell, Cell][] {
  if (words.length === glosses.length) return words.map((word, i) => [word, glosses[i]]);
  const pairs: [Cell, Cell][] = [];
  let next = 0;
  glosses.forEach((gloss, g) => {
    const drift = g === 0 ? MOST_DRIFT : COLUMN_TOLERANCE;
    while (next < words.length && words[next].column < gloss.column - drift) next++;
    const [lastWord, lastGloss] = pairs.at(-1) ?? [];
    if (distance(words[next], gloss) <= drift) pairs.push([words[next++], gloss]);
    else if (lastWord && lastGloss === glosses[g - 1] && words.length === 1 && !gloss.isSet)
      pairs.push([lastWord, gloss]);
  });
  return pairs;
}
