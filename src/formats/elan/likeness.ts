/** How much an ELAN tier looks like glosses, like the language itself, or like a translation. */
import { isEnglishTag } from "../language-names.js";
import { ancestorsOf, type ElanTier, levelOf, valuesOf, within } from "./document.js";
import { profileOfTier, resemblance, wordsIn } from "./tier-profile.js";

// The weights below were set by hand, so that content decides and a name only tips the balance.
const NAME = 0.6;
/** An annotation with more words than this, on average, is a line. */
const MOST_WORDS_IN_A_WORD = 1.7;
/** Tiers that resemble each other more than this spell the same speech. */
export const SAME_SPEECH = 0.4;

export const hint = (tier: ElanTier, role: string): number => (profileOfTier(tier).hints.has(role) ? NAME : 0);
export const isLine = (tier: ElanTier): boolean => profileOfTier(tier).words > MOST_WORDS_IN_A_WORD;
const isInEnglish = (tier: ElanTier): number => (isEnglishTag(profileOfTier(tier).language) ? NAME / 2 : 0);

/** A gloss tier has grams on about a third of its morphemes, and more of them prove no more. */
export function glossLikeness(tier: ElanTier): number {
  const { grams, english, tags, numbers } = profileOfTier(tier);
  const against = Math.max(...["translation", "pos", "other", "record", "lemma"].map((role) => hint(tier, role)));
  const named = hint(tier, "gloss") || -against;
  return Math.min(grams * 3, 1) + english + named + isInEnglish(tier) - (tags > 0.6 ? 2 : 0) - (numbers > 0.6 ? 2 : 0);
}

/** Enough by itself to show glosses whose language and grams are all unknown. */
export const CUT_ALIKE = 0.6;

/** Glosses are spelled unlike their forms, hang below them, and have their boundaries in the same places. */
export function likenessAsGlossOf(tier: ElanTier, forms: ElanTier): number {
  const [ours, theirs] = [profileOfTier(tier).boundaries, profileOfTier(forms).boundaries];
  const alike = resemblance(tier, forms);
  const isCutAlike = ours > 0.1 && Math.abs(ours - theirs) < 0.1 && alike < SAME_SPEECH / 4;
  return glossLikeness(tier) - alike + (isCutAlike && ancestorsOf(tier).includes(forms) ? CUT_ALIKE : 0);
}

/** Above 0 for what may be the language itself. */
export function speechLikeness(tier: ElanTier): number {
  const { grams, english, tags, numbers } = profileOfTier(tier);
  const named = Math.max(...["text", "words", "morphemes"].map((role) => hint(tier, role)));
  const against = Math.max(...["gloss", "translation", "pos", "other", "lemma"].map((role) => hint(tier, role)));
  return 1 + (against > 0 ? -against : named) - grams * 2 - english * 0.8 - (tags > 0.6 ? 2 : 0) - numbers * 2;
}

/** The share of lines in which both tiers have as many words, or of parents that they divide alike. */
export function agreement(first: ElanTier, second: ElanTier, level: ElanTier): number {
  const size = (tier: ElanTier, at: ElanTier["annotations"][number]): number => {
    const parts = within(at, level, tier);
    return levelOf(tier) === level ? wordsIn(valuesOf(parts)).length : parts.length;
  };
  const sizes = level.annotations.map((at) => [size(first, at), size(second, at)]).filter(([a, b]) => a > 0 && b > 0);
  return sizes.filter(([a, b]) => a === b).length / (sizes.length || 1);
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
  const { count, english, numbers, grams, words, hints } = profileOfTier(tier);
  const glossed = level.annotations.filter((at) => within(at, level, forms).some(({ value }) => value !== "")).length;
  const isSpeech = resemblance(tier, forms) > SAME_SPEECH && english < 0.7;
  const isText = !hints.has("translation") && (english < 0.7 || resemblance(tier, forms) > SAME_SPEECH);
  const named = hint(tier, "translation") - (hint(tier, "other") + (isText ? hint(tier, "text") : 0)) * 2;
  if (isSpeech || numbers > 0.6 || grams > 0.2 || (words < 1.2 && named <= 0 && english < 0.5)) return 0;
  return Math.min(count / (glossed || 1), 1) * (1 + english + named + isInEnglish(tier)) - (named > 0 ? 0 : 0.8);
}
