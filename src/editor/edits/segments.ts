/** Splits and merges words, morphemes and glosses. The first piece, or the first of two, stays the token that it was. */
import { findClitics, splitClitics } from "../../example/clitics.js";
import {
  type Example,
  type GlossWord,
  isAbove,
  newGlossWord,
  newMorph,
  newWord,
  type Part,
  type Phrase,
  type Token,
  type Word,
} from "../../example/example.js";
import { rearrange, uncorrect } from "../../example/words.js";
import { idMaker } from "../../formats/xigt/revise.js";
import { correct, type Effect, existing, Refusal, type Segment, type SegmentEdit } from "./edit.js";
import { type NewId, pairAgain, pairMorphemes, pairWordsInOrder, resegment, respell, spansIn } from "./morphemes.js";
import { inOrder, linksOf } from "./values.js";

/** Spaces and the boundary symbols of Leipzig rules 2 and 10 belong to neither piece of a cut. */
const BOUNDARY_AT_END = /[\s=~-]+$/;
const NO_BOUNDARY = /[^\s=~-]/;

const OVER_WORDS: string[] = ["w", "m", "gw", "g"];

/** The token that is split, or the first of the two that are merged. `part` counts within the `word`. */
interface Place {
  example: Example;
  phrase: Phrase;
  word: number;
  part: number;
  newId: NewId;
}

/** The words and gloss words that an edit has spelled otherwise. */
type Respelled = (Word | GlossWord)[];

export function editSegment(example: Example, phrase: Phrase, edit: SegmentEdit): Effect {
  const { tier, word, part = 0 } = edit;
  const { words: w, glossWords: gw, englishWords: tw } = phrase;
  const isPart = tier === "m" || tier === "g";
  const tokens: Token[] = { w, gw, tw, m: w[word]?.morphemes, g: gw[word]?.glosses }[tier] ?? [];
  const position = isPart ? part : word;
  const { text } = existing(tokens[position], "an item");
  if (edit.kind === "merge" && !tokens[position + 1]) throw new Refusal(`Nothing follows “${text}” to merge it with.`);

  const [place, glossCount] = [{ example, phrase, word, part, newId: idMaker(example) }, gw.length];
  const offset = edit.kind === "split" ? Array.from(text).slice(0, Math.max(edit.at, 0)).join("").length : undefined;
  const respelled = offset === undefined ? MERGES[tier](place) : SPLITS[tier](place, offset);
  const links = phrase.links.map(({ english, glossWord, gloss }) => String([english, glossWord, gloss]));
  phrase.links = phrase.links.filter((_, i) => links.indexOf(links[i]) === i);
  example.metalanguages = undefined;
  if (tier === "tw") return { changed: [tier], manual: [tier] };
  if (isPart) {
    pairMorphemes(phrase, tier === "m" ? word : gw[word].word);
    return { changed: ["m", "g"], manual: [tier] };
  }
  pairWordsInOrder(phrase);
  pairAgain(phrase, respelled);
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

const SPLITS: Record<Segment["tier"], (place: Place, at: number) => Respelled> = {
  w(place, at): Respelled {
    const { example, phrase, word, newId } = place;
    const [first, second] = [phrase.words[word], newWord(newId("w"), "")];
    const glossCut = matchingGlossCut(phrase, first, at);
    forgetTheWhole(first);
    rearrange(phrase, () => cut(phrase.line, phrase.words, word, at, second));
    resegment(example, [first, second], [], newId);
    if (glossCut === undefined) return [first, second];
    const glossWord = first.glossWord as number;
    const pieces = SPLITS.gw({ ...place, word: glossWord }, glossCut);
    phrase.glossWords[glossWord + 1].word = word + 1;
    return [first, second, ...pieces];
  },
  m({ phrase: { words }, word, part, newId }, at): Respelled {
    cut(words[word], words[word].morphemes, part, at, newMorph(newId("m"), ""));
    return [];
  },
  gw({ example, phrase, word, newId }, at): Respelled {
    const first = phrase.glossWords[word];
    const second = { ...newGlossWord(newId("gw"), ""), word: first.word };
    rearrange(phrase, () => {
      cut(phrase.glossLine, phrase.glossWords, word, at, second);
      resegment(example, [], [first, second], newId);
    });
    // A corrected link goes with its gloss.
    const [corrected, gone] = [first.corrections?.links, linksOf(phrase, second)];
    if (corrected) {
      correct(first, { links: corrected.filter((at) => !gone.includes(at) || linksOf(phrase, first).includes(at)) });
      correct(second, { links: gone });
    }
    return [first, second];
  },
  g({ phrase, word, part, newId }, at): Respelled {
    const whole = phrase.glossWords[word];
    rearrange(phrase, () => cut(whole, whole.glosses, part, at, { ...whole.glosses[part], id: newId("g") }));
    return [];
  },
  tw({ phrase, word, newId }, at): Respelled {
    rearrange(phrase, () => cut(phrase.translation, phrase.englishWords, word, at, newWord(newId("tw"), "")));
    return [];
  },
};

/** Whatever pointed at the second token then points at the first. */
const MERGES: Record<Segment["tier"], (place: Place) => Respelled> = {
  w({ example, phrase, word, newId }): Respelled {
    const [first, second] = phrase.words.slice(word);
    forgetTheWhole(first);
    mergeValues(phrase.words, word);
    for (const glossWord of phrase.glossWords) if (glossWord.word === word + 1) glossWord.word = word;
    first.morphemes.push(...second.morphemes);
    rearrange(phrase, () => join(phrase.line, phrase.words, word, ""));
    resegment(example, [first], [], newId);
    return [first];
  },
  m({ phrase: { words, glossWords }, word, part }): Respelled {
    const [first, second] = words[word].morphemes.slice(part);
    for (const gloss of glossWords.flatMap(({ glosses }) => glosses))
      if (gloss.morpheme === second) gloss.morpheme = first;
    join(words[word], words[word].morphemes, part, "");
    return [];
  },
  gw({ example, phrase, word, newId }): Respelled {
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
    rearrange(phrase, () => {
      join(phrase.glossLine, phrase.glossWords, word, " ");
      resegment(example, [], [first], newId);
    });
    return [first];
  },
  g({ phrase, word, part }): Respelled {
    const whole = phrase.glossWords[word];
    whole.glosses[part].morpheme ??= whole.glosses[part + 1].morpheme;
    for (const link of phrase.links) if (link.glossWord === word && link.gloss === part + 1) link.gloss = part;
    rearrange(phrase, () => join(whole, whole.glosses, part, "."));
    return [];
  },
  tw({ phrase, word }): Respelled {
    const merged = (english: number): number => (english === word + 1 ? word : english);
    for (const link of phrase.links) link.english = merged(link.english);
    for (const { corrections } of phrase.glossWords)
      if (corrections?.links) corrections.links = inOrder(corrections.links.map(merged));
    mergeValues(phrase.englishWords, word);
    rearrange(phrase, () => join(phrase.translation, phrase.englishWords, word, " "));
    return [];
  },
};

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
