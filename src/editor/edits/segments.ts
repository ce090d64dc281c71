/** Splits and merges words, morphemes and glosses. The first piece, or the first of two, stays the token that it was. */
import { wordsOf } from "../../draw/display.js";
import { findClitics, splitClitics } from "../../example/clitics.js";
import {
  type Example,
  type GlossWord,
  newGlossWord,
  newMorph,
  newWord,
  type Part,
  type Phrase,
  type Token,
  type Word,
} from "../../example/example.js";
import { isAbove } from "../../example/structures.js";
import { rearrange, uncorrect } from "../../example/words.js";
import { idMaker } from "../../formats/xigt/revise.js";
import { correct, type Effect, existing, Refusal, type Segment, type SegmentEdit } from "./edit.js";
import { type NewId, pairAgain, pairMorphemes, pairWordsInOrder, resegment, respell, spansIn } from "./morphemes.js";
import { linksOf } from "./values.js";

/** Spaces and the boundary symbols of Leipzig rules 2 and 10 belong to neither piece of a cut. */
const BOUNDARY_AT_END = /[\s=~-]+$/;
const NO_BOUNDARY = /[^\s=~-]/;

/** What stays between merged items. The pieces of a word close up; glosses and English words stay legible. */
const SEPARATORS: Record<Segment["tier"], string> = { w: "", m: "", gw: " ", g: ".", tw: " " };

const OVER_WORDS: string[] = ["w", "m", "gw", "g"];

export function editSegment(example: Example, phrase: Phrase, edit: SegmentEdit): Effect {
  const { tier, word } = edit;
  const isPart = tier === "m" || tier === "g";
  const tokens = isPart
    ? tier === "m"
      ? phrase.words[word]?.morphemes
      : phrase.glossWords[word]?.glosses
    : wordsOf(phrase, tier);
  const position = isPart ? (edit.part ?? 0) : word;
  const { text } = existing<Token>(tokens?.[position], "an item");
  if (edit.kind === "merge" && !tokens[position + 1]) throw new Refusal(`Nothing follows “${text}” to merge it with.`);
  const cutAt = edit.kind === "split" ? Array.from(text).slice(0, Math.max(edit.at, 0)).join("").length : undefined;
  example.metalanguages = undefined;

  const newId = idMaker(example);
  if (isPart) {
    editPart(phrase, tier, word, position, cutAt, newId);
    return { changed: ["m", "g"], manual: [tier] };
  }
  if (tier === "tw") {
    editEnglishWord(phrase, word, cutAt, newId);
    return { changed: [tier], manual: [tier] };
  }
  const glossCount = phrase.glossWords.length;
  const changed = (tier === "w" ? editWord : editGlossWord)(example, phrase, word, cutAt, newId);
  pairWordsInOrder(phrase);
  pairAgain(phrase, changed);
  return { changed: OVER_WORDS, manual: phrase.glossWords.length === glossCount ? [tier] : [tier, "gw"] };
}

export function splitClitic(example: Example, word: Word): Effect {
  const splits = findClitics(example).splits.filter((split) => split.word === word);
  if (splits.length === 0)
    throw new Refusal(`“${word.text}” has no clitic that both it and its gloss mark with =. Split the word instead.`);
  splitClitics(example, splits);
  forgetTheWhole(word);
  return { changed: OVER_WORDS, manual: ["w"] };
}

// Each of these splits at the offset `cutAt`, or without one merges with the next.

function editPart(
  phrase: Phrase,
  tier: "m" | "g",
  word: number,
  part: number,
  cutAt: number | undefined,
  newId: NewId,
): void {
  if (tier === "m") {
    const whole = phrase.words[word];
    const [first, second] = whole.morphemes.slice(part);
    if (cutAt !== undefined) cut(whole, whole.morphemes, part, cutAt, newMorph(newId("m"), ""));
    else {
      join(whole, whole.morphemes, part, SEPARATORS.m);
      for (const gloss of phrase.glossWords.flatMap(({ glosses }) => glosses))
        if (gloss.morpheme === second) gloss.morpheme = first;
    }
    pairMorphemes(phrase, word);
    return;
  }
  const whole = phrase.glossWords[word];
  const [first, second] = whole.glosses.slice(part);
  if (cutAt === undefined) {
    for (const link of phrase.links) if (link.glossWord === word && link.gloss === part + 1) link.gloss = part;
    first.morpheme ??= second.morpheme;
  }
  rearrange(phrase, () => {
    if (cutAt === undefined) join(whole, whole.glosses, part, SEPARATORS.g);
    else cut(whole, whole.glosses, part, cutAt, { ...first, id: newId("g") });
  });
  dropRepeatedLinks(phrase);
  pairMorphemes(phrase, whole.word);
}

