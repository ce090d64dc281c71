/** Links the glosses of each phrase with its translation, and learns from a corpus what its glosses mean. */

import type { Example, Link, Phrase } from "../../src/example/example.js";
import { addLayer, hasLayer, isTrusted } from "../../src/example/layers.js";
import { dictionariesUsed, metalanguagesOf, rewriteGlosses } from "../../src/example/metalanguages.js";
import { ownGramsOf } from "../../src/example/own-grams.js";
import { asUpos } from "../../src/example/tags.js";
import { treeOf } from "../../src/example/words.js";
import { hasDictionary, metalanguageName } from "../../src/languages/metalanguages.js";
import { type Arrays, named, partsOf } from "../../src/learn/model-file.js";
import { loadWithModel } from "../../src/pipeline/language-model.js";
import type { StageOptions, Step } from "../../src/pipeline/stage.js";
import { toContentHeads } from "../../src/ud/heads.js";
import { createAligner, DEFAULT_METHOD } from "./aligner.js";
import { isTooLong, type LinePair, termPairOf } from "./bitext.js";
import { shippedModel } from "./model.js";
import { trainTable } from "./statistical/em.js";
import type { TermPair, TranslationTable } from "./statistical/table.js";

const TOO_LONG = "the sentence is too long to align";
const ALIGNER = "aligner";

export async function prepare(options: StageOptions): Promise<Step> {
  if (options.model !== undefined) return loadWithModel(alignWithModel, options);
  return alignWithModel(options, { arrays: {} });
}

export function alignWithModel(options: StageOptions, model: { arrays: Arrays }): Step {
  const aligner = createAligner(options, partsOf<TranslationTable>(model.arrays, ALIGNER));
  const method = options.align ?? DEFAULT_METHOD;
  return (example, { skip, warn, noteGuesses }) => {
    const [{ phrases }, languages] = [example, metalanguagesOf(example)];
    if (!hasDictionary(languages.translation)) {
      skip(["a"], `the translation is in ${metalanguageName(languages.translation)}, which has no dictionary`);
      return;
    }
    const isSegmented =
      hasLayer(example, "g") &&
      phrases.every(({ glossWords }) => glossWords.every(({ glosses }) => glosses.length > 0));
    let skippedSome = false;
    for (const phrase of phrases) {
      const { glossWords, links } = phrase;
      if (isTooLong(phrase, languages)) {
        skippedSome = true;
        continue;
      }
      for (const link of aligner(linePairOf(example, phrase))) {
        // All links end at glosses of morphemes, or all at whole gloss words. One that names no gloss goes to the first.
        link.gloss = isSegmented ? (link.gloss ?? 0) : undefined;
        if (link.gloss !== undefined && link.gloss >= glossWords[link.glossWord].glosses.length) continue;
        if (!links.some((made) => isSameLink(made, link))) links.push(link);
      }
    }
    if (phrases.every(({ links }) => links.length === 0)) {
      skip(["a"], skippedSome ? TOO_LONG : "no gloss matches a word of the translation");
      return;
    }
    if (skippedSome) warn(`one phrase has no links: ${TOO_LONG}`);
    addLayer(example, "a", method + dictionariesUsed(languages.glosses, languages.translation));
    noteGuesses("confidence", { field: "link" });
  };
}

const isSameLink = (first: Link, second: Link): boolean =>
  first.english === second.english && first.glossWord === second.glossWord && first.gloss === second.gloss;

/** Gloss words take their tags from a corrected layer over them, or over the words that they gloss. */
function trustedTags(example: Example, { words, glossWords }: Phrase): (string | undefined)[] | undefined {
  if (isTrusted(example, "gw-pos")) return glossWords.map(({ tag }) => asUpos(tag));
  return isTrusted(example, "w-pos") ? glossWords.map(({ word }) => asUpos(words[word ?? -1]?.tag)) : undefined;
}

function linePairOf(example: Example, phrase: Phrase): LinePair {
  const ownGrams = ownGramsOf(example);
  const { words, glossWords, englishWords } = ownGrams ? rewriteGlosses(phrase, ownGrams) : phrase;
  const englishTags = phrase.englishWords.map(({ tag }) => asUpos(tag));
  const tree = treeOf(phrase.englishWords);
  return {
    words,
    glossWords,
    englishWords,
    languages: metalanguagesOf(example),
    glossTags: trustedTags(example, phrase),
    englishTags,
    englishTree: tree && toContentHeads(tree, englishTags),
  };
}

/** The phrases that have both glosses and a translation. */
export function bitextOf(example: Example): TermPair[] {
  return example.phrases
    .filter((phrase) => phrase.glossWords.length > 0 && phrase.englishWords.length > 0 && !isTooLong(phrase))
    .map((phrase) => termPairOf(linePairOf(example, phrase)));
}

/** Terms that meet less often may do so by chance, and a small corpus would link them. The shipped table answers. */
const LEAST_MEETINGS = 3;

export function learnAligner(bitext: TermPair[]): Arrays {
  return named(ALIGNER, trainTable(bitext, shippedModel(), LEAST_MEETINGS));
}
