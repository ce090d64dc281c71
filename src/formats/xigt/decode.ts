/** Reads an IGT's tiers into the model. Broken references are passed over, and stay in the stored tiers. */

import {
  addGlossWord,
  type Dependencies,
  type Example,
  type GlossWord,
  isEmptyPhrase,
  LAYERS,
  type Layer,
  type Line,
  type Morph,
  newExample,
  newGlossWord,
  newLine,
  newMorph,
  newPhrase,
  newWord,
  type Phrase,
  primaryTag,
  ROOT,
  type Token,
  UNATTACHED,
  type Word,
} from "../../example/example.js";
import { layerOf } from "../../example/layers.js";
import { setTree } from "../../example/words.js";
import { languageOf } from "../../languages/language.js";
import { firstId, idsOf, placeIn } from "../../xigt/expression.js";
import type { Igt, Item, Tier } from "../../xigt/model.js";
import { Resolver, textAttribute } from "../../xigt/resolver.js";
import { decodeNotes } from "./notes.js";
import { authorOfTier, findRoles, type Roles } from "./roles.js";
import { readDependencies, readLinks, readTags, readTree, TierParts } from "./values.js";

/** The example shares the IGT's tiers, and changes none of them. */
export function decode(igt: Igt): Example {
  const example = newExample(igt.id, igt.attributes, languageOf(igt));
  const [roles, resolver] = [findRoles(igt), new Resolver(igt)];
  example.stored = igt;
  example.layers = layersOf(igt, roles);
  example.raw = readLines(roles.get("r"), resolver);
  example.cleaned = readLines(roles.get("c"), resolver);
  example.normalized = readLines(roles.get("n"), resolver);
  if (roles.size > (roles.has("r") ? 1 : 0)) {
    example.phrases = readPhrases(example.normalized, roles, resolver);
    if (!roles.has("gw")) readLooseGlosses(example.phrases, igt, roles, resolver);
    readValues(
      example.phrases,
      roles,
      resolver,
      igt.tiers.find(({ id }) => id === MORPHEME_TAGS),
    );
  }
  decodeNotes(igt, example);
  return example;
}

/**
 * One tree over the words of all phrases, with each word's last head as the file has it. The model drops an arc that
 * closes a cycle or joins two phrases, but a score must count it.
 */
export function writtenArcs(example: Example, name: "w-ds" | "tw-ds"): Dependencies {
  const lines = example.phrases.map(({ words, englishWords }) => (name === "w-ds" ? words : englishWords));
  const words = lines.flat();
  const heads = lines.flatMap((line) => line.map(({ head }) => (head < 0 ? head : words.indexOf(line[head]))));
  const labels = words.map(({ relation }) => relation);
  const positions: ById<number> = new Map(words.map(({ id }, position) => [id, position]));
  const tier = example.isRevised ? undefined : layerOf(example, name)?.stored;
  for (const { attributes, text = "" } of tier?.items ?? []) {
    const head = attributes.head ? (positions.get(firstId(attributes.head)) ?? UNATTACHED) : ROOT;
    for (const word of idsOf(attributes.dep).flatMap((id) => positions.get(id) ?? [])) {
      heads[word] = head;
      labels[word] = text.trim();
    }
  }
  return { heads, labels };
}

/** Whether `decode` would find these layers, under their usual ids. */
export function hasTiersFor(igt: Igt, layers: readonly string[]): boolean {
  if (!layers.every((name) => igt.tiers.some(({ id }) => id === name))) return false;
  const roles = layers.length > 0 ? findRoles(igt) : undefined;
  return layers.every((name) => roles?.has(name));
}

/** Known by its id alone, since no stage makes it. */
const MORPHEME_TAGS = "m-pos";

function layersOf({ tiers }: Igt, roles: Roles): Layer[] {
  // A tier may have the id of a role that it does not play.
  const layers = tiers.map(
    (tier): Layer => ({
      name: roles.get(tier.id) === tier || !LAYERS.includes(tier.id) ? tier.id : "",
      id: tier.id,
      author: authorOfTier(tier),
      provenance: undefined,
      stored: tier,
    }),
  );
  for (const [role, tier] of roles) layers[tiers.indexOf(tier)].name = role;
  return layers;
}

function readLines(tier: Tier | undefined, resolver: Resolver): Line[] {
  if (!tier) return [];
  return tier.items.map((item) => {
    const { alignment, tag, line: numbers, judgment } = item.attributes;
    return newLine(item.id, resolver.text(tier, item), idsOf(alignment), { tag, numbers, judgment });
  });
}

/** The item that this one is a part of, or failing that, is aligned with. */
const parentId = ({ attributes }: Item): string | undefined =>
  firstId(attributes.segmentation ?? attributes.alignment ?? attributes.content);

const textSource = ({ attributes }: Item): string | undefined => attributes.content ?? attributes.segmentation;

interface WordPlace {
  phrase: Phrase;
  position: number;
  word: Word;
}

type ById<T> = Map<string | undefined, T>;

