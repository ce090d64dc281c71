/**
 * Cuts gloss words and the words of a translation into the subwords that links join. In another language their lemmas
 * and terms are still English, so every rule applies.
 */

import { englishRewriter, senseOf } from "../../src/gloss/foreign/in-english.js";
import { type ForeignPart, foreignGlossReader } from "../../src/gloss/foreign/reader.js";
import { type Gloss, glossOf, parseGloss, perGloss, perGlossBy } from "../../src/gloss/gloss.js";
import { gramInfo } from "../../src/gloss/grams/table.js";
import type { GlossPart } from "../../src/gloss/leipzig.js";
import { splitMorphemes } from "../../src/gloss/morphemes.js";
import { commonestOf } from "../../src/languages/english/dictionary.js";
import { lemmaOf } from "../../src/languages/english/lemmas.js";
import { type Lexeme, lexemeOf, perLexeme, perLexemeBy } from "../../src/languages/english/lexeme.js";
import { tokenizeEnglish } from "../../src/languages/english/tokens.js";
import { type Lexicon, lexiconOf } from "../../src/languages/foreign/lexicon.js";
import { inLatinLetters, keyOf } from "../../src/languages/foreign/spelling.js";
import { ENGLISH, isTranslated, type Translated } from "../../src/languages/metalanguages.js";
import { stemOf } from "../../src/languages/natural.js";
import { phraseTermOf, termOf } from "./model.js";
import { describePerson, isPersonGram, type Person, personOfPronoun } from "./persons.js";

/** An English word, or a part of one with hyphens; a lexeme of a gloss, or a run of grams such as `3sg`. */
export class Subword {
  readonly kind: "content" | "function" | "gram";
  person: Person | undefined;
  /** Whether a gram could be a word after all, like `ROOM` or the `top` of `hill-top`. */
  mayBeWord = true;
  /** The term of this lexeme and the next together, as in `go.down`. */
  phraseTerm: number | undefined = undefined;
  /** In a word that is not English: its own lemmas and stems, and the terms of all its English words. */
  foreign: { stems: string[]; meanings: number[] } | undefined = undefined;

  constructor(
    /** In lower case, without accents. */
    public form: string,
    readonly lemma: string,
    readonly term: number,
    /** The UPOS of a word; empty for grams. */
    readonly tag: string,
    readonly grams: readonly string[],
    /** The position of its morpheme in the gloss word. */
    readonly morpheme: number,
  ) {
    this.person = grams.length > 0 ? undefined : personOfPronoun(form);
    this.kind = grams.length > 0 ? "gram" : this.person || FUNCTION_TAGS.has(tag) ? "function" : "content";
  }
}

const FUNCTION_TAGS = new Set(["ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"]);
const ACCENT = /\p{M}/gu;
/** A clitic, or a run of letters. */
const LETTER_RUN = /^(?:'\p{L}+|n't)$|[\p{L}\p{N}]+/gu;
const LOWER_CASE = /\p{Ll}/u;
const ASCII = /^[ -~]*$/;
const NO_GRAMS: readonly string[] = [];

export function plain(text: string): string {
  return (ASCII.test(text) ? text : text.normalize("NFD").replace(ACCENT, "").replaceAll("’", "'")).toLowerCase();
}

/** Without the tag, as in training. That also saves a word whose tag is wrong. */
const termOfForm = perLexeme((word) => termOf(word.lemma()));

function wordSubword(word: Lexeme, tag: string, lemma: string, morpheme: number): Subword {
  return new Subword(word.text, lemma, termOfForm(word), tag, NO_GRAMS, morpheme);
}

const plainForm = perLexeme(({ text }) => lexemeOf(plain(text)));

function gramSubword({ text, grams }: GlossPart, morpheme: number): Subword {
  const form = plainForm(lexemeOf(text));
  const term = termOfForm(lexemeOf(grams.length === 1 ? grams[0] : grams.join("")));
  const subword = new Subword(form.text, form.lemma(), term, "", grams, morpheme);
  subword.mayBeWord = (form.text.length > 2 && LOWER_CASE.test(text)) || !grams.every(gramInfo);
  return subword;
}

