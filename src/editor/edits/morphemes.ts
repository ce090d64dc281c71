/** Keeps words paired with their glosses, and morphemes with theirs, when words change. */

import { IgtView } from "../../adapter/view.js";
import type { GlossWord, Phrase, Token, Word } from "../../example/structures.js";
import { isWordless } from "../../gloss/punctuation.js";
import { firstId, idsOf } from "../../xigt/expression.js";
import type { Igt, Item, Tier } from "../../xigt/model.js";
import type { Enrichment } from "../enrichment.js";
import { insertItem, itemOf } from "./items.js";

/** Where the counts agree, items pair in order (Leipzig rules 1 and 2). Otherwise the old pairs stand. */
export function pairInOrder(
  upperTier: Tier | undefined,
  upper: Token[],
  lowerTier: Tier | undefined,
  lower: Token[],
): void {
  const [heads, glosses] = [upper, lower].map((tokens) => tokens.filter(({ text }) => !isWordless(text)));
  if (!upperTier || !lowerTier || heads.length !== glosses.length) return;
  lowerTier.attributes.alignment ??= upperTier.id;
  if (lowerTier.attributes.alignment !== upperTier.id) return;
  for (const [i, gloss] of glosses.entries()) itemOf(lowerTier, gloss).attributes.alignment = heads[i].id;
}

export function pairMorphemes(view: IgtView, { words, glossWords }: Phrase, word: number | undefined): void {
  const glosses = glossWords.flatMap((each) => (each.word === word ? each.glosses : []));
  pairInOrder(view.tier("m"), words[word ?? -1]?.morphemes ?? [], view.tier("g"), glosses);
}

/** Unpairs the glosses whose words or morphemes are gone. */
export function dropDeadPairs(igt: Igt, role: "gw" | "g"): void {
  const tier = new IgtView(igt).tier(role);
  const upper = igt.tiers.find(({ id }) => id === tier?.attributes.alignment);
  if (!tier || !upper) return;
  const present = new Set(upper.items.map(({ id }) => id));
  for (const { attributes } of tier.items) {
    if (idsOf(attributes.alignment).some((id) => !present.has(id))) delete attributes.alignment;
  }
}

const wordsIn = ({ phrases }: IgtView): (Word | GlossWord)[] =>
  phrases.flatMap(({ words, glossWords }) => [...words, ...glossWords]);
const partsOf = (word: Word | GlossWord): Token[] => ("morphemes" in word ? word.morphemes : word.glosses);

/** Segments anew the words and gloss words whose text has changed. All others keep their morphemes and glosses. */
export async function resegmentChanged(before: Igt, igt: Igt, enrichment: Enrichment): Promise<void> {
  const [oldView, view] = [new IgtView(before), new IgtView(igt)];
  const partTiers = [view.tier("m"), view.tier("g")];
  const others = igt.tiers.filter((tier) => !partTiers.includes(tier));
  const trial: Igt = { ...igt, metadata: structuredClone(igt.metadata), tiers: others };
  await enrichment.enrich(trial, ["m", "g"]);
  const trialView = new IgtView(trial);
  const oldWords = new Map(wordsIn(oldView).map((word) => [word.id, word]));
  const changed = new Set(wordsIn(trialView).flatMap(({ id, text }) => (oldWords.get(id)?.text === text ? [] : id)));

  for (const [role, wholeRole] of [
    ["m", "w"],
    ["g", "gw"],
  ]) {
    const [tier, freshTier, wholes] = [view.tier(role), trialView.tier(role), view.tier(wholeRole)];
    if (!tier || !wholes) continue;
    const freshParts = new Map(wordsIn(trialView).map((word) => [word.id, partsOf(word)]));
    const itemsOf = (word: Word | GlossWord | undefined): Item[] =>
      word ? partsOf(word).map((part) => itemOf(tier, part)) : [];
    const owned = new Set(oldView.tier(wholeRole)?.items.flatMap(({ id }) => itemsOf(oldWords.get(id))));
    const unowned = tier.items.filter((item) => !owned.has(item));
    const parts = wholes.items.flatMap(({ id }) => {
      const old = itemsOf(oldWords.get(id));
      if (!changed.has(id) || !freshTier) return old;
      // Underlying forms, which do not spell their word, outlast a typo in it.
      if (role === "m" && old[0]?.text && wholes.items.length === oldView.tier("w")?.items.length) return old;
      return (freshParts.get(id) ?? []).map((part, i) => {
        const item = old[i] ?? insertItem(igt, tier, {});
        return Object.assign(item, shapedFor(tier, wholes, id, itemOf(freshTier, part), part.text));
      });
    });
    tier.items = [...parts, ...unowned];
  }
  dropDeadPairs(igt, "g");
  const mended = new IgtView(igt);
  for (const phrase of mended.phrases) {
    for (const { id, word, glosses } of phrase.glossWords) {
      const isMoved = glosses.some(({ morpheme }) => !phrase.words[word ?? -1]?.morphemes.includes(morpheme as Token));
      if (isMoved || changed.has(id) || changed.has(phrase.words[word ?? -1]?.id)) pairMorphemes(mended, phrase, word);
    }
  }
}

/** A tier's items select their text from their word, or else are aligned with it and hold their own. */
function shapedFor(tier: Tier, wholes: Tier, wholeId: string, fresh: Item, text: string): Omit<Item, "id"> {
  const selector = ["segmentation", "content"].find((name) => tier.attributes[name] === wholes.id);
  const selection = fresh.attributes.segmentation ?? fresh.attributes.content;
  if (selector) return { attributes: { [selector]: firstId(selection) ? selection : wholeId }, text: fresh.text };
  return { attributes: tier.attributes.alignment === wholes.id ? { alignment: wholeId } : {}, text };
}
