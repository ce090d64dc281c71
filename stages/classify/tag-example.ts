/** Tags the gloss words and the words, and gives the words lemmas and features. Of the two layers of tags, one that is there gives the other. */

import type { Example, Phrase } from "../../src/example/example.js";
import { addLayer, guess, hasLayer } from "../../src/example/layers.js";
import { rewriteGlosses, standardRewriter } from "../../src/example/metalanguages.js";
import { hasNote, isNoteOfGuesses, skipReason } from "../../src/example/notes.js";
import type { GlossRewriter } from "../../src/example/own-grams.js";
import { asUpos, toUniversal12 } from "../../src/example/tags.js";
import { glossWordsByWord, hasTreebankTags, joinedGloss, lemmaByGloss, rounded } from "../../src/example/words.js";
import { featuresOf } from "../../src/gloss/gloss.js";
import { isPunctuation } from "../../src/gloss/punctuation.js";
import type { Arrays } from "../../src/learn/model-file.js";
import { loadWithModel } from "../../src/pipeline/language-model.js";
import type { StageOptions, Step, StepReport } from "../../src/pipeline/stage.js";
import { type Guess, languageTagger, type Tags, type WordTagger, wordTaggerOf } from "./learned/taggers.js";
import { glossedWords, isWeightier } from "./tagged-word.js";
import type { Tagger } from "./tagger.js";

const certain = (tag: string | undefined): Guess | undefined =>
  tag === undefined ? undefined : { tag, confidence: 1 };

const NUMERAL = /^\p{P}*\d[\d\p{P}]*$/u;

export const prepare = (options: StageOptions): Step => loadWithModel(classifyWithModel, options);

export function classifyWithModel(options: StageOptions, { arrays }: { arrays: Arrays }): Step {
  const tagger = languageTagger(options, options.pos === "projection" ? {} : arrays);
  const wordTagger = wordTaggerOf(arrays);
  // A correction is written as the person wrote it, whatever the tagset.
  const inTagset = (tag: string | undefined): string | undefined =>
    tag && options.tagset === "universal12" ? toUniversal12(tag) : tag;
  return (example, report) => {
    const { phrases } = example;
    if (!hasLayer(example, "gw")) {
      const tagsWords = wordTagger && hasLayer(example, "w");
      report.skip(tagsWords ? ["gw-pos"] : ["gw-pos", "w-pos"], skipReason(example, "gw") ?? "no gw tier");
      if (!tagsWords) return;
    }
    const [hasGlossTags, hasWordTags] = [hasLayer(example, "gw-pos"), hasLayer(example, "w-pos")];
    const standard = standardRewriter(example);
    let tagsWords = false;
    const tagsOfWords = phrases.map((phrase): Tags => {
      const ofGlosses = glossTags(phrase, tagger, standard);
      phrase.glossWords.forEach((word, i) => {
        if (!hasGlossTags) word.tag = word.corrections?.tag ?? inTagset(ofGlosses[i].tag);
      });
      if (!wordTagger && !isPaired(phrase)) return [];
      return wordTags(phrase, ofGlosses, wordTagger).map((guessed, i) => {
        const word = phrase.words[i];
        const { tag, confidence } = certain(asUpos(word.corrections?.tag)) ?? guessed ?? {};
        tagsWords ||= Boolean(word.corrections?.tag ?? tag);
        if (hasWordTags) return tag;
        guess(word, "tag", inTagset(tag));
        word.tagConfidence = confidence === undefined ? undefined : rounded(confidence);
        return tag;
      });
    });
    if (tagsWords && !hasWordTags) report.noteGuesses("confidence", { field: "tag" });
    const lacksMorphology = !hasWordTags || !hasNote(example, "lemmas");
    if (lacksMorphology && !options.without?.includes("morphology"))
      guessMorphology(example, report, tagsOfWords, standard);
    if (!tagsWords)
      report.skip(["w-pos"], hasLayer(example, "w") ? "no word is paired with a gloss" : "no language line");

    const given = hasGlossTags ? "gw-pos" : hasWordTags ? "w-pos" : undefined;
    const source = given ?? (options.pos === "projection" && hasLayer(example, "tw-pos") ? "tw-pos" : undefined);
    const method = given ? "pairing" : (options.pos ?? "classifier");
    if (!hasGlossTags && phrases.some(({ glossWords }) => glossWords.some(({ tag }) => tag)))
      addLayer(example, "gw-pos", method, source);
    if (hasWordTags || !tagsWords) return;
    if (phrases.some(isPaired)) addLayer(example, "w-pos", method, source);
    else addLayer(example, "w-pos", "word-tagger");
  };
}

/** `tags` has the UPOS of each phrase's words. What a plugin has guessed stays. */
function guessMorphology(
  example: Example,
  report: StepReport,
  tags: Tags[],
  standard: GlossRewriter | undefined,
): void {
  const isOpen = (name: string): boolean =>
    !example.notes.some((note) => note.name === name && isNoteOfGuesses(note) && note.attributes.stage !== "classify");
  const [makesLemmas, makesFeatures, isTreebank] = [isOpen("lemmas"), isOpen("features"), hasTreebankTags(example)];
  if (example.phrases.every(({ words }) => words.length === 0)) return;
  example.phrases.forEach((phrase, p) => {
    glossWordsByWord(standard ? rewriteGlosses(phrase, standard) : phrase).forEach((glossWords, i) => {
      const [word, tag] = [phrase.words[i], tags[p][i]];
      if (makesLemmas) guess(word, "lemma", lemmaByGloss(word, glossWords, tag, i === 0));
      if (makesFeatures)
        guess(word, "features", isTreebank && tag ? undefined : featuresOf(joinedGloss(glossWords), tag));
    });
  });
  if (makesLemmas) report.noteGuesses("lemmas", { method: "stem" });
  if (makesFeatures) report.noteGuesses("features", { method: "grams" });
}

const isPaired = ({ glossWords }: Phrase): boolean => glossWords.some(({ word }) => word !== undefined);

/** The tagger fills in only where neither a correction nor a given layer has a tag that can be read as UPOS. */
function glossTags(phrase: Phrase, tagger: Tagger, standard: GlossRewriter | undefined): Guess[] {
  const given = phrase.glossWords.map(({ corrections, tag, word: position }) => {
    const word = position === undefined ? undefined : phrase.words[position];
    return asUpos(word?.corrections?.tag ?? corrections?.tag ?? tag ?? word?.tag);
  });
  if (given.every((tag) => tag !== undefined)) return given.map((tag) => ({ tag, confidence: 1 }));
  const words = glossedWords(phrase, standard);
  for (const [i, word] of words.entries()) word.known = given[i];
  return tagger(words);
}

/** A word with several gloss words (`got better`) takes the weightiest of their tags. */
function wordTags({ words, glossWords }: Phrase, ofGlosses: Guess[], wordTagger?: WordTagger): (Guess | undefined)[] {
  const tags = words.map((): Guess | undefined => undefined);
  glossWords.forEach(({ word }, i) => {
    if (word !== undefined && isWeightier(ofGlosses[i].tag, tags[word]?.tag)) tags[word] = ofGlosses[i];
  });
  const guesses = wordTagger && tags.includes(undefined) ? wordTagger(words.map(({ text }) => text)) : [];
  return words.map(
    ({ text }, i) =>
      tags[i] ?? certain(isPunctuation(text) ? "PUNCT" : NUMERAL.test(text) ? "NUM" : undefined) ?? guesses[i],
  );
}
