/** The names of a word's features. A network has a row for those that it has met often enough, and ignores the rest. */

import { ROOT, UNATTACHED } from "../../../src/example/structures.js";
import { parseGloss, profileOf } from "../../../src/gloss/gloss.js";
import { spellingOf } from "../../../src/gloss/punctuation.js";
import { isContentTag } from "../sentence.js";
import type { Evidence } from "./evidence.js";

/** Takes a feature as its group and its value. */
export type AddFeature = (group: string, value: string | number) => void;

/** The groups that name one language's own words, of which the shipped parser has none. */
export const LEXICAL_GROUPS: string[] = ["gloss", "form", "suffix"];

const MOST_LINKS = 3;
const SUFFIX_LETTERS = 2;

/** What a gloss says wherever it stands. */
export function addGlossFeatures(gloss: string, add: AddFeature): void {
  const { stem, grams, categories, tag } = profileOf(gloss);
  add("gloss", gloss);
  add("gloss tag", gloss ? tag : "");
  add("morphemes", Math.min(parseGloss(gloss).morphemes.length, 4));
  add("stem tag", stem ? (stem.tags[0]?.[0] ?? "unknown") : "none");
  if (stem) add("stem", stem.head.toLowerCase());
  for (const category of categories) add(stem ? "affix category" : "category", category);
  for (const gram of new Set(grams)) add("gram", gram);
}

export function addSpellingFeatures(text: string, add: AddFeature): void {
  const spelling = spellingOf(text);
  add("form", spelling);
  add("suffix", spelling.slice(-SUFFIX_LETTERS));
}

/** In quarters, or `none` of nothing. */
const shareOf = (part: number, whole: number): string | number =>
  whole === 0 ? "none" : Math.floor((4 * part) / whole);

const sideOf = (head: number, word: number): string =>
  head === ROOT ? "root" : head === UNATTACHED ? "none" : head < word ? "before" : "after";

/** Gives the features that a word owes to its sentence, to the rules and to the translation. */
export function contextFeatures({ draft, nodes }: Evidence): (word: number, add: AddFeature) => void {
  const { links, english } = draft.sentence;
  const { tags, dependencies } = english;
  // A literal translation, whose words are nearly all linked, is one to trust.
  const linked = tags.map(() => false);
  for (const words of links) for (const word of words) linked[word] = true;
  let content = 0;
  let linkedContent = 0;
  for (let word = 0; word < tags.length; word++) {
    if (!isContentTag(tags[word])) continue;
    content++;
    if (linked[word]) linkedContent++;
  }
  const ofEnglish = shareOf(linkedContent, content);
  const ofWords = dependencies ? shareOf(nodes.filter(({ arc }) => arc).length, nodes.length) : "none";

  return (place, add) => {
    const { word, position, kind, ruleHead, ruleLabel, arc, englishHead, englishLabel, leaning, mark } = nodes[place];
    add("tag", word.tag);
    add("kind", kind.name);
    add("rule label", ruleLabel);
    add("rule side", sideOf(ruleHead, place));
    if (place === 0) add("edge", "first");
    if (place === nodes.length - 1) add("edge", "last");
    else if (mark) add("mark", mark);
    if (leaning !== 0) add("clitic", leaning);
    add("English linked", ofEnglish);
    add("words linked", ofWords);
    if (!dependencies) return;

    const { heads, labels } = dependencies;
    const own = links[position];
    const count = Math.min(own.length, MOST_LINKS);
    add("links", count);
    for (let i = 0; i < count; i++) if (own[i] !== arc?.anchor) add("also linked", labels[own[i]]);
    if (!arc) return;
    add("English label", englishLabel);
    add("English tag", tags[arc.anchor] ?? "");
    add("English side", sideOf(englishHead, place));
    add("English arc", arc.sharedWith !== undefined ? "shared" : arc.bridged ? "bridged" : "direct");
    for (let other = 0; other < heads.length; other++)
      if (heads[other] === arc.anchor && !linked[other]) add("unlinked dependent", labels[other]);
  };
}
