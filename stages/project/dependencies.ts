/** One tree over every word: the arcs that English projects, weighed against what the glosses say. */
import { type Dependencies, ROOT } from "../../src/igt/structures.js";
import { attachmentScorer } from "./attachment.js";
import { bestTree } from "./best-tree.js";
import { blindScorer } from "./blind-attachment.js";
import { earlierConjuncts, kindsOf, markedKinds } from "./context-kinds.js";
import { type ProjectedArc, projectArcs } from "./direct-projection.js";
import type { Kind } from "./kinds.js";
import { type Attached, labelArcs } from "./labels.js";
import type { Sentence } from "./sentence.js";
import { headFinality } from "./word-order.js";

/** Added to a projected arc when a person made the links: more than the glosses ever say against it. */
const CORRECTED_TRUST = 6;
/** The share of its trust that an arc keeps when it bridges an unlinked word, or comes from a second copy. */
const GUESS_SHARE = 0.4;
/** Added to the arc between two conjuncts: enough to outweigh the second's being an argument in its own right. */
const COORDINATION = 4.5;

/** What a corpus has shown of the language, which one sentence cannot. */
export interface Habits {
  /** Weighs how head-final the sentence looks against how head-final the language is. */
  finality(ofSentence: number): number;
  /** Gives what is added to each arc's score. */
  scorer(sentence: Sentence, kinds: Kind[], arcs: Attached["arcs"]): (head: number, word: number) => number;
}

export function projectDependencies(sentence: Sentence, without: readonly string[] = []): Dependencies {
  return finishTree(projectHeads(sentence, without));
}

export function projectHeads(sentence: Sentence, without: readonly string[] = [], habits?: Habits): Attached {
  const arcs = without.includes("english-tree") ? sentence.words.map(() => undefined) : projectArcs(sentence);
  const kinds = kindsOf(sentence, arcs);
  return without.includes("gloss-attachment")
    ? { sentence, kinds, arcs, heads: bestTree(arcs.length, blindScorer(arcs)) }
    : attachByGlosses(sentence, kinds, arcs, habits);
}

/** Puts the punctuation in its place, and labels the arcs. */
export function finishTree(tree: Attached): Dependencies {
  attachPunctuation(tree.heads, tree.kinds);
  return { heads: tree.heads, labels: labelArcs(tree) };
}

function attachByGlosses(sentence: Sentence, plainKinds: Kind[], arcs: Attached["arcs"], habits?: Habits): Attached {
  const ownFinality = headFinality(sentence, plainKinds, arcs);
  const finality = habits ? habits.finality(ownFinality) : ownFinality;

  const attach = (kinds: Kind[], conjuncts: (number | undefined)[]): number[] => {
    const attachment = attachmentScorer(kinds, finality);
    const habit = habits?.scorer(sentence, kinds, arcs);
    const isConjoined = (head: number, word: number): boolean =>
      sentence.heads === "function" ? conjuncts[head] === word : conjuncts[word] === head;
    return bestTree(
      kinds.length,
      (head, word) =>
        attachment(head, word) +
        (habit ? habit(head, word) : 0) +
        projectionScore(arcs[word], head, kinds[word].trust + (sentence.correctedLinks ? CORRECTED_TRUST : 0)) +
        (isConjoined(head, word) ? COORDINATION : 0),
    );
  };

  // The first tree shows which word each function word marks, and that changes where the marked word goes.
  const first = attach(plainKinds, []);
  const kinds = markedKinds(sentence, plainKinds, first);
  const conjuncts = earlierConjuncts(kinds, first);
  const isSettled = kinds.every((kind, word) => kind === plainKinds[word] && conjuncts[word] === undefined);
  return { sentence, kinds, arcs, heads: isSettled ? first : attach(kinds, conjuncts) };
}

function projectionScore(arc: ProjectedArc | undefined, head: number, trust: number): number {
  if (!arc || (head !== arc.head && head !== arc.twin)) return 0;
  return arc.bridged || arc.twin !== undefined ? trust * GUESS_SHARE : trust;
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
