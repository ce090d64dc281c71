/** What a gloss word says of its part of speech, with no sentence around it. */

import { commonestOf, shareOf, type TagDistribution, tagDistribution } from "../languages/english/dictionary.js";
import { type Lexeme, lexemeOf } from "../languages/english/lexeme.js";
import { isCapitalised } from "../languages/foreign/spelling.js";
import { type GramInfo, gramInfo } from "./grams/table.js";
import type { Inflection } from "./inflection.js";
import type { GlossMorpheme, ParsedGloss } from "./leipzig.js";
import { isWordless } from "./punctuation.js";

export interface GlossProfile {
  /** Absent in a word of grams alone. */
  stem?: Stem;
  grams: readonly string[];
  categories: ReadonlySet<string>;
  /** Whether it has tense, aspect, mood, voice or another mark of verbs. */
  isVerbal: boolean;
  tag: string;
}

const NOMINAL_CATEGORIES: string[] = ["case", "possessive", "determiner"];
const NOMINAL_TAGS: string[] = ["NOUN", "PROPN", "PRON", "ADJ", "NUM", "DET", "ADV", "ADP"];
/** In a word of grams alone, the first of these categories that it has gives the tag. */
const DECIDING_CATEGORIES: string[] = (
  "name interjection ideophone existential copula auxiliary demonstrative pronoun person determiner classifier " +
  "complementizer relativizer conjunction polarity nominalizer switch tense aspect mood adposition case possessive"
).split(" ");
const ADVERBIAL_GRAMS: string[] = "LOC ALL ABL LAT PERL EQU TEMP ADV MOD QUANT".split(" ");
const HAS_DIGIT_FIRST = /^\d/;
const SYMBOL = /^[\p{Sc}%+]$/u;

export function readProfile(gloss: string, { morphemes, grams }: ParsedGloss, inflection: Inflection): GlossProfile {
  const { infos, categories } = inflection;
  const stem = stemOf(morphemes, infos.length > 0);
  const isVerbal = inflection.isVerbal && !isDeclined(stem, categories);
  const profile: GlossProfile = { stem, grams, categories, isVerbal, tag: "PUNCT" };
  if (stem) profile.tag = tagOfStem(stem, profile);
  else if (!isWordless(gloss)) profile.tag = tagOfGrams(infos, profile);
  else if (SYMBOL.test(gloss)) profile.tag = "SYM";
  return profile;
}

/** A pronoun, or a noun with a case, is no verb for having a gram that verbs have too: `wall-CONT.ABL`. */
function isDeclined(stem: Stem | undefined, categories: Set<string>): boolean {
  const commonest = stem && commonestOf(stem.tags);
  if (commonest === "PRON") return !categories.has("tense");
  return (commonest === "NOUN" || commonest === "PROPN") && categories.has("case") && !categories.has("person");
}

function tagOfStem({ head, tags }: Stem, profile: GlossProfile): string {
  const { categories, isVerbal } = profile;
  const commonest = commonestOf(tags);
  if (HAS_DIGIT_FIRST.test(head)) return head.endsWith("th") || commonest === "ADJ" ? "ADJ" : "NUM";
  const derived = derivedTag(profile);
  if (derived) return derived;
  if (isVerbal) return commonest === "AUX" || commonest === "PRON" ? "AUX" : "VERB";
  if ((tags.length === 0 || shareOf(tags, "PROPN") > 1 / 4) && isCapitalised(head)) return "PROPN";
  if (categories.size === 0) return commonest ?? "NOUN";
  if (NOMINAL_CATEGORIES.some((category) => categories.has(category)) && !categories.has("nominalizer"))
    return tags.find(([tag]) => NOMINAL_TAGS.includes(tag))?.[0] ?? commonest ?? "NOUN";
  const isCounted = categories.has("number") && !categories.has("person") && shareOf(tags, "NOUN") > 0;
  return isCounted && commonest === "VERB" ? "NOUN" : (commonest ?? "NOUN");
}

