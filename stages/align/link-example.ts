/** Links the glosses of each phrase with its translation. */

import type { Example, Phrase } from "../../src/example/example.js";
import { toContentHeads } from "../../src/example/heads.js";
import { addLayer, hasLayer, isTrusted } from "../../src/example/layers.js";
import { dictionariesUsed, metalanguagesOf } from "../../src/example/metalanguages.js";
import { ownGramsOf } from "../../src/example/own-grams.js";
import { rewriteGlosses } from "../../src/example/rewrite-glosses.js";
import { asUpos } from "../../src/example/tags.js";
import { rounded, treeOf } from "../../src/example/words.js";
import { hasDictionary, metalanguageName } from "../../src/languages/metalanguages.js";
import { loadWithModel } from "../../src/pipeline/language-model.js";
import type { StageOptions, Step, StepReport } from "../../src/pipeline/stage.js";
import type { Aligner } from "./aligner.js";
import { createAligner, DEFAULT_METHOD } from "./aligner.js";
import { isTooLong, type LinePair } from "./bitext.js";

const TOO_LONG = "the sentence is too long to align";

export async function prepare(options: StageOptions): Promise<Step> {
  if (options.model === undefined) return linkingStep(createAligner(options), options);
  return loadWithModel((await import("./with-model.js")).alignWithModel, options, options.model);
}

export const linkingStep =
  (aligner: Aligner, { align = DEFAULT_METHOD }: StageOptions): Step =>
  (example, report) =>
    linkExample(example, report, aligner, align);

/** Gloss words take their tags from a corrected layer over them, or over the words that they gloss. */
function trustedTags(example: Example, { words, glossWords }: Phrase): (string | undefined)[] | undefined {
  if (isTrusted(example, "gw-pos")) return glossWords.map(({ tag }) => asUpos(tag));
  return isTrusted(example, "w-pos") ? glossWords.map(({ word }) => asUpos(words[word ?? -1]?.tag)) : undefined;
}

/** The English words that a person linked each gloss word with, for those that they linked. */
function correctedLinks({ glossWords }: Phrase): Map<number, number[]> | undefined {
  if (!glossWords.some(({ corrections }) => corrections?.links)) return undefined;
  return new Map(glossWords.flatMap(({ corrections }, i) => (corrections?.links ? [[i, corrections.links]] : [])));
}

export function linePairOf(example: Example, phrase: Phrase): LinePair {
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
    pinned: correctedLinks(phrase),
  };
}

function linkExample(
  example: Example,
  { skip, warn, noteGuesses }: StepReport,
  aligner: Aligner,
  method: string,
): void {
  const [{ phrases }, languages] = [example, metalanguagesOf(example)];
  if (!hasDictionary(languages.translation)) {
    skip(["a"], `the translation is in ${metalanguageName(languages.translation)}, which has no dictionary`);
    return;
  }
  const isSegmented =
    hasLayer(example, "g") && phrases.every(({ glossWords }) => glossWords.every(({ glosses }) => glosses.length > 0));
  let skippedSome = false;
  for (const phrase of phrases) {
    const { words, glossWords, englishWords, links } = phrase;
    if (isTooLong({ words, glossWords, englishWords, languages })) {
      skippedSome = true;
      continue;
    }
    // All links end at glosses of morphemes, or all at whole gloss words. One that names no gloss goes to the first.
    for (const { english, glossWord, gloss: part = 0, confidence } of aligner(linePairOf(example, phrase))) {
      const gloss = isSegmented ? part : undefined;
      if (isSegmented && part >= glossWords[glossWord].glosses.length) continue;
      if (links.some((link) => link.english === english && link.glossWord === glossWord && link.gloss === gloss))
        continue;
      links.push({ english, glossWord, gloss, confidence: rounded(confidence), id: undefined });
    }
  }
  if (phrases.every(({ links }) => links.length === 0)) {
    skip(["a"], skippedSome ? TOO_LONG : "no gloss matches a word of the translation");
    return;
  }
  if (skippedSome) warn(`one phrase has no links: ${TOO_LONG}`);
  addLayer(example, "a", method + dictionariesUsed(languages.glosses, languages.translation));
  noteGuesses("confidence", { field: "link" });
}
