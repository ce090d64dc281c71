/** A phrase as the writers of other formats need it: its words with their punctuation, glosses and segmentation. */
import { type Language, languageOf } from "../igt/language.js";
import { notesOf } from "../igt/notes.js";
import type { Phrase, Word } from "../igt/structures.js";
import type { IgtView } from "../igt/view.js";
import type { Attributes } from "../xigt/model.js";
import { IMPORTED_FROM, UNSEGMENTED } from "./example.js";
import { EMPTY_CELL } from "./example-tiers.js";
import type { WriteContext } from "./format.js";
import { onlyMarks, peel } from "./punctuation.js";
import { oneLine, tokensOf } from "./spacing.js";

/** A word, or what stands between words. */
export interface Piece {
  /** As it is ordinarily written: `kediler`. */
  written: string;
  /** `kedi-ler` */
  segmented: string;
  gloss: string;
  /** Its position among the phrase's words. */
  word?: number;
  /** No space follows it. */
  joined: boolean;
  /** What the input said of it that has no tier. */
  fields?: Attributes;
}

export interface Sentence {
  /** The IGT's id, and the phrase's if the IGT has several. */
  id: string;
  phrase: Phrase;
  language: Language;
  judgment: string;
  /** With the punctuation of the segmented line. */
  pieces: Piece[];
  /** With the spelling and punctuation of the unsegmented line, if the input has one with as many words. */
  tokens: Piece[];
  /** The whole gloss line, if some of its words are paired with no word. */
  unpairedGlosses?: string[];
  /** The input's own unsegmented line. */
  unsegmented?: string;
  translation: string;
}

const BOUNDARIES = /[-=~]|<([^<>]+)>/g;
const ZERO_MORPHEME = /[-=][∅Øø0](?=$|[-=])|^[∅Øø0][-=]/g;

/** The phrases that have words. The others are reported. */
export function sentencesOf(view: IgtView, context: WriteContext): Sentence[] {
  const { igt, phrases } = view;
  const fields = new Map(
    notesOf(igt, "word").map(({ text, attributes }) => [`${attributes.item} ${text}`, attributes]),
  );
  const only = (name: string): string | undefined => (phrases.length === 1 ? notesOf(igt, name)[0]?.text : undefined);
  const isTreebank = only(IMPORTED_FROM) === "conllu";
  const judgments = new Map(view.tier("p")?.items.map(({ id, attributes }) => [id, attributes.judgment]));
  const sentences = phrases.flatMap((phrase, i): Sentence[] => {
    const pieces = piecesOf(phrase, isTreebank);
    if (!pieces.some(({ word }) => word !== undefined)) return [];
    for (const piece of pieces) {
      const word = phrase.words[piece.word ?? -1];
      piece.fields = word && fields.get(`${word.id} ${word.text}`);
      // The input's own boundaries, for as long as its morphemes stand.
      const segmented = piece.fields?.segmented;
      if (segmented?.replace(/[=~]/g, "-") === piece.segmented.replace(/[=~]/g, "-")) piece.segmented = segmented;
    }
    const unsegmented = only(UNSEGMENTED);
    const glosses = phrase.glossWords.map(({ text }) => oneLine(text));
    const isPaired = phrase.glossWords.every(({ word, text }) => word !== undefined || onlyMarks(text));
    const id = only("source-id") ?? (phrases.length > 1 ? `${igt.id}-p${i + 1}` : igt.id);
    const judgment = judgments.get(phrase.line?.id ?? "") ?? (phrases.length > 1 ? "" : igt.attributes.judgment);
    return [
      {
        id,
        phrase,
        language: languageOf(igt),
        judgment: oneLine(judgment ?? ""),
        pieces,
        tokens: (unsegmented && !isTreebank && respelled(pieces, unsegmented)) || pieces,
        unpairedGlosses: isPaired ? undefined : glosses,
        unsegmented: unsegmented && oneLine(unsegmented),
        translation: oneLine(phrase.translation?.text ?? ""),
      },
    ];
  });
  if (sentences.length === 0) context.warn("left out: it has no words");
  else if (sentences.length < phrases.length) context.warn("a phrase is left out: it has no words");
  return sentences;
}

