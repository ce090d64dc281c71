/** Learns a translation table by expectation maximization. */
import {
  DIAGONAL_TENSION,
  LEAST_ALONE,
  NO_TENSION,
  NOTHING,
  packTable,
  pairKey,
  probabilityOf,
  pullsOf,
  type Side,
  type TermPair,
  type TranslationTable,
  toPosteriors,
} from "./table.js";

/** Five rounds of Model 1 and five with the diagonal, as is usual since GIZA++. */
const TENSIONS: number[] = [...Array(5).fill(NO_TENSION), ...Array(5).fill(DIAGONAL_TENSION)];
/** The prior counts as this many sightings of each term. It also keeps rare terms from collecting garbage. */
const PRIOR_WEIGHT = 3;
/** A pair that is less likely than this in both directions never wins a link, and is not stored. */
const LEAST_STORED = 1e-3;

/** For each cell of a sentence's grid, row by row, what `pairOf` makes of its terms. Row and column 0 are the empty word's. */
function gridOf({ gloss, english }: TermPair, pairOf: (gloss: number, english: number) => number): number[] {
  const cells: number[] = [];
  for (const row of [NOTHING, ...gloss]) for (const column of [NOTHING, ...english]) cells.push(pairOf(row, column));
  return cells;
}

/** The pairs of terms that meet in some sentence, numbered as they are first met, and each sentence's grid of them. */
function numberPairs(bitext: TermPair[]): { terms: TermPair; cells: number[][] } {
  const terms: TermPair = { gloss: [], english: [] };
  const numbers = new Map<number, number>();
  const numberOf = (gloss: number, english: number): number => {
    const key = pairKey(gloss, english);
    if (!numbers.has(key)) {
      numbers.set(key, numbers.size);
      terms.gloss.push(gloss);
      terms.english.push(english);
    }
    return numbers.get(key) as number;
  };
  return { terms, cells: bitext.map((sentence) => gridOf(sentence, numberOf)) };
}

/** For each pair, the probability of one side's term given the other's. */
class Estimates {
  readonly probabilities: Float64Array;
  readonly priors: Float64Array;
  readonly counts: Float64Array;
  /** For each pair, the number of its given term. */
  private readonly given: Int32Array;
  /** For each given term, how many terms it is expected to have produced. */
  private readonly totals: Float64Array;

  constructor(side: Side, { gloss, english }: TermPair, priors: TranslationTable[]) {
    // All pairs start equal, so that one which the prior lacks has its chance.
    this.probabilities = new Float64Array(gloss.length).fill(1);
    this.priors = new Float64Array(gloss.length);
    this.counts = new Float64Array(gloss.length);
    this.given = new Int32Array(gloss.length);
    const numbers = new Map<number, number>();
    for (let pair = 0; pair < gloss.length; pair++) {
      this.priors[pair] = probabilityOf(priors, side, gloss[pair], english[pair]);
      const term = side === "gloss" ? english[pair] : gloss[pair];
      if (!numbers.has(term)) numbers.set(term, numbers.size);
      this.given[pair] = numbers.get(term) ?? 0;
    }
    this.totals = new Float64Array(numbers.size);
  }

  reestimate(): void {
    const { probabilities, priors, counts, given, totals } = this;
    totals.fill(PRIOR_WEIGHT);
    for (let pair = 0; pair < counts.length; pair++) totals[given[pair]] += counts[pair];
    for (let pair = 0; pair < counts.length; pair++)
      probabilities[pair] = (counts[pair] + PRIOR_WEIGHT * priors[pair]) / totals[given[pair]];
    counts.fill(0);
  }
}

/**
 * Trains both directions together, so that they agree (Liang, Taskar and Klein 2006). With a `prior`, the result
 * adapts that table to these sentences, and is meant to be looked up before it. It has only the pairs of terms that
 * meet in `leastMeetings` sentences.
 */
