/** Finds which of each speaker's tiers holds what: first the glosses, then what they gloss, then the sentence above. */

import { shareOf } from "../../learn/tally.js";
import { isEnglishTag } from "../language-names.js";
import type { Chooser } from "./chooser.js";
import { type Annotation, ancestorsOf, type ElanTier, isBelow, levelOf, valuesOf, within } from "./document.js";
import { resemblance, SAME_SPEECH, wordsIn } from "./tier-profile.js";
import { hangByTime, liesWithin } from "./time.js";

/** One speaker's tiers. */
export interface Layout {
  /** Each of its annotations is one IGT. */
  sentence: ElanTier;
  record?: ElanTier;
  /** The sentence as it is ordinarily written. */
  text?: ElanTier;
  /** Present if words are divided into the annotations of `forms`. */
  words?: ElanTier;
  /** What the glosses gloss: morphemes, words or whole lines. */
  forms: ElanTier;
  gloss?: ElanTier;
  pos?: ElanTier;
  lemma?: ElanTier;
  translation?: ElanTier;
}

/** A unit that holds more sentences than this is a paragraph, whose English is no translation. */
const MOST_CLAUSES = 4;
const isAboutAsFine = (tier: ElanTier, sentences: ElanTier): boolean =>
  tier.annotations.length * MOST_CLAUSES >= sentences.annotations.length;

/** A hierarchy with fewer glosses than this must resemble the first one's speech, or it is taken for a file's metadata. */
const FEW_GLOSSES = 10;

const parentLevel = (tier: ElanTier): ElanTier | undefined => {
  const { parent } = levelOf(tier);
  return parent && levelOf(parent);
};

class LayoutFinder {
  /** Those with content that belong to no speaker yet. */
  private free: ElanTier[];
  private readonly found: Layout[] = [];

  constructor(
    private readonly tiers: ElanTier[],
    private readonly chooser: Chooser,
  ) {
    this.free = tiers.filter((tier) => tier.profile.count > 0);
  }

  /** The speaker who says most is found by content, and the others by their tiers' names where those agree. */
  all(kind: "glossed" | "unglossed"): Layout[] {
    for (let layout = this[kind](); layout; layout = this[kind]()) {
      for (const found of [layout, ...this.namesakes(layout)]) {
        this.found.push(found);
        this.free = this.free.filter((tier) => !isBelow(tier, found.sentence));
      }
    }
    return this.found;
  }

  glossed(): Layout | undefined {
    const most = Math.max(...this.free.map((tier) => tier.profile.count));
    const score = (tier: ElanTier): number => {
      const forms = glossLikeness(tier) + CUT_ALIKE > 0.5 ? this.formsOf(tier) : undefined;
      const likeness = forms && this.isSpeech(forms, tier) ? likenessAsGlossOf(tier, forms) - 0.5 : 0;
      // Morphemes outnumber words, and their glosses say more.
      return likeness > 0 ? likeness + (0.3 * tier.profile.count) / most : 0;
    };
    const named = this.chooser.named.get("gloss");
    const gloss = this.chooser.pick(["gloss"], named?.filter((tier) => this.free.includes(tier)) ?? this.free, score);
    const forms = gloss && this.formsOf(gloss, named !== undefined);
    return forms && this.around(forms, gloss);
  }

  unglossed(): Layout | undefined {
    const size = (tier: ElanTier): number => Math.log1p(tier.profile.count * tier.profile.words) / 10;
    // A translation hangs on the speech, and not the speech on a translation.
    const place = (tier: ElanTier): number => (levelOf(tier) === tier ? 0.3 : 0);
    const score = (tier: ElanTier): number =>
      speechLikeness(tier) > 0.5 ? speechLikeness(tier) + size(tier) + place(tier) : 0;
    const forms = this.chooser.pick(["morphemes", "words", "text"], this.free, score);
    return forms && this.around(forms);
  }

  private isSpeech(forms: ElanTier, gloss: ElanTier): boolean {
    const [first] = this.found;
    const { count, hints } = gloss.profile;
    return !first || count >= FEW_GLOSSES || hints.has("gloss") || resemblance(forms, first.forms) > SAME_SPEECH / 2;
  }