/** The tag that a derivational gram gives: `quick-ADV`, `two-ORD`, `salt-VBLZ-PST`. A verb's adverbial form is a verb. */
export function derivedTag({ stem, grams, categories }: GlossProfile): string | undefined {
  if (grams.includes("VBLZ") && !categories.has("nominalizer")) return "VERB";
  const last = grams.at(-1);
  if (last !== "ADV" && last !== "ADJ" && last !== "ORD") return undefined;
  const commonest = stem && commonestOf(stem.tags);
  return commonest === "VERB" || commonest === "AUX" ? undefined : gramInfo(last)?.upos;
}

const isAgreement = ({ category }: GramInfo): boolean => ["case", "number", "gender"].includes(category);

/** With these, a demonstrative or an interrogative means "here", "thus" or "when". */
function isAdverbial({ gram, category }: GramInfo): boolean {
  return category === "direction" || category === "manner" || ADVERBIAL_GRAMS.includes(gram);
}

function tagOfGrams(infos: GramInfo[], { grams, categories, isVerbal }: GlossProfile): string {
  // With no stem to be the class of, `4` is the fourth or impersonal person.
  const category = DECIDING_CATEGORIES.find((name) => categories.has(name) || (name === "person" && grams[0] === "4"));
  if (category === "demonstrative" && categories.has("tense") && !categories.has("case")) return "AUX";
  // A relative or subordinate form of a tense word is still that word.
  if (
    (category === "relativizer" || category === "complementizer") &&
    (categories.has("tense") || categories.has("aspect"))
  )
    return "AUX";
  if (category === "person" && categories.has("classifier")) return "NUM";
  if (category === "person" && (isVerbal || categories.has("polarity") || categories.has("complementizer")))
    return "AUX";
  if (category === "polarity" && (categories.has("tense") || categories.has("aspect"))) return "AUX";
  const isProForm = category === "demonstrative" || categories.has("question") || categories.has("relativizer");
  if (isProForm && !categories.has("person") && infos.some(isAdverbial)) return "ADV";
  if ((categories.has("question") || category === "relativizer") && infos.some(isAgreement)) return "PRON";
  return (infos.find((info) => info.category === category) ?? infos[0])?.upos ?? "PART";
}

export interface Stem {
  /** Position of its morpheme in the gloss word. */
  morpheme: number;
  /** The English word that heads it, as it is written: `pick` in `pick_up`. */
  head: string;
  /** The record of that word. */
  word: Lexeme;
  tags: TagDistribution;
  isPhrase: boolean;
}

type Head = Omit<Stem, "morpheme" | "word">;

/** Which of a word's English morphemes is its stem: `house` in `in-the-house`, `saw` in `I-saw-him`. */
const STEM_ORDER: string[] = "VERB NOUN PROPN ADJ AUX NUM PRON ADV INTJ DET ADP SCONJ CCONJ PART".split(" ");
/** Longer than this, a word that the dictionary lacks is likelier a name or a rare noun than an abbreviation. */
export const LONGEST_ABBREVIATION = 4;
const PARTICIPLE = /\w{3}(?:ed|ing)$/;
const PROP_WORDS: string[] = ["one", "ones", "other"];
const ENCLITIC_TAGS: string[] = ["ADV", "ADP", "CCONJ", "SCONJ", "PART"];
const SUBJECTS: string[] = ["i", "you", "he", "she", "we", "they"];
const VERB_PHRASE_STARTS: string[] = ["VERB", "AUX", "PRON", "PART"];

function stemOf(morphemes: readonly GlossMorpheme[], hasKnownGrams: boolean): Stem | undefined {
  let best: Stem | undefined;
  for (let morpheme = 0; morpheme < morphemes.length; morpheme++) {
    const { lexemes, grams, boundary } = morphemes[morpheme];
    // Some authors write English words in capitals: `BUT`, `CHILD`.
    const words = lexemes.length > 0 || hasKnownGrams ? lexemes : grams.filter(isEnglishInCapitals);
    if (words.length === 0) continue;
    const { head, tags, isPhrase } = words.length === 1 ? wordAsHead(words[0]) : headOf(words);
    const stem = { morpheme, head, word: lexemeOf(head), tags, isPhrase };
    // In `3SG=only` the host is the pronoun.
    if (boundary === "=" && ENCLITIC_TAGS.includes(commonestOf(tags) ?? "") && isPronoun(morphemes[0])) continue;
    if (!best || rankOf(stem) < rankOf(best)) best = stem;
  }
  return best;
}

