/**
 * Translation probabilities between the terms of gloss lines and those of translations, in both directions, and the
 * likeliest links by them: IBM Model 1, and Model 2 with the diagonal prior of Dyer, Chahuneau and Smith (2013).
 */
import { combine, positionOf, sortedKeys } from "../../../src/learn/hash.js";
import type { StageOptions } from "../../../src/pipeline/stage.js";

/** The empty word, which stands opposite a term that has no counterpart. */
export const NOTHING = 0;

export interface TermPair {
  gloss: number[];
  english: number[];
}

/** The line whose term is predicted from the other's. */
export type Side = keyof TermPair;

/** Arrays only, so that a model file can hold it. Terms are hashes from `termOf`. */
export type TranslationTable = {
  pairs: Int32Array;
  englishGivenGloss: Uint8Array;
  glossGivenEnglish: Uint8Array;
};

/** The first that has a pair answers for it. */
type Tables = readonly TranslationTable[];

// A byte holds -log p in steps of 1/16: within 3% of any probability down to 1e-7.
const STEPS_PER_NAT = 16;
const toByte = (probability: number): number => Math.min(255, Math.round(-Math.log(probability) * STEPS_PER_NAT));
const FROM_BYTE = Float64Array.from({ length: 256 }, (_, byte) => Math.exp(-byte / STEPS_PER_NAT));

const UNSEEN = FROM_BYTE[255];
/** What one (x, x) pair would have taught of a term that training never saw. */
const UNSEEN_IDENTICAL = 0.25;
/** Even a rare term is far likelier to stand alone than to translate a term that it never met. */
export const LEAST_ALONE = 1e-5;

export function pairKey(gloss: number, english: number): number {
  return combine(combine(1, gloss), english);
}

/** `entries` are by `pairKey`, and hold the probability of each side's term given the other's. */
export function packTable(entries: Map<number, Record<Side, number>>): TranslationTable {
  const pairs = sortedKeys(entries);
  const column = (side: Side): Uint8Array =>
    Uint8Array.from(pairs, (pair) => toByte(entries.get(pair)?.[side] ?? UNSEEN));
  return { pairs, englishGivenGloss: column("english"), glossGivenEnglish: column("gloss") };
}

/** Of that side's term given the other. */
export function probabilityOf(tables: Tables, side: Side, gloss: number, english: number): number {
  const key = pairKey(gloss, english);
  for (let i = 0; i < tables.length; i++) {
    const at = positionOf(tables[i].pairs, key);
    if (at >= 0) return FROM_BYTE[(side === "gloss" ? tables[i].glossGivenEnglish : tables[i].englishGivenGloss)[at]];
  }
  if (gloss === english) return UNSEEN_IDENTICAL;
  return gloss === NOTHING || english === NOTHING ? LEAST_ALONE : UNSEEN;
}

/** Model 1: every position is as likely as any other. */
export const NO_TENSION = 0;
/** How hard links are pulled to the diagonal: the whole number that gives the ODIN bitext its highest likelihood. */
export const DIAGONAL_TENSION = 3;
/** The prior of the empty word: a round figure below the half of the bitext's terms that have no identical term opposite. */
const ALONE = 0.3;

/** By tension and by the number of terms. */
const knownPulls: Float64Array[][] = [];

/** exp(tension × place) for each term of a line, counting from 1. The prior of a link is a ratio of two of these. */
export function pullsOf(terms: number, tension: number): Float64Array {
  knownPulls[tension] ??= [];
  knownPulls[tension][terms] ??= Float64Array.from({ length: terms + 1 }, (_, at) =>
    at === 0 ? 1 : Math.exp((tension * (at - 0.5)) / terms),
  );
  return knownPulls[tension][terms];
}

/**
 * Turns one term's translation probabilities into the posteriors of its links, in place. The empty word's cell is at
 * `start`, and the other line's terms follow `stride` apart. `own` and `others` are their pulls.
 */