  private onLevel(level: ElanTier | undefined): ElanTier[] {
    return this.free.filter((tier) => levelOf(tier) === level);
  }

  /** The glossed tier is on the gloss's own level, or a sister that is divided alike, or the one that it divides. */
  private formsOf(gloss: ElanTier, isNamed = false): ElanTier | undefined {
    const [level, above] = [levelOf(gloss), parentLevel(gloss)];
    const fits = (tier: ElanTier): boolean => {
      if (levelOf(tier) === level) return isNamed || !isLine(gloss) || agreement(tier, gloss, level) > 0.5;
      return above !== undefined && (isNamed || !isLine(gloss)) && agreement(tier, gloss, above) > 0.8;
    };
    const sisters = this.free.filter((tier) => above && levelOf(tier) !== level && parentLevel(tier) === above);
    const spoken = this.onLevel(above).filter((tier) => speechLikeness(tier) > 0);
    const score = (tier: ElanTier): number => {
      const likeness = speechLikeness(tier) + (levelOf(tier) === tier ? 0.2 : 0);
      if (likeness <= 0) return 0;
      const isCutAlike = gloss.profile.boundaries > 0.1 && tier.profile.boundaries > 0.1;
      return likeness + (isCutAlike ? 2 : 0) + Math.max(0, ...spoken.map((other) => resemblance(tier, other)));
    };
    const divided = this.onLevel(above).filter((tier) => !isLine(tier) && !isLine(gloss));
    for (const candidates of [this.onLevel(level), sisters].map((some) => some.filter(fits)).concat([divided])) {
      const others = candidates.filter((tier) => tier !== gloss);
      const forms = this.chooser.pick(["morphemes", "words", "text"], others, score);
      if (forms) return forms;
    }
    return undefined;
  }

  private around(forms: ElanTier, gloss?: ElanTier): Layout {
    const taken = new Set([forms, gloss]);
    const pick: Chooser["pick"] = (roles, candidates, score) => {
      const left = candidates.filter((other) => !taken.has(other));
      const tier = this.chooser.pick(roles, left, score);
      taken.add(tier);
      return tier;
    };
    const above = isLine(forms) ? undefined : parentLevel(forms);
    const units = this.onLevel(above).filter((tier) => !isLine(tier));
    const words = pick(["words", "text"], units, (tier) => wordLikeness(tier, forms));
    const lowest = (words ? parentLevel(words) : above) ?? levelOf(words ?? forms);
    const translationOf = (level: ElanTier, tiers = this.sentenceTiers(level, words ?? forms)): ElanTier | undefined =>
      pick(["translation"], tiers, (tier) => translationLikeness(tier, level, forms));

    // Words may stand in clauses or intonation units, within the sentence that is translated.
    let [sentence, translation] = [lowest, translationOf(lowest)];
    const higher = parentLevel(lowest);
    if (!translation && higher && isAboutAsFine(higher, lowest) && !isLine(forms)) {
      translation = translationOf(higher);
      if (translation) sentence = higher;
    }
    const ofUnits = [...this.onLevel(words && levelOf(words)), ...this.onLevel(levelOf(forms))];
    const ofGlosses = gloss && levelOf(gloss) !== levelOf(forms) ? this.onLevel(levelOf(gloss)) : [];
    const spellings = words || isLine(forms) ? [] : this.onLevel(levelOf(forms));
    return {
      sentence,
      forms,
      gloss,
      words,
      translation: translation ?? translationOf(sentence, this.independentOf(sentence)),
      text: pick(["text"], [...this.onLevel(sentence), ...spellings], (tier) => textLikeness(tier, forms)),
      record: pick(["record"], this.onLevel(sentence), (tier) => tier.profile.numbers - 0.8),
      pos: pick(["pos"], [...ofUnits, ...ofGlosses], tagLikeness),
      lemma: pick(["lemma"], ofUnits, (tier) => hint(tier, "lemma")),
    };
  }

