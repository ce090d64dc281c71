/**
 * Edits of tags and dependencies. In the language line each is pinned, and a program's tier is then made again around
 * the pins. In a checked sentence, a person's tier or the translation, only what was edited changes.
 */

import { isProgramMade } from "../../adapter/provenance.js";
import { isCorrected } from "../../adapter/review.js";
import { type Sentence, sentencesOf, type TreeWord } from "../../adapter/sentence.js";
import { dependencyTier, tagTier } from "../../adapter/tiers.js";
import { IgtView } from "../../adapter/view.js";
import { pinsOf } from "../../adapter/word-notes.js";
import { type Side, type Tagged, wordsOf } from "../../draw/display.js";
import { isAbove, ROOT, type Token, UNATTACHED } from "../../example/structures.js";
import type { UdWord } from "../../ud/relations.js";
import type { Igt, Tier } from "../../xigt/model.js";
import { type AnnotationEdit, type Effect, existing, Refusal } from "./edit.js";
import { annotationOf, checkedLabel, insertItem, tierOrNew } from "./items.js";
import { headValue, pin } from "./pins.js";
import { withHead } from "./tree-moves.js";

type Of<Kind> = AnnotationEdit & { kind: Kind };

const treeWordsOf = (sentence: Sentence, side: Side): TreeWord[] =>
  side === "w" ? sentence.words : sentence.translationWords;

/** Of the tiers that the user has pinned something in, the drafts are to be made again. */
export function effectOfPins(view: IgtView, roles: string[]): Effect {
  const present = roles.filter((role) => view.tier(role));
  return {
    changed: present,
    manual: present.filter((role) => !isProgramMade(view.tier(role) as Tier)),
    outdated: present.filter((role) => !isCorrected(view, role)),
  };
}

/** A word and its gloss are shown with one tag, so both get it. */
function setTag(view: IgtView, { phrase }: Sentence, over: Tagged, word: number, label: string): Map<string, Token> {
  const tokens = new Map<string, Token>([[over, existing(wordsOf(phrase, over)[word], "a word")]]);
  const gloss = over === "w" ? phrase.glossWords[phrase.words[word].glossWord ?? -1] : undefined;
  const glossed = over === "gw" ? phrase.words[phrase.glossWords[word].word ?? -1] : undefined;
  if (gloss && view.tier("gw-pos")) tokens.set("gw", gloss);
  if (glossed && view.tier("w-pos")) tokens.set("w", glossed);
  for (const [role, token] of tokens) {
    const tier = tierOrNew(view, `${role}-pos`, () => tagTier(view, role));
    const item =
      annotationOf(view.igt, tier, "alignment", token) ?? insertItem(view.igt, tier, { alignment: token.id });
    item.text = label;
  }
  return tokens;
}

export function editTag(view: IgtView, sentence: Sentence, { over, word, label }: Of<"tag">): Effect {
  const tokens = setTag(view, sentence, over, word, checkedLabel(label));
  if (over === "tw") return { changed: ["tw-pos"], manual: ["tw-pos"] };
  pin(view.igt, "tag", (tokens.get("w") ?? (tokens.get("gw") as Token)).id, checkedLabel(label));
  return effectOfPins(view, ["gw-pos", "w-pos"]);
}

/** Writes the arcs that differ from the words' own. An unlabelled tree stays so. */
function setArcs(view: IgtView, side: Side, words: TreeWord[], arcs: UdWord[]): void {
  const tier = tierOrNew(view, `${side}-ds`, () => dependencyTier(view, side));
  tier.attributes.head ??= tier.attributes.dep;
  const isLabelled = words.every(({ head }) => head === UNATTACHED) || words.some(({ relation }) => relation !== "");
  for (const [i, { head, relation }] of arcs.entries()) {
    if (head === words[i].head && relation === words[i].relation) continue;
    const token = { id: words[i].id, text: words[i].form };
    const item = annotationOf(view.igt, tier, "dep", token) ?? insertItem(view.igt, tier, { dep: token.id });
    if (head >= 0) item.attributes.head = words[head].id;
    else delete item.attributes.head;
    if (isLabelled || head === words[i].head) item.text = relation;
  }
}

