/** Edits of phrase structure. */
import { nodeAt, TREES, WORDS } from "../../draw/display.js";
import type { Phrase, Tree, Word } from "../../example/example.js";
import { leavesOf } from "../../example/trees.js";
import { checkedLabel, type Effect, existing, Refusal } from "./edit.js";
import type { EditOf } from "./kinds.js";

type NodeEdit = EditOf<"start-tree" | "relabel" | "group" | "ungroup" | "move">;

export function editNode(phrase: Phrase, edit: NodeEdit): Effect {
  const field = TREES[edit.side];
  if (edit.kind === "start-tree") {
    if (phrase[field]) throw new Refusal("These words have a tree already.");
    phrase[field] = flatTree(phrase[WORDS[edit.side]]);
  } else {
    const tree = existing(phrase[field], "a tree");
    const gaps = countGaps(tree);
    // With a node above it, the top is a child like any other.
    const above: Tree = { label: "", children: [tree] };
    const path = [0, ...edit.path];
    if (edit.kind === "relabel") at(above, path).label = checkedLabel(edit.label);
    else if (edit.kind === "group") group(above, path, [0, ...edit.to], checkedLabel(edit.label));
    else if (edit.kind === "ungroup") ungroup(above, path);
    else move(above, path, [0, ...edit.to]);
    phrase[field] = above.children[0];
    if (countGaps(above.children[0]) > gaps)
      throw new Refusal("Branches would cross: the words of a phrase must stand next to each other.");
  }
  return { changed: [`${edit.side}-ps`], manual: [`${edit.side}-ps`] };
}

function flatTree(words: Word[]): Tree {
  existing(words[0], "a word");
  return { label: "S", children: words.map(({ tag = "X" }, word) => ({ label: tag, word, children: [] })) };
}

const at = (tree: Tree, path: number[]): Tree => existing(nodeAt(tree, path), "a node");

const positionsUnder = (node: Tree): number[] => leavesOf(node).map(({ word }) => word ?? 0);

/** How many nodes cover words that are not adjacent. */
function countGaps(node: Tree): number {
  const words = positionsUnder(node);
  const own = Math.max(...words) - Math.min(...words) >= words.length ? 1 : 0;
  return node.children.reduce((sum, child) => sum + countGaps(child), own);
}

function group(tree: Tree, from: number[], to: number[], label: string): void {
  if (from.slice(0, -1).join() !== to.slice(0, -1).join())
    throw new Refusal("Only sisters can be grouped: choose two nodes under the same node.");
  const sisters = at(tree, from.slice(0, -1)).children;
  const [first, last] = [from, to].map((path) => sisters.indexOf(at(tree, path))).sort((a, b) => a - b);
  sisters.splice(first, last - first + 1, { label, children: sisters.slice(first, last + 1) });
}

function ungroup(tree: Tree, path: number[]): void {
  const { children } = at(tree, path);
  if (children.length === 0) throw new Refusal("A word's own tag cannot be removed from the tree.");
  if (path.length === 1 && children.length > 1) throw new Refusal("The top node holds the tree together.");
  at(tree, path.slice(0, -1)).children.splice(path[path.length - 1], 1, ...children);
}

function move(tree: Tree, path: number[], to: number[]): void {
  const [node, parent] = [at(tree, path), at(tree, to)];
  if (path.every((step, i) => step === to[i]))
    throw new Refusal("That would make a cycle: a node cannot move under itself or under one of its own parts.");
  if (parent.children.length === 0) throw new Refusal("A word's tag holds only that word: choose a phrase node.");
  if (parent.children.includes(node)) throw new Refusal("The node is there already.");

  // The node leaves, and so does each one above it that this empties.
  const ancestors = path.map((_, depth) => at(tree, path.slice(0, depth)));
  for (let depth = path.length - 1; depth >= 0; depth--) {
    ancestors[depth].children.splice(path[depth], 1);
    if (ancestors[depth].children.length > 0 || ancestors[depth] === parent) break;
  }
  const start = Math.min(...positionsUnder(node));
  const next = parent.children.findIndex((sister) => positionsUnder(sister).some((word) => word > start));
  parent.children.splice(next < 0 ? parent.children.length : next, 0, node);
}
