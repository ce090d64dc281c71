/** One tree over every word: the arcs that English projects, weighed against what the glosses say. */
import { type Dependencies, ROOT } from "../../src/igt/structures.js";
import { maximumSpanningTree } from "../../src/learn/spanning-tree.js";
import { attachmentScorer } from "./attachment.js";
import { type ProjectedArc, projectArcs } from "./direct-projection.js";
import { type Kind, kindNamed, kindOf } from "./kinds.js";
import { labelArcs } from "./labels.js";
import type { Sentence } from "./sentence.js";
import { headFinality } from "./word-order.js";

/** Added to a projected arc when a person made the links: more than the glosses ever say against it. */
const CORRECTED_TRUST = 6;
/** The share of its trust that an arc keeps when it bridges an unlinked word, or comes from a second copy. */
const GUESS_SHARE = 0.4;

export function projectDependencies(sentence: Sentence): Dependencies {
  const arcs = projectArcs(sentence);
  const kinds = kindsOf(sentence, arcs);
  const attachment = attachmentScorer(kinds, headFinality(sentence, kinds, arcs));
  const projection = (head: number, word: number): number => {
    const arc = arcs[word];
    if (!arc || (head !== arc.head && head !== arc.twin)) return 0;
    const trust = kinds[word].trust + (sentence.correctedLinks ? CORRECTED_TRUST : 0);
    return arc.bridged || arc.twin !== undefined ? trust * GUESS_SHARE : trust;
  };
  const heads = maximumSpanningTree(kinds.length, (head, word) => attachment(head, word) + projection(head, word));
  attachPunctuation(heads, kinds);
  return { heads, labels: labelArcs(sentence, kinds, arcs, heads) };
}

function kindsOf({ words, english, heads }: Sentence, arcs: (ProjectedArc | undefined)[]): Kind[] {
  return words.map((word, i) => {
    const kind = kindOf(word);
    const anchor = arcs[i]?.anchor ?? -1;
    const governs =
      heads === "function" && english.tags[anchor] === "ADP" && english.dependencies?.heads.includes(anchor);
    return governs && kind.name === "adposition" ? kindNamed("governor") : kind;
  });
}

/** A final mark depends on the root, and any other on the highest word beside it that keeps the tree projective. */
function attachPunctuation(heads: number[], kinds: Kind[]): void {
  const isWord = ({ name }: Kind): boolean => name !== "punctuation";
  const last = kinds.findLastIndex(isWord);
  kinds.forEach((kind, mark) => {
    if (isWord(kind) || last < 0) return;
    let head = mark > last ? last : kinds.findIndex((other, i) => i > mark && isWord(other));
    while (heads[head] !== ROOT && (mark > last || heads[head] > mark)) head = heads[head];
    heads[mark] = head;
  });
}
