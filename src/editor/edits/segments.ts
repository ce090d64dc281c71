/** Splits and merges words, morphemes and glosses. The first piece, or the first of two, stays the token that it was. */
import { findClitics, splitClitics } from "../../example/clitics.js";
import type { Example, GlossWord, MorphGloss, Part, Phrase, Token, Word } from "../../example/example.js";
import { isAbove, newGlossWord, newMorph, newWord } from "../../example/example.js";
import { correct, rearrange, uncorrect } from "../../example/words.js";
import { idMaker } from "../../formats/xigt/revise.js";
import { type Effect, existing, Refusal } from "./edit.js";
import type { EditOf } from "./kinds.js";
import {
  type NewId,
  pairAgain,
  pairMorphemes,
  pairWordsInOrder,
  resegment,
  respell,
  spansIn,
  watchSpellings,
} from "./morphemes.js";
import { inOrder, linksOf } from "./values.js";

/** Spaces and the boundary symbols of Leipzig rules 2 and 10 belong to neither piece of a cut. */
const BOUNDARY_AT_END = /[\s=~-]+$/;
const NO_BOUNDARY = /[^\s=~-]/;

const OVER_WORDS: string[] = ["w", "m", "gw", "g"];

/** What stands between two merged tokens. Words and morphemes close up. */
const SEPARATORS = { w: "", m: "", gw: " ", g: ".", tw: " " };

type Tier = keyof typeof SEPARATORS;

export function editSegment(example: Example, phrase: Phrase, edit: EditOf<"split" | "merge">): Effect {
  const { tier, word, part = 0 } = edit;
  const { words: w, glossWords: gw, englishWords: tw } = phrase;
  const isPart = tier === "m" || tier === "g";
  const parent = { w: phrase.line, gw: phrase.glossLine, tw: phrase.translation, m: w[word], g: gw[word] }[tier];
  const tokens: Part[] = { w, gw, tw, m: w[word]?.morphemes, g: gw[word]?.glosses }[tier] ?? [];
  const position = isPart ? part : word;
  const { text } = existing(tokens[position], "an item");
  if (edit.kind === "merge" && !tokens[position + 1]) throw new Refusal(`Nothing follows “${text}” to merge it with.`);

  const [newId, isRespelled, glossCount] = [idMaker(example), watchSpellings(phrase), gw.length];
  if (tier === "w") forgetTheWhole(w[word]);
  if (edit.kind === "merge") TAKE_OVER[tier](phrase, word, part);
  rearrange(phrase, () => {
    if (edit.kind === "merge") join(parent, tokens, position, SEPARATORS[tier]);
    else {
      const at = Array.from(text).slice(0, Math.max(edit.at, 0)).join("").length;
      if (tier === "w") cutGlossToo(phrase, word, at, newId);
      cut(parent, tokens, position, at, secondPiece(tier, tokens[position], newId(tier)));
    }
    resegment(example, w.filter(isRespelled), gw.filter(isRespelled), newId);
  });
  if (gw.length > glossCount) shareCorrectedLinks(phrase, gw.filter(isRespelled));
  const links = phrase.links.map(({ english, glossWord, gloss }) => String([english, glossWord, gloss]));
  phrase.links = phrase.links.filter((_, i) => links.indexOf(links[i]) === i);
  example.metalanguages = undefined;
  if (tier === "tw") return { changed: [tier], manual: [tier] };
  if (isPart) {
    pairMorphemes(phrase, tier === "m" ? word : gw[word].word);
    return { changed: ["m", "g"], manual: [tier] };
  }
  pairWordsInOrder(phrase);
  pairAgain(phrase, isRespelled);
  return { changed: OVER_WORDS, manual: gw.length === glossCount ? [tier] : [tier, "gw"] };
}

export function splitClitic(example: Example, word: Word): Effect {
  const splits = findClitics(example).splits.filter((split) => split.word === word);
  if (splits.length === 0)
    throw new Refusal(`“${word.text}” has no clitic that both it and its gloss mark with =. Split the word instead.`);
  splitClitics(example, splits);
  forgetTheWhole(word);
  return { changed: OVER_WORDS, manual: ["w"] };
}

/** A piece of a gloss, or of a gloss word, glosses what the whole did. */
function secondPiece(tier: Tier, first: Part, id: string): Word | GlossWord | MorphGloss {
  if (tier === "g") return { ...first, id };
  if (tier === "gw") return { ...newGlossWord(id, ""), word: (first as GlossWord).word };
  return tier === "m" ? newMorph(id, "") : newWord(id, "");
}

/** A word that is to be cut between two glossed morphemes has its gloss cut between theirs. */
function cutGlossToo({ words, glossLine, glossWords }: Phrase, word: number, cutAt: number, newId: NewId): void {
  const { text, morphemes, glossWord = -1 } = words[word];
  const [whole, spans] = [glossWords[glossWord], spansIn(text, morphemes)];
  const next = spans.findIndex((span, i) => span && (spans[i - 1]?.at(-1) ?? Number.NaN) <= cutAt && cutAt <= span[0]);
  if (!whole || next < 0) return;
  const at = spansIn(whole.text, whole.glosses)[
    whole.glosses.findIndex(({ morpheme }) => morpheme === morphemes[next])
  ]?.[0];
  if (at) cut(glossLine, glossWords, glossWord, at, { ...newGlossWord(newId("gw"), ""), word: word + 1 });
}

