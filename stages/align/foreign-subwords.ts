/** Subwords of glosses and translations that are not in English. Their lemmas and terms are English, so every rule applies. */

import { englishRewriter, senseOf } from "../../src/gloss/foreign/in-english.js";
import { type ForeignPart, foreignGlossReader } from "../../src/gloss/foreign/reader.js";
import { glossOf, parseGloss, perGlossBy } from "../../src/gloss/gloss.js";
import { splitMorphemes } from "../../src/gloss/morphemes.js";
import { lemmaOf } from "../../src/languages/english/lemmas.js";
import { lexemeOf, perLexemeBy } from "../../src/languages/english/lexeme.js";
import { type Lexicon, lexiconOf } from "../../src/languages/foreign/lexicon.js";
import { inLatinLetters, keyOf } from "../../src/languages/foreign/spelling.js";
import { ENGLISH, isTranslated, type Translated } from "../../src/languages/metalanguages.js";
import { stemOf } from "../../src/languages/natural.js";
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

function foreignSubword(text: string, lexicon: Lexicon, morpheme: number, readings = lexicon.readings(text)): Subword {
  const form = inLatinLetters(text);
  const { upos } = senseOf({ text, readings }, lexicon);
  const words = readings.filter(({ english }) => english !== "" && !GRAM.test(english));
  const english = words.map((reading) => firstWordOf(reading.english));
  const isFunctionWord = upos === "" && readings.length > 0;
  const tag = upos || (english.length > 0 ? guessedTag(lexemeOf(english[0])) : isFunctionWord ? "PART" : "NOUN");
  const lemmas = [...new Set([keyOf(text), ...readings.map(({ lemma }) => lemma)])];
  const stems = isFunctionWord ? lemmas : [...lemmas, ...lemmas.map((lemma) => `${stemOf(lemma, lexicon.language)}-`)];
  const meanings = [...new Set(english.map((word) => termOf(lemmaOf(word))))];
  const carried = lexemeOf(english[0] ?? form);
  return Object.assign(wordSubword(carried, tag, carried.lemma(), morpheme), { form, foreign: { stems, meanings } });
}

function subwordsOfPart({ text, grams, readings, morpheme }: ForeignPart, lexicon: Lexicon): Subword[] {
  if (grams !== undefined) {
    // The stem before them makes grams of all that could be either.
    const { parts = [] } = parseGloss(`stem-${grams}`).morphemes[1] ?? {};
    return parts.filter((part) => part.grams.length > 0).map((part) => gramSubword(part, morpheme));
  }
  const whole = foreignSubword(text, lexicon, morpheme, readings);
  const words = text.match(WORD) ?? [];
  if (words.length < 2) return [whole];
  // A phrase's meaning goes with its head, and each of its words may still find its own stem.
  const subwords = words.map((word) => foreignSubword(word, lexicon, morpheme));
  const content = subwords.findIndex(({ kind }) => kind === "content");
  const head = Math.max(0, content);
  const [own, ofPhrase] = [subwords[head].foreign, whole.foreign];
  const stems = [...(own?.stems ?? []), ...(ofPhrase?.stems ?? [])];
  const meanings = [...(ofPhrase?.meanings ?? []), ...(own?.meanings ?? [])];
  return subwords.with(head, Object.assign(whole, { form: subwords[head].form, foreign: { stems, meanings } }));
}

const foreignGloss = perGlossBy(({ text }, language: Translated): GlossReading => {
  const reader = foreignGlossReader(language);
  const subwords = reader.read(text).flatMap((part) => subwordsOfPart(part, reader.lexicon));
  return glossReadingOf(subwords, glossOf(englishRewriter(language)?.(text) ?? text), splitMorphemes(text).length);
});

const foreignWord = perLexemeBy(({ text }, language: Translated): Subword[] => {
  const lexicon = lexiconOf(language);
  const words = lexicon.entry(text).length > 0 ? [text] : (text.match(WORD) ?? []);
  return words.map((word) => foreignSubword(word, lexicon, 0));
});

export function glossReadingIn(language: string, text: string): GlossReading {
  const gloss = glossOf(text);
  if (language === ENGLISH) return readGloss(gloss);
  if (isTranslated(language)) return foreignGloss(gloss, language);
  // Of a gloss in a language with no dictionary, only the grams can be read.
  const reading = readGloss(gloss);
  const subwords = reading.subwords.filter(({ kind }) => kind === "gram");
  return { ...reading, subwords, hasContent: false, hasLexeme: false };
}

export function wordSubwordsIn(language: string, word: string, upos = ""): Subword[] {
  if (language === ENGLISH) return englishSubwords(lexemeOf(word), upos);
  return isTranslated(language) ? foreignWord(lexemeOf(word), language) : [];
}
