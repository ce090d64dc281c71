/** Links between different words: by their meanings, by the statistical aligner, and at last by their tags. */
import { gramInfo } from "../../../src/gloss/grams/table.js";
import { type Alignment, NOUN_PHRASE_REACH, type Rule } from "../alignment.js";
import type { GlossUnit } from "../bitext.js";
import { type RelatedPairs, relationOf } from "../model.js";
import type { Point } from "../statistical/table.js";

/** Words in one plain clause. */
const SHORT_TRANSLATION = 6;

const isLoneStem = (gloss: GlossUnit, alignment: Alignment): boolean =>
  gloss.subword.kind === "content" && !alignment.hasLinkedStem(gloss);

/** Words that WordNet relates at least as closely as `least`. */
export function relatedWord(pairs: RelatedPairs, least: number): Rule {
  return {
    applies: ({ subword }) => subword.kind === "content" || subword.phraseTerm !== undefined,
    affinity: ({ subword }, english) => {
      if (english.subword.kind !== "content") return 0;
      const relation = Math.max(
        subword.kind === "content" ? relationOf(pairs, subword.term, english.subword.term) : 0,
        subword.phraseTerm === undefined ? 0 : relationOf(pairs, subword.phraseTerm, english.subword.term),
      );
      return relation >= least ? relation : 0;
    },
  };
}

/** Affixes and known grams are left to the table of function words. */
export function isForStatistics({ isFree, isBound, subword }: GlossUnit): boolean {
  return isFree && !isBound && !subword.grams.some(gramInfo);
}

/** The statistical aligner's links between free units. A function word must also stand near its phrase. */
export function statisticalLink(points: Point[]): Rule {
  return {
    applies: ({ index }) => points.some((point) => point[0] === index),
    affinity: (gloss, english, alignment) => {
      if (!points.some((point) => point[0] === gloss.index && point[1] === english.index)) return 0;
      return Number(english.subword.kind === "content" || alignment.distance(gloss, english) <= 1);
    },
  };
}

/** A gloss that no dictionary has passes for a name, and may be any noun. */
const fitsTag = (gloss: string, english: string): boolean =>
  gloss === english || (gloss === "PROPN" && english === "NOUN");

/**
 * What is left of two lines that mean the same must mean the same: a verb that is left pairs with a verb. Many a
 * translation line runs on into a comment, so in a long one the word must go with a word that has a link.
 */
export const sameTag: Rule = {
  applies: isLoneStem,
  affinity: (gloss, english, alignment) => {
    if (english.subword.kind !== "content" || !fitsTag(gloss.tag, english.subword.tag)) return 0;
    return Number(alignment.english.length <= SHORT_TRANSLATION || Number.isFinite(alignment.distance(gloss, english)));
  },
};

/** Adpositions seldom translate word for word, so one that is left is known by its noun. */
export const adpositionOfSameNoun: Rule = {
  applies: ({ subword, tag, isBound }) => subword.kind === "function" && tag === "ADP" && !isBound,
  affinity: (gloss, english, alignment) =>
    Number(
      english.subword.tag === "ADP" &&
        alignment.labelOf(english) !== "compound:prt" &&
        alignment.distance(gloss, english) <= NOUN_PHRASE_REACH,
    ),
};
