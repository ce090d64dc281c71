/** Cuts gloss words and English words into the subwords that links join. */

import { parseGloss, profileOf } from "../../src/gloss/gloss.js";
import { gramInfo } from "../../src/gloss/grams/table.js";
import type { GlossMorpheme, GlossPart } from "../../src/gloss/leipzig.js";
import { tagDistribution } from "../../src/languages/english/dictionary.js";
import { lemmaOf, tokenizeEnglish } from "../../src/languages/english/tokens.js";
import { internTable } from "../../src/languages/interned.js";
import { describePerson, isPersonGram, type Person, personOfPronoun } from "./persons.js";
import { phraseTermOf, termOf } from "./terms.js";

/** An English word, or a part of one with hyphens; a lexeme of a gloss, or a run of grams such as `3sg`. */
export interface Subword {
  /** In lower case, without accents. */
  form: string;
  lemma: string;
  term: number;
  kind: "content" | "function" | "gram";
  /** The UPOS of a word; empty for grams. */
  tag: string;
  grams: readonly string[];
  /** Whether a gram could be a word after all, like `ROOM` or the `top` of `hill-top`. */
  mayBeWord: boolean;
  person: Person | undefined;
  /** The position of its morpheme in the gloss word. */
  morpheme: number;
  /** The term of this lexeme and the next together, as in `go.down`. */
  phraseTerm: number | undefined;
  /** In a word that is not English: its own lemmas and stems, and the terms of all its English words. */
  foreign: { stems: string[]; meanings: number[] } | undefined;
}

const FUNCTION_TAGS = new Set(["ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"]);
const ACCENT = /\p{M}/gu;
/** A clitic, or a run of letters. */
const LETTER_RUN = /^(?:'\p{L}+|n't)$|[\p{L}\p{N}]+/gu;
const LOWER_CASE = /\p{Ll}/u;

export function plain(text: string): string {
  return text.normalize("NFD").replace(ACCENT, "").replaceAll("’", "'").toLowerCase();
}

export function wordSubword(form: string, tag: string, lemma: string, morpheme: number): Subword {
  const person = personOfPronoun(form);
  const kind = person || FUNCTION_TAGS.has(tag) ? "function" : "content";
  // Without the tag, as in training. That also saves a word whose tag is wrong.
  const term = termOf(lemmaOf(form));
  return {
    form,
    lemma,
    term,
    kind,
    tag,
    grams: [],
    mayBeWord: true,
    person,
    morpheme,
    phraseTerm: undefined,
    foreign: undefined,
  };
}

export function gramSubword({ text, grams }: GlossPart, morpheme: number): Subword {
  const form = plain(text);
  const isListed = grams.every((gram) => gramInfo(gram));
  return {
    form,
    lemma: lemmaOf(form),
    term: termOf(lemmaOf(grams.join("").toLowerCase())),
    kind: "gram",
    tag: "",
    grams,
    mayBeWord: !isListed || (form.length > 2 && LOWER_CASE.test(text)),
    person: undefined,
    morpheme,
    phraseTerm: undefined,
    foreign: undefined,
  };
}

export function guessedTag(word: string): string {
  return tagDistribution(word)[0]?.[0] ?? "PROPN";
}

const taggedSubwords = internTable((tagAndWord): Subword[] => {
  const space = tagAndWord.indexOf(" ");
  const forms = plain(tagAndWord.slice(space + 1)).match(LETTER_RUN) ?? [];
  const tag = (forms.length === 1 && tagAndWord.slice(0, space)) || undefined;
  return forms.map((form) => wordSubword(form, tag ?? guessedTag(form), lemmaOf(form, tag), 0));
});

/** Punctuation has no subwords. */
export function englishSubwords(word: string, upos = ""): Subword[] {
  return taggedSubwords(`${upos} ${word}`);
}

export interface GlossReading {
  subwords: Subword[];
  morphemes: number;
  /** The word's likeliest UPOS. */
  tag: string;
}

export const readGloss: (gloss: string) => GlossReading = internTable((gloss) => {
  const { morphemes } = parseGloss(gloss);
  return glossReadingOf(morphemes.flatMap(morphemeSubwords), gloss, morphemes.length);
});

/** Gives the subwords of an English `gloss` their persons and phrases. */
export function glossReadingOf(subwords: Subword[], gloss: string, morphemes: number): GlossReading {
  const { isVerbal, tag } = profileOf(gloss);
  addPersons(subwords, gloss.includes(">"), isVerbal);
  subwords.forEach((subword, i) => {
    const next = subwords[i + 1];
    if (next && subword.kind !== "gram" && next.kind !== "gram")
      subword.phraseTerm = phraseTermOf([subword.lemma, next.lemma]);
  });
  return { subwords, morphemes, tag };
}

function morphemeSubwords({ parts }: GlossMorpheme, morpheme: number): Subword[] {
  return parts.flatMap((part) => {
    const lexeme = part.lexeme ?? "";
    const words = tokenizeEnglish(lexeme).flatMap(
      ({ start, end }) => plain(lexeme.slice(start, end)).match(LETTER_RUN) ?? [],
    );
    const subwords = words.map((form) => wordSubword(form, guessedTag(form), lemmaOf(form), morpheme));
    return part.grams.length > 0 ? [...subwords, gramSubword(part, morpheme)] : subwords;
  });
}

/** A person is described by the grams that follow it up to the next person or lexeme, then by those just before it. */
function addPersons(subwords: Subword[], actsOnAnother: boolean, isVerb: boolean): void {
  const endsRun = (subword: Subword): boolean => subword.kind !== "gram" || subword.grams.some(isPersonGram);
  subwords.forEach((subword, at) => {
    const person = subword.grams.find(isPersonGram);
    const start = subword.person ?? (person && { person, number: "", gender: "", roles: isVerb ? ["subject"] : [] });
    if (!start) return;
    const around = [...subword.grams];
    for (let i = at + 1; i < subwords.length && !endsRun(subwords[i]); i++) around.push(...subwords[i].grams);
    for (let i = at - 1; subwords[i]?.morpheme === subword.morpheme && !endsRun(subwords[i]); i--)
      around.push(...subwords[i].grams);
    subword.person = describePerson(start, around);
    // In `1SG>3PL` the first person acts on the second (Leipzig rule 4E).
    const before = subwords[at - 1];
    if (actsOnAnother && before?.person && before.morpheme === subword.morpheme) {
      before.person.roles = ["subject"];
      subword.person.roles = ["object"];
    }
  });
}
