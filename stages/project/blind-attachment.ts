/** The published projection, which reads no glosses. It is here to measure what reading them is worth. */
import { ROOT } from "../../src/example/structures.js";
import type { ProjectedArc } from "./direct-projection.js";

/** An unlinked word depends on the lower of its two linked neighbours (Xia and Lewis 2007, step 4). */
export function blindScorer(arcs: (ProjectedArc | undefined)[]): (head: number, word: number) => number {
  const wanted = arcs.map((arc, word) => {
    if (arc) return arc.head;
    const left = arcs.findLastIndex((other, i) => other && i < word);
    const right = arcs.findIndex((other, i) => other && i > word);
    return left < 0 || arcs[right]?.head === left ? right : left;
  });
  // A wanted arc outweighs any margin; failing one, the nearest word will do.
  return (head, word) => (head === wanted[word] ? 10 : head === ROOT ? -1 : -Math.abs(head - word) / arcs.length);
}
