/** Turns each speaker's sentences into examples, in order of time, with all that the other tiers say meanwhile. */
import { SOURCE_ID } from "../../example/notes.js";
import { isPunctuation, opens } from "../../gloss/punctuation.js";
import { EMPTY_CELL } from "../../lines/columns.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import { type GivenExample, isPlaceholder, keep, keepField, newGivenExample } from "../given.js";
import { LanguageNames } from "../language-names.js";
import { type Annotation, ancestorsOf, type ElanDocument, type ElanTier, valuesOf, within } from "./document.js";
import type { Layout } from "./layout.js";
import { fieldOfType, readCorrections } from "./own-tiers.js";
import { profileOfTier } from "./tier-profile.js";
import { nearestInTime } from "./time.js";
import { type ElanWord, type ElanWords, wordsOf } from "./words.js";

export interface ElanExample extends GivenExample {
  /** The tier that holds the words, and each word that becomes an item. */
  wordTier: ElanTier;
  items: ElanWord[];
}

interface Utterance extends ElanWords {
  layout: Layout;
  annotation: Annotation;
  start: number;
  end: number;
  /** What each tier says of it. */
  said: Map<ElanTier, Annotation[]>;
}

/** Toolbox's character styles: `|fv{kalanga}`. */
const STYLED = /\|\w+\{([^{}]*)\}/g;

const isBelow = (tier: ElanTier, above: ElanTier): boolean => tier === above || ancestorsOf(tier).includes(above);

export async function* examplesOf({ tiers, media }: ElanDocument, layouts: Layout[]): AsyncGenerator<ElanExample> {
  const theirs = tiers.filter(({ type }) => !fieldOfType(type));
  const utterances = layouts.flatMap((layout) => utterancesOf(layout, theirs));
  utterances.sort((first, second) => first.start - second.start);
  for (const tier of theirs) {
    if (!layouts.some(({ sentence }) => isBelow(tier, sentence))) matchByTime(tier, utterances);
  }
  const languages = new LanguageNames();
  for (const utterance of utterances) {
    const example = toExample(utterance, media);
    const { forms, words, text } = utterance.layout;
    const code = [forms, words, text]
      .map((tier) => tier && profileOfTier(tier).language)
      .find((tag) => tag && tag !== "und");
    // ELAN gives every new tier one default language, which then says nothing.
    const isDefault = code !== undefined && [example.glossLanguage, example.translationLanguage].includes(code);
    if (isDefault) example.glossLanguage = example.translationLanguage = undefined;
    else if (code) example.language = await languages.byTag(code);
    yield example;
  }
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
    return [{ ...wordsOf(annotation, layout), layout, annotation, start: annotation.start, end: annotation.end, said }];
  });
}

/** A tier goes with its own speaker's sentences, if it is one speaker's. */
function matchByTime(tier: ElanTier, utterances: Utterance[]): void {
  const { speaker } = profileOfTier(tier);
  const translated = utterances.filter(({ layout }) => layout.translation === tier);
  const spoken = utterances.filter(
    ({ layout }) => speaker !== "" && profileOfTier(layout.sentence).speaker === speaker,
  );
  const candidates = [translated, spoken, utterances].find(({ length }) => length > 0) ?? [];
  for (const annotation of tier.annotations.toSorted((first, second) => first.start - second.start)) {
    const said = nearestInTime(candidates, annotation)?.said;
    if (said?.has(tier)) said.get(tier)?.push(annotation);
    else said?.set(tier, [annotation]);
  }
}

function toExample(utterance: Utterance, media: string[]): ElanExample {
  const { layout, annotation, words, said, unpairedGlosses } = utterance;
  const { line } = annotation;
  const value = (tier: ElanTier | undefined): string => valuesOf((tier && said.get(tier)) ?? []);
  const translation = isPlaceholder(value(layout.translation)) ? "" : value(layout.translation).replace(STYLED, "$1");
  const isMark = ({ form, gloss }: ElanWord): boolean => isPunctuation(form) && (!gloss || isPunctuation(gloss));
  words.forEach((word, i) => {
    const next = words[i + 1]?.form ?? "";
    if (!unpairedGlosses)
      word.joined ||= opens(word.form) || (isPunctuation(next) && !opens(next) && !/^["—–-]/.test(next));
  });

  // XML has no lines of its own, so the raw tier holds the lines that ELAN shows.
  const lines = {
    L: value(layout.forms) || value(utterance.tier),
    G: value(layout.gloss),
    T: value(layout.translation),
  };
  const raw = Object.entries(lines).flatMap(([tag, text]) => (text !== "" || tag === "L" ? { line, tag, text } : []));
  const items = unpairedGlosses ? words : words.filter((word) => !isMark(word));
  const example: ElanExample = { ...newGivenExample(raw), words, unpairedGlosses, wordTier: utterance.tier, items };
  example.translation = translation || undefined;
  example.glossLanguage = layout.gloss && profileOfTier(layout.gloss).language;
  example.translationLanguage = layout.translation && profileOfTier(layout.translation).language;

  keep(example, SOURCE_ID, value(layout.record));
  const [speaker] = [layout.forms, layout.sentence].flatMap((tier) => profileOfTier(tier).speaker || []);
  keep(example, "speaker", speaker);
  keep(example, "start", String(Math.round(annotation.start)));
  keep(example, "end", String(Math.round(annotation.end)));
  for (const file of media) keep(example, "media", file);
  if (layout.text !== utterance.tier) keep(example, UNSEGMENTED, value(layout.text));
  const used = new Set(Object.values({ ...layout, sentence: undefined }));
  for (const [tier, annotations] of said) {
    if (used.has(tier) || valuesOf(annotations) === "") continue;
    const text = annotations.map((other) => other.value || EMPTY_CELL).join(" ");
    const name = profileOfTier(tier).name || tier.id;
    if (name === "judgment") example.judgment = text;
    else keepField(example, name, text);
  }

  if (words.length === 0) example.faults.push({ line, message: "the sentence has no words" });
  for (const uneven of utterance.uneven) {
    example.faults.push({
      line: uneven.line,
      message: "an annotation has more or fewer glosses than morphemes: they are paired from the left",
    });
  }
  readCorrections(example, items);
  return example;
}
