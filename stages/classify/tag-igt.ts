/** Makes the `gw-pos` and `w-pos` tiers. If one of them is there already, it gives the other. */

import { morphologyNotes } from "../../src/igt/morphology-notes.js";
import { setProvenance } from "../../src/igt/provenance.js";
import { isPunctuation } from "../../src/igt/punctuation.js";
import type { Phrase, Token } from "../../src/igt/structures.js";
import { asUpos, toUniversal12 } from "../../src/igt/tags.js";
import { addTags, tagTier } from "../../src/igt/tiers.js";
import type { IgtView } from "../../src/igt/view.js";
import { type ItemValues, pinsOf } from "../../src/igt/word-notes.js";
import { skipReason } from "../../src/pipeline/apply-stage.js";
import type { StageContext, StageOptions } from "../../src/pipeline/stage.js";
import type { Tier } from "../../src/xigt/model.js";
import { outranks } from "./projection.js";
import type { Tagger } from "./tagger.js";
import { glossedWords } from "./words.js";

type Tags = (string | undefined)[];

const NUMERAL = /^\p{P}*\d[\d\p{P}]*$/u;

/** Gives each word of a language line its UPOS, from the words alone. */
export type WordTagger = (forms: string[]) => string[];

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
  const tagsOfWords = view.inEnglish.phrases.map((phrase): Tags => {
    const tags = glossTags(view, phrase, tagger, pins);
    addTags(glossTier, phrase.glossWords, written(phrase.glossWords, tags));
    if (!wordTagger && !isPaired(phrase)) return [];
    const ofWords = wordTags(phrase, tags, wordTagger).map((tag, i) => asUpos(pins.get(phrase.words[i].id)) ?? tag);
    addTags(wordTier, phrase.words, written(phrase.words, ofWords));
    return ofWords;
  });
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
function glossTags(view: IgtView, phrase: Phrase, tagger: Tagger, pins: ItemValues): Tags {
  const ofWords = view.tags("w-pos", phrase.words);
  const ofGlosses = view.tags("gw-pos", phrase.glossWords);
  const given = phrase.glossWords.map(({ id, word = -1 }, i) =>
    asUpos(pins.get(phrase.words[word]?.id) ?? pins.get(id) ?? ofGlosses[i] ?? ofWords[word]),
  );
  if (given.every((tag) => tag !== undefined)) return given;
  const words = glossedWords(view, phrase);
  for (const [i, word] of words.entries()) word.known = given[i];
  return tagger(words).map((tag, i) => given[i] ?? tag);
}

/** A word with several gloss words (`got better`) takes the weightiest of their tags. */
function wordTags({ words, glossWords }: Phrase, tagsOfGlosses: Tags, wordTagger?: WordTagger): Tags {
  const tags: Tags = words.map(() => undefined);
  glossWords.forEach(({ word }, i) => {
    if (word !== undefined && outranks(tagsOfGlosses[i], tags[word])) tags[word] = tagsOfGlosses[i];
  });
  const guesses = wordTagger && tags.includes(undefined) ? wordTagger(words.map(({ text }) => text)) : [];
  return words.map(
    ({ text }, i) => tags[i] ?? (isPunctuation(text) ? "PUNCT" : NUMERAL.test(text) ? "NUM" : guesses[i]),
  );
}
