/** Learns a translation table by expectation maximization. */
import { DIAGONAL_TENSION, emptyGrid, NO_TENSION, toPosteriors } from "./posteriors.js";
import {
  LEAST_ALONE,
  NOTHING,
  type Probabilities,
  packTable,
  pairKey,
  probabilitiesOf,
  type TranslationTable,
} from "./table.js";

export interface TermPair {
  gloss: number[];
  english: number[];
}

/** Five rounds of Model 1 and five with the diagonal, as is usual since GIZA++. */
const TENSIONS: number[] = [...Array(5).fill(NO_TENSION), ...Array(5).fill(DIAGONAL_TENSION)];
/** The prior counts as this many sightings of each term. It also keeps rare terms from collecting garbage. */
const PRIOR_WEIGHT = 3;
/** A pair that is less likely than this in both directions never wins a link, and is not stored. */
const LEAST_STORED = 1e-3;

/** A pair of terms that meet in some sentence, with its current estimate. */
interface Parameter extends Probabilities {
  prior: Probabilities;
  glossTerm: Term;
  englishTerm: Term;
  englishCount: number;
  glossCount: number;
}

interface Term {
  hash: number;
  /** The expected number of terms that it produced. */
  total: number;
}

/**
 * Trains both directions together, so that they agree (Liang, Taskar and Klein 2006). With a `prior`, the result
 * adapts that table to these sentences, and is meant to be looked up before it.
 */
export function trainTable(sentences: readonly TermPair[], prior?: TranslationTable): TranslationTable {
  const bitext = [...sentences, ...identicalPairs(sentences)].filter(
    ({ gloss, english }) => gloss.length > 0 && english.length > 0,
  );
  const { parameters, cells } = gatherParameters(bitext, prior ? [prior] : []);
  for (const tension of TENSIONS) {
    bitext.forEach((sentence, i) => {
      addExpectedCounts(sentence, cells[i], tension);
    });
    reestimate(parameters);
  }
  const stored = parameters.filter(isWorthStoring);
  return packTable(new Map(stored.map((pair) => [pairKey(pair.glossTerm.hash, pair.englishTerm.hash), pair])));
}

/** A pair that the prior knows is stored however low it fell, or the prior would answer for it. */
function isWorthStoring({ glossTerm, englishTerm, english, gloss, prior }: Parameter): boolean {
  if (glossTerm.hash === NOTHING) return english > LEAST_ALONE;
  if (englishTerm.hash === NOTHING) return gloss > LEAST_ALONE;
  return Math.max(english, gloss, prior.english, prior.gloss) >= LEAST_STORED;
}

/** An (x, x) pair for each gloss term rewards linking a word with itself (Xia and Lewis 2007). */
function identicalPairs(sentences: readonly TermPair[]): TermPair[] {
  return [...new Set(sentences.flatMap(({ gloss }) => gloss))].map((term) => ({ gloss: [term], english: [term] }));
}

/** The parameters, and for each sentence the parameter of each cell of its grid. */
function gatherParameters(
  bitext: TermPair[],
  priors: TranslationTable[],
): { parameters: Parameter[]; cells: Parameter[][] } {
  const parameters = new Map<number, Parameter>();
  const [glossTerms, englishTerms] = [new Map<number, Term>(), new Map<number, Term>()];
  const term = (terms: Map<number, Term>, hash: number): Term => {
    const known = terms.get(hash) ?? { hash, total: 0 };
    terms.set(hash, known);
    return known;
  };
  const parameter = (gloss: number, english: number): Parameter => {
    const known = parameters.get(pairKey(gloss, english));
    if (known) return known;
    const made: Parameter = {
      // All pairs start equal, so that one which the prior lacks has its chance.
      english: 1,
      gloss: 1,
      prior: probabilitiesOf(priors, gloss, english),
      glossTerm: term(glossTerms, gloss),
      englishTerm: term(englishTerms, english),
      englishCount: 0,
      glossCount: 0,
    };
    parameters.set(pairKey(gloss, english), made);
    return made;
  };
  const cells = bitext.map(({ gloss, english }) =>
    [NOTHING, ...gloss].flatMap((row) => [NOTHING, ...english].map((column) => parameter(row, column))),
  );
  return { parameters: [...parameters.values()], cells };
}

function addExpectedCounts({ gloss, english }: TermPair, cells: Parameter[], tension: number): void {
  const grid = emptyGrid(gloss.length, english.length);
  cells.forEach((pair, cell) => {
    grid.english[cell] = pair.english;
    grid.gloss[cell] = pair.gloss;
  });
  toPosteriors(grid, tension);
  for (let cell = 1; cell < cells.length; cell++) {
    const pair = cells[cell];
    if (cell < grid.columns) pair.englishCount += grid.english[cell];
    else if (cell % grid.columns === 0) pair.glossCount += grid.gloss[cell];
    else {
      // The geometric mean: the plain product would lose every doubtful link to the empty word.
      const agreed = Math.sqrt(grid.english[cell] * grid.gloss[cell]);
      pair.englishCount += agreed;
      pair.glossCount += agreed;
    }
  }
}

function reestimate(parameters: Parameter[]): void {
  for (const { glossTerm, englishTerm } of parameters) glossTerm.total = englishTerm.total = PRIOR_WEIGHT;
  for (const pair of parameters) {
    pair.glossTerm.total += pair.englishCount;
    pair.englishTerm.total += pair.glossCount;
  }
  for (const pair of parameters) {
    pair.english = (pair.englishCount + PRIOR_WEIGHT * pair.prior.english) / pair.glossTerm.total;
    pair.gloss = (pair.glossCount + PRIOR_WEIGHT * pair.prior.gloss) / pair.englishTerm.total;
    pair.englishCount = pair.glossCount = 0;
  }
}
