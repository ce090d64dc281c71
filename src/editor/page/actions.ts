/** What the user can do to each kind of target, and by which key. */

import type { DisplayPhrase, DisplayWord, Target } from "../../draw/display.js";
import { nodeAt, partsOf, TREES, tokenAt, WORDS } from "../../draw/display.js";
import { ROOT } from "../../example/example.js";
import type { Edit } from "../edits/kinds.js";
import type { LabelKind } from "../protocol.js";

/** A target, with the position of its phrase in the IGT. */
export type Place = { phrase: number } & Target;
type OnWord = Extract<Place, { word: number }>;

export type Step =
  | { kind: "edit"; edit: Edit }
  /** A label, of which some are on `offer`, or else a text. */
  | { kind: "type"; title: string; value?: string; offer?: LabelKind; hint?: string; finish(typed: string): Edit }
  /** Opens the dialog that sets a value for every word with this word's gloss. */
  | { kind: "bulk"; word: DisplayWord }
  | { kind: "cut"; title: string; text: string; finish(at: number): Edit }
  /** `next` gives nothing for a place that cannot be chosen. */
  | { kind: "choose"; instruction: string; next(place: Place): Step | undefined };

export interface Action {
  /** As `KeyboardEvent.key` gives it. The action for Enter is also the one for a click. */
  key: string;
  name: string;
  step: Step;
  /** Whether it can be done here. */
  applies?: boolean;
}

const now = (edit: Edit): Step => ({ kind: "edit", edit });

export function actionsFor(shown: DisplayPhrase, place: Place): Action[] {
  return allActions(shown, place).filter(({ applies = true }) => applies);
}

function allActions(shown: DisplayPhrase, place: Place): Action[] {
  switch (place.kind) {
    case "token": {
      const isWord = place.side === "w" && place.part === undefined;
      // A word stands for its only morpheme, which may not be drawn.
      const part = isWord && shown.words[place.word].morphemes.length === 1 ? 0 : place.part;
      return [
        linkAction(shown, place),
        ...(isWord ? wordActions(shown, place) : segmentActions(shown, place)),
        ...(part === undefined ? [] : segmentActions(shown, place, part)),
      ];
    }
    case "tag":
      return [{ key: "Enter", name: "Change tag", step: tagStep(shown, place) }];
    case "link":
      return [
        { key: "Enter", name: "Remove link", step: now({ kind: "unlink", phrase: place.phrase, ...place.link }) },
      ];
    case "dependent":
      return [...dependentActions(shown, place), ...(place.side === "w" ? wordActions(shown, place) : [])];
    case "node":
      return nodeActions(shown, place);
    default:
      return [];
  }
}

function tagStep(shown: DisplayPhrase, { phrase, side: over, word }: OnWord): Step {
  const { text, tag } = shown[WORDS[over]][word];
  const finish = (label: string): Edit => ({ kind: "tag", phrase, over, word, label });
  return { kind: "type", title: `Tag of “${text}”`, offer: "tag", value: tag, finish };
}

/** The keys for what stands under a word in its tree, or over it. */
export const FIELD_KEYS = { tag: "t", lemma: "e", features: "g", relation: "l" } as const;

/** What can be done to a word of the language line, in whichever figure. */
function wordActions(shown: DisplayPhrase, at: OnWord): Action[] {
  const word = shown.words[at.word];
  const typed = (kind: "lemma" | "features", name: string, hint?: string): Action => {
    const finish = (text: string): Edit => ({ ...at, kind, text });
    const step: Step = { kind: "type", title: `${name} of “${word.text}”`, value: word[kind], hint, finish };
    return { key: FIELD_KEYS[kind], name, step };
  };
  const hasClitic = /.=./.test(word.text + word.gloss);
  return [
    { key: FIELD_KEYS.tag, name: "Tag", step: tagStep(shown, at) },
    typed("lemma", "Lemma"),
    typed("features", "Features", "As in Case=Erg|Number=Plur. Spaces will do for bars."),
    { key: "b", name: "All with this gloss", step: { kind: "bulk", word }, applies: word.gloss !== "" },
    { key: "=", name: "Split clitic", step: now({ ...at, kind: "clitic" }), applies: hasClitic },
    { key: "u", name: "Unpin", step: now({ ...at, kind: "unpin" }), applies: word.corrections !== undefined },
    ...segmentActions(shown, at),
  ];
}

/** Of the word, or with `part` of that morpheme or gloss of it. */
function segmentActions(shown: DisplayPhrase, { phrase, side, word }: OnWord, part?: number): Action[] {
  const ofParts = side === "w" ? ({ tier: "m", name: "morpheme" } as const) : ({ tier: "g", name: "gloss" } as const);
  const { tier, name } = part === undefined ? { tier: side, name: "word" } : ofParts;
  const tokens = part === undefined ? shown[WORDS[side]] : partsOf(shown[WORDS[side]][word]);
  const [{ text }, following] = tokens.slice(part ?? word);
  const [split, merge] = part === undefined ? "sm" : "SM";
  const finish = (at: number): Edit => ({ kind: "split", phrase, tier, word, part, at });
  const cut: Step = { kind: "cut", title: `Split the ${name}`, text, finish };
  const join = now({ kind: "merge", phrase, tier, word, part });
  return [
    { key: split, name: `Split ${name}`, step: cut, applies: [...text].length > 1 },
    { key: merge, name: `Merge next ${name}`, step: join, applies: following !== undefined },
  ];
}

