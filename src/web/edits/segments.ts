/** Splits and merges words, morphemes and glosses, and keeps them paired with each other. */
import { wordsOf } from "../../draw/display.js";
import { isPunctuation } from "../../igt/columns.js";
import type { Phrase, Token } from "../../igt/structures.js";
import { IgtView } from "../../igt/view.js";
import { codePointLength, idsOf } from "../../xigt/expression.js";
import type { Item, Tier } from "../../xigt/model.js";
import { cutItem, joinItems } from "./cutting.js";
import { existing, Refusal, type Segment, type SegmentEdit } from "./edit.js";
import { refersTo } from "./items.js";

/** What stays between merged items. The pieces of a word close up; glosses and English words stay legible. */
const SEPARATORS: Record<Segment["tier"], string> = { w: "", m: "", gw: " ", g: ".", tw: " " };

const GLOSSED_BY: Partial<Record<string, string>> = { w: "gw", m: "g" };

const itemOf = (tier: Tier, { id }: Token): Item =>
  existing(
    tier.items.find((item) => item.id === id),
    "an item",
  );

export function editSegment(view: IgtView, phrase: Phrase, edit: SegmentEdit): string[] {
  const { tier: role, word, part = 0 } = edit;
  const tier = existing(view.tier(role), "a tier");
  const parts = role === "m" ? phrase.words[word]?.morphemes : phrase.glossWords[word]?.glosses;
  const [token, next] = role === "m" || role === "g" ? from(parts, part) : from(wordsOf(phrase, role), word);
  const item = itemOf(tier, existing(token, "an item"));
  const glosses = view.tier(GLOSSED_BY[role] ?? "");
  const corrected: string[] = [role];

  if (edit.kind === "split") {
    const second = cutItem(view.igt, tier, item, edit.at);
    const glossCut = role === "w" ? matchingGlossCut(phrase, word, edit.at) : undefined;
    if (glosses && glossCut) {
      cutItem(view.igt, glosses, itemOf(glosses, glossCut.glossWord), glossCut.at).attributes.alignment = second.id;
      corrected.push("gw");
    }
  } else {
    if (!next) throw new Refusal(`Nothing follows “${token?.text}” to merge it with.`);
    const second = itemOf(tier, next);
    joinItems(view.igt, tier, item, second, SEPARATORS[role]);
    if (second.attributes.alignment) item.attributes.alignment ??= second.attributes.alignment;
    for (const gloss of glosses?.items.filter((each) => refersTo(each, "alignment", next)) ?? []) {
      const ids = idsOf(gloss.attributes.alignment).map((id) => (id === next.id ? item.id : id));
      gloss.attributes.alignment = [...new Set(ids)].join(",");
    }
  }
  if (role !== "tw") pairAgain(new IgtView(view.igt), edit);
  return corrected;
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

/** Where the counts now agree, items pair in order (Leipzig rules 1 and 2). Otherwise the old pairs stand. */
function pairAgain(view: IgtView, { phrase, tier: role, word }: Segment): void {
  const { words, glossWords } = view.phrases[phrase];
  const ofWords = role === "w" || role === "gw";
  const [upperTier, lowerTier] = (ofWords ? ["w", "gw"] : ["m", "g"]).map((name) => view.tier(name));
  if (!upperTier || !lowerTier) return;
  const glossed = role === "g" ? glossWords[word].word : word;
  const ownGlosses = glossWords.flatMap((each) => (each.word === glossed ? each.glosses : []));
  const [upper, lower] = (ofWords ? [words, glossWords] : [words[glossed ?? -1]?.morphemes ?? [], ownGlosses]).map(
    (tokens: Token[]) => tokens.filter(({ text }) => !isPunctuation(text)),
  );
  if (upper.length !== lower.length) return;
  lowerTier.attributes.alignment ??= upperTier.id;
  if (lowerTier.attributes.alignment !== upperTier.id) return;
  for (const [i, gloss] of lower.entries()) itemOf(lowerTier, gloss).attributes.alignment = upper[i].id;
}
