/** After an edit, remakes what programs derived from the changed layers, keeps what people made, and finds what moved. */

import { SIDES, WORDS } from "../../draw/display.js";
import type { Example, Layer, Tree, Word } from "../../example/example.js";
import { LINE_LAYERS, ROOT, UNATTACHED } from "../../example/example.js";
import { APPROVED_BY_CHECKING, guess, hasLayer, isHandMade, isTrusted, setChecked } from "../../example/layers.js";
import { removeNotes, skipReason } from "../../example/notes.js";
import { correct, glossWordsByWord, joinedGloss, uposOf } from "../../example/words.js";
import { setRivalsAside } from "../../formats/xigt/encode.js";
import { misfitsOf } from "../../formats/xigt/revise.js";
import { discardLayers } from "../../pipeline/discard.js";
import { derivedFrom } from "../../pipeline/planner.js";
import type { Enrichment } from "../enrichment.js";
import type { Moved } from "../protocol.js";
import { imposeCorrections } from "./dependencies.js";
import type { Effect } from "./edit.js";

/** What a stage derives from another of its own layers. The planner knows only what stages take from each other. */
const WITHIN_A_STAGE: Partial<Record<string, string[]>> = {
  "tw-pos": ["tw-ds", "tw-ps"],
  "tw-ds": ["tw-ps"],
  "w-ds": ["w-ps"],
};

export interface Propagated {
  /** The layers that stages made again. */
  remade: string[];
  /** The layers that people made and that no longer fit. The user is to be asked first. */
  discarded: string[];
}

interface WordState {
  text: string;
  gloss: string;
  /** UPOS. */
  tag?: string;
  /** The head's id. */
  head?: string;
  isRoot: boolean;
  relation: string;
}

/** The words of both languages by their ids, which they keep through every edit. */
type Snapshot = Record<"w" | "tw", Map<string, WordState>>;

export function snapshotOf({ phrases }: Example): Snapshot {
  const snapshot: Snapshot = { w: new Map(), tw: new Map() };
  for (const phrase of phrases) {
    const glossWords = glossWordsByWord(phrase);
    for (const side of SIDES) {
      phrase[WORDS[side]].forEach((word, i, words) => {
        const { id, text, head, relation } = word;
        const [gloss, tag] = [side === "w" ? joinedGloss(glossWords[i]) : "", uposOf(phrase, word)];
        snapshot[side].set(id, { text, gloss, tag, head: words[head]?.id, isRoot: head === ROOT, relation });
      });
    }
  }
  return snapshot;
}

export async function propagate(
  example: Example,
  before: Snapshot,
  { changed = [], outdated = [], manual = [], discarded = [] }: Effect,
  enrichment: Enrichment,
): Promise<Propagated> {
  if (changed.length + outdated.length === 0 && !manual.some((name) => LINE_LAYERS.includes(name)))
    return { remade: [], discarded };
  const { stages } = enrichment;
  const canMake = (name: string): boolean => stages.some(({ makes }) => makes.includes(name));
  const isDraft = (name: string): boolean =>
    APPROVED_BY_CHECKING.includes(name) ? !isTrusted(example, name) : !isHandMade(example, name);
  const places = new Map(example.layers.map(({ id }, place) => [id, place]));
  const after = snapshotOf(example);
  forgetGuessesOfChangedWords(example, before.w, after.w);
  fitTrees(example, before);

  // Once words have come or gone, a person's tags and tree are incomplete. Each value becomes a correction of its
  // word, and the stages fill in the rest.
  const isRecut = after.w.size > 0 && String([...before.w.keys()]) !== String([...after.w.keys()]);
  const reopened = APPROVED_BY_CHECKING.filter((name) => isRecut && isTrusted(example, name) && canMake(name));
  keepAsCorrections(example, reopened);

  const siblings = [...changed, ...outdated].flatMap((name) => WITHIN_A_STAGE[name] ?? []);
  const derived = [...siblings, ...derivedFrom(stages, [...changed, ...outdated, ...siblings])];
  const stale = [...outdated, ...derived.filter((name) => !changed.includes(name))].filter(canMake);
  const redrafted = [...reopened, ...stale.filter(isDraft)];

  const misfits = misfitsOf(example);
  const isLoss = ({ name }: Layer): boolean => isTrusted(example, name) && !redrafted.includes(name);
  const lost = misfits.filter(isLoss).map(({ name, id }) => name || id);
  if (isRecut || lost.includes("w-ds")) setChecked(example, false);
  example.layers = example.layers.filter((layer) => !misfits.includes(layer));

  // The edit may have removed what kept a stage from making a layer.
  const skipped = stale.filter((name) => !hasLayer(example, name) && skipReason(example, name) !== undefined);
  const rivals = setRivalsAside(example, redrafted);
  const { removed } = discardLayers(example, redrafted, stages, true);
  const kept = [...example.layers, ...rivals].map(({ id }) => id);
  await enrichment.enrich(example, [...skipped, ...removed, ...misfits.map(({ name }) => name)]);
  imposeCorrections(example);
  example.layers.push(...rivals);

  example.layers.sort((a, b) => (places.get(a.id) ?? places.size) - (places.get(b.id) ?? places.size));
  const areMade = (names = ""): boolean => names.split(" ").every((name) => hasLayer(example, name));
  removeNotes(example, ({ name, attributes }) => name === "skipped" && areMade(attributes.tiers));
  const remade = example.layers.flatMap(({ name, id }) => (kept.includes(id) ? [] : name));
  return { remade, discarded: [...discarded, ...lost] };
}

