/** Splits and merges words, morphemes and glosses, and keeps them paired with each other. */

import { findClitics, splitClitics } from "../../adapter/clitics.js";
import { IgtView } from "../../adapter/view.js";
import { wordsOf } from "../../draw/display.js";
import type { Phrase, Token } from "../../example/structures.js";
import { codePointLength, idsOf } from "../../xigt/expression.js";
import type { Enrichment } from "../enrichment.js";
import { cutItem, joinItems } from "./cutting.js";
import { type Effect, existing, Refusal, type Segment, type SegmentEdit } from "./edit.js";
import { itemOf, refersTo } from "./items.js";
import { pairInOrder, pairMorphemes, resegmentChanged } from "./morphemes.js";
import { pin } from "./pins.js";

/** What stays between merged items. The pieces of a word close up; glosses and English words stay legible. */
const SEPARATORS: Record<Segment["tier"], string> = { w: "", m: "", gw: " ", g: ".", tw: " " };

const GLOSSED_BY: Partial<Record<string, string>> = { w: "gw", m: "g" };

/** What was set for a word does not hold of a piece of it. */
const OF_THE_WHOLE_WORD = ["lemma", "features"] as const;

export async function editSegment(
  view: IgtView,
  phrase: Phrase,
  edit: SegmentEdit,
  enrichment: Enrichment,
): Promise<Effect> {
  const before = structuredClone(view.igt);
  const { tier: role, word, part = 0 } = edit;
  const tier = existing(view.tier(role), "a tier");
  const parts = role === "m" ? phrase.words[word]?.morphemes : phrase.glossWords[word]?.glosses;
  const [token, next] = role === "m" || role === "g" ? from(parts, part) : from(wordsOf(phrase, role), word);
  const item = itemOf(tier, existing(token, "an item"));
  const glosses = view.tier(GLOSSED_BY[role] ?? "");
  const manual: string[] = [role];
  let merged: Effect["merged"];

  if (edit.kind === "split") {
    const second = cutItem(view.igt, tier, item, edit.at);
    for (const field of OF_THE_WHOLE_WORD) pin(view.igt, field, item.id);
    const glossCut = role === "w" ? matchingGlossCut(phrase, word, edit.at) : undefined;
    if (glosses && glossCut) {
      cutItem(view.igt, glosses, itemOf(glosses, glossCut.glossWord), glossCut.at).attributes.alignment = second.id;
      manual.push("gw");
    }
  } else {
    if (!next) throw new Refusal(`Nothing follows “${token?.text}” to merge it with.`);
    const second = itemOf(tier, next);
    merged = [second.id, item.id];
    joinItems(view.igt, tier, item, second, SEPARATORS[role]);
    if (second.attributes.alignment) item.attributes.alignment ??= second.attributes.alignment;
    for (const gloss of glosses?.items.filter((each) => refersTo(each, "alignment", next)) ?? []) {
      const ids = idsOf(gloss.attributes.alignment).map((id) => (id === next.id ? item.id : id));
      gloss.attributes.alignment = [...new Set(ids)].join(",");
    }
  }
  if (role === "tw") return { changed: manual, manual, merged };
  pairAgain(new IgtView(view.igt), edit);
  if (role === "m" || role === "g") return { changed: ["m", "g"], manual };
  await resegmentChanged(before, view.igt, enrichment);
  return { changed: ["w", "m", "gw", "g"], manual, merged };
}

function from(tokens: Token[] | undefined, position: number): (Token | undefined)[] {
  return [tokens?.[position], tokens?.[position + 1]];
}

/** Where each part starts in the whole, in code points; -1 for a part that is not one stretch of it. */
function startsIn(whole: Token, parts: Token[]): number[] {
  let cursor = 0;
  return parts.map(({ text }) => {
    const start = whole.text.indexOf(text, cursor);
    if (start < 0) return -1;
    cursor = start + text.length;
    return codePointLength(whole.text.slice(0, start));
  });
}

/** A word that is cut between two glossed morphemes has its gloss cut between theirs. */
function matchingGlossCut(phrase: Phrase, position: number, at: number): { glossWord: Token; at: number } | undefined {
  const word = phrase.words[position];
  const glossWord = phrase.glossWords[word.glossWord ?? -1];
  if (!glossWord) return undefined;
  const starts = startsIn(word, word.morphemes);
  const endOf = (i: number): number => starts[i] + codePointLength(word.morphemes[i].text);
  const after = word.morphemes[starts.findIndex((start, i) => i > 0 && endOf(i - 1) <= at && at <= start)];
  const gloss = after ? glossWord.glosses.findIndex(({ morpheme }) => morpheme?.id === after.id) : -1;
  const start = startsIn(glossWord, glossWord.glosses)[gloss];
  return start > 0 ? { glossWord, at: start } : undefined;
}

function pairAgain(view: IgtView, { phrase: position, tier: role, word }: Segment): void {
  const phrase = view.phrases[position];
  if (role === "w" || role === "gw") pairInOrder(view.tier("w"), phrase.words, view.tier("gw"), phrase.glossWords);
  else pairMorphemes(view, phrase, role === "g" ? phrase.glossWords[word].word : word);
}

export function splitClitic(view: IgtView, phrase: Phrase, position: number): Effect {
  const word = existing(phrase.words[position], "a word");
  const splits = findClitics(view).splits.filter((split) => split.word.id === word.id);
  if (splits.length === 0) {
    throw new Refusal(`“${word.text}” has no clitic that both it and its gloss mark with =. Split the word instead.`);
  }
  splitClitics(view, splits);
  for (const field of OF_THE_WHOLE_WORD) pin(view.igt, field, word.id);
  return { changed: ["w", "m", "gw", "g"], manual: ["w"] };
}
