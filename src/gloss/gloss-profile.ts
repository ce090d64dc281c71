/** What a gloss word says of its part of speech, with no sentence around it. */

import { shareOf } from "../languages/english/dictionary.js";
import { type Stem, stemOf } from "./gloss-stem.js";
import { VERBAL_CATEGORIES } from "./grams.js";
import { type GramInfo, gramInfo, parseGloss } from "./leipzig.js";
import { memoByWord } from "./memo.js";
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
const HAS_CAPITAL_FIRST = /^\p{Lu}/u;
const SYMBOL = /^[\p{Sc}%+]$/u;

export const profileOf: (gloss: string) => GlossProfile = memoByWord((gloss) => {
  const { morphemes, grams } = parseGloss(gloss);
  const infos = grams.flatMap((gram) => gramInfo(gram) ?? []);
  const categories = new Set(infos.map(({ category }) => category));
  const stem = stemOf(morphemes, infos.length > 0);
  const isVerbal = VERBAL_CATEGORIES.some((category) => categories.has(category)) && !isDeclined(stem, categories);
  const profile: GlossProfile = { stem, grams, categories, isVerbal, tag: "PUNCT" };
  if (stem) profile.tag = tagOfStem(stem, profile);
  else if (!isWordless(gloss)) profile.tag = tagOfGrams(infos, profile);
  else if (SYMBOL.test(gloss)) profile.tag = "SYM";
  return profile;
});

/** A quick guess at a gloss word's UPOS: `fish-PST` is a verb, `fish-ERG` a noun, `1SG.FUT` an auxiliary. */
export function likelyTag(gloss: string): string {
  return profileOf(gloss).tag;
}

/** A pronoun, or a noun with a case, is no verb for having a gram that verbs have too: `wall-CONT.ABL`. */
function isDeclined(stem: Stem | undefined, categories: Set<string>): boolean {
  const commonest = stem?.tags[0]?.[0];
  if (commonest === "PRON") return !categories.has("tense");
  return (commonest === "NOUN" || commonest === "PROPN") && categories.has("case") && !categories.has("person");
}

function tagOfStem({ head, tags }: Stem, profile: GlossProfile): string {
  const { categories, isVerbal } = profile;
  if (HAS_DIGIT_FIRST.test(head)) return head.endsWith("th") ? "ADJ" : tags[0]?.[0] === "ADJ" ? "ADJ" : "NUM";
  const commonest = tags[0]?.[0];
  const derived = derivedTag(profile);
  if (derived) return derived;
  if (isVerbal) return commonest === "AUX" || commonest === "PRON" ? "AUX" : "VERB";
  if (HAS_CAPITAL_FIRST.test(head) && (tags.length === 0 || shareOf(tags, "PROPN") > 1 / 4)) return "PROPN";
  if (NOMINAL_CATEGORIES.some((category) => categories.has(category)) && !categories.has("nominalizer"))
    return tags.find(([tag]) => NOMINAL_TAGS.includes(tag))?.[0] ?? commonest ?? "NOUN";
  const isCounted = categories.has("number") && !categories.has("person") && shareOf(tags, "NOUN") > 0;
  return isCounted && commonest === "VERB" ? "NOUN" : (commonest ?? "NOUN");
}

/** The tag that a derivational gram gives: `quick-ADV`, `two-ORD`, `salt-VBLZ-PST`. A verb's adverbial form is a verb. */
export function derivedTag({ stem, grams, categories }: GlossProfile): string | undefined {
  if (grams.includes("VBLZ") && !categories.has("nominalizer")) return "VERB";
  const last = grams.at(-1) ?? "";
  const isVerb = ["VERB", "AUX"].includes(stem?.tags[0]?.[0] ?? "");
  return !isVerb && ["ADV", "ADJ", "ORD"].includes(last) ? gramInfo(last)?.upos : undefined;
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
