/** What a gloss word says of its part of speech, with no sentence around it. */
import { shareOf, type TagDistribution, tagDistribution } from "./dictionary.js";
import { type GlossMorpheme, type GramInfo, gramInfo, parseGloss } from "./leipzig.js";
import { memoByWord } from "./memo.js";

export interface Stem {
  /** Position of its morpheme in the gloss word. */
  morpheme: number;
  /** The English word that heads it, as it is written: `pick` in `pick_up`. */
  head: string;
  tags: TagDistribution;
  isPhrase: boolean;
}

type Head = Omit<Stem, "morpheme">;

export interface GlossProfile {
  /** Absent in a word of grams alone. */
  stem?: Stem;
  grams: readonly string[];
  categories: ReadonlySet<string>;
  /** Whether it has tense, aspect, mood, voice or another mark of verbs. */
  isVerbal: boolean;
  tag: string;
}

const VERBAL_CATEGORIES: string[] = ["tense", "aspect", "mood", "voice", "valency", "verbform", "switch"];
const NOMINAL_CATEGORIES: string[] = ["case", "possessive", "determiner"];
const NOMINAL_TAGS: string[] = ["NOUN", "PROPN", "PRON", "ADJ", "NUM", "DET", "ADV", "ADP"];
/** Which of a word's English morphemes is its stem: `house` in `in-the-house`, `saw` in `I-saw-him`. */
const STEM_ORDER: string[] = "VERB NOUN PROPN ADJ AUX NUM PRON ADV INTJ DET ADP SCONJ CCONJ PART".split(" ");
/** In a word of grams alone, the first of these categories that it has gives the tag. */
const DECIDING_CATEGORIES: string[] = (
  "name interjection ideophone existential copula auxiliary demonstrative pronoun person determiner classifier " +
  "complementizer relativizer conjunction polarity nominalizer tense aspect mood adposition case possessive"
).split(" ");
const ADVERBIAL_GRAMS: string[] = "LOC ALL ABL LAT PERL EQU TEMP ADV MOD QUANT".split(" ");
const VERB_PHRASE_STARTS: string[] = ["VERB", "AUX", "PRON", "PART"];
const HAS_DIGIT_FIRST = /^\d/;
const HAS_CAPITAL_FIRST = /^\p{Lu}/u;
const HAS_LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const SYMBOL = /^[\p{Sc}%+]$/u;

