/** The likeliest links of one sentence pair, by translation tables. */
import type { StageOptions } from "../../../src/pipeline/stage.js";
import { NOTHING, probabilityOf, pullsOf, type Side, type Tables, type TermPair, toPosteriors } from "./table.js";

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
interface Choices {
  ofGloss: number[];
  ofEnglish: number[];
}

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
  const linkedGlosses = new Set(agreed.map(([gloss]) => gloss));
  const linkedEnglish = new Set(agreed.map(([, english]) => english));
  const keepIfNew = (point: Point): void => {
    if (linkedGlosses.has(point[0]) && linkedEnglish.has(point[1])) return;
    kept.push(point);
    linkedGlosses.add(point[0]);
    linkedEnglish.add(point[1]);
  };
  // The loop also visits the points that it adds.
  for (const [gloss, english] of kept) {
    for (const point of disputed)
      if (Math.abs(point[0] - gloss) <= 1 && Math.abs(point[1] - english) <= 1) keepIfNew(point);
  }
  disputed.forEach(keepIfNew);
  return kept;
}
