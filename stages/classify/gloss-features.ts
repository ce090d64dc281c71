/** What the classifier sees of a word: its grams, its stem, and its neighbours' glosses. */

import { type Gloss, perGloss } from "../../src/gloss/gloss.js";
import { gramInfo } from "../../src/gloss/grams/table.js";
import { perInflectionBy } from "../../src/gloss/inflection.js";
import type { Stem } from "../../src/gloss/profile.js";
import { commonestOf } from "../../src/languages/english/dictionary.js";
import { perLexeme } from "../../src/languages/english/lexeme.js";
import { internTable } from "../../src/languages/interned.js";
import { combine, hashString } from "../../src/learn/hash.js";
import type { TaggedWord } from "./tagged-word.js";

const BEFORE: number = hashString("before");
const AFTER: number = hashString("after");
const EDGE: number[] = [hashString("edge")];
/** A tag's share in the dictionary counts once for each of these that it reaches. */
const SHARE_STEPS: number[] = [0.01, 0.1, 0.3, 0.6, 0.9];
const SHOWN_TAGS: string[] = ["DET", "ADP", "AUX", "PART"];

const commonestIn = (stem?: Pick<Stem, "tags">): string => (stem && commonestOf(stem.tags)) ?? "unknown";

/** `tags` are the gloss's likeliest tag and its stem's commonest, with a tab between. */
const gramFeatures = perInflectionBy(({ morphemes, categories }, tags: string): number[] => {
  const [tag, commonest] = tags.split("\t");
  const names = ["bias", `likely ${tag}`, `likely ${tag} ${commonest}`];
  for (const gram of new Set(morphemes.flatMap(({ grams }) => grams))) names.push(`gram ${gram}`);
  for (const category of categories) names.push(`category ${category}`, `category ${category} ${commonest}`);
  if (morphemes.length === 0) names.push(`bare ${commonest}`);
  return names.map(hashString);
});

const shareFeatures = internTable((upos) => SHARE_STEPS.map((step) => hashString(`share ${upos} ${step}`)));

function stemFeatures(name: string, head: string, tags: Stem["tags"]): number[] {
  const features = [hashString(name), hashString(`ending ${head.slice(-2)}`)];
  if (tags.length === 0)
    features.push(hashString(`unknown ${Math.min(head.length, 6)}`), hashString(`unknown ending ${head.slice(-3)}`));
  for (let i = 0; i < tags.length; i++) {
    const steps = shareFeatures(tags[i][0]);
    for (let step = 0; step < steps.length && tags[i][1] >= SHARE_STEPS[step]; step++) features.push(steps[step]);
  }
  return features;
}

const wordFeatures = perLexeme(({ lowerCase, tags }) => stemFeatures(`stem ${lowerCase}`, lowerCase, tags));

/** The features that depend on the gloss alone. */
export function ownFeatures({ inflection, profile: { stem, tag } }: Gloss): readonly number[] {
  const ofGrams = gramFeatures(inflection, `${tag}\t${commonestIn(stem)}`);
  if (!stem) return ofGrams;
  const { word, tags, isPhrase } = stem;
  return ofGrams.concat(
    isPhrase ? stemFeatures(`phrase ${commonestIn(stem)}`, word.lowerCase, tags) : wordFeatures(word),
  );
}

/** How a word looks to its neighbours. Only a function word shows itself, since word order differs by language. */
const outline = perGloss(({ profile: { stem, grams, tag } }): number[] => {
  if (!stem) return [tag, ...new Set(grams.map((gram) => gramInfo(gram)?.category ?? "gram"))].map(hashString);
  return SHOWN_TAGS.includes(tag) ? [hashString(tag), hashString(stem.word.lowerCase)] : [hashString(tag)];
});

export function contextFeatures({ gloss, line, position }: TaggedWord): number[] {
  const own = outline(gloss)[0];
  const before = position > 0 ? outline(line[position - 1].gloss) : EDGE;
  const after = position + 1 < line.length ? outline(line[position + 1].gloss) : EDGE;
  const features: number[] = new Array(before.length + after.length);
  for (let i = 0; i < before.length; i++) features[i] = combine(combine(BEFORE, own), before[i]);
  for (let i = 0; i < after.length; i++) features[before.length + i] = combine(combine(AFTER, own), after[i]);
  return features;
}
