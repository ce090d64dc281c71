/** Joins the links of the two directions (Och and Ney 2003; Koehn, Och and Marcu 2003). */
import type { StageOptions } from "../../../src/pipeline/stage.js";

export type Symmetrization = NonNullable<StageOptions["symmetrize"]>;

/** The position of a gloss term, and of an English term. */
export type Point = [gloss: number, english: number];

/** Each term's choice on the other line, or -1. */
export interface Choices {
  ofGloss: number[];
  ofEnglish: number[];
}

export function symmetrize({ ofGloss, ofEnglish }: Choices, method: Symmetrization): Point[] {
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
