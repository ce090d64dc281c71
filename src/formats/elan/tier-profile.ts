/** What the name and the content of one ELAN tier suggest that it holds. */

import { asUpos } from "../../example/tags.js";
import { shareOf, tally } from "../../learn/tally.js";
import { lazy, readTable } from "../../resources.js";
import { isPlaceholder } from "../given.js";
import { isEnglishTag } from "../language-names.js";
import { englishShare, gramShare } from "../line-kinds.js";
import { tokensOf } from "../lines.js";
import { type Annotation, ancestorsOf, type ElanTier, levelOf, valuesOf, within } from "./document.js";

export interface TierProfile {
  /** The name without its speaker: `ge` for `ge@Ana`. */
  name: string;
  speaker: string;
  /** By `LANG_REF`, or by a name from FLEx. */
  language?: string;
  /** The roles that its name or type hints at. */
  hints: Set<string>;
  /** How many of its annotations hold something. */
  count: number;
  /** In the mean annotation. */
  words: number;
  /** Shares of its tokens. */
  grams: number;
  english: number;
  tags: number;
  boundaries: number;
  /** The share of its annotations that are numbers or identifiers. */
  numbers: number;
  trigrams: Map<string, number>;
}

/** Enough to tell a tier's kind, in a fixed time. */
const SAMPLE = 400;
/** `A_morph-gls-en`, as ELAN names what it imports from FLEx. */
const FLEX_NAME = /^(?:(.+)_)?((?:interlinear-text|paragraph|phrase|word|morph)-[a-zA-Z]+(?:-([a-z]{2,3})(?:-.*)?)?)$/;
/** `tx@Ana`, `tx-A`, `words S1`; then `A_tx`, `S1 words`. */
const SPEAKER_LAST = /^(.+?)(?:@(.+)|[-_ .]([A-Z]|(?:[Ss][Pp]?)?\d{1,2}))$/;
const SPEAKER_FIRST = /^([A-Z]|[Ss][Pp]?\d{1,2})[-_ .](.+)$/;
const IDENTIFIER = /^\S*\d[a-z]?$|^\S+ \d+$/;
/** On a tier of tags, affixes have labels that are no word class. */
const AFFIX = /^[-=]|[-=]$|^(?:su?f+i?x?|pr?e?fi?x|aff(?:ix)?)$/i;
const IN_CAPITALS = /\p{Lu}{2}|\d\p{L}|[ᴀ-ᴢ]/u;
/** Space beside a morpheme boundary: `kedi -ler`. */
const LOOSE_BOUNDARY = /(?<=\S) +(?=[-=~]\S)|(?<=\S[-=~])(?<!--) +(?=\S)/g;

const usualNames = lazy(() =>
  readTable("elan-tier-names.tsv").map(([role, names]) => [role, names.split(" ")] as const),
);

/** The words of a line, also where its morphemes stand apart. */
export const wordsIn = (line: string): string[] => tokensOf(line.replace(LOOSE_BOUNDARY, ""));

export function profileOfTier(tier: ElanTier): TierProfile {
  const filled = tier.annotations.flatMap(({ value }) => (isPlaceholder(value) ? [] : value));
  const step = Math.ceil(filled.length / SAMPLE);
  const values = filled.filter((_, i) => i % step === 0);
  const tokens = values.flatMap(wordsIn).slice(0, 4 * SAMPLE);
  const { name, speaker, language } = readName(tier);
  const capitals = shareOf(tokens, (token) => IN_CAPITALS.test(token));
  const labels = values.filter((value) => !AFFIX.test(value));
  return {
    name,
    speaker,
    language: tier.language ?? language,
    hints: hintsIn(name, tier.type),
    count: filled.length,
    words: values.flatMap(wordsIn).length / (values.length || 1),
    // Many affixes of any language spell a gram in lower case.
    grams: Math.max(capitals, gramShare(tokens) / 2),
    english: englishShare(tokens.filter((token) => token !== token.toUpperCase())),
    tags: shareOf(labels, (value) => asUpos(value) !== undefined),
    boundaries: shareOf(tokens, (token) => /[-=~]/.test(token)),
    numbers: shareOf(values, (value) => IDENTIFIER.test(value)),
    trigrams: trigramsOf(tokens),
  };
}