export function editHead(view: IgtView, sentence: Sentence, { side, word, head }: Of<"head">): Effect {
  const words = treeWordsOf(sentence, side);
  const { form } = existing(words[word], "a word");
  if (head !== ROOT) existing(words[head], "a head");
  if (head === word) throw new Refusal(`“${form}” cannot be its own head: that would make a cycle.`);
  const arcs = withHead(words, word, head);
  setArcs(view, side, words, arcs);
  if (side === "tw") return { changed: ["tw-ds"], manual: ["tw-ds"] };

  for (const [i, { id, head: oldHead, relation, pinned }] of sentence.words.entries()) {
    const isReversed = i === head && oldHead === word;
    const isMoved = arcs[i].head !== oldHead;
    if (i === word || isReversed) pin(view.igt, "head", id, headValue(sentence.words, arcs[i].head));
    else if (isMoved && pinned.head !== undefined) pin(view.igt, "head", id);
    if (pinned.relation !== undefined && arcs[i].relation !== relation) pin(view.igt, "relation", id);
  }
  return effectOfPins(view, ["w-ds"]);
}

/** A relation is to one head, so that head is pinned with it. */
export function editRelation(
  view: IgtView,
  sentence: Sentence,
  { side, word, label: typed, phrase }: Of<"relation">,
): Effect {
  const words = treeWordsOf(sentence, side);
  const { id, form, head } = existing(words[word], "a word");
  const label = checkedLabel(typed);
  if (label === "root" && head !== ROOT)
    return editHead(view, sentence, { kind: "head", phrase, side, word, head: ROOT });
  if (head === UNATTACHED) throw new Refusal(`“${form}” has no head yet: choose one first.`);
  setArcs(view, side, words, words.with(word, { ...words[word], relation: label }));
  if (side === "tw") return { changed: ["tw-ds"], manual: ["tw-ds"] };
  pin(view.igt, "head", id, headValue(sentence.words, head));
  pin(view.igt, "relation", id, label);
  return effectOfPins(view, ["w-ds"]);
}

/** A stage may be a plugin that knows no pins, or may not know the user's label. The pins hold all the same. */
export function imposePins(igt: Igt): void {
  if ((["tag", "head", "relation"] as const).every((field) => pinsOf(igt, field).size === 0)) return;
  const view = new IgtView(igt);
  for (const sentence of sentencesOf(view)) {
    const { words } = sentence;
    let arcs: UdWord[] = words;
    for (const [i, { ownTag, pinned }] of words.entries()) {
      if (pinned.tag !== undefined && pinned.tag !== ownTag) setTag(view, sentence, "w", i, pinned.tag);
      if (pinned.head !== undefined && pinned.head !== arcs[i].head) arcs = withPinnedHead(arcs, words, i);
    }
    arcs = arcs.map((arc, i) =>
      arc.head === UNATTACHED ? arc : { ...arc, relation: words[i].pinned.relation ?? arc.relation },
    );
    if (arcs.some(({ head, relation }, i) => head !== words[i].head || relation !== words[i].relation))
      setArcs(view, "w", words, arcs);
  }
}

/** Where the pinned head hangs below the word, the way up is cut at a word that is not pinned. */
function withPinnedHead(arcs: UdWord[], words: Sentence["words"], word: number): UdWord[] {
  const head = words[word].pinned.head as number;
  const heads = arcs.map((arc) => arc.head);
  if (head === ROOT || !isAbove(heads, word, head)) return withHead(arcs, word, head);
  let free = head;
  while (heads[free] !== word && words[free].pinned.head === heads[free]) free = heads[free];
  const lifted = arcs.with(free, { ...arcs[free], head: heads[word], relation: arcs[word].relation });
  return withHead(lifted, word, head);
}
