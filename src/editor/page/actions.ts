/** What the user can do to each kind of target, and by which key. */

import {
  type DisplayPhrase,
  type DisplayWord,
  nodeAt,
  type Side,
  type Tagged,
  type Target,
  wordsOf,
} from "../../draw/display.js";
import { ROOT, UNATTACHED } from "../../example/example.js";
import type { Edit, Segment } from "../edits/edit.js";
import type { LabelKind } from "../protocol.js";

export type Step =
  | { kind: "edit"; edit: Edit }
  | { kind: "label"; title: string; offer: LabelKind; value: string; finish(label: string): Edit }
  | { kind: "text"; title: string; value: string; hint: string; finish(text: string): Edit }
  /** Opens the dialog that sets a value for every word with this word's gloss. */
  | { kind: "bulk"; word: DisplayWord }
  | { kind: "cut"; title: string; text: string; finish(at: number): Edit }
  /** `next` gives nothing for a target that cannot be chosen. */
  | { kind: "choose"; instruction: string; next(target: Target): Step | undefined };

export interface Action {
  /** As `KeyboardEvent.key` gives it. The action for Enter is also the one for a click. */
  key: string;
  name: string;
  step: Step;
}

/** A phrase, and its position in the IGT. */
export interface Context {
  shown: DisplayPhrase;
  phrase: number;
}

const now = (edit: Edit): Step => ({ kind: "edit", edit });

export function actionsFor(context: Context, target: Target): Action[] {
  const { shown, phrase } = context;
  switch (target.kind) {
    case "word": {
      if (target.side === "tw")
        return [linkAction(context, target), ...segmentActions(context, { phrase, tier: "tw", word: target.word })];
      const isWhole = shown.words[target.word].morphemes.length === 1;
      return [
        ...wordActions(context, target.word),
        ...(isWhole ? segmentActions(context, { phrase, tier: "m", word: target.word, part: 0 }) : []),
      ];
    }
    case "morpheme":
      return [
        ...segmentActions(context, { phrase, tier: "w", word: target.word }),
        ...segmentActions(context, { phrase, tier: "m", word: target.word, part: target.morpheme }),
      ];
    case "gloss": {
      const { glossWord: word, gloss: part } = target;
      return [
        ...(shown.englishWords.length > 0 ? [linkAction(context, target)] : []),
        ...segmentActions(context, { phrase, tier: "gw", word }),
        ...(part === undefined ? [] : segmentActions(context, { phrase, tier: "g", word, part })),
      ];
    }
    case "tag":
      return [{ key: "Enter", name: "Change tag", step: tagStep(context, target.over, target.word) }];
    case "link":
      return [{ key: "Enter", name: "Remove link", step: now({ kind: "unlink", phrase, ...target.link }) }];
    case "dependent":
      return [
        ...dependentActions(context, target.side, target.word),
        ...(target.side === "w" ? wordActions(context, target.word) : []),
      ];
    case "node":
      return nodeActions(context, target.side, target.path);
    default:
      return [];
  }
}

function tagStep({ shown, phrase }: Context, over: Tagged, word: number): Step {
  const title = `Tag of “${wordsOf(shown, over)[word].text}”`;
  const finish = (label: string): Edit => ({ kind: "tag", phrase, over, word, label });
  return { kind: "label", title, offer: "tag", value: shown.tags[over][word], finish };
}

/** The keys for what stands under a word in its tree, or over it. */
export const FIELD_KEYS = { tag: "t", lemma: "e", features: "g", relation: "l" } as const;

/** What can be done to a word of the language line, in whichever figure. */
function wordActions(context: Context, position: number): Action[] {
  const word = context.shown.annotated[position];
  const at = { phrase: context.phrase, word: position };
  const typed = (kind: "lemma" | "features", name: string, hint: string): Action => {
    const finish = (text: string): Edit => ({ kind, ...at, text });
    const step: Step = { kind: "text", title: `${name} of “${word.form}”`, value: word[kind], hint, finish };
    return { key: FIELD_KEYS[kind], name, step };
  };
  const optional: [holds: boolean, Action][] = [
    [word.gloss !== "", { key: "b", name: "All with this gloss", step: { kind: "bulk", word } }],
    [/.=./.test(word.form + word.gloss), { key: "=", name: "Split clitic", step: now({ kind: "clitic", ...at }) }],
    [Object.keys(word.corrections ?? {}).length > 0, { key: "u", name: "Unpin", step: now({ kind: "unpin", ...at }) }],
  ];
  return [
    { key: FIELD_KEYS.tag, name: "Tag", step: tagStep(context, "w", position) },
    typed("lemma", "Lemma", ""),
    typed("features", "Features", "As in Case=Erg|Number=Plur. Spaces will do for bars."),
    ...optional.flatMap(([holds, action]) => (holds ? [action] : [])),
    ...segmentActions(context, { ...at, tier: "w" }),
  ];
}

const SEGMENT_NAMES: Record<Segment["tier"], string> = { w: "word", tw: "word", gw: "word", m: "morpheme", g: "gloss" };

function segmentActions({ shown }: Context, segment: Segment): Action[] {
  const { tier, word, part } = segment;
  const tokens =
    tier === "m" ? shown.words[word].morphemes : tier === "g" ? shown.glossWords[word].glosses : wordsOf(shown, tier);
  const position = part ?? word;
  const { text } = tokens[position];
  const name = SEGMENT_NAMES[tier];
  const [split, merge] = part === undefined ? "sm" : "SM";
  const finish = (at: number): Edit => ({ kind: "split", ...segment, at });
  const cut: Step = { kind: "cut", title: `Split the ${name}`, text, finish };
  const join = now({ kind: "merge", ...segment });
  const actions: Action[] = [];
  if ([...text].length > 1) actions.push({ key: split, name: `Split ${name}`, step: cut });
  if (position + 1 < tokens.length) actions.push({ key: merge, name: `Merge next ${name}`, step: join });
  return actions;
}