function editEnglishWord(phrase: Phrase, position: number, cutAt: number | undefined, newId: NewId): void {
  const { translation, englishWords, glossWords, links } = phrase;
  if (cutAt !== undefined) {
    rearrange(phrase, () => cut(translation, englishWords, position, cutAt, newWord(newId("tw"), "")));
    return;
  }
  const merged = (english: number): number => (english === position + 1 ? position : english);
  for (const link of links) link.english = merged(link.english);
  for (const { corrections } of glossWords)
    if (corrections?.links) corrections.links = [...new Set(corrections.links.map(merged))];
  mergeValues(englishWords, position);
  rearrange(phrase, () => join(translation, englishWords, position, SEPARATORS.tw));
  dropRepeatedLinks(phrase);
}

/** Returns the words and gloss words whose text is new. */
function editWord(
  example: Example,
  phrase: Phrase,
  position: number,
  cutAt: number | undefined,
  newId: NewId,
): (Word | GlossWord)[] {
  const { line, words, glossWords } = phrase;
  const word = words[position];
  forgetTheWhole(word);
  if (cutAt === undefined) {
    mergeValues(words, position);
    for (const glossWord of glossWords) if (glossWord.word === position + 1) glossWord.word = position;
    word.morphemes.push(...words[position + 1].morphemes);
    rearrange(phrase, () => join(line, words, position, SEPARATORS.w));
    resegment(example, [word], [], newId);
    return [word];
  }
  const [second, glossCut] = [newWord(newId("w"), ""), matchingGlossCut(phrase, word, cutAt)];
  rearrange(phrase, () => cut(line, words, position, cutAt, second));
  resegment(example, [word, second], [], newId);
  if (glossCut === undefined) return [word, second];
  const pieces = editGlossWord(example, phrase, word.glossWord as number, glossCut, newId);
  pieces[1].word = position + 1;
  return [word, second, ...pieces];
}

function editGlossWord(
  example: Example,
  phrase: Phrase,
  position: number,
  cutAt: number | undefined,
  newId: NewId,
): GlossWord[] {
  const { glossLine, glossWords } = phrase;
  const first = glossWords[position];
  if (cutAt === undefined) {
    const second = glossWords[position + 1];
    first.word ??= second.word;
    if (second.corrections) {
      const links = [first, second].flatMap((each) => each.corrections?.links ?? linksOf(phrase, each));
      correct(first, { ...second.corrections, ...first.corrections });
      if (first.corrections?.links) first.corrections.links = [...new Set(links)].sort((a, b) => a - b);
    }
    for (const link of phrase.links) {
      if (link.glossWord !== position + 1) continue;
      link.glossWord = position;
      if (link.gloss !== undefined) link.gloss += first.glosses.length;
    }
    first.glosses.push(...second.glosses);
    rearrange(phrase, () => {
      join(glossLine, glossWords, position, SEPARATORS.gw);
      resegment(example, [], [first], newId);
    });
    dropRepeatedLinks(phrase);
    return [first];
  }
  const second = { ...newGlossWord(newId("gw"), ""), word: first.word };
  rearrange(phrase, () => {
    cut(glossLine, glossWords, position, cutAt, second);
    resegment(example, [], [first, second], newId);
  });
  // A corrected link goes with its gloss.
  if (first.corrections?.links) {
    const [stayed, went] = [linksOf(phrase, first), linksOf(phrase, second)];
    first.corrections.links = first.corrections.links.filter((at) => stayed.includes(at) || !went.includes(at));
    correct(second, { links: went });
  }
  return [first, second];
}

/** A word that is cut between two glossed morphemes has its gloss cut between theirs. */
function matchingGlossCut({ glossWords }: Phrase, word: Word, cutAt: number): number | undefined {
  const glossWord = glossWords[word.glossWord ?? -1];
  const spans = spansIn(word.text, word.morphemes);
  const next = spans.findIndex((span, i) => span && (spans[i - 1]?.at(-1) ?? Number.NaN) <= cutAt && cutAt <= span[0]);
  if (!glossWord || next < 0) return undefined;
  const gloss = glossWord.glosses.findIndex(({ morpheme }) => morpheme === word.morphemes[next]);
  return spansIn(glossWord.text, glossWord.glosses)[gloss]?.[0] || undefined;
}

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

function dropRepeatedLinks(phrase: Phrase): void {
  const keys = phrase.links.map(({ english, glossWord, gloss }) => String([english, glossWord, gloss]));
  phrase.links = phrase.links.filter((_, i) => keys.indexOf(keys[i]) === i);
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