function readName({ id, participant }: ElanTier): Pick<TierProfile, "name" | "speaker" | "language"> {
  const [, flexSpeaker = "", flexName, language] = FLEX_NAME.exec(id) ?? [];
  if (flexName) return { name: flexName, speaker: participant || flexSpeaker, language };
  const [, before, at, letter] = SPEAKER_LAST.exec(id) ?? [];
  if (before) return { name: before, speaker: participant || (at ?? letter) };
  const [, first, after] = SPEAKER_FIRST.exec(id) ?? [];
  if (after) return { name: after, speaker: participant || first };
  const parts = participant.length > 1 ? id.split(participant) : [id];
  return { name: parts.length > 1 ? parts.join("").replace(/^[-_ .]+|[-_ .]+$/g, "") : id, speaker: participant };
}

/** FLEx calls a phrase's translation its gloss. */
function hintsIn(name: string, type: string): Set<string> {
  if (name.startsWith("phrase-gls")) return new Set(["translation"]);
  const described = FLEX_NAME.test(name) ? name.split("-", 2).join(" ") : `${name} ${type}`;
  const words = described
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .split(/\P{L}+/u);
  const matches = (usual: string): boolean =>
    usual.endsWith("*") ? words.some((word) => word.startsWith(usual.slice(0, -1))) : words.includes(usual);
  return new Set(usualNames().flatMap(([role, names]) => (names.some(matches) ? role : [])));
}

function trigramsOf(tokens: string[]): Map<string, number> {
  const letters = tokens.join("").normalize("NFD").toLowerCase().replace(/\P{L}/gu, "");
  return tally(Array.from({ length: letters.length - 2 }, (_, i) => letters.slice(i, i + 3)));
}

/** From 0 to 1: the cosine of their letter trigrams. Above a half, two tiers spell the same speech. */
export function resemblance(first: ElanTier, second: ElanTier): number {
  const [ours, theirs] = [first.profile.trigrams, second.profile.trigrams];
  const dot = (one: Map<string, number>, other: Map<string, number>): number =>
    [...one].reduce((sum, [trigram, count]) => sum + count * (other.get(trigram) ?? 0), 0);
  return dot(ours, theirs) / (Math.sqrt(dot(ours, ours) * dot(theirs, theirs)) || 1);
}

// How much an ELAN tier looks like glosses, like the language itself, or like a translation.

// The weights below were set by hand, so that content decides and a name only tips the balance.
const NAME = 0.6;
/** An annotation with more words than this, on average, is a line. */
const MOST_WORDS_IN_A_WORD = 1.7;
/** Tiers that resemble each other more than this spell the same speech. */
export const SAME_SPEECH = 0.4;

export const hint = (tier: ElanTier, role: string): number => (tier.profile.hints.has(role) ? NAME : 0);
export const isLine = (tier: ElanTier): boolean => tier.profile.words > MOST_WORDS_IN_A_WORD;
const isInEnglish = (tier: ElanTier): number => (isEnglishTag(tier.profile.language) ? NAME / 2 : 0);

/** A gloss tier has grams on about a third of its morphemes, and more of them prove no more. */
export function glossLikeness(tier: ElanTier): number {
  const { grams, english, tags, numbers } = tier.profile;
  const against = Math.max(...["translation", "pos", "other", "record", "lemma"].map((role) => hint(tier, role)));
  const named = hint(tier, "gloss") || -against;
  return Math.min(grams * 3, 1) + english + named + isInEnglish(tier) - (tags > 0.6 ? 2 : 0) - (numbers > 0.6 ? 2 : 0);
}