/** When a gloss word has been cut in two, a corrected link goes with its gloss. */
function shareCorrectedLinks(phrase: Phrase, [first, second]: GlossWord[]): void {
  const [corrected, gone] = [first.corrections?.links, linksOf(phrase, second)];
  if (!corrected) return;
  correct(first, { links: corrected.filter((at) => !gone.includes(at) || linksOf(phrase, first).includes(at)) });
  correct(second, { links: gone });
}

/** Before a merge, the first token takes over the second's parts, and whatever pointed at it. */
const TAKE_OVER: Record<Tier, (phrase: Phrase, word: number, part: number) => void> = {
  w({ words, glossWords }, word): void {
    mergeValues(words, word);
    for (const glossWord of glossWords) if (glossWord.word === word + 1) glossWord.word = word;
    words[word].morphemes.push(...words[word + 1].morphemes);
  },
  m({ words, glossWords }, word, part): void {
    const [first, second] = words[word].morphemes.slice(part);
    for (const gloss of glossWords.flatMap(({ glosses }) => glosses))
      if (gloss.morpheme === second) gloss.morpheme = first;
  },
  gw(phrase, word): void {
    const [first, second] = phrase.glossWords.slice(word);
    for (const link of phrase.links.filter(({ glossWord }) => glossWord === word + 1)) {
      link.glossWord = word;
      if (link.gloss !== undefined) link.gloss += first.glosses.length;
    }
    first.word ??= second.word;
    first.glosses.push(...second.glosses);
    const links = [linksOf(phrase, first), first.corrections?.links ?? [], second.corrections?.links ?? []].flat();
    if (second.corrections) first.corrections = { ...second.corrections, ...first.corrections };
    if (first.corrections?.links) first.corrections.links = inOrder(links);
  },
  g({ glossWords, links }, word, part): void {
    const [first, second] = glossWords[word].glosses.slice(part);
    first.morpheme ??= second.morpheme;
    for (const link of links) if (link.glossWord === word && link.gloss === part + 1) link.gloss = part;
  },
  tw({ glossWords, englishWords, links }, word): void {
    const merged = (english: number): number => (english === word + 1 ? word : english);
    for (const link of links) link.english = merged(link.english);
    for (const { corrections } of glossWords)
      if (corrections?.links) corrections.links = inOrder(corrections.links.map(merged));
    mergeValues(englishWords, word);
  },
};

/** A lemma and features do not hold of a piece of their word, nor of more than it. */
function forgetTheWhole(word: Word): void {
  uncorrect(word, "lemma", "features");
  word.fields = word.given = word.lemma = word.features = undefined;
}

/** Before a word takes in the next: the one that governs gives its tag and head, and both give their dependents. */
function mergeValues(words: Word[], position: number): void {
  const [first, second] = words.slice(position);
  const heads = words.map(({ head }) => head);
  const hasBetterHead = first.corrections?.head === undefined && second.corrections?.head !== undefined;
  const yields = isAbove(heads, position + 1, position) || (hasBetterHead && !isAbove(heads, position, position + 1));
  const [governor, other] = yields ? [second, first] : [first, second];
  const { head, relation, tag = other.corrections?.tag } = governor.corrections ?? {};
  const corrected = Object.entries({ tag, head, relation }).filter(([, value]) => value !== undefined);
  Object.assign(first, {
    ...{ tag: tag ?? governor.tag ?? other.tag, head: governor.head, relation: governor.relation },
    corrections: corrected.length > 0 ? Object.fromEntries(corrected) : undefined,
  });
  for (const word of words) {
    if (word.head === position + 1) word.head = position;
    if (word.corrections?.head === position + 1) word.corrections.head = position;
  }
}

/** Leaves the first piece in the token, and puts `second` after it with the rest. */
function cut<T extends Part>(parent: Token | undefined, tokens: T[], position: number, at: number, second: T): void {
  const { text } = tokens[position];
  const end = text.slice(0, at).replace(BOUNDARY_AT_END, "").length;
  const start = at + text.slice(at).search(NO_BOUNDARY);
  if (end === 0 || start < at) throw new Refusal(`Splitting “${text}” there would leave one piece empty.`);
  const span = parent && spansIn(parent.text, tokens)[position];
  respell(tokens[position], text.slice(0, end), span && sliceOf(span, 0, end));
  tokens.splice(position + 1, 0, respell(second, text.slice(start), span && sliceOf(span, start, text.length)));
}

/** The pieces that hold the characters `from` to `to` of what `span` selects. */
function sliceOf(span: number[], from: number, to: number): number[] {
  const slice: number[] = [];
  for (let i = 0, offset = 0; i < span.length; offset += span[i + 1] - span[i], i += 2) {
    const [start, end] = [span[i] + Math.max(from - offset, 0), Math.min(span[i] + to - offset, span[i + 1])];
    if (start < end) slice.push(start, end);
  }
  return slice;
}

/** Makes the token hold the next too. With a `separator`, what stood between them stays; without, they close up. */
function join(parent: Token | undefined, tokens: Part[], position: number, separator: string): void {
  const [before, after] = parent ? spansIn(parent.text, tokens).slice(position) : [];
  const [first, [second]] = [tokens[position], tokens.splice(position + 1, 1)];
  const gap = before && after ? after[0] - before[before.length - 1] : -1;
  if (!parent || !before || !after || gap < 0) respell(first, first.text + separator + second.text, undefined);
  else if (gap > 0 && !separator) respell(first, first.text + second.text, [...before, ...after]);
  else {
    const between = parent.text.slice(after[0] - gap, after[0]);
    respell(first, first.text + between + second.text, [...before.slice(0, -1), ...after.slice(1)]);
  }
}