const wordsIn = ({ phrases }: Example): Word[] => phrases.flatMap(({ words }) => words);

/** The old tags, heads and relations of the words that have others now, and not by a correction. */
export function movedSince({ w: before }: Snapshot, example: Example): Moved {
  const { w: after } = snapshotOf(example);
  const moved: Moved = {};
  for (const { id, corrections } of wordsIn(example)) {
    const [old, now] = [before.get(id), after.get(id)];
    if (!old || !now) continue;
    const was = { ...old, head: old.isRoot ? "root" : before.get(old.head ?? "")?.text };
    for (const field of ["tag", "head", "relation"] as const) {
      if (old[field] !== now[field] && was[field] && corrections?.[field] === undefined)
        moved[id] = { ...moved[id], [field]: was[field] };
    }
  }
  return moved;
}

/** A program's lemma, features and confidences were for the word as it was spelled, glossed and tagged then. */
function forgetGuessesOfChangedWords(example: Example, before: Snapshot["w"], after: Snapshot["w"]): void {
  for (const word of wordsIn(example)) {
    const [was, now] = [before.get(word.id), after.get(word.id)];
    if (was?.text === now?.text && was?.gloss === now?.gloss && was?.tag === now?.tag) continue;
    guess(word, "lemma", undefined);
    guess(word, "features", undefined);
    word.tagConfidence = word.headConfidence = undefined;
  }
}

function keepAsCorrections(example: Example, layers: string[]): void {
  for (const word of wordsIn(example)) {
    const { tag, head, relation } = word;
    if (layers.includes("w-pos") && tag) correct(word, { tag });
    if (layers.includes("w-ds") && head !== UNATTACHED) correct(word, relation ? { head, relation } : { head });
  }
}

/** Phrase structure and English dependencies have no corrections word by word, so the trees themselves are mended. */
function fitTrees({ phrases }: Example, before: Snapshot): void {
  for (const { words, englishWords, constituents, englishConstituents } of phrases) {
    for (const [word, neighbour] of newcomers(words, before.w)) addLeaf(constituents, word, neighbour);
    const hasTree = englishWords.some(({ id }) => before.tw.get(id)?.isRoot || before.tw.get(id)?.head);
    if (hasTree) adoptOrphans(englishWords, before.tw);
    for (const [word, neighbour] of newcomers(englishWords, before.tw)) {
      addLeaf(englishConstituents, word, neighbour);
      if (hasTree) Object.assign(englishWords[word], { head: neighbour, relation: "dep" });
    }
  }
}

/** The position of each new word, with that of the word before it, or else of the first old one. */
function newcomers(words: Word[], before: Map<string, WordState>): [word: number, neighbour: number][] {
  const first = words.findIndex(({ id }) => before.has(id));
  return words.flatMap(({ id }, i) => (first < 0 || before.has(id) ? [] : [[i, i === 0 ? first : i - 1]]));
}

function addLeaf(node: Tree | undefined, word: number, neighbour: number): void {
  const sisters = node?.children ?? [];
  const at = sisters.findIndex((sister) => sister.word === neighbour);
  if (at < 0) for (const child of sisters) addLeaf(child, word, neighbour);
  else sisters.splice(word < neighbour ? at : at + 1, 0, { label: "X", word, children: [] });
}

/** A word whose head is gone goes to the nearest word above that. If there is none, the first such word is the root. */
function adoptOrphans(words: Word[], before: Map<string, WordState>): void {
  const positions = new Map(words.map(({ id }, i) => [id, i]));
  for (const word of words.filter(({ id, head }) => head === UNATTACHED && before.get(id)?.head)) {
    let lost = before.get(word.id) as WordState;
    while (lost.head && !positions.has(lost.head)) lost = before.get(lost.head) as WordState;
    word.head = positions.get(lost.head ?? "") ?? words.findIndex(({ head }) => head === ROOT);
    if (word.head < 0) Object.assign(word, { head: ROOT, relation: lost.relation });
  }
}