  /** Those on the sentence's level, and those that divide it without being its words. */
  private sentenceTiers(level: ElanTier, words: ElanTier): ElanTier[] {
    const line = [words, ...ancestorsOf(words)].map(levelOf);
    const divides = (tier: ElanTier): boolean =>
      parentLevel(tier) === level && !line.includes(levelOf(tier)) && isLine(tier);
    return this.free.filter((tier) => levelOf(tier) === level || divides(tier));
  }

  /** Tiers of other hierarchies during which the speaker speaks. */
  private independentOf(sentence: ElanTier): ElanTier[] {
    const rootOf = (tier: ElanTier): ElanTier => ancestorsOf(tier).at(-1) ?? tier;
    const others = this.free.filter((tier) => rootOf(tier) !== rootOf(sentence));
    const named = this.chooser.named.get("translation");
    const isMatched = (tier: ElanTier): boolean =>
      named?.includes(tier) ||
      (isAboutAsFine(tier, sentence) &&
        (liesWithin(tier.annotations, sentence.annotations) || liesWithin(sentence.annotations, tier.annotations)));
    return others.filter(isMatched);
  }

  private namesakes(layout: Layout): Layout[] {
    const nameOf = (tier: ElanTier): string => tier.profile.name;
    const sentences = this.tiers.filter((tier) => tier !== layout.sentence && nameOf(tier) === nameOf(layout.sentence));
    return sentences.flatMap((sentence): Layout[] => {
      const own = this.tiers.filter((tier) => isBelow(tier, sentence));
      if (!own.some((tier) => this.free.includes(tier))) return [];
      const counterpart = (tier: ElanTier | undefined): ElanTier | undefined => {
        if (!tier) return undefined;
        const named = (other: ElanTier): boolean => nameOf(other) === nameOf(tier);
        if (isBelow(tier, layout.sentence)) return own.find(named);
        return this.tiers.find((other) => named(other) && other.profile.speaker === sentence.profile.speaker) ?? tier;
      };
      const found = Object.fromEntries(Object.entries(layout).map(([role, tier]) => [role, counterpart(tier)]));
      const forms = found.forms ?? found.words ?? found.text;
      const hasOtherGlosses = !found.gloss && own.some((tier) => this.free.includes(tier) && hint(tier, "gloss") > 0);
      if (!forms || hasOtherGlosses) return [];
      return [{ ...found, sentence, forms, words: forms === found.words ? undefined : found.words }];
    });
  }
}

/** With no glosses anywhere, each speaker's transcription is still read. */
export function findLayouts(tiers: ElanTier[], chooser: Chooser): Layout[] {
  const find = (kind: "glossed" | "unglossed"): Layout[] => new LayoutFinder(tiers, chooser).all(kind);
  const isWhole = ({ sentence, forms, words, translation }: Layout): boolean =>
    isLine(forms) || translation !== undefined || sentence !== levelOf(words ?? forms);
  let layouts = find("glossed");
  if (layouts.length > 0 && layouts.every(isWhole)) return layouts;
  chooser.doubts.length = 0;
  hangByTime(tiers);
  layouts = find("glossed");
  return layouts.length > 0 ? layouts : find("unglossed");
}

// How much a tier looks like glosses, like the language itself, or like a translation.

// The weights below were set by hand, so that content decides and a name only tips the balance.
const NAME = 0.6;
/** An annotation with more words than this, on average, is a line. */
const MOST_WORDS_IN_A_WORD = 1.7;

const hint = (tier: ElanTier, role: string): number => (tier.profile.hints.has(role) ? NAME : 0);
const isLine = (tier: ElanTier): boolean => tier.profile.words > MOST_WORDS_IN_A_WORD;
const isInEnglish = (tier: ElanTier): number => (isEnglishTag(tier.profile.language) ? NAME / 2 : 0);