const guessedTag = ({ tags }: Lexeme): string => commonestOf(tags) ?? "PROPN";

const formsIn = (text: string): Lexeme[] => (plain(text).match(LETTER_RUN) ?? []).map(lexemeOf);

/** Punctuation has no subwords. */
const englishSubwords = perLexemeBy(({ text }, upos: string): Subword[] => {
  const forms = formsIn(text);
  const tag = forms.length === 1 ? upos : "";
  return forms.map((form) => wordSubword(form, tag || guessedTag(form), form.lemma(tag), 0));
});

interface GlossReading {
  subwords: Subword[];
  morphemes: number;
  /** The word's likeliest UPOS. */
  tag: string;
  hasContent: boolean;
  hasLexeme: boolean;
}

const formsOfLexeme = perLexeme(({ text }) => {
  const tokens = tokenizeEnglish(text);
  return tokens.length === 1 ? formsIn(text) : tokens.flatMap((token) => formsIn(token.text));
});

const readGloss: (gloss: Gloss) => GlossReading = perGloss((gloss) => {
  const { morphemes } = gloss.parse;
  const subwords: Subword[] = [];
  for (let morpheme = 0; morpheme < morphemes.length; morpheme++) {
    for (const part of morphemes[morpheme].parts) {
      if (part.lexeme !== undefined)
        for (const form of formsOfLexeme(lexemeOf(part.lexeme)))
          subwords.push(wordSubword(form, guessedTag(form), form.lemma(), morpheme));
      if (part.grams.length > 0) subwords.push(gramSubword(part, morpheme));
    }
  }
  return glossReadingOf(subwords, gloss, morphemes.length);
});

/** Gives the subwords of an English `gloss` their persons and phrases. */
function glossReadingOf(subwords: Subword[], { text, profile }: Gloss, morphemes: number): GlossReading {
  let hasContent = false;
  let hasLexeme = false;
  for (let at = 0; at < subwords.length; at++) {
    const { kind, lemma, person, grams } = subwords[at];
    if (person || grams.some(isPersonGram)) addPerson(subwords, at, text.includes(">"), profile.isVerbal);
    if (kind === "gram") continue;
    hasLexeme = true;
    hasContent ||= kind === "content";
    if (at > 0 && subwords[at - 1].kind !== "gram")
      subwords[at - 1].phraseTerm = phraseTermOf([subwords[at - 1].lemma, lemma]);
  }
  // The copy has no spare room, and is kept for long.
  return { subwords: subwords.slice(), morphemes, tag: profile.tag, hasContent, hasLexeme };
}

const endsRun = ({ kind, grams }: Subword): boolean => kind !== "gram" || grams.some(isPersonGram);

/** A person is described by the grams that follow it up to the next person or lexeme, then by those just before it. */
function addPerson(subwords: Subword[], at: number, actsOnAnother: boolean, isVerb: boolean): void {
  const subword = subwords[at];
  const person = subword.grams.find(isPersonGram) ?? "";
  const start = subword.person ?? { person, number: "", gender: "", roles: isVerb ? ["subject"] : [] };
  const around = subword.grams.slice();
  for (let i = at + 1; i < subwords.length && !endsRun(subwords[i]); i++) around.push(...subwords[i].grams);
  for (let i = at - 1; i >= 0 && subwords[i].morpheme === subword.morpheme && !endsRun(subwords[i]); i--)
    around.push(...subwords[i].grams);
  subword.person = describePerson(start, around);
  // In `1SG>3PL` the first person acts on the second (Leipzig rule 4E).
  const before = actsOnAnother && at > 0 ? subwords[at - 1] : undefined;
  if (before?.person && before.morpheme === subword.morpheme) {
    before.person.roles = ["subject"];
    subword.person.roles = ["object"];
  }
}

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
