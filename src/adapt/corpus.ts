/** A training corpus: what people made of each example, held apart from what the stages may see. */

import type { Dependencies } from "../example/example.js";
import { type Example, LAYERS, newWord, type Phrase, UNATTACHED, type Word } from "../example/example.js";
import { hasLayer, isHandMade, isTrusted } from "../example/layers.js";
import { hasNote } from "../example/notes.js";
import { treeOf } from "../example/words.js";
import { applyStage } from "../pipeline/apply-stage.js";
import { discardLayers } from "../pipeline/discard.js";
import { LEARNED_LAYERS } from "../pipeline/pipeline.js";
import type { ExampleStage, Step } from "../pipeline/stage.js";

/** The layers that training starts from. They owe nothing to a model of the language. */
export const GIVEN_LAYERS: string[] = ["w", "m", "gw", "g", "tw", "tw-pos", "tw-ds"];

/** Corrected tags, as they are written, and the corrected tree of one phrase. */
export interface Answers {
  wordTags: (string | undefined)[];
  glossTags: (string | undefined)[];
  tree?: Dependencies;
}

export interface TrainingExample {
  example: Example;
  /** By phrase. */
  answers: Answers[];
}

/** It may take drafts out of the example. */
export function trainingExampleOf(example: Example): TrainingExample {
  // A file may hold a person's tier behind a program's of the same kind, and that then takes its place.
  const mayHideOne = example.layers.some(({ name }) => !LAYERS.includes(name));
  while (mayHideOne && discardLayers(example, ["a", ...LEARNED_LAYERS], []).removed.length > 0);
  return { example, answers: example.phrases.map((phrase) => answersOf(example, phrase)) };
}

function answersOf(example: Example, { words, glossWords }: Phrase): Answers {
  const [hasWordTags, hasGlossTags] = [isTrusted(example, "w-pos"), isTrusted(example, "gw-pos")];
  const ofWords = words.map(({ tag }) => (hasWordTags ? tag : undefined));
  const ofGlosses = glossWords.map(({ tag }) => (hasGlossTags ? tag : undefined));
  return {
    wordTags: words.map(({ corrections, glossWord: at }, i) => {
      const paired = at === undefined ? undefined : glossWords[at].corrections?.tag;
      return corrections?.tag ?? paired ?? ofWords[i] ?? (at === undefined ? undefined : ofGlosses[at]);
    }),
    glossTags: glossWords.map(({ corrections, word: at }, i) => {
      const paired = at === undefined ? undefined : words[at].corrections?.tag;
      return corrections?.tag ?? paired ?? ofGlosses[i] ?? (at === undefined ? undefined : ofWords[at]);
    }),
    tree: (isTrusted(example, "w-ds") ? treeOf(words) : undefined) ?? correctedArcs(words),
  };
}

/** The heads and relations that a person set one by one, as a partial tree. */
function correctedArcs(words: Word[]): Dependencies | undefined {
  if (words.every(({ corrections }) => (corrections?.head ?? corrections?.relation) === undefined)) return undefined;
  return {
    heads: words.map(({ corrections }) => corrections?.head ?? UNATTACHED),
    labels: words.map(({ corrections }) => corrections?.relation ?? ""),
  };
}

/**
 * A copy for the stages to work on. It has no notes or corrections, links only if a person made them, and of the language
 * line's tags and trees only the layers that are `kept`.
 */
export function withoutAnswers(example: Example, kept: string[] = []): Example {
  const keepsLinks = isHandMade(example, "a");
  const isKept = (name: string): boolean =>
    name === "a" ? keepsLinks : kept.includes(name) || !LEARNED_LAYERS.includes(name);
  const [keepsTags, keepsGlossTags, keepsTree] = ["w-pos", "gw-pos", "w-ds"].map(isKept);
  const phrases = example.phrases.map(
    (phrase): Phrase => ({
      ...phrase,
      words: phrase.words.map((word) => {
        const copy = newWord(word.id, word.text, word.span);
        copy.morphemes = word.morphemes;
        copy.glossWord = word.glossWord;
        if (keepsTags) copy.tag = word.tag;
        if (keepsTree) [copy.head, copy.relation] = [word.head, word.relation];
        return copy;
      }),
      glossWords: phrase.glossWords.map((word) => ({
        ...word,
        tag: keepsGlossTags ? word.tag : undefined,
        corrections: undefined,
      })),
      links: keepsLinks ? phrase.links : [],
      constituents: isKept("w-ps") ? phrase.constituents : undefined,
    }),
  );
  const metalanguages = hasNote(example, "metalanguage") ? undefined : example.metalanguages;
  return {
    ...example,
    phrases,
    layers: example.layers.filter(({ name }) => isKept(name)),
    notes: [],
    metalanguages,
    isRevised: false,
  };
}

/** What a model's work is scored against. */
export const withoutDrafts = (example: Example): Example =>
  withoutAnswers(
    example,
    LEARNED_LAYERS.filter((name) => isTrusted(example, name)),
  );

/** Adds a stage's layers, if the example lacks them and has what the stage needs. */
export function runStage(stage: ExampleStage, step: Step, example: Example): void {
  const has = (name: string): boolean => hasLayer(example, name);
  if (stage.needs.every(has) && !stage.makes.every(has)) applyStage(stage, step, example, "");
}