/** A gloss tier has grams on about a third of its morphemes, and more of them prove no more. */
function glossLikeness(tier: ElanTier): number {
  const { grams, english, tags, numbers } = tier.profile;
  const against = Math.max(...["translation", "pos", "other", "record", "lemma"].map((role) => hint(tier, role)));
  const named = hint(tier, "gloss") || -against;
  return Math.min(grams * 3, 1) + english + named + isInEnglish(tier) - (tags > 0.6 ? 2 : 0) - (numbers > 0.6 ? 2 : 0);
}

/** Enough by itself to show glosses whose language and grams are all unknown. */
const CUT_ALIKE = 0.6;

/** Glosses are spelled unlike their forms, hang below them, and have their boundaries in the same places. */
function likenessAsGlossOf(tier: ElanTier, forms: ElanTier): number {
  const [ours, theirs] = [tier.profile.boundaries, forms.profile.boundaries];
  const alike = resemblance(tier, forms);
  const isCutAlike = ours > 0.1 && Math.abs(ours - theirs) < 0.1 && alike < SAME_SPEECH / 4;
  return glossLikeness(tier) - alike + (isCutAlike && ancestorsOf(tier).includes(forms) ? CUT_ALIKE : 0);
}

/** Above 0 for what may be the language itself. */
function speechLikeness(tier: ElanTier): number {
  const { grams, english, tags, numbers } = tier.profile;
  const named = Math.max(...["text", "words", "morphemes"].map((role) => hint(tier, role)));
  const against = Math.max(...["gloss", "translation", "pos", "other", "lemma"].map((role) => hint(tier, role)));
  return 1 + (against > 0 ? -against : named) - grams * 2 - english * 0.8 - (tags > 0.6 ? 2 : 0) - numbers * 2;
}

/** The share of lines in which both tiers have as many words, or of parents that they divide alike. */
function agreement(first: ElanTier, second: ElanTier, level: ElanTier): number {
  const size = (tier: ElanTier, at: Annotation): number => {
    const parts = within(at, level, tier);
    return levelOf(tier) === level ? wordsIn(valuesOf(parts)).length : parts.length;
  };
  const sizes = level.annotations.map((at) => [size(first, at), size(second, at)]).filter(([a, b]) => a > 0 && b > 0);
  return shareOf(sizes, ([a, b]) => a === b);
}

/** Above 0 for the words that `forms` divides, which may be spelled quite otherwise. */
function wordLikeness(tier: ElanTier, forms: ElanTier): number {
  const likeness = speechLikeness(tier);
  const isAlike = resemblance(tier, forms) > SAME_SPEECH / 2 || likeness > 0.9;
  return likeness > 0 && isAlike ? likeness + resemblance(tier, forms) : 0;
}

/** Above 0 for the ordinary spelling of `forms`. Unless its letters or its name show that, it may be a translation. */
function textLikeness(tier: ElanTier, forms: ElanTier): number {
  const isShown = resemblance(tier, forms) > SAME_SPEECH || hint(tier, "text") > 0 || hint(tier, "words") > 0;
  return isShown && hint(tier, "lemma") === 0 ? wordLikeness(tier, forms) : 0;
}

/** A translation is there for most sentences, is not the language itself, and is best in English. */
function translationLikeness(tier: ElanTier, level: ElanTier, forms: ElanTier): number {
  const { count, english, numbers, grams, words, hints } = tier.profile;
  const glossed = level.annotations.filter((at) => within(at, level, forms).some(({ value }) => value !== "")).length;
  const isSpeech = resemblance(tier, forms) > SAME_SPEECH && english < 0.7;
  const isText = !hints.has("translation") && (english < 0.7 || resemblance(tier, forms) > SAME_SPEECH);
  const named = hint(tier, "translation") - (hint(tier, "other") + (isText ? hint(tier, "text") : 0)) * 2;
  if (isSpeech || numbers > 0.6 || grams > 0.2 || (words < 1.2 && named <= 0 && english < 0.5)) return 0;
  return Math.min(count / (glossed || 1), 1) * (1 + english + named + isInEnglish(tier)) - (named > 0 ? 0 : 0.8);
}

/** Above 0 for parts of speech. */
const tagLikeness = (tier: ElanTier): number => tier.profile.tags + hint(tier, "pos") - hint(tier, "other") - 0.7;
