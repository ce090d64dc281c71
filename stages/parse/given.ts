/** Turns the tiers that an IGT already has into constraints on the parser. */
import { ROOT, type Tree } from "../../src/example/structures.js";
import { asUpos, toUniversal12 } from "../../src/example/tags.js";
import type { EnglishModel } from "./model.js";

/** The model's tags that agree with a Penn, UPOS or coarser tag. Absent if the tag is unknown. */
export function agreeingTags({ tags }: EnglishModel, given: (string | undefined)[]): (number[] | undefined)[] {
  const matching = (fits: (upos: string, penn: string) => boolean): number[] | undefined => {
    const found = tags.flatMap(([upos, penn], position) => (fits(upos, penn) ? [position] : []));
    return found.length > 0 ? found : undefined;
  };
  // VERB and NOUN may be of the twelve tags, and then cover AUX and PROPN, unless another tag shows that they are UPOS.
  const isUpos = given.some((tag) => tag !== undefined && asUpos(tag) === tag && toUniversal12(tag) !== tag);
  return given.map((tag) => {
    if (tag === undefined) return undefined;
    const name = asUpos(tag);
    const coarse = name && toUniversal12(name);
    return (
      matching((_, penn) => penn === tag) ??
      matching((upos) => (isUpos ? upos === name : toUniversal12(upos) === coarse))
    );
  });
}

/**
 * The arcs that agree with a phrase-structure tree: those that stay within a phrase, but for one from its head.
 * Rewarding an arc for each phrase that holds both its ends makes the best tree have one head for each phrase.
 */
export function phrasesShared(tree: Tree, size: number): (word: number, head: number) => number {
  const above: Tree[][] = Array.from({ length: size }, () => []);
  const visit = (node: Tree, path: Tree[]): void => {
    if (node.word !== undefined) above[node.word] = path;
    for (const child of node.children) visit(child, [...path, node]);
  };
  visit(tree, []);
  return (word, head) =>
    head === ROOT ? 0 : above[word].findLastIndex((node, depth) => above[head][depth] === node) + 1;
}
