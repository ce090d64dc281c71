/** Cuts gloss words and English words into the subwords that links join. */

import { type Gloss, perGloss } from "../../src/gloss/gloss.js";
import { gramInfo } from "../../src/gloss/grams/table.js";
import type { GlossPart } from "../../src/gloss/leipzig.js";
import { commonestOf } from "../../src/languages/english/dictionary.js";
import { type Lexeme, lexemeOf, perLexeme, perLexemeBy } from "../../src/languages/english/lexeme.js";
import { tokenizeEnglish } from "../../src/languages/english/tokens.js";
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

export function wordSubword(word: Lexeme, tag: string, lemma: string, morpheme: number): Subword {
  return new Subword(word.text, lemma, termOfForm(word), tag, NO_GRAMS, morpheme);
}

const plainForm = perLexeme(({ text }) => lexemeOf(plain(text)));

export function gramSubword({ text, grams }: GlossPart, morpheme: number): Subword {
  const form = plainForm(lexemeOf(text));
  const term = termOfForm(lexemeOf(grams.length === 1 ? grams[0] : grams.join("")));
  const subword = new Subword(form.text, form.lemma(), term, "", grams, morpheme);
  subword.mayBeWord = (form.text.length > 2 && LOWER_CASE.test(text)) || !grams.every(gramInfo);
  return subword;
}

export const guessedTag = ({ tags }: Lexeme): string => commonestOf(tags) ?? "PROPN";

const formsIn = (text: string): Lexeme[] => (plain(text).match(LETTER_RUN) ?? []).map(lexemeOf);

/** Punctuation has no subwords. */
export const englishSubwords = perLexemeBy(({ text }, upos: string): Subword[] => {
  const forms = formsIn(text);
  const tag = forms.length === 1 ? upos : "";
  return forms.map((form) => wordSubword(form, tag || guessedTag(form), form.lemma(tag), 0));
});

export interface GlossReading {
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

export const readGloss: (gloss: Gloss) => GlossReading = perGloss((gloss) => {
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
export function glossReadingOf(subwords: Subword[], { text, profile }: Gloss, morphemes: number): GlossReading {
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
