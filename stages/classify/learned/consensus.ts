/**
 * Labels for self-training. The shipped tagger sees one sentence, and often tags one word two ways. A corpus shows what
 * the word mostly is, and a word tends to keep its tag.
 */
import { profileOf } from "../../../src/igt/gloss-profile.js";
import type { GlossedWord } from "../words.js";
import { lexemeOf, rootOf } from "./features.js";

/** UD tells these apart by the sentence and not by the word: `that (dog)`, `have (gone)`. */
const BY_CONTEXT: string[][] = [
  ["DET", "PRON", "ADV", "SCONJ"],
  ["AUX", "VERB"],
];
/** The share of a word's uses that settles the rest. */
const MAJORITY = 0.6;
const NOUN_ENDINGS: string[] = ["case", "direction", "number"];
/** One inflected use may be a slip of the glosser's. */
const LEAST_INFLECTED = 2;

/** A word of grams alone is one marker however it inflects. A stem may be a noun with some grams and a verb with others. */
function typeOf(word: GlossedWord): string {
  return `${rootOf(word)} ${profileOf(word.gloss).stem ? word.gloss.toLowerCase() : lexemeOf(word.gloss)}`;
}

interface Uses {
  tags: string[];
  /** As a noun with case or number. */
  inflected: number;
}

/** A marker that takes a noun's endings is a noun also where it has none. */
function agreedTag({ tags, inflected }: Uses): string | undefined {
  if (inflected >= LEAST_INFLECTED) return "NOUN";
  return [...new Set(tags)].find((tag) => tags.filter((other) => other === tag).length >= MAJORITY * tags.length);
}

export function consensusTags(phrases: { words: GlossedWord[]; tags: string[] }[]): string[][] {
  const uses = new Map<string, Uses>();
  for (const { words, tags } of phrases) {
    words.forEach((word, i) => {
      const use = uses.get(typeOf(word)) ?? { tags: [], inflected: 0 };
      uses.set(typeOf(word), use);
      use.tags.push(tags[i]);
      const { stem, categories } = profileOf(word.gloss);
      if (!stem && tags[i] === "NOUN" && NOUN_ENDINGS.some((ending) => categories.has(ending))) use.inflected++;
    });
  }
  const agreed = new Map([...uses].map(([type, use]) => [type, agreedTag(use)]));
  return phrases.map(({ words, tags }) =>
    tags.map((own, i) => {
      const tag = agreed.get(typeOf(words[i])) ?? own;
      return BY_CONTEXT.some((group) => group.includes(own) && group.includes(tag)) ? own : tag;
    }),
  );
}
