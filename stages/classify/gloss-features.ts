/** What the classifier sees of a word: its own gloss and shape, and its neighbours' glosses. */
import { profileOf } from "../../src/gloss/gloss.js";
import { gramInfo } from "../../src/gloss/grams/table.js";
import { internTable } from "../../src/languages/interned.js";
import { combine, hashString } from "../../src/learn/hash.js";
import type { GlossedWord } from "./words.js";

const BEFORE: number = hashString("before");
const AFTER: number = hashString("after");
const EDGE: number[] = [hashString("edge")];
/** A tag's share in the dictionary counts once for each of these that it reaches. */
const SHARE_STEPS: number[] = [0.01, 0.1, 0.3, 0.6, 0.9];

/** The features that depend on the gloss alone. */
export const ownFeatures: (gloss: string) => readonly number[] = internTable((gloss) => {
  const { stem, grams, categories, tag } = profileOf(gloss);
  const commonest = stem?.tags[0]?.[0] ?? "unknown";
  const names = ["bias", `likely ${tag}`, `likely ${tag} ${commonest}`];
  for (const gram of new Set(grams)) names.push(`gram ${gram}`);
  for (const category of categories) names.push(`category ${category}`, `category ${category} ${commonest}`);
  if (grams.length === 0) names.push(`bare ${commonest}`);
  if (stem) {
    const head = stem.head.toLowerCase();
    names.push(stem.isPhrase ? `phrase ${commonest}` : `stem ${head}`, `ending ${head.slice(-2)}`);
    if (stem.tags.length === 0) names.push(`unknown ${Math.min(head.length, 6)}`, `unknown ending ${head.slice(-3)}`);
    for (const [upos, share] of stem.tags)
      for (const step of SHARE_STEPS) if (share >= step) names.push(`share ${upos} ${step}`);
  }
  return names.map(hashString);
});

/** How a word looks to its neighbours. Only a function word shows itself, since word order differs by language. */
const outline: (gloss: string) => readonly number[] = internTable((gloss) => {
  const { stem, grams, tag } = profileOf(gloss);
  const names = [tag];
  if (!stem) names.push(...new Set(grams.map((gram) => gramInfo(gram)?.category ?? "gram")));
  else if (["DET", "ADP", "AUX", "PART"].includes(tag)) names.push(stem.head.toLowerCase());
  return names.map(hashString);
});

export function contextFeatures(words: GlossedWord[], position: number): number[] {
  const own = outline(words[position].gloss)[0];
  const features: number[] = [];
  const addSide = (side: number, neighbour: GlossedWord | undefined): void => {
    for (const feature of neighbour ? outline(neighbour.gloss) : EDGE)
      features.push(combine(combine(side, own), feature));
  };
  addSide(BEFORE, words[position - 1]);
  addSide(AFTER, words[position + 1]);
  return features;
}