export function toPosteriors(
  cells: Float64Array,
  start: number,
  stride: number,
  own: number,
  others: Float64Array,
): void {
  let priors = 0;
  let total = 0;
  for (let other = 1; other < others.length; other++) {
    const prior = own < others[other] ? own / others[other] : others[other] / own;
    priors += prior;
    cells[start + other * stride] *= prior;
    total += cells[start + other * stride];
  }
  cells[start] *= (priors * ALONE) / (1 - ALONE);
  total += cells[start];
  for (let other = 0; other < others.length; other++) cells[start + other * stride] /= total;
}

let cells = new Float64Array(64);

/** The position on the other line of the term that most likely gave this one, or -1 for the empty word. */
function choiceOf(pair: TermPair, side: Side, at: number, tables: Tables, tension: number): number {
  const own = side === "gloss" ? pair.gloss : pair.english;
  const others = side === "gloss" ? pair.english : pair.gloss;
  if (cells.length <= others.length) cells = new Float64Array(2 * others.length);
  for (let other = 0; other <= others.length; other++) {
    const term = other === 0 ? NOTHING : others[other - 1];
    cells[other] =
      side === "gloss" ? probabilityOf(tables, side, own[at], term) : probabilityOf(tables, side, term, own[at]);
  }
  toPosteriors(cells, 0, 1, pullsOf(own.length, tension)[at + 1], pullsOf(others.length, tension));
  let best = 0;
  for (let other = 1; other <= others.length; other++) if (cells[other] > cells[best]) best = other;
  return best - 1;
}

export function decode(pair: TermPair, tables: Tables, tension: number): Choices {
  return {
    ofGloss: pair.gloss.map((_, at) => choiceOf(pair, "gloss", at, tables, tension)),
    ofEnglish: pair.english.map((_, at) => choiceOf(pair, "english", at, tables, tension)),
  };
}

/** The intersection for these gloss terms alone, which spares most of the look-ups. */
export function agreedPoints(pair: TermPair, glosses: number[], tables: Tables, tension: number): Point[] {
  const points: Point[] = [];
  for (const gloss of glosses) {
    const english = choiceOf(pair, "gloss", gloss, tables, tension);
    if (english >= 0 && choiceOf(pair, "english", english, tables, tension) === gloss) points.push([gloss, english]);
  }
  return points;
}

/** The position of a gloss term, and of an English term. */
export type Point = [gloss: number, english: number];

/** Each term's choice on the other line, or -1. */
type Choices = Record<"ofGloss" | "ofEnglish", number[]>;

/** Joins the links of the two directions (Och and Ney 2003; Koehn, Och and Marcu 2003). */
export function symmetrize({ ofGloss, ofEnglish }: Choices, method: StageOptions["symmetrize"]): Point[] {
  const agreed: Point[] = [];
  const disputed: Point[] = [];
  ofGloss.forEach((english, gloss) => {
    if (english >= 0) (ofEnglish[english] === gloss ? agreed : disputed).push([gloss, english]);
  });
  ofEnglish.forEach((gloss, english) => {
    if (gloss >= 0 && ofGloss[gloss] !== english) disputed.push([gloss, english]);
  });
  if (method === "intersection") return agreed;
  return method === "union" ? [...agreed, ...disputed] : growDiagFinal(agreed, disputed);
}

/** Adds disputed points that link a term with no link: first those next to a kept point, then any. */
function growDiagFinal(agreed: Point[], disputed: Point[]): Point[] {
  const kept = [...agreed];
  const isLinked = (point: Point, line: 0 | 1): boolean => kept.some((other) => other[line] === point[line]);
  const keepIfNew = (point: Point): void => {
    if (!isLinked(point, 0) || !isLinked(point, 1)) kept.push(point);
  };
  // The loop also visits the points that it adds.
  for (const [gloss, english] of kept) {
    for (const point of disputed)
      if (Math.abs(point[0] - gloss) <= 1 && Math.abs(point[1] - english) <= 1) keepIfNew(point);
  }
  disputed.forEach(keepIfNew);
  return kept;
}
