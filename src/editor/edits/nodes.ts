/** Edits of phrase structure. */

import { treeTier } from "../../adapter/tiers.js";
import { IgtView } from "../../adapter/view.js";
import { nodeAt, wordsOf } from "../../draw/display.js";
import type { Phrase, Token, Tree } from "../../example/structures.js";
import { leavesOf } from "../../ud/brackets.js";
import { idsOf } from "../../xigt/expression.js";
import type { Igt, Item, Tier } from "../../xigt/model.js";
import { existing, type NodeEdit, Refusal } from "./edit.js";
import { checkedLabel, insertItem, refersTo, removeItem, tierOrNew } from "./items.js";

export function editNode(view: IgtView, phrase: Phrase, edit: NodeEdit): string[] {
  const role = `${edit.side}-ps`;
  const words = wordsOf(phrase, edit.side);
  const tree = view.tree(role, words);
  const tier = tierOrNew(view, role, () => treeTier(view, edit.side));
  tier.attributes.children ??= tier.id;
  if (edit.kind === "start-tree") {
    if (tree) throw new Refusal("These words have a tree already.");
    existing(words[0], "a word");
    const tags = view.tags(`${edit.side}-pos`, words);
    const leaves = words.map(({ id }, i) => insertItem(view.igt, tier, { alignment: id }, tags[i] ?? "X").id);
    insertItem(view.igt, tier, { children: leaves.join(" ") }, "S");
    return [role];
  }

  const nodes = new Nodes(view.igt, tier, words, existing(tree, "a tree"));
  if (edit.kind === "relabel") nodes.itemAt(edit.path).text = checkedLabel(edit.label);
  else if (edit.kind === "group") nodes.group(edit.path, edit.to, checkedLabel(edit.label));
  else if (edit.kind === "ungroup") nodes.ungroup(edit.path);
  else nodes.move(edit.path, edit.to);
  if (countGaps(new IgtView(view.igt).tree(role, words)) > countGaps(tree)) {
    throw new Refusal("Branches would cross: the words of a phrase must stand next to each other.");
  }
  return [role];
}

const positionsUnder = (node: Tree): number[] => leavesOf(node).map(({ word }) => word ?? 0);

/** How many nodes cover words that are not adjacent. */
function countGaps(node: Tree | undefined): number {
  if (!node) return 0;
  const words = positionsUnder(node);
  const own = Math.max(...words) - Math.min(...words) >= words.length ? 1 : 0;
  return node.children.reduce((sum, child) => sum + countGaps(child), own);
}

const childrenOf = (item: Item): string[] => idsOf(item.attributes.children);

/** The items of one phrase's tree, found by their paths in that tree as it was before the edit. */
class Nodes {
  private readonly igt: Igt;
  private readonly tier: Tier;
  private readonly words: Token[];
  private readonly tree: Tree;

  constructor(igt: Igt, tier: Tier, words: Token[], tree: Tree) {
    this.igt = igt;
    this.tier = tier;
    this.words = words;
    this.tree = tree;
  }

  /** Goes down to the node's first word, and as many steps back up among the items. */
  itemAt(path: number[]): Item {
    const climb = (node: Tree): Item | undefined =>
      node.word === undefined
        ? this.parentOf(climb(node.children[0]))
        : this.tier.items.find((item) => refersTo(item, "alignment", this.words[node.word ?? 0]));
    const node = existing(nodeAt(this.tree, path), "a node");
    const item = climb(node);
    if (item) return item;
    // The top that is drawn over a tree in pieces becomes a real node once it is edited.
    const pieces = node.children.map((_, i) => this.itemAt([...path, i]).id);
    return insertItem(this.igt, this.tier, { children: pieces.join(" ") }, node.label);
  }

  group(from: number[], to: number[], label: string): void {
    if (from.length !== to.length || from.slice(0, -1).join() !== to.slice(0, -1).join()) {
      throw new Refusal("Only sisters can be grouped: choose two nodes under the same node.");
    }
    const ends = [this.itemAt(from).id, this.itemAt(to).id];
    const parent = from.length > 0 ? this.itemAt(from.slice(0, -1)) : undefined;
    const sisters = parent ? childrenOf(parent) : [ends[0]];
    const [first, last] = ends.map((id) => sisters.indexOf(id)).sort((a, b) => a - b);
    const group = insertItem(this.igt, this.tier, { children: sisters.slice(first, last + 1).join(" ") }, label);
    if (parent) parent.attributes.children = sisters.toSpliced(first, last - first + 1, group.id).join(" ");
  }

  ungroup(path: number[]): void {
    const item = this.itemAt(path);
    const children = childrenOf(item);
    if (children.length === 0) throw new Refusal("A word's own tag cannot be removed from the tree.");
    if (path.length === 0 && children.length > 1) throw new Refusal("The top node holds the tree together.");
    this.replace(item, children);
    removeItem(this.tier, item);
  }

  move(path: number[], to: number[]): void {
    const [item, parent] = [this.itemAt(path), this.itemAt(to)];
    if (path.every((step, i) => step === to[i])) {
      throw new Refusal("That would make a cycle: a node cannot move under itself or under one of its own parts.");
    }
    if (childrenOf(parent).length === 0) throw new Refusal("A word's tag holds only that word: choose a phrase node.");
    if (childrenOf(parent).includes(item.id)) throw new Refusal("The node is there already.");

    const start = (steps: number[]): number => Math.min(...positionsUnder(nodeAt(this.tree, steps) ?? this.tree));
    // A sister that holds the moving node now starts where the rest of it does.
    const moving = new Set(positionsUnder(nodeAt(this.tree, path) ?? this.tree));
    const sisters = nodeAt(this.tree, to)?.children ?? [];
    const next = sisters.findIndex((node) =>
      positionsUnder(node).some((word) => !moving.has(word) && word > start(path)),
    );
    const children = childrenOf(parent);
    const place = next < 0 ? children.length : children.indexOf(this.itemAt([...to, next]).id);
    const oldParent = this.parentOf(item);
    this.replace(item, []);
    parent.attributes.children = children.toSpliced(place, 0, item.id).join(" ");
    this.prune(oldParent);
  }

  private parentOf(item: Item | undefined): Item | undefined {
    return item && this.tier.items.find((other) => refersTo(other, "children", item));
  }

  private replace(item: Item, ids: string[]): void {
    const parent = this.parentOf(item);
    if (!parent) return;
    const children = childrenOf(parent).flatMap((id) => (id === item.id ? ids : [id]));
    parent.attributes.children = children.join(" ");
  }

  /** Removes a node that has lost its last child, and any above it that this empties. */
  private prune(item: Item | undefined): void {
    if (!item || childrenOf(item).length > 0) return;
    const parent = this.parentOf(item);
    this.replace(item, []);
    removeItem(this.tier, item);
    this.prune(parent);
  }
}