export function trainTable(
  sentences: readonly TermPair[],
  prior?: TranslationTable,
  leastMeetings = 0,
): TranslationTable {
  const bitext = [...sentences.filter(hasBothLines), ...identicalPairs(sentences)];
  const { terms, cells } = numberPairs(bitext);
  const estimates = bySide((side) => new Estimates(side, terms, prior ? [prior] : []));
  const largest = cells.reduce((most, { length }) => Math.max(most, length), 0);
  const grids = bySide(() => new Float64Array(largest));
  for (const tension of TENSIONS) {
    for (let i = 0; i < bitext.length; i++) addExpectedCounts(bitext[i], cells[i], estimates, grids, tension);
    estimates.gloss.reestimate();
    estimates.english.reestimate();
  }
  // A sentence with an empty line teaches nothing, but its terms have met the empty word.
  const meetings = new Map<number, number>();
  for (const sentence of sentences)
    for (const key of new Set(gridOf(sentence, pairKey))) meetings.set(key, (meetings.get(key) ?? 0) + 1);
  return tableOf(terms, estimates, (key) => (meetings.get(key) ?? 0) >= leastMeetings);
}

const bySide = <T>(make: (side: Side) => T): Record<Side, T> => ({ gloss: make("gloss"), english: make("english") });

const hasBothLines = ({ gloss, english }: TermPair): boolean => gloss.length > 0 && english.length > 0;

/** An (x, x) pair for each gloss term rewards linking a word with itself (Xia and Lewis 2007). */
function identicalPairs(sentences: readonly TermPair[]): TermPair[] {
  const terms = new Set(sentences.flatMap(({ gloss }) => gloss));
  return Array.from(terms, (term) => ({ gloss: [term], english: [term] }));
}

function addExpectedCounts(
  sentence: TermPair,
  cells: number[],
  { gloss, english }: Record<Side, Estimates>,
  { gloss: ofGloss, english: ofEnglish }: Record<Side, Float64Array>,
  tension: number,
): void {
  const rowPulls = pullsOf(sentence.gloss.length, tension);
  const columnPulls = pullsOf(sentence.english.length, tension);
  const columns = columnPulls.length;
  for (let cell = 0; cell < cells.length; cell++) {
    ofEnglish[cell] = english.probabilities[cells[cell]];
    ofGloss[cell] = gloss.probabilities[cells[cell]];
  }
  for (let column = 1; column < columns; column++) {
    toPosteriors(ofEnglish, column, columns, columnPulls[column], rowPulls);
    english.counts[cells[column]] += ofEnglish[column];
  }
  for (let row = 1, start = columns; row < rowPulls.length; row++, start += columns) {
    toPosteriors(ofGloss, start, 1, rowPulls[row], columnPulls);
    gloss.counts[cells[start]] += ofGloss[start];
    for (let cell = start + 1; cell < start + columns; cell++) {
      // The geometric mean: the plain product would lose every doubtful link to the empty word.
      const agreed = Math.sqrt(ofEnglish[cell] * ofGloss[cell]);
      english.counts[cells[cell]] += agreed;
      gloss.counts[cells[cell]] += agreed;
    }
  }
}

function tableOf(
  terms: TermPair,
  estimates: Record<Side, Estimates>,
  isMet: (key: number) => boolean,
): TranslationTable {
  const entries = new Map<number, Record<Side, number>>();
  for (let pair = 0; pair < terms.gloss.length; pair++) {
    const key = pairKey(terms.gloss[pair], terms.english[pair]);
    const gloss = estimates.gloss.probabilities[pair];
    const english = estimates.english.probabilities[pair];
    // A pair that the prior knows is stored however low it fell, or the prior would answer for it.
    let isStored =
      Math.max(english, gloss, estimates.english.priors[pair], estimates.gloss.priors[pair]) >= LEAST_STORED;
    if (terms.gloss[pair] === NOTHING) isStored = english > LEAST_ALONE;
    else if (terms.english[pair] === NOTHING) isStored = gloss > LEAST_ALONE;
    if (isStored && isMet(key)) entries.set(key, { gloss, english });
  }
  return packTable(entries);
}
