/** Makes each clitic (Leipzig rule 2: `ev=de`) a word of its own, which can have its own tag and head. */

import type { GlossWord, Token, Word } from "../example/structures.js";
import { codePointLength } from "../xigt/expression.js";
import type { Igt, Item, Tier } from "../xigt/model.js";
import { type Cut, cutsOf } from "./clitic-cuts.js";
import { addNote, notesOf, removeNotes } from "./notes.js";
import type { IgtView } from "./view.js";

/** What is known of the words as they were, and must be remade after a split. */
export const TIERS_OVER_WORDS: string[] = ["a", "gw-pos", "w-pos", "w-ds", "w-ps"];

const ONE_SPAN = /^([^[\],+\s]+)(?:\[(\d+):(\d+)\])?$/;
const SPANS = /([^[\],+\s]+)\[(\d+):(\d+)\]/g;

export interface CliticSplit {
  word: Word;
  glossWord?: GlossWord;
  cuts: Cut[];
}

/** Whether writers are to join clitics with their hosts as multiword tokens. */
export function hasSplitClitics(igt: Igt): boolean {
  return notesOf(igt, "clitics").length > 0;
}

/** The words that hold a clitic, and those among them whose gloss does not show where to cut. */
export function findClitics(view: IgtView): { splits: CliticSplit[]; unclear: Word[] } {
  const [splits, unclear]: [CliticSplit[], Word[]] = [[], []];
  for (const { words, glossWords } of view.phrases) {
    words.forEach((word, position) => {
      const glossWord: GlossWord | undefined = glossWords[word.glossWord ?? -1];
      if (!word.text.includes("=") && !glossWord?.text.includes("=")) return;
      const isShared = glossWords.filter((other) => other.word === position).length > 1;
      const cuts = isShared ? undefined : cutsOf(word, glossWord?.text);
      if (!cuts) unclear.push(word);
      else if (cuts.length > 1) splits.push({ word, glossWord, cuts });
    });
  }
  return { splits, unclear };
}

/**
 * Replaces the IGT's tiers of words, morphemes and glosses with changed copies. A host keeps its item's id, and so its
 * corrections. The caller makes a new view.
 */
export function splitClitics(view: IgtView, splits: CliticSplit[]): void {
  const { igt } = view;
  const [w, m, gw, g] = ["w", "m", "gw", "g"].map((role) => {
    const tier = view.tier(role);
    return tier && { old: tier, copy: { ...tier, items: structuredClone(tier.items) } };
  });
  if (!w) return;
  for (const { word, glossWord, cuts } of splits) {
    const wordIds = divide(w.copy, word, cuts, "form");
    moveParts(m?.copy, word.id, word.morphemes, cuts, "form", wordIds);
    renameInNotes(igt, word, word.text.slice(...(cuts.find(({ isHost }) => isHost) ?? cuts[0]).form));
    if (!gw || !glossWord) continue;
    const glossIds = divide(gw.copy, glossWord, cuts, "gloss", wordIds);
    moveParts(g?.copy, glossWord.id, glossWord.glosses, cuts, "gloss", glossIds);
  }
  igt.tiers = igt.tiers.map((tier) => [w, m, gw, g].find((pair) => pair?.old === tier)?.copy ?? tier);
  if (!hasSplitClitics(igt)) addNote(igt, "clitics", "split");
}

/** Puts one item for each cut in the place of the token's, and returns their ids. */
function divide(tier: Tier, { id, text }: Token, cuts: Cut[], side: "form" | "gloss", alignments?: string[]): string[] {
  const at = tier.items.findIndex((item) => item.id === id);
  const whole = tier.items[at];
  const reference = whole.attributes.segmentation === undefined ? "content" : "segmentation";
  const span = whole.text === undefined ? ONE_SPAN.exec(whole.attributes[reference] ?? "") : null;
  const items = cuts.map((cut, i): Item => {
    const [start, end] = cut[side];
    let itemId = cut.isHost ? id : `${id}c${i + 1}`;
    while (!cut.isHost && tier.items.some((item) => item.id === itemId)) itemId += "c";
    const attributes = { ...whole.attributes, ...(alignments && { alignment: alignments[i] }) };
    if (!span) return { id: itemId, attributes, text: text.slice(start, end) };
    const place = (offset: number): number => Number(span[2] ?? 0) + codePointLength(text.slice(0, offset));
    return { id: itemId, attributes: { ...attributes, [reference]: `${span[1]}[${place(start)}:${place(end)}]` } };
  });
  tier.items.splice(at, 1, ...items);
  return items.map((item) => item.id);
}

/** Makes the morphemes or glosses of a divided item refer to its new items. */
function moveParts(
  tier: Tier | undefined,
  wholeId: string,
  parts: Token[],
  cuts: Cut[],
  side: "form" | "gloss",
  ids: string[],
): void {
  parts.forEach(({ id }, position) => {
    const attributes = tier?.items.find((item) => item.id === id)?.attributes ?? {};
    for (const [name, expression] of Object.entries(attributes)) {
      if (expression === wholeId) attributes[name] = ids[cuts.findLastIndex(({ morpheme }) => morpheme <= position)];
      attributes[name] = attributes[name].replace(SPANS, (span, target, start, end) => {
        if (target !== wholeId) return span;
        const cut = cuts.findLastIndex(({ codePoints }) => codePoints[side] <= Number(start));
        const offset = cuts[cut].codePoints[side];
        return `${ids[cut]}[${Number(start) - offset}:${Number(end) - offset}]`;
      });
    }
  });
}

/** The input's fields of a word, such as its citation form, stay with the host. */
function renameInNotes(igt: Igt, word: Word, host: string): void {
  const fields = notesOf(igt, "word").find(({ attributes }) => attributes.item === word.id);
  if (!fields) return;
  removeNotes(igt, ({ name, attributes }) => name === "word" && attributes.item === word.id);
  addNote(igt, "word", host, fields.attributes);
}
