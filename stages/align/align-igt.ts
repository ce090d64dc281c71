/** Reads an IGT's phrases for the aligner, and makes a tier of its links. */

import { toContentHeads } from "../../src/example/heads.js";
import { dictionariesUsed } from "../../src/example/metalanguage.js";
import { ownGramsOf } from "../../src/example/own-grams.js";
import { isProgramMade, setProvenance } from "../../src/example/provenance.js";
import { rewriteGlosses } from "../../src/example/rewrite-glosses.js";
import type { Phrase } from "../../src/example/structures.js";
import { asUpos } from "../../src/example/tags.js";
import { addLinks, linkTier } from "../../src/example/tiers.js";
import type { IgtView } from "../../src/example/view.js";
import { confidenceNote, pinsOf } from "../../src/example/word-notes.js";
import { hasDictionary, metalanguageName } from "../../src/languages/metalanguages.js";
import type { StageContext } from "../../src/pipeline/stage.js";
import type { Tier } from "../../src/xigt/model.js";
import type { Aligner } from "./aligner.js";
import { isTooLong, type LinePair } from "./bitext.js";
import { pinnedLinks } from "./pins.js";

const TOO_LONG = "the sentence is too long to align";

/** Gloss words take their tags from a corrected tier over them, or over the words that they gloss. */
function correctedTags(view: IgtView, { words, glossWords }: Phrase): (string | undefined)[] | undefined {
  const isCorrected = (name: string): boolean => {
    const tier = view.tier(name);
    return tier !== undefined && !isProgramMade(tier);
  };
  if (isCorrected("gw-pos")) return view.tags("gw-pos", glossWords).map(asUpos);
  if (!isCorrected("w-pos")) return undefined;
  const tags = view.tags("w-pos", words);
  return glossWords.map(({ word }) => asUpos(tags[word ?? -1]));
}

export function linePairOf(view: IgtView, phrase: Phrase): LinePair {
  const ownGrams = ownGramsOf(view.igt);
  const { words, glossWords, englishWords } = ownGrams ? rewriteGlosses(phrase, ownGrams) : phrase;
  const englishTags = view.tags("tw-pos", englishWords).map(asUpos);
  const tree = view.dependencies("tw-ds", englishWords);
  const englishTree = tree && toContentHeads(tree, englishTags);
  const [glossTags, languages] = [correctedTags(view, phrase), view.metalanguages];
  return { words, glossWords, englishWords, languages, glossTags, englishTags, englishTree };
}

export function alignIgt(aligner: Aligner, method: string, { view, skip, warn, note }: StageContext): Tier[] {
  const { phrases, metalanguages: languages } = view;
  if (!hasDictionary(languages.translation)) {
    skip(["a"], `the translation is in ${metalanguageName(languages.translation)}, which has no dictionary`);
    return [];
  }
  const isSegmented = phrases.every(({ glossWords }) => glossWords.every(({ glosses }) => glosses.length > 0));
  const target = view.tier("g") && isSegmented ? "g" : "gw";
  const tier = linkTier(view, target);
  const alignable = phrases.filter((phrase) => !isTooLong({ ...phrase, languages }));
  const pins = pinsOf(view.igt, "links");
  const confidences: [item: string, confidence: number][] = [];
  for (const phrase of alignable) {
    const links = aligner({ ...linePairOf(view, phrase), pinned: pinnedLinks(pins, phrase) });
    for (const [{ id }, { confidence }] of addLinks(tier, target, phrase, links)) confidences.push([id, confidence]);
  }

  const skippedSome = alignable.length < phrases.length;
  if (tier.items.length === 0) {
    skip(["a"], skippedSome ? TOO_LONG : "no gloss matches a word of the translation");
    return [];
  }
  if (skippedSome) warn(`one phrase has no links: ${TOO_LONG}`);
  note(...confidenceNote("link", confidences));
  return [setProvenance(tier, method + dictionariesUsed(languages.glosses, languages.translation))];
}
