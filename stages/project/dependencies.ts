/** One tree over every word: the arcs that English projects, weighed against what the glosses say. */
import { type Dependencies, ROOT } from "../../src/example/structures.js";
import { bestProjectiveTree } from "../../src/learn/eisner.js";
import { attachmentScorer } from "./attachment.js";
import { bestTree, confidencesOf, scoreArcs } from "./best-tree.js";
import { blindScorer } from "./blind-attachment.js";
import { cliticScorer } from "./clitics.js";
import { earlierConjuncts, kindsOf, markedKinds } from "./context-kinds.js";
import { type ProjectedArc, projectArcs } from "./direct-projection.js";
import type { Kind } from "./kinds.js";
import { type DraftTree, labelArcs } from "./labels.js";
import type { Parsed, SentencePair } from "./sentence.js";
import { headFinality } from "./word-order.js";

/** Added to a projected arc when a person made the links: more than the glosses ever say against it. */
const CORRECTED_TRUST = 6;
/** The share of its trust that an arc keeps when it bridges an unlinked word, or comes from a second copy. */
const GUESS_SHARE = 0.4;
/** Added to the arc between two conjuncts: enough to outweigh the second's being an argument in its own right. */
const COORDINATION = 4.5;

/** What a corpus has shown of the language, which one sentence cannot. */
export interface OrderPriors {
  /** Weighs how head-final the sentence looks against how head-final the language is. */
  finality(ofSentence: number): number;
  /** Gives what is added to each arc's score. */
  scorer(sentence: SentencePair, kinds: Kind[], arcs: DraftTree["arcs"]): (head: number, word: number) => number;
}

export function projectHeads(sentence: SentencePair, without: readonly string[] = [], priors?: OrderPriors): DraftTree {
  const arcs = without.includes("english-tree") ? sentence.words.map(() => undefined) : projectArcs(sentence);
  const kinds = kindsOf(sentence, arcs);
  if (!without.includes("gloss-attachment")) return attachByGlosses(sentence, kinds, arcs, priors);
  return { sentence, kinds, arcs, heads: bestTree(scoreArcs(arcs.length, blindScorer(arcs)), arcs.length) };
}

/** Puts the punctuation in its place, and labels the arcs. */
export function finishTree(tree: DraftTree): Dependencies {
  attachPunctuation(tree.heads, tree.kinds);
  return { heads: tree.heads, labels: labelArcs(tree) };
}

/** The rules' tree as it stands, with the share of all trees that has each of its arcs. The scores serve as log-odds. */
export function parseByRules(draft: DraftTree): Parsed {
  const { scores, heads, kinds } = draft;
  const confidences = scores && confidencesOf(scores, heads);
  return {
    ...finishTree(draft),
    confidences: confidences?.map((value, i) => (kinds[i].name === "punctuation" ? 1 : value)),
  };
}

function attachByGlosses(
  sentence: SentencePair,
  plainKinds: Kind[],
  arcs: DraftTree["arcs"],
  priors?: OrderPriors,
): DraftTree {
  const ownFinality = headFinality(sentence, plainKinds, arcs);
  const finality = priors ? priors.finality(ownFinality) : ownFinality;
  // With UD's heads the parser has the last word, and it learned from drafts without crossing arcs.
  const decode = sentence.heads === "function" ? bestTree : bestProjectiveTree;

  const attach = (kinds: Kind[], conjuncts: (number | undefined)[]): DraftTree => {
    const attachment = attachmentScorer(kinds, finality);
    const prior = priors?.scorer(sentence, kinds, arcs);
    const clitic = cliticScorer(sentence.words, kinds);
    const isConjoined = (head: number, word: number): boolean =>
      sentence.heads === "function" ? conjuncts[head] === word : conjuncts[word] === head;
    const scores = scoreArcs(
      kinds.length,
      (head, word) =>
        attachment(head, word) +
        (prior ? prior(head, word) : 0) +
        (clitic ? clitic(head, word) : 0) +
        projectionScore(arcs[word], head, kinds[word].trust + (sentence.correctedLinks ? CORRECTED_TRUST : 0)) +
        (isConjoined(head, word) ? COORDINATION : 0),
    );
    return { sentence, kinds, arcs, heads: decode(scores, kinds.length), scores };
  };

  // The first tree shows which word each function word marks, and that changes where the marked word goes.
  const first = attach(plainKinds, []);
  const kinds = markedKinds(sentence, plainKinds, first.heads);
  const conjuncts = earlierConjuncts(kinds, first.heads);
  const isSettled = kinds.every((kind, word) => kind === plainKinds[word] && conjuncts[word] === undefined);
  return isSettled ? first : attach(kinds, conjuncts);
}

function projectionScore(arc: ProjectedArc | undefined, head: number, trust: number): number {
  if (!arc || (head !== arc.head && head !== arc.sharedWith)) return 0;
  return arc.bridged || arc.sharedWith !== undefined ? trust * GUESS_SHARE : trust;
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
