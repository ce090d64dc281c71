/** Subwords of glosses and translations that are not in English. Their lemmas and terms are English, so every rule applies. */

import { englishRewriter, senseOf } from "../../src/gloss/foreign/in-english.js";
import { type ForeignPart, foreignGlossReader } from "../../src/gloss/foreign/reader.js";
import { parseGloss } from "../../src/gloss/gloss.js";
import { splitMorphemes } from "../../src/gloss/morphemes.js";
import { lemmaOf } from "../../src/languages/english/lemmas.js";
import { type Lexicon, lexiconOf, type Reading } from "../../src/languages/foreign/lexicon.js";
import { inLatinLetters, keyOf } from "../../src/languages/foreign/spelling.js";
import { internTable } from "../../src/languages/interned.js";
import { ENGLISH, isTranslated, type Translated } from "../../src/languages/metalanguages.js";
import { stemmerOf } from "../../src/languages/natural.js";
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
import { termOf } from "./terms.js";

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

  readonly ofGloss = internTable((gloss): GlossReading => {
    const subwords = foreignGlossReader(this.language)
      .read(gloss)
      .flatMap((part) => this.ofPart(part));
    const english = englishRewriter(this.language)?.(gloss) ?? gloss;
    return glossReadingOf(subwords, english, splitMorphemes(gloss).length);
  });

  readonly ofWord = internTable((token): Subword[] => {
    const words = this.lexicon.entry(token).length > 0 ? [token] : (token.match(WORD) ?? []);
    return words.map((word) => this.subword(word, this.lexicon.readings(word), 0));
  });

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
    return subwords.with(head, { ...whole, form: subwords[head].form, foreign: { stems, meanings } });
  }

  private subword(text: string, readings: Reading[], morpheme: number): Subword {
    const form = inLatinLetters(text);
    const { upos } = senseOf({ text, readings }, this.lexicon);
    const words = readings.filter(({ english }) => english !== "" && !GRAM.test(english));
    const english = words.map((reading) => firstWordOf(reading.english));
    const isFunctionWord = upos === "" && readings.length > 0;
    const tag = upos || (english.length > 0 ? guessedTag(english[0]) : isFunctionWord ? "PART" : "NOUN");
    const lemmas = [...new Set([keyOf(text), ...readings.map(({ lemma }) => lemma)])];
    const stems = isFunctionWord ? lemmas : [...lemmas, ...lemmas.map((lemma) => `${this.stem(lemma)}-`)];
    const meanings = [...new Set(english.map((word) => termOf(lemmaOf(word))))];
    const carried = english[0] ?? form;
    return { ...wordSubword(carried, tag, lemmaOf(carried), morpheme), form, foreign: { stems, meanings } };
  }
}

const loaded: Partial<Record<Translated, ForeignSubwords>> = {};

function subwordsIn(language: Translated): ForeignSubwords {
  loaded[language] ??= new ForeignSubwords(language);
  return loaded[language];
}

/** Of a gloss in a language with no dictionary, only the grams can be read. */
function readGrams(gloss: string): GlossReading {
  const reading = readGloss(gloss);
  return { ...reading, subwords: reading.subwords.filter(({ kind }) => kind === "gram") };
}

export function glossReaderOf(language: string = ENGLISH): (gloss: string) => GlossReading {
  if (language === ENGLISH) return readGloss;
  return isTranslated(language) ? subwordsIn(language).ofGloss : readGrams;
}

export function wordReaderOf(language: string = ENGLISH): (word: string, upos?: string) => Subword[] {
  if (language === ENGLISH) return englishSubwords;
  return isTranslated(language) ? subwordsIn(language).ofWord : () => [];
}