export function writtenText({ tokens }: Sentence): string {
  return tokens
    .map(({ written, joined }) => (joined ? written : `${written} `))
    .join("")
    .trimEnd();
}

function piecesOf({ line, words, glossWords }: Phrase, isTreebank: boolean): Piece[] {
  const glosses = words.map((): string[] => []);
  for (const { word, text } of glossWords) if (word !== undefined) glosses[word].push(text);
  const gaps = gapsBetween(
    words.map(({ text }) => text),
    line?.text ?? "",
  );
  const pieces: Piece[] = [];
  words.forEach((word, position) => {
    const [before, text, after] = isTreebank ? ["", word.text, ""] : peel(oneLine(word.text));
    const gloss = oneLine(glosses[position].join(" "));
    addGap(pieces, gaps[position] + before);
    const spellings = spellingsOf(word, text || EMPTY_CELL, gloss, isTreebank);
    pieces.push({ ...spellings, gloss: after ? peel(gloss)[1] : gloss, word: position, joined: true });
    addGap(pieces, after);
  });
  addGap(pieces, `${gaps[words.length]} `);
  return pieces;
}

function addGap(pieces: Piece[], gap: string): void {
  for (const [mark] of gap.matchAll(/\s+|\.+|[\p{L}\p{M}\p{N}]+|./gsu)) {
    if (oneLine(mark) !== "") pieces.push({ written: mark, segmented: mark, gloss: "", joined: true });
    else if (pieces.length > 0) pieces[pieces.length - 1].joined = false;
  }
}

/** What the line has before each word and after the last; plain spaces if the words are not to be found in it. */
function gapsBetween(words: string[], line: string): string[] {
  const gaps: string[] = [];
  let end = 0;
  for (const text of words) {
    const start = line.indexOf(text, end);
    if (start < 0) return Array.from({ length: words.length + 1 }, () => " ");
    gaps.push(line.slice(end, start));
    end = start + text.length;
  }
  return [...gaps, line.slice(end)];
}

function spellingsOf(
  { morphemes }: Word,
  text: string,
  gloss: string,
  isTreebank: boolean,
): Pick<Piece, "written" | "segmented"> {
  const letters = (form: string): string => [...form.replace(/[^\p{L}\p{M}\p{N}]/gu, "")].sort().join("");
  const forms = morphemes.map((morpheme) => oneLine(morpheme.text));
  const marksItsOwn =
    letters(forms.join("")) === letters(text) &&
    (forms.length < 2 ? !isTreebank || text.includes(forms[0]) : /[-=~<‐‑–]/.test(text));
  if (forms.length === 0 || marksItsOwn) {
    // A hyphen that the gloss does not answer is the word's own.
    const isSegmented = !isTreebank && !onlyMarks(text) && /[-=~]|<[^<>]+>/.test(gloss);
    const written = isSegmented ? text.replace(ZERO_MORPHEME, "").replace(BOUNDARIES, "$1").trim() : text;
    return { written: written || text, segmented: text };
  }
  const marks = gloss.match(/(?<=.)[-=~](?=.)/g) ?? [];
  const markAt = (i: number): string => (i === 0 ? "" : marks.length === forms.length - 1 ? marks[i - 1] : "-");
  return { written: text, segmented: forms.map((form, i) => markAt(i) + form).join("") };
}

function respelled(pieces: Piece[], unsegmented: string): Piece[] | undefined {
  const words = pieces.filter(({ word }) => word !== undefined);
  const spellings = tokensOf(unsegmented).flatMap((token) => (onlyMarks(token) ? [] : peel(token)[1]));
  if (spellings.length !== words.length) return undefined;
  const gaps = gapsBetween(spellings, unsegmented);
  const tokens: Piece[] = [];
  words.forEach((word, i) => {
    addGap(tokens, gaps[i]);
    tokens.push({ ...word, written: spellings[i], joined: true });
  });
  addGap(tokens, `${gaps[words.length]} `);
  return tokens;
}
