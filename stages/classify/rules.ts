/** What UD's guidelines say of the words that English is no guide to. Each rule gives a tag, or passes. */
import { shareOf } from "../../src/igt/dictionary.js";
import type { GlossProfile } from "../../src/igt/gloss-profile.js";
import { lazy, readTable } from "../../src/resources.js";
import type { Counterpart } from "./projection.js";

export interface TaggedWord {
  form?: string;
  profile: GlossProfile;
  english?: Counterpart;
  tag: string;
}

type Rule = (word: TaggedWord, position: number, words: TaggedWord[]) => string | undefined;

const kinds = lazy(
  () => new Map(readTable("gloss-words.tsv").flatMap(([kind, words]) => words.split(" ").map((word) => [word, kind]))),
);
const kindOf = ({ profile }: TaggedWord): string | undefined => kinds().get(profile.stem?.head.toLowerCase() ?? "");

const CAPITAL_FIRST = /^\P{L}*\p{Lu}/u;
const isNoun = (word?: TaggedWord): boolean => word?.tag === "NOUN" || word?.tag === "PROPN";
const isVerb = (word?: TaggedWord): boolean => word?.tag === "VERB" || word?.tag === "AUX";

function nameIsProper(word: TaggedWord): string | undefined {
  const { stem, isVerbal } = word.profile;
  if (!stem || isVerbal) return undefined;
  if (kindOf(word) === "name" && stem.isPhrase) return "PROPN";
  const isCapitalised = CAPITAL_FIRST.test(stem.head);
  return isCapitalised && word.english?.tag === "PROPN" && shareOf(stem.tags, "PRON") === 0 ? "PROPN" : undefined;
}

function negatorIsParticle(word: TaggedWord): string | undefined {
  return kindOf(word) === "negator" && !word.profile.isVerbal ? "PART" : undefined;
}

function toMarksVerbOrNoun(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (kindOf(word) !== "infinitive") return undefined;
  return word.english?.tag !== "ADP" && isVerb(words[position + 1]) ? "PART" : "ADP";
}

function demonstrativeNeedsNoun(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  const { stem, categories } = word.profile;
  if (stem ? kindOf(word) !== "demonstrative" || stem.isPhrase : !categories.has("demonstrative")) return undefined;
  if (isVerb(word)) return undefined;
  const linked = word.english?.tag;
  if (linked === "SCONJ" || linked === "ADV") return linked;
  if (isNoun(words[position + 1])) return "DET";
  return linked === "DET" || (linked !== "PRON" && isNoun(words[position - 1])) ? "DET" : "PRON";
}

const RULES: Rule[] = [nameIsProper, negatorIsParticle, toMarksVerbOrNoun, demonstrativeNeedsNoun];

/** Changes the words' tags. Each rule sees what the ones before it made of the whole phrase. */
export function applyRules(words: TaggedWord[]): void {
  for (const rule of RULES) {
    words.forEach((word, position) => {
      word.tag = rule(word, position, words) ?? word.tag;
    });
  }
}
