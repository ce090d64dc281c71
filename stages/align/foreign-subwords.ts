/** Subwords of glosses and translations that are not in English. Their lemmas and terms are English, so every rule applies. */

import { englishRewriter, senseOf } from "../../src/gloss/foreign/in-english.js";
import { type ForeignPart, foreignGlossReader } from "../../src/gloss/foreign/reader.js";
import { glossOf, parseGloss, perGlossBy } from "../../src/gloss/gloss.js";
import { splitMorphemes } from "../../src/gloss/morphemes.js";
import { lemmaOf } from "../../src/languages/english/lemmas.js";
import { lexemeOf, perLexemeBy } from "../../src/languages/english/lexeme.js";
import { type Lexicon, lexiconOf, type Reading } from "../../src/languages/foreign/lexicon.js";
import { inLatinLetters, keyOf } from "../../src/languages/foreign/spelling.js";

import { ENGLISH, isTranslated, type Translated } from "../../src/languages/metalanguages.js";
import { stemmerOf } from "../../src/languages/natural.js";
import { termOf } from "./model.js";
import {
  englishSubwords,
  type GlossReading,
  glossReadingOf,
  gramSubword,
  guessedTag,
  readGloss,
  type Subword,
  wordSubword,
} from "./subwords.js";

/** An elided word keeps its apostrophe: `l'`, `eau`. */
const WORD = /[\p{L}\p{M}\p{N}]+(?:['’](?=\p{L}))?/gu;
const GRAM = /^[A-Z.]{2,}$/;

/** The word that stands for a sense such as `of.the` or `each_other`. */
const firstWordOf = (english: string): string => english.split(/[._]/)[0].toLowerCase();

class ForeignSubwords {
  private readonly lexicon: Lexicon;
  private readonly stem: (word: string) => string;

  constructor(private readonly language: Translated) {
    this.lexicon = lexiconOf(language);
    this.stem = stemmerOf(language);
  }

  ofGloss(gloss: string): GlossReading {
    const subwords = foreignGlossReader(this.language)
      .read(gloss)
      .flatMap((part) => this.ofPart(part));
    const english = englishRewriter(this.language)?.(gloss) ?? gloss;
    return glossReadingOf(subwords, glossOf(english), splitMorphemes(gloss).length);
  }

  ofWord(token: string): Subword[] {
    const words = this.lexicon.entry(token).length > 0 ? [token] : (token.match(WORD) ?? []);
    return words.map((word) => this.subword(word, this.lexicon.readings(word), 0));
  }

  private ofPart({ text, grams, readings, morpheme }: ForeignPart): Subword[] {
    if (grams !== undefined) {
      // The stem before them makes grams of all that could be either.
      const { parts = [] } = parseGloss(`stem-${grams}`).morphemes[1] ?? {};
      return parts.filter((part) => part.grams.length > 0).map((part) => gramSubword(part, morpheme));
    }
    const whole = this.subword(text, readings, morpheme);
    const words = text.match(WORD) ?? [];
    if (words.length < 2) return [whole];
    // A phrase's meaning goes with its head, and each of its words may still find its own stem.
    const subwords = words.map((word) => this.subword(word, this.lexicon.readings(word), morpheme));
    const head = Math.max(
      0,
      subwords.findIndex(({ kind }) => kind === "content"),
    );
    const [own, ofPhrase] = [subwords[head].foreign, whole.foreign];
    const stems = [...(own?.stems ?? []), ...(ofPhrase?.stems ?? [])];
    const meanings = [...(ofPhrase?.meanings ?? []), ...(own?.meanings ?? [])];
    return subwords.with(head, Object.assign(whole, { form: subwords[head].form, foreign: { stems, meanings } }));
  }

  private subword(text: string, readings: Reading[], morpheme: number): Subword {
    const form = inLatinLetters(text);
    const { upos } = senseOf({ text, readings }, this.lexicon);
    const words = readings.filter(({ english }) => english !== "" && !GRAM.test(english));
    const english = words.map((reading) => firstWordOf(reading.english));
    const isFunctionWord = upos === "" && readings.length > 0;
    const tag = upos || (english.length > 0 ? guessedTag(lexemeOf(english[0])) : isFunctionWord ? "PART" : "NOUN");
    const lemmas = [...new Set([keyOf(text), ...readings.map(({ lemma }) => lemma)])];
    const stems = isFunctionWord ? lemmas : [...lemmas, ...lemmas.map((lemma) => `${this.stem(lemma)}-`)];
    const meanings = [...new Set(english.map((word) => termOf(lemmaOf(word))))];
    const carried = lexemeOf(english[0] ?? form);
    return Object.assign(wordSubword(carried, tag, carried.lemma(), morpheme), { form, foreign: { stems, meanings } });
  }
}

const loaded: Partial<Record<Translated, ForeignSubwords>> = {};

function subwordsIn(language: Translated): ForeignSubwords {
  loaded[language] ??= new ForeignSubwords(language);
  return loaded[language];
}

const foreignGloss = perGlossBy((gloss, language: Translated) => subwordsIn(language).ofGloss(gloss.text));
const foreignWord = perLexemeBy((word, language: Translated) => subwordsIn(language).ofWord(word.text));

export function glossReadingIn(language: string, text: string): GlossReading {
  const gloss = glossOf(text);
  if (language === ENGLISH) return readGloss(gloss);
  if (isTranslated(language)) return foreignGloss(gloss, language);
  // Of a gloss in a language with no dictionary, only the grams can be read.
  const { subwords, morphemes, tag } = readGloss(gloss);
  return {
    subwords: subwords.filter(({ kind }) => kind === "gram"),
    morphemes,
    tag,
    hasContent: false,
    hasLexeme: false,
  };
}

export function wordSubwordsIn(language: string, word: string, upos?: string): Subword[] {
  if (language === ENGLISH) return englishSubwords(word, upos);
  return isTranslated(language) ? foreignWord(lexemeOf(word), language) : [];
}
