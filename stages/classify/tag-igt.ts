/** Makes the `gw-pos` and `w-pos` tiers. If one of them is there already, it gives the other. */

import { morphologyNotes } from "../../src/example/morphology-notes.js";
import { setProvenance } from "../../src/example/provenance.js";
import type { Phrase, Token } from "../../src/example/structures.js";
import { asUpos, toUniversal12 } from "../../src/example/tags.js";
import { addTags, tagTier } from "../../src/example/tiers.js";
import type { IgtView } from "../../src/example/view.js";
import { confidenceNote, type ItemValues, pinsOf } from "../../src/example/word-notes.js";
import { isPunctuation } from "../../src/gloss/punctuation.js";
import { skipReason } from "../../src/pipeline/apply-stage.js";
import type { StageContext, StageOptions } from "../../src/pipeline/stage.js";
import type { Tier } from "../../src/xigt/model.js";
import { outranks } from "./projection.js";
import type { Guess, Tagger } from "./tagger.js";
import { glossedWords } from "./words.js";

type Tags = (string | undefined)[];

const certain = (tag: string | undefined): Guess | undefined =>
  tag === undefined ? undefined : { tag, confidence: 1 };

const NUMERAL = /^\p{P}*\d[\d\p{P}]*$/u;

/** Gives each word of a language line its UPOS, from the words alone. */
export type WordTagger = (forms: string[]) => Guess[];

export function tagIgt(context: StageContext, tagger: Tagger, options: StageOptions, wordTagger?: WordTagger): Tier[] {
  const { view, skip } = context;
  if (!view.tier("gw")) {
    const tagsWords = wordTagger && view.tier("w");
    skip(tagsWords ? ["gw-pos"] : ["gw-pos", "w-pos"], skipReason(view.igt, "gw") ?? "no gw tier");
    if (!tagsWords) return [];
  }
  const glossTier = tagTier(view, "gw");
  const wordTier = tagTier(view, "w");
  const inTagset = (tags: Tags): Tags =>
    options.tagset === "universal12" ? tags.map((tag) => tag && toUniversal12(tag)) : tags;
  const pins = pinsOf(view.igt, "tag");
  // A pin is written as the person wrote it, whatever the tagset.
  const written = (tokens: Token[], tags: Tags): Tags => inTagset(tags).map((tag, i) => pins.get(tokens[i].id) ?? tag);
  const confidences: [item: string, confidence: number][] = [];
  const tagsOfWords = view.inEnglish.phrases.map((phrase): Tags => {
    const ofGlosses = glossTags(view, phrase, tagger, pins);
    addTags(
      glossTier,
      phrase.glossWords,
      written(
        phrase.glossWords,
        ofGlosses.map(({ tag }) => tag),
      ),
    );
    if (!wordTagger && !isPaired(phrase)) return [];
    const ofWords = wordTags(phrase, ofGlosses, wordTagger).map((guess, i) => {
      const { id } = phrase.words[i];
      const { tag, confidence } = certain(asUpos(pins.get(id))) ?? guess ?? {};
      if (confidence !== undefined) confidences.push([id, confidence]);
      return tag;
    });
    addTags(wordTier, phrase.words, written(phrase.words, ofWords));
    return ofWords;
  });
  if (confidences.length > 0 && !view.tier("w-pos")) context.note(...confidenceNote("tag", confidences));
  for (const values of morphologyNotes(view, tagsOfWords)) context.note(...values);
  if (wordTier.items.length === 0)
    skip(["w-pos"], view.tier("w") ? "no word is paired with a gloss" : "no language line");

  const given = view.tier("gw-pos") ?? view.tier("w-pos");
  const projectedFrom = given ?? (options.pos === "projection" ? view.tier("tw-pos") : undefined);
  const method = given ? "pairing" : (options.pos ?? "classifier");
  for (const tier of [glossTier, wordTier])
    setProvenance(tier, method, projectedFrom ? { "projected-from": projectedFrom.id } : {});
  if (!view.phrases.some(isPaired)) setProvenance(wordTier, "word-tagger");
  return [glossTier, wordTier].filter(({ items }) => items.length > 0);
}

const isPaired = ({ glossWords }: Phrase): boolean => glossWords.some(({ word }) => word !== undefined);

/** The tagger fills in only where neither a pin nor the given tier has a tag that can be read as UPOS. */
function glossTags(view: IgtView, phrase: Phrase, tagger: Tagger, pins: ItemValues): Guess[] {
  const ofWords = view.tags("w-pos", phrase.words);
  const ofGlosses = view.tags("gw-pos", phrase.glossWords);
  const given = phrase.glossWords.map(({ id, word = -1 }, i) =>
    asUpos(pins.get(phrase.words[word]?.id) ?? pins.get(id) ?? ofGlosses[i] ?? ofWords[word]),
  );
  if (given.every((tag) => tag !== undefined)) return given.map((tag) => ({ tag, confidence: 1 }));
  const words = glossedWords(view, phrase);
  for (const [i, word] of words.entries()) word.known = given[i];
  return tagger(words);
}

/** A word with several gloss words (`got better`) takes the weightiest of their tags. */
function wordTags({ words, glossWords }: Phrase, ofGlosses: Guess[], wordTagger?: WordTagger): (Guess | undefined)[] {
  const tags = words.map((): Guess | undefined => undefined);
  glossWords.forEach(({ word }, i) => {
    if (word !== undefined && outranks(ofGlosses[i].tag, tags[word]?.tag)) tags[word] = ofGlosses[i];
  });
  const guesses = wordTagger && tags.includes(undefined) ? wordTagger(words.map(({ text }) => text)) : [];
  return words.map(
    ({ text }, i) =>
      tags[i] ?? certain(isPunctuation(text) ? "PUNCT" : NUMERAL.test(text) ? "NUM" : undefined) ?? guesses[i],
  );
}