const isPronoun = ({ grams }: GlossMorpheme): boolean =>
  grams.some((gram) => ["person", "demonstrative"].includes(gramInfo(gram)?.category ?? ""));

function isEnglishInCapitals(gram: string): boolean {
  const tag = commonestOf(lexemeOf(gram).tags);
  return gram.length > 2 && (tag === "CCONJ" || tag === "SCONJ" || tag === "ADP" || tag === "PRON" || tag === "ADV");
}

function rankOf({ head, tags }: Head): number {
  const rank = STEM_ORDER.indexOf(commonestOf(tags) ?? (head.length > LONGEST_ABBREVIATION ? "PROPN" : ""));
  return rank < 0 ? STEM_ORDER.length : rank;
}

const wordAsHead = (head: string): Head => ({ head, tags: lexemeOf(head).tags, isPhrase: false });

/** A phrase is headed by a verb at its start (`get_tired`), or else by its last noun (`elder_brother`). */
function headOf(lexemes: readonly string[]): Head {
  const all = lexemes.map(wordAsHead);
  // An unknown word beside English ones is an abbreviation, unless it comes first and outweighs them: `Wanjiru.the`.
  const words = all.filter(({ tags }) => tags.length > 0);
  if (all[0] !== words[0] && words.every((word) => rankOf(word) > rankOf(all[0]))) return all[0];
  if (words.length < 2) return words[0];
  const phrase = ({ head }: Head, tags: TagDistribution): Head => ({ head, tags, isPhrase: true });
  const noun = words.findLast(({ tags }) => shareOf(tags, "NOUN") > 1 / 4);
  const listed = tagDistribution(lexemes.join("_"));
  if (listed.length > 0) return phrase(listed[0][0] === "VERB" ? words[0] : (noun ?? words[0]), listed);
  const verb = words.find(({ tags }) => tags[0][0] === "VERB") ?? words.find(({ tags }) => tags[0][0] === "AUX");
  // `we.shot` is a clause.
  if (SUBJECTS.includes(words[0].head.toLowerCase()) && shareOf(words[1].tags, "VERB") > 0)
    return phrase(verb ?? words[1], [["VERB", 1]]);
  // A participle before a noun only describes it: `dried_fish`.
  const startsAsVerb = VERB_PHRASE_STARTS.includes(words[0].tags[0][0]) && !PARTICIPLE.test(words[0].head);
  if (verb && (!noun || startsAsVerb)) return phrase(verb, [["VERB", 1]]);
  const [first, last] = [words[0], words[words.length - 1]];
  // `in_front_of` and `as_for` lack their noun; `at_night` and `long_ago` are whole.
  if (last.tags[0][0] === "ADP" && first.tags[0][0] !== "NOUN") return phrase(last, [["ADP", 1]]);
  // `of.the` is one word in many languages; `that.one` and `each.other` are pronouns.
  if (last.tags[0][0] === "DET" && shareOf(first.tags, "ADP") > 0) return phrase(first, [["ADP", 1]]);
  if (shareOf(first.tags, "DET") > 0 && PROP_WORDS.includes(last.head)) return phrase(last, [["PRON", 1]]);
  if (first.tags[0][0] === "ADP" || last.tags[0][0] === "ADV") return phrase(last, [["ADV", 1]]);
  if (noun) return phrase(noun, [["NOUN", 1]]);
  const weightiest = words.reduce((best, word) => (rankOf(word) < rankOf(best) ? word : best));
  return phrase(weightiest, weightiest.tags);
}