function linkAction({ shown, phrase }: Context, from: Target): Action {
  const next = (to: Target): Step | undefined => {
    const [gloss, english] = from.kind === "gloss" ? [from, to] : [to, from];
    if (gloss.kind !== "gloss" || english.kind !== "word" || english.side !== "tw") return undefined;
    const link = shown.links.find(
      (each) =>
        each.english === english.word &&
        each.glossWord === gloss.glossWord &&
        (each.gloss ?? gloss.gloss) === gloss.gloss,
    );
    if (link) return now({ kind: "unlink", phrase, ...link });
    return now({ kind: "link", phrase, english: english.word, glossWord: gloss.glossWord, gloss: gloss.gloss });
  };
  const instruction = `Choose ${from.kind === "gloss" ? "a word" : "a gloss"} to link or unlink`;
  return { key: "Enter", name: "Link", step: { kind: "choose", instruction, next } };
}

function dependentActions({ shown, phrase }: Context, side: Side, word: number): Action[] {
  const attach = (head: number): Step => now({ kind: "head", phrase, side, word, head });
  const next = (to: Target): Step | undefined =>
    to.kind === "dependent" && to.side === side && to.word !== word ? attach(to.word) : undefined;
  const relation: Step = {
    kind: "label",
    title: `Relation of “${wordsOf(shown, side)[word].text}” to its head`,
    offer: "relation",
    value: shown.dependencies[side]?.labels[word] ?? "",
    finish: (label) => ({ kind: "relation", phrase, side, word, label }),
  };
  const head = shown.dependencies[side]?.heads[word] ?? UNATTACHED;
  const reverse = now({ kind: "head", phrase, side, word: head, head: word });
  return [
    { key: "Enter", name: "Head", step: { kind: "choose", instruction: "Choose its new head", next } },
    { key: FIELD_KEYS.relation, name: "Relation", step: relation },
    ...(head === ROOT ? [] : [{ key: "r", name: "Make root", step: attach(ROOT) }]),
    ...(head >= 0 ? [{ key: "v", name: "Reverse arc", step: reverse }] : []),
  ];
}

function nodeActions({ shown, phrase }: Context, side: Side, path: number[]): Action[] {
  const isLeaf = (steps: number[]): boolean => nodeAt(shown.trees[side], steps)?.word !== undefined;
  const at = { phrase, side, path };
  const relabel: Step = {
    kind: "label",
    title: "Label of the node",
    offer: isLeaf(path) ? "penn" : "category",
    value: nodeAt(shown.trees[side], path)?.label ?? "",
    finish: (label) => ({ kind: "relabel", ...at, label }),
  };
  const group = (to: Target): Step | undefined => {
    if (to.kind !== "node" || to.side !== side || to.path.length !== path.length) return undefined;
    if (to.path.slice(0, -1).join() !== path.slice(0, -1).join()) return undefined;
    const finish = (label: string): Edit => ({ kind: "group", ...at, to: to.path, label });
    return { kind: "label", title: "Label of the new node", offer: "category", value: "", finish };
  };
  const move = (to: Target): Step | undefined =>
    to.kind === "node" && to.side === side && !isLeaf(to.path) ? now({ kind: "move", ...at, to: to.path }) : undefined;
  const actions: Action[] = [
    { key: "l", name: "Relabel", step: relabel },
    { key: "g", name: "Group", step: { kind: "choose", instruction: "Choose the sister to group up to", next: group } },
    { key: "m", name: "Move", step: { kind: "choose", instruction: "Choose the node to move it under", next: move } },
  ];
  return isLeaf(path) ? actions : [...actions, { key: "u", name: "Ungroup", step: now({ kind: "ungroup", ...at }) }];
}

/** A target in words, for the action bar and for screen readers. */
export function describe(shown: DisplayPhrase, target: Target): string {
  const gloss = (glossWord: number, part = -1): string =>
    (shown.glossWords[glossWord].glosses[part] ?? shown.glossWords[glossWord]).text;
  switch (target.kind) {
    case "morpheme":
      return `Morpheme “${shown.words[target.word].morphemes[target.morpheme].text}”`;
    case "gloss":
      return `Gloss “${gloss(target.glossWord, target.gloss)}”`;
    case "tag":
      return `Tag of “${wordsOf(shown, target.over)[target.word].text}”: ${shown.tags[target.over][target.word] || "none"}`;
    case "link":
      return `Link “${gloss(target.link.glossWord, target.link.gloss)}” – “${shown.englishWords[target.link.english].text}”`;
    case "field":
      return describe(shown, { kind: "dependent", side: "w", word: target.word });
    case "node":
      return `Node ${nodeAt(shown.trees[target.side], target.path)?.label}`;
    case "dependent": {
      const words = wordsOf(shown, target.side);
      const { heads = [], labels = [] } = shown.dependencies[target.side] ?? {};
      const head = words[heads[target.word]];
      const role = head ? `${labels[target.word] || "dependent"} of “${head.text}”` : "no head";
      return `“${words[target.word].text}”: ${heads[target.word] === ROOT ? "root" : role}`;
    }
    default:
      return `${target.side === "tw" ? "English word" : "Word"} “${wordsOf(shown, target.side)[target.word].text}”`;
  }
}
