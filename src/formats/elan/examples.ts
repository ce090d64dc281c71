/** Turns each speaker's sentences into examples, in order of time, with all that the other tiers say meanwhile. */

import { SOURCE_ID } from "../../example/notes.js";
import { addTo } from "../../learn/tally.js";
import { EMPTY_CELL } from "../../lines/columns.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import { GivenExample, isBareMark, isPlaceholder, joinPunctuation, shownLines } from "../given.js";
import { languageByTag } from "../language-names.js";
import { type Annotation, type ElanDocument, type ElanTier, isBelow, valuesOf, within } from "./document.js";
import type { Layout } from "./layout.js";
import { fieldOfType, readCorrections } from "./own-tiers.js";
import { nearestInTime } from "./time.js";
import { type ElanWord, wordsOf } from "./words.js";

export interface ElanExample extends GivenExample {
  /** The tier that holds the words, and each word that becomes an item. */
  wordTier: ElanTier;
  items: ElanWord[];
}

interface Utterance {
  layout: Layout;
  annotation: Annotation;
  start: number;
  end: number;
  /** What each tier says of it. */
  said: Map<ElanTier, Annotation[]>;
}

/** Toolbox's character styles: `|fv{kalanga}`. */
const STYLED = /\|\w+\{([^{}]*)\}/g;

export function examplesOf({ tiers, media }: ElanDocument, layouts: Layout[]): Promise<ElanExample[]> {
  const theirs = tiers.filter(({ type }) => !fieldOfType(type));
  const utterances = layouts.flatMap((layout) => utterancesOf(layout, theirs));
  utterances.sort((first, second) => first.start - second.start);
  for (const tier of theirs) {
    if (!layouts.some(({ sentence }) => isBelow(tier, sentence))) matchByTime(tier, utterances);
  }
  return Promise.all(utterances.map((utterance) => toExample(utterance, media)));
}

/** A stretch with only pauses and numbers is no sentence. */
function utterancesOf(layout: Layout, tiers: ElanTier[]): Utterance[] {
  const { sentence, record } = layout;
  const own = tiers.filter((tier) => isBelow(tier, sentence));
  return sentence.annotations.flatMap((annotation): Utterance[] => {
    const said = new Map(own.map((tier) => [tier, within(annotation, sentence, tier)]));
    const isSaid = ([tier, annotations]: [ElanTier, Annotation[]]): boolean =>
      tier !== record && annotations.some(({ value }) => !isPlaceholder(value));
    if (![...said].some(isSaid)) return [];
    return [{ layout, annotation, start: annotation.start, end: annotation.end, said }];
  });
}

/** A tier goes with its own speaker's sentences, if it is one speaker's. */
function matchByTime(tier: ElanTier, utterances: Utterance[]): void {
  const { speaker } = tier.profile;
  const translated = utterances.filter(({ layout }) => layout.translation === tier);
  const spoken = utterances.filter(({ layout }) => speaker !== "" && layout.sentence.profile.speaker === speaker);
  const candidates = [translated, spoken, utterances].find(({ length }) => length > 0) ?? [];
  for (const annotation of tier.annotations.toSorted((first, second) => first.start - second.start)) {
    const said = nearestInTime(candidates, annotation)?.said;
    if (said) addTo(said, tier, annotation);
  }
}

async function toExample({ layout, annotation, said }: Utterance, media: string[]): Promise<ElanExample> {
  const { words, tier: wordTier, unpairedGlosses, uneven } = wordsOf(annotation, layout);
  const value = (tier: ElanTier | undefined): string => valuesOf((tier && said.get(tier)) ?? []);
  const [L, G, T] = [value(layout.forms) || value(wordTier), value(layout.gloss), value(layout.translation)];
  const example = new GivenExample(shownLines(annotation.line, { L, G, T }));
  if (!isPlaceholder(T)) example.translation = T.replace(STYLED, "$1");
  const languageOf = (tier: ElanTier | undefined): string | undefined => tier?.profile.language;
  const code = [layout.forms, layout.words, layout.text].map(languageOf).find((tag) => tag && tag !== "und");
  const metalanguages = [layout.gloss, layout.translation].map(languageOf);
  // ELAN gives every new tier one default language, which then says nothing.
  if (!code || !metalanguages.includes(code)) {
    [example.glossLanguage, example.translationLanguage] = metalanguages;
    if (code) example.language = await languageByTag(code);
  }

  example.keep(SOURCE_ID, value(layout.record));
  example.keep("speaker", layout.forms.profile.speaker || layout.sentence.profile.speaker);
  example.keep("start", String(Math.round(annotation.start)));
  example.keep("end", String(Math.round(annotation.end)));
  for (const file of media) example.keep("media", file);
  if (layout.text !== wordTier) example.keep(UNSEGMENTED, value(layout.text));
  const used = new Set(Object.values({ ...layout, sentence: undefined }));
  for (const [tier, annotations] of said) {
    if (used.has(tier) || valuesOf(annotations) === "") continue;
    const text = annotations.map((other) => other.value || EMPTY_CELL).join(" ");
    const name = tier.profile.name || tier.id;
    if (name === "judgment") example.judgment = text;
    else example.keepField(name, text);
  }

  if (words.length === 0) example.addFault(annotation.line, "the sentence has no words");
  for (const { line } of uneven)
    example.addFault(line, "an annotation has more or fewer glosses than morphemes: they are paired from the left");
  if (!unpairedGlosses) joinPunctuation(words);
  const items = unpairedGlosses ? words : words.filter(({ form, gloss }) => !isBareMark(form, gloss));
  readCorrections(example, items);
  return Object.assign(example, { words, unpairedGlosses, wordTier, items });
}