export const profileOf: (gloss: string) => GlossProfile = memoByWord((gloss) => {
  const { morphemes, grams } = parseGloss(gloss);
  const infos = grams.flatMap((gram) => gramInfo(gram) ?? []);
  const categories = new Set(infos.map(({ category }) => category));
  const stem = stemOf(morphemes, infos.length > 0);
  const isVerbal = VERBAL_CATEGORIES.some((category) => categories.has(category)) && !isDeclined(stem, categories);
  const profile: GlossProfile = { stem, grams, categories, isVerbal, tag: "PUNCT" };
  if (stem) profile.tag = tagOfStem(stem, profile);
  else if (HAS_LETTER_OR_DIGIT.test(gloss)) profile.tag = tagOfGrams(infos, profile);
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

function stemOf(morphemes: readonly GlossMorpheme[], hasKnownGrams: boolean): Stem | undefined {
  let best: Stem | undefined;
  morphemes.forEach(({ lexemes, grams }, morpheme) => {
    // Some authors write English words in capitals: `BUT`, `CHILD`.
    const words = lexemes.length > 0 || hasKnownGrams ? lexemes : grams.filter(isEnglishInCapitals);
    if (words.length === 0) return;
    const stem = { morpheme, ...headOf(words) };
    if (!best || rankOf(stem) < rankOf(best)) best = stem;
  });
  return best;
}

function isEnglishInCapitals(gram: string): boolean {
  const [[tag] = []] = tagDistribution(gram);
  return gram.length > 2 && (tag === "CCONJ" || tag === "SCONJ" || tag === "ADP" || tag === "PRON" || tag === "ADV");
}

function rankOf({ tags }: Head): number {
  const rank = STEM_ORDER.indexOf(tags[0]?.[0]);
  return rank < 0 ? STEM_ORDER.length : rank;
}

/** A phrase is headed by a verb at its start (`get_tired`), or else by its last noun (`elder_brother`). */
function headOf(lexemes: readonly string[]): Head {
  const all = lexemes.map((head): Head => ({ head, tags: tagDistribution(head), isPhrase: false }));
  // An unknown word beside English ones is most often an abbreviation.
  const words = all.filter(({ tags }) => tags.length > 0);
  if (words.length < 2) return words[0] ?? all[0];
  const phrase = ({ head }: Head, tags: TagDistribution): Head => ({ head, tags, isPhrase: true });
  const noun = words.findLast(({ tags }) => shareOf(tags, "NOUN") > 1 / 4);
  const listed = tagDistribution(lexemes.join("_"));
  if (listed.length > 0) return phrase(listed[0][0] === "VERB" ? words[0] : (noun ?? words[0]), listed);
  const verb = words.find(({ tags }) => tags[0][0] === "VERB") ?? words.find(({ tags }) => tags[0][0] === "AUX");
  if (verb && (!noun || VERB_PHRASE_STARTS.includes(words[0].tags[0][0]))) return phrase(verb, [["VERB", 1]]);
  const [first, last] = [words[0], words[words.length - 1]];
  // `in_front_of` and `as_for` lack their noun; `at_night` and `long_ago` are whole.
  if (last.tags[0][0] === "ADP" && first.tags[0][0] !== "NOUN") return phrase(last, [["ADP", 1]]);
  if (first.tags[0][0] === "ADP" || last.tags[0][0] === "ADV") return phrase(last, [["ADV", 1]]);
  if (noun) return phrase(noun, [["NOUN", 1]]);
  const weightiest = words.reduce((best, word) => (rankOf(word) < rankOf(best) ? word : best));
  return phrase(weightiest, weightiest.tags);
}

function tagOfStem({ head, tags }: Stem, { categories, isVerbal }: GlossProfile): string {
  if (HAS_DIGIT_FIRST.test(head)) return head.endsWith("th") ? "ADJ" : tags[0]?.[0] === "ADJ" ? "ADJ" : "NUM";
  const commonest = tags[0]?.[0];
  if (isVerbal) return commonest === "AUX" || commonest === "PRON" ? "AUX" : "VERB";
  if (HAS_CAPITAL_FIRST.test(head) && (tags.length === 0 || shareOf(tags, "PROPN") > 1 / 4)) return "PROPN";
  if (NOMINAL_CATEGORIES.some((category) => categories.has(category)) && !categories.has("nominalizer"))
    return tags.find(([tag]) => NOMINAL_TAGS.includes(tag))?.[0] ?? commonest ?? "NOUN";
  return commonest ?? "NOUN";
}

const isAgreement = ({ category }: GramInfo): boolean => ["case", "number", "gender"].includes(category);

/** With these, a demonstrative or an interrogative means "here", "thus" or "when". */
function isAdverbial({ gram, category }: GramInfo): boolean {
  return category === "direction" || category === "manner" || ADVERBIAL_GRAMS.includes(gram);
}

function tagOfGrams(infos: GramInfo[], { categories, isVerbal }: GlossProfile): string {
  const category = DECIDING_CATEGORIES.find((name) => categories.has(name));
  if (category === "person" && (isVerbal || categories.has("polarity") || categories.has("complementizer")))
    return "AUX";
  if (category === "polarity" && (categories.has("tense") || categories.has("aspect"))) return "AUX";
  const isProForm = category === "demonstrative" || categories.has("question") || categories.has("relativizer");
  if (isProForm && !categories.has("person") && infos.some(isAdverbial)) return "ADV";
  if ((categories.has("question") || category === "relativizer") && infos.some(isAgreement)) return "PRON";
  return (infos.find((info) => info.category === category) ?? infos[0])?.upos ?? "PART";
}