function linkAction({ links, englishWords }: DisplayPhrase, from: OnWord): Action {
  const next = (to: Place): Step | undefined => {
    const [upper, lower] = from.side === "gw" ? [from, to] : [to, from];
    if (upper.kind !== "token" || upper.side !== "gw" || lower.kind !== "token" || lower.side !== "tw")
      return undefined;
    const [{ phrase, word: glossWord, part: gloss }, english] = [upper, lower.word];
    const link = links.find(
      (it) => it.english === english && it.glossWord === glossWord && (it.gloss ?? gloss) === gloss,
    );
    return now(link ? { kind: "unlink", phrase, ...link } : { kind: "link", phrase, english, glossWord, gloss });
  };
  const instruction = `Choose ${from.side === "gw" ? "a word" : "a gloss"} to link or unlink`;
  const applies = from.side !== "w" && englishWords.length > 0;
  return { key: "Enter", name: "Link", step: { kind: "choose", instruction, next }, applies };
}

function dependentActions(shown: DisplayPhrase, at: Place & { kind: "dependent" }): Action[] {
  const { text, head, relation: value } = shown[WORDS[at.side]][at.word];
  const attach = (word: number, head: number): Step => now({ ...at, kind: "head", word, head });
  const next = (to: Place): Step | undefined =>
    to.kind === "dependent" && to.side === at.side && to.word !== at.word ? attach(at.word, to.word) : undefined;
  const finish = (label: string): Edit => ({ ...at, kind: "relation", label });
  const relation: Step = { kind: "type", title: `Relation of “${text}” to its head`, offer: "relation", value, finish };
  return [
    { key: "Enter", name: "Head", step: { kind: "choose", instruction: "Choose its new head", next } },
    { key: FIELD_KEYS.relation, name: "Relation", step: relation },
    { key: "r", name: "Make root", step: attach(at.word, ROOT), applies: head !== ROOT },
    { key: "v", name: "Reverse arc", step: attach(head, at.word), applies: head >= 0 },
  ];
}

function nodeActions(shown: DisplayPhrase, at: Place & { kind: "node" }): Action[] {
  const { side, path } = at;
  const isLeaf = (steps: number[]): boolean => nodeAt(shown[TREES[side]], steps)?.word !== undefined;
  const relabel: Step = {
    kind: "type",
    title: "Label of the node",
    offer: isLeaf(path) ? "penn" : "category",
    value: nodeAt(shown[TREES[side]], path)?.label,
    finish: (label) => ({ ...at, kind: "relabel", label }),
  };
  const group = (to: Place): Step | undefined => {
    if (to.kind !== "node" || to.side !== side || to.path.length !== path.length) return undefined;
    if (to.path.slice(0, -1).join() !== path.slice(0, -1).join()) return undefined;
    const finish = (label: string): Edit => ({ ...at, kind: "group", to: to.path, label });
    return { kind: "type", title: "Label of the new node", offer: "category", finish };
  };
  const move = (to: Place): Step | undefined =>
    to.kind === "node" && to.side === side && !isLeaf(to.path) ? now({ ...at, kind: "move", to: to.path }) : undefined;
  return [
    { key: "l", name: "Relabel", step: relabel },
    { key: "g", name: "Group", step: { kind: "choose", instruction: "Choose the sister to group up to", next: group } },
    { key: "m", name: "Move", step: { kind: "choose", instruction: "Choose the node to move it under", next: move } },
    { key: "u", name: "Ungroup", step: now({ ...at, kind: "ungroup" }), applies: !isLeaf(path) },
  ];
}

/** A target in words, for the action bar and for screen readers. */
export function describe(shown: DisplayPhrase, target: Target): string {
  if (target.kind === "node") return `Node ${nodeAt(shown[TREES[target.side]], target.path)?.label}`;
  if (target.kind === "link") {
    const { glossWord, gloss, english } = target.link;
    return `Link “${tokenAt(shown, "gw", glossWord, gloss).text}” – “${shown.englishWords[english].text}”`;
  }
  if (target.kind === "dependent") {
    const words = shown[WORDS[target.side]];
    const { text, head, relation } = words[target.word];
    const role = words[head] ? `${relation || "dependent"} of “${words[head].text}”` : "no head";
    return `“${text}”: ${head === ROOT ? "root" : role}`;
  }
  const part = target.kind === "token" ? target.part : undefined;
  const { text, tag } = tokenAt(shown, target.side, target.word, part);
  if (target.kind === "tag") return `Tag of “${text}”: ${tag || "none"}`;
  return `${{ w: part === undefined ? "Word" : "Morpheme", gw: "Gloss", tw: "English word" }[target.side]} “${text}”`;
}
