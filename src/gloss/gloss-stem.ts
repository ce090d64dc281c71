/** Finds the English word that a gloss word is built on. */
import { shareOf, type TagDistribution, tagDistribution } from "../languages/english/dictionary.js";
import { type GlossMorpheme, gramInfo } from "./leipzig.js";

export interface Stem {
  /** Position of its morpheme in the gloss word. */
  morpheme: number;
  /** The English word that heads it, as it is written: `pick` in `pick_up`. */
  head: string;
  tags: TagDistribution;
  isPhrase: boolean;
}

type Head = Omit<Stem, "morpheme">;

/** Which of a word's English morphemes is its stem: `house` in `in-the-house`, `saw` in `I-saw-him`. */
const STEM_ORDER: string[] = "VERB NOUN PROPN ADJ AUX NUM PRON ADV INTJ DET ADP SCONJ CCONJ PART".split(" ");
/** Longer than this, a word that the dictionary lacks is likelier a name or a rare noun than an abbreviation. */
export const LONGEST_ABBREVIATION = 4;
const PARTICIPLE = /\w{3}(?:ed|ing)$/;
const PROP_WORDS: string[] = ["one", "ones", "other"];
const ENCLITIC_TAGS: string[] = ["ADV", "ADP", "CCONJ", "SCONJ", "PART"];
const SUBJECTS: string[] = ["i", "you", "he", "she", "we", "they"];
const VERB_PHRASE_STARTS: string[] = ["VERB", "AUX", "PRON", "PART"];

export function stemOf(morphemes: readonly GlossMorpheme[], hasKnownGrams: boolean): Stem | undefined {
  let best: Stem | undefined;
  morphemes.forEach(({ lexemes, grams, boundary }, morpheme) => {
    // Some authors write English words in capitals: `BUT`, `CHILD`.
    const words = lexemes.length > 0 || hasKnownGrams ? lexemes : grams.filter(isEnglishInCapitals);
    if (words.length === 0) return;
    const stem = { morpheme, ...headOf(words) };
    // In `3SG=only` the host is the pronoun.
    if (boundary === "=" && ENCLITIC_TAGS.includes(stem.tags[0]?.[0]) && isPronoun(morphemes[0])) return;
    if (!best || rankOf(stem) < rankOf(best)) best = stem;
  });
  return best;
}

const isPronoun = ({ grams }: GlossMorpheme): boolean =>
  grams.some((gram) => ["person", "demonstrative"].includes(gramInfo(gram)?.category ?? ""));

function isEnglishInCapitals(gram: string): boolean {
  const [[tag] = []] = tagDistribution(gram);
  return gram.length > 2 && (tag === "CCONJ" || tag === "SCONJ" || tag === "ADP" || tag === "PRON" || tag === "ADV");
}

function rankOf({ head, tags }: Head): number {
  const rank = STEM_ORDER.indexOf(tags[0]?.[0] ?? (head.length > LONGEST_ABBREVIATION ? "PROPN" : ""));
  return rank < 0 ? STEM_ORDER.length : rank;
}

/** A phrase is headed by a verb at its start (`get_tired`), or else by its last noun (`elder_brother`). */
function headOf(lexemes: readonly string[]): Head {
  const all = lexemes.map((head): Head => ({ head, tags: tagDistribution(head), isPhrase: false }));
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
