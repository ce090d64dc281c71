/** Cuts gloss words and English words into the pieces that links join. */
import { tagDistribution } from "../../src/english/dictionary.js";
import { lemmaOf, tokenizeEnglish } from "../../src/english/tokens.js";
import { profileOf } from "../../src/igt/gloss-profile.js";
import { type GlossMorpheme, type GlossPart, gramInfo, parseGloss } from "../../src/igt/leipzig.js";
import { memoByWord } from "../../src/igt/memo.js";
import { describePerson, isPersonGram, type Person, personOfPronoun } from "./persons.js";
import { phraseTermOf, termOf } from "./terms.js";

/** An English word, or a part of one with hyphens; a lexeme of a gloss, or a run of grams such as `3sg`. */
export interface Piece {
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
}

const FUNCTION_TAGS = new Set(["ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"]);
const ACCENT = /\p{M}/gu;
/** A clitic, or a run of letters. */
const SUBWORD = /^(?:'\p{L}+|n't)$|[\p{L}\p{N}]+/gu;
const LOWER_CASE = /\p{Ll}/u;

export function plain(text: string): string {
  return text.normalize("NFD").replace(ACCENT, "").replaceAll("’", "'").toLowerCase();
}

function wordPiece(form: string, tag: string, lemma: string, morpheme: number): Piece {
  const person = personOfPronoun(form);
  const kind = person || FUNCTION_TAGS.has(tag) ? "function" : "content";
  // Without the tag, as in training. That also saves a word whose tag is wrong.
  const term = termOf(lemmaOf(form));
  return { form, lemma, term, kind, tag, grams: [], mayBeWord: true, person, morpheme, phraseTerm: undefined };
}

function gramPiece({ text, grams }: GlossPart, morpheme: number): Piece {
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
  };
}

function guessedTag(word: string): string {
  return tagDistribution(word)[0]?.[0] ?? "PROPN";
}

const taggedPieces = memoByWord((tagAndWord): Piece[] => {
  const space = tagAndWord.indexOf(" ");
  const forms = plain(tagAndWord.slice(space + 1)).match(SUBWORD) ?? [];
  const tag = (forms.length === 1 && tagAndWord.slice(0, space)) || undefined;
  return forms.map((form) => wordPiece(form, tag ?? guessedTag(form), lemmaOf(form, tag), 0));
});

/** Punctuation has no pieces. */
export function englishPieces(word: string, upos = ""): Piece[] {
  return taggedPieces(`${upos} ${word}`);
}

export interface GlossReading {
  pieces: Piece[];
  morphemes: number;
  /** The word's likeliest UPOS. */
  tag: string;
}

export const readGloss: (gloss: string) => GlossReading = memoByWord((gloss) => {
  const { morphemes } = parseGloss(gloss);
  const { isVerbal, tag } = profileOf(gloss);
  const pieces = morphemes.flatMap(morphemePieces);
  addPersons(pieces, gloss.includes(">"), isVerbal);
  pieces.forEach((piece, i) => {
    const next = pieces[i + 1];
    if (next && piece.kind !== "gram" && next.kind !== "gram")
      piece.phraseTerm = phraseTermOf([piece.lemma, next.lemma]);
  });
  return { pieces, morphemes: morphemes.length, tag };
});

function morphemePieces({ parts }: GlossMorpheme, morpheme: number): Piece[] {
  return parts.flatMap((part) => {
    const lexeme = part.lexeme ?? "";
    const words = tokenizeEnglish(lexeme).flatMap(
      ({ start, end }) => plain(lexeme.slice(start, end)).match(SUBWORD) ?? [],
    );
    const pieces = words.map((form) => wordPiece(form, guessedTag(form), lemmaOf(form), morpheme));
    return part.grams.length > 0 ? [...pieces, gramPiece(part, morpheme)] : pieces;
  });
}

/** A person is described by the grams that follow it up to the next person or lexeme, then by those just before it. */
function addPersons(pieces: Piece[], actsOnAnother: boolean, isVerb: boolean): void {
  const endsRun = (piece: Piece): boolean => piece.kind !== "gram" || piece.grams.some(isPersonGram);
  pieces.forEach((piece, at) => {
    const person = piece.grams.find(isPersonGram);
    const start = piece.person ?? (person && { person, number: "", gender: "", roles: isVerb ? ["subject"] : [] });
    if (!start) return;
    const around = [...piece.grams];
    for (let i = at + 1; i < pieces.length && !endsRun(pieces[i]); i++) around.push(...pieces[i].grams);
    for (let i = at - 1; pieces[i]?.morpheme === piece.morpheme && !endsRun(pieces[i]); i--)
      around.push(...pieces[i].grams);
    piece.person = describePerson(start, around);
    // In `1SG>3PL` the first person acts on the second (Leipzig rule 4E).
    const before = pieces[at - 1];
    if (actsOnAnother && before?.person && before.morpheme === piece.morpheme) {
      before.person.roles = ["subject"];
      piece.person.roles = ["object"];
    }
  });
}