/** Enough by itself to show glosses whose language and grams are all unknown. */
export const CUT_ALIKE = 0.6;

/** Glosses are spelled unlike their forms, hang below them, and have their boundaries in the same places. */
export function likenessAsGlossOf(tier: ElanTier, forms: ElanTier): number {
  const [ours, theirs] = [tier.profile.boundaries, forms.profile.boundaries];
  const alike = resemblance(tier, forms);
  const isCutAlike = ours > 0.1 && Math.abs(ours - theirs) < 0.1 && alike < SAME_SPEECH / 4;
  return glossLikeness(tier) - alike + (isCutAlike && ancestorsOf(tier).includes(forms) ? CUT_ALIKE : 0);
}

/** Above 0 for what may be the language itself. */
export function speechLikeness(tier: ElanTier): number {
  const { grams, english, tags, numbers } = tier.profile;
  const named = Math.max(...["text", "words", "morphemes"].map((role) => hint(tier, role)));
  const against = Math.max(...["gloss", "translation", "pos", "other", "lemma"].map((role) => hint(tier, role)));
  return 1 + (against > 0 ? -against : named) - grams * 2 - english * 0.8 - (tags > 0.6 ? 2 : 0) - numbers * 2;
}

/** The share of lines in which both tiers have as many words, or of parents that they divide alike. */
export function agreement(first: ElanTier, second: ElanTier, level: ElanTier): number {
  const size = (tier: ElanTier, at: Annotation): number => {
    const parts = within(at, level, tier);
    return levelOf(tier) === level ? wordsIn(valuesOf(parts)).length : parts.length;
  };
  const sizes = level.annotations.map((at) => [size(first, at), size(second, at)]).filter(([a, b]) => a > 0 && b > 0);
  return shareOf(sizes, ([a, b]) => a === b);
}

/** Above 0 for the words that `forms` divides, which may be spelled quite otherwise. */
export function wordLikeness(tier: ElanTier, forms: ElanTier): number {
  const likeness = speechLikeness(tier);
  const isAlike = resemblance(tier, forms) > SAME_SPEECH / 2 || likeness > 0.9;
  return likeness > 0 && isAlike ? likeness + resemblance(tier, forms) : 0;
}

/** Above 0 for the ordinary spelling of `forms`. Unless its letters or its name show that, it may be a translation. */
export function textLikeness(tier: ElanTier, forms: ElanTier): number {
  const isShown = resemblance(tier, forms) > SAME_SPEECH || hint(tier, "text") > 0 || hint(tier, "words") > 0;
  return isShown && hint(tier, "lemma") === 0 ? wordLikeness(tier, forms) : 0;
}

/** A translation is there for most sentences, is not the language itself, and is best in English. */
export function translationLikeness(tier: ElanTier, level: ElanTier, forms: ElanTier): number {
  const { count, english, numbers, grams, words, hints } = tier.profile;
  const glossed = level.annotations.filter((at) => within(at, level, forms).some(({ value }) => value !== "")).length;
  const isSpeech = resemblance(tier, forms) > SAME_SPEECH && english < 0.7;
  const isText = !hints.has("translation") && (english < 0.7 || resemblance(tier, forms) > SAME_SPEECH);
  const named = hint(tier, "translation") - (hint(tier, "other") + (isText ? hint(tier, "text") : 0)) * 2;
  if (isSpeech || numbers > 0.6 || grams > 0.2 || (words < 1.2 && named <= 0 && english < 0.5)) return 0;
  return Math.min(count / (glossed || 1), 1) * (1 + english + named + isInEnglish(tier)) - (named > 0 ? 0 : 0.8);
}

/** Above 0 for parts of speech. */
export const tagLikeness = (tier: ElanTier): number =>
  tier.profile.tags + hint(tier, "pos") - hint(tier, "other") - 0.7;