function readPhrases(normalized: Line[], roles: Roles, resolver: Resolver): Phrase[] {
  let tier: Tier;
  const each = (role: string, visit: (item: Item) => void): void => {
    const found = roles.get(role);
    if (!found) return;
    tier = found;
    for (const item of found.items) visit(item);
  };
  /** Nearly every part is one span of its parent, which spares following the reference. */
  const partOf = <T>(
    parent: Token | undefined,
    item: Item,
    make: (id: string, text: string, span?: number[]) => T,
  ): T => {
    const refers = tier.attributes[textAttribute(item)] !== undefined;
    const span = parent && refers && !item.text ? placeIn(parent, textSource(item)) : undefined;
    return make(
      item.id,
      parent && span?.length === 2 ? parent.text.slice(span[0], span[1]) : resolver.text(tier, item),
      span,
    );
  };
  const lineOf = (item: Item): Line =>
    newLine(item.id, resolver.text(tier, item), idsOf(textSource(item)), { judgment: item.attributes.judgment });

  const phrases: Phrase[] = [];
  const phraseOf: ById<Phrase> = new Map();
  each("p", (item) => {
    const phrase = newPhrase(lineOf(item));
    phrases.push(phrase);
    phraseOf.set(item.id, phrase).set(firstId(textSource(item)) ?? item.id, phrase);
  });
  if (phrases.length === 0) phrases.push(newPhrase());
  if (phrases.length > 1) assignLines(normalized, phraseOf);

  const words: ById<WordPlace> = new Map();
  each("w", (item) => {
    const phrase = phraseOf.get(parentId(item)) ?? phrases[0];
    const word = partOf(phrase.line, item, newWord);
    words.set(item.id, { phrase, position: phrase.words.push(word) - 1, word });
  });
  const morphs: ById<{ morph: Morph; of: WordPlace }> = new Map();
  each("m", (item) => {
    const of = words.get(parentId(item));
    if (!of) return;
    const morph = partOf(of.word, item, newMorph);
    of.word.morphemes.push(morph);
    morphs.set(item.id, { morph, of });
  });

  const glossWords: ById<GlossWord> = new Map();
  each("gw", (item) => {
    const [of, lineId] = [words.get(firstId(item.attributes.alignment)), firstId(textSource(item))];
    const phrase = of?.phrase ?? phraseOf.get(lineId) ?? phrases[0];
    phrase.glossLine ??= normalized.find(({ id }) => id === lineId);
    const glossWord = partOf(phrase.glossLine, item, newGlossWord);
    addGlossWord(phrase, glossWord, of?.position);
    glossWords.set(item.id, glossWord);
  });
  each("g", (item) => {
    const { morph, of } = morphs.get(firstId(item.attributes.alignment)) ?? {};
    const glossWord = glossWords.get(firstId(textSource(item))) ?? of?.phrase.glossWords[of.word.glossWord ?? -1];
    glossWord?.glosses.push(partOf(glossWord, item, (id, text, span) => ({ id, text, span, morpheme: morph })));
  });

  const translated: ById<Phrase> = new Map();
  each("t", (item) => {
    const phrase =
      phraseOf.get(firstId(item.attributes.alignment)) ?? phraseOf.get(firstId(textSource(item))) ?? phrases[0];
    if (phrase.translation) return;
    phrase.translation = lineOf(item);
    translated.set(item.id, phrase);
  });
  each("tw", (item) => {
    const phrase = translated.get(parentId(item));
    phrase?.englishWords.push(partOf(phrase.translation, item, newWord));
  });
  return phrases.filter((phrase) => !isEmptyPhrase(phrase));
}

/** A gloss or translation line that is aligned with nothing belongs to the language line above it. */
function assignLines(normalized: Line[], phraseOf: ById<Phrase>): void {
  let current: Phrase | undefined;
  for (const { id, tag } of normalized) {
    if (primaryTag(tag) === "L") current = phraseOf.get(id) ?? current;
    else if (current) phraseOf.set(id, current);
  }
}

/** Some tools keep each gloss line whole, in a tier that is aligned with the phrases. Others gloss only morphemes. */
function readLooseGlosses(phrases: Phrase[], { tiers }: Igt, roles: Roles, resolver: Resolver): void {
  const phraseTier = roles.get("p");
  const lines =
    phraseTier && tiers.find((tier) => tier.type === "glosses" && tier.attributes.alignment === phraseTier.id);
  const tier = lines ?? roles.get("g");
  if (!tier) return;
  const glossOf: ById<string> = new Map();
  for (const item of tier.items) {
    const [glossed, text] = [firstId(item.attributes.alignment), resolver.text(tier, item)];
    glossOf.set(glossed, !lines && glossOf.has(glossed) ? `${glossOf.get(glossed)}.${text}` : text);
  }
  const ofWord = ({ id, morphemes }: Word): string =>
    glossOf.get(id) ?? morphemes.flatMap((morph) => glossOf.get(morph.id) ?? []).join("-");
  for (const phrase of phrases) phrase.looseGlosses = lines ? glossOf.get(phrase.line?.id) : phrase.words.map(ofWord);
}

function readValues(phrases: Phrase[], roles: Roles, resolver: Resolver, morphemeTags: Tier | undefined): void {
  const parts = new TierParts();
  const setTags = (tier: Tier | undefined, tokens: (Token & { tag?: string })[]): void => {
    if (!tier) return;
    const tags = readTags(parts.about(tier, tokens), tokens, resolver);
    for (let i = 0; i < tags.length; i++) tokens[i].tag = tags[i];
  };
  const setHeads = (tier: Tier | undefined, words: Word[]): void => {
    const tree = readDependencies(parts.about(tier, words), words);
    if (tree) setTree(words, tree);
  };
  for (const phrase of phrases) {
    const { words, glossWords, englishWords } = phrase;
    setTags(roles.get("w-pos"), words);
    setTags(roles.get("gw-pos"), glossWords);
    setTags(roles.get("tw-pos"), englishWords);
    if (morphemeTags)
      setTags(
        morphemeTags,
        words.flatMap(({ morphemes }) => morphemes),
      );
    setHeads(roles.get("w-ds"), words);
    setHeads(roles.get("tw-ds"), englishWords);
    phrase.links = readLinks(parts.about(roles.get("a"), englishWords), phrase);
    phrase.constituents = readTree(parts.about(roles.get("w-ps"), words), words, resolver);
    phrase.englishConstituents = readTree(parts.about(roles.get("tw-ps"), englishWords), englishWords, resolver);
  }
}
