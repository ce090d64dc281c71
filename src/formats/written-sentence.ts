/** A sentence as running text: its words with their punctuation, as segmented and as ordinarily written. */

import { hasSplitClitics } from "../example/clitics.js";
import type { Example, Phrase, Word } from "../example/example.js";
import { judgmentOf, readSentenceJudgment } from "../example/judgment.js";
import { IMPORTED_FROM, noteText, SOURCE_ID } from "../example/notes.js";
import { glossWordsByWord, joinedGloss } from "../example/words.js";
import { isPunctuation, peel, withoutBrackets, withoutMarkup } from "../gloss/punctuation.js";
import { addTo, runsOf } from "../learn/tally.js";
import { EMPTY_CELL } from "../lines/columns.js";
import {
  LITERAL_TRANSLATION,
  ORIGINAL_SCRIPT,
  OTHER_TRANSLATION,
  RECORDING_NOTES,
  UNSEGMENTED,
} from "../lines/versions.js";
import type { WriteContext } from "./format.js";
import { isBareMark } from "./given.js";
import { oneLine, tokensOf } from "./lines.js";

/** A word, or what stands between words. */
export interface TextToken {
  /** As it is ordinarily written: `kediler`. */
  written: string;
  /** `kedi-ler` */
  segmented: string;
  gloss: string;
  /** Its position among the phrase's words. */
  word?: number;
  /** No space follows it. */
  joined: boolean;
  /** Shared by a host and its split clitics, which are written as one. */
  multiword?: { written: string; size: number };
}

export interface WrittenSentence {
  /** The input's own name for it; else the example's id, with the phrase's number if there are several. */
  id: string;
  phrase: Phrase;
  /** It was read from CoNLL-U. */
  isTreebank: boolean;
  /** Each token is a word that the treebank listed: none has been split, merged or respelled. */
  isAsGiven: boolean;
  judgment: string;
  translation: string;
  /** With the punctuation of the segmented line. */
  segmentedTokens: TextToken[];
  /** With the spelling and punctuation of the unsegmented line, if the input has one with as many words. */
  tokens: TextToken[];
  /** The whole gloss line, if some of its words are paired with no word. */
  unpairedGlosses?: string[];
  /** The input's own unsegmented line. */
  unsegmented?: string;
}

const BOUNDARIES = /[-=~]|<([^<>]+)>/g;
const HAS_BOUNDARY = new RegExp(BOUNDARIES.source);
const GAP_MARK = /\s+|\.+|[\p{L}\p{M}\p{N}]+|./gsu;
const ZERO_MORPHEME = /[-=][∅Øø0](?=$|[-=])|^[∅Øø0][-=]/g;

/** The phrases that have words. The others are reported. */
export function writtenSentencesOf(example: Example, context: WriteContext): WrittenSentence[] {
  const { phrases } = example;
  const only = (name: string): string | undefined => (phrases.length === 1 ? noteText(example, name) : undefined);
  const source = noteText(example, IMPORTED_FROM);
  // Several phrases are no longer the treebank's own tokens.
  const isTreebank = source === "conllu" && phrases.length === 1;
  const unsegmented = only(UNSEGMENTED);
  const sentences: WrittenSentence[] = [];
  for (let i = 0; i < phrases.length; i++) {
    const phrase = phrases[i];
    if (phrase.words.length === 0) continue;
    const tokens = tokenize(phrase, isTreebank);
    const isAsGiven =
      source === "conllu" && tokens.every(({ word }) => word !== undefined && phrase.words[word].fields);
    if (hasSplitClitics(example) && !(isTreebank && isAsGiven)) joinClitics(tokens);
    const isPaired = phrase.glossWords.every(({ word, text }) => word !== undefined || isPunctuation(text));
    sentences.push({
      id: phrases.length > 1 ? `${example.id}-p${i + 1}` : (only(SOURCE_ID) ?? example.id),
      phrase,
      isTreebank: source === "conllu",
      isAsGiven,
      judgment: oneLine(judgmentOf(example, phrase)),
      translation: oneLine(phrase.translation?.text ?? ""),
      segmentedTokens: tokens,
      tokens: (unsegmented && !isTreebank && respelled(tokens, bareLine(unsegmented))) || tokens,
      unpairedGlosses: isPaired ? undefined : phrase.glossWords.map(({ text }) => oneLine(text)),
      unsegmented: unsegmented && oneLine(unsegmented),
    });
  }
  if (sentences.length === 0) context.warn("left out: it has no words");
  else if (sentences.length < phrases.length) context.warn("a phrase is left out: it has no words");
  return sentences;
}

export function writtenText({ tokens }: WrittenSentence): string {
  let text = "";
  for (let i = 0; i < tokens.length; i++) {
    const { written, joined, multiword } = tokens[i];
    if (!multiword || multiword !== tokens[i + 1]?.multiword)
      text += (multiword?.written ?? written) + (joined ? "" : " ");
  }
  return text.trimEnd();
}

const newToken = (written: string, segmented: string, gloss: string, word?: number): TextToken => ({
  written,
  segmented,
  gloss,
  word,
  joined: true,
  multiword: undefined,
});

function tokenize(phrase: Phrase, isTreebank: boolean): TextToken[] {
  const { line, words } = phrase;
  const texts = words.map(({ text }) => text);
  const gaps = gapsBetween(texts, line?.text ?? "");
  const glossWords = glossWordsByWord(phrase);
  const tokens: TextToken[] = [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const [before, text, after] = isTreebank ? ["", word.text, ""] : peel(oneLine(word.text));
    const gloss = oneLine(joinedGloss(glossWords[i]));
    addGap(tokens, gaps[i] + before);
    const token = newToken(text || EMPTY_CELL, text || EMPTY_CELL, gloss, i);
    spell(token, word, isTreebank);
    if (!isTreebank) token.written = withoutMarkup(token.written);
    if (after) token.gloss = peel(gloss)[1];
    // The input's own boundaries, for as long as its morphemes stand.
    const given = word.fields?.segmented;
    if (given !== undefined && withHyphens(given) === withHyphens(token.segmented)) token.segmented = given;
    tokens.push(token);
    addGap(tokens, after);
  }
  addGap(tokens, `${gaps[words.length]} `);
  return tokens;
}

const withHyphens = (segmented: string): string => segmented.replace(/[=~]/g, "-");

function addGap(tokens: TextToken[], gap: string): void {
  if (gap === "") return;
  for (const mark of gap === " " ? [gap] : (gap.match(GAP_MARK) ?? [])) {
    if (mark !== " " && oneLine(mark) !== "") tokens.push(newToken(mark, mark, ""));
    else if (tokens.length > 0) tokens[tokens.length - 1].joined = false;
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
  gaps.push(line.slice(end));
  return gaps;
}

const lettersOf = (form: string): string => [...form.replace(/[^\p{L}\p{M}\p{N}]/gu, "")].sort().join("");

/** A token begins with its word's text as both spellings. This takes the boundaries out of one, or puts them in the other. */
function spell(token: TextToken, { morphemes }: Word, isTreebank: boolean): void {
  const { written: text, gloss } = token;
  const forms = morphemes.map((morpheme) => oneLine(morpheme.text));
  const marksItsOwn =
    (forms.length < 2 ? !isTreebank || text.includes(forms[0]) : /[-=~<‐‑–]/.test(text)) &&
    ((forms.length === 1 ? forms[0] : forms.join("-")) === text || lettersOf(forms.join("")) === lettersOf(text));
  if (forms.length === 0 || marksItsOwn) {
    // A hyphen that the gloss does not answer is the word's own.
    if (!isTreebank && HAS_BOUNDARY.test(gloss) && !isPunctuation(text))
      token.written = text.replace(ZERO_MORPHEME, "").replace(BOUNDARIES, "$1").trim() || text;
    return;
  }
  const marks = gloss.match(/(?<=.)[-=~](?=.)/g) ?? [];
  const markAt = (i: number): string => (i === 0 ? "" : marks.length === forms.length - 1 ? marks[i - 1] : "-");
  token.segmented = forms.map((form, i) => markAt(i) + form).join("");
}

const CLITIC_MARKS = /^=(?=.)|(?<=.)=$/g;

/** Makes one written token of each host and its clitics, whether the line has `ev=de` or `ev =de`. */
function joinClitics(tokens: TextToken[]): void {
  const isEnclitic = ({ segmented, gloss }: TextToken): boolean => /^=./.test(segmented) || /^=./.test(gloss);
  const isProclitic = ({ segmented, gloss }: TextToken): boolean => /.=$/.test(segmented) || /.=$/.test(gloss);
  const leans = (token: TextToken, _: unknown, i: number): boolean =>
    tokens[i - 1].word !== undefined && token.word !== undefined && (isEnclitic(token) || isProclitic(tokens[i - 1]));
  for (const group of runsOf(tokens, leans).filter(({ length }) => length > 1)) {
    const multiword = { written: "", size: group.length };
    for (const token of group) {
      const [before, after] = [isEnclitic(token) ? "=" : "", isProclitic(token) ? "=" : ""];
      token.segmented = before + token.segmented.replace(CLITIC_MARKS, "") + after;
      token.gloss = token.gloss && before + token.gloss.replace(CLITIC_MARKS, "") + after;
      token.written = token.written.replace(CLITIC_MARKS, "");
      token.joined ||= token !== group.at(-1);
      token.multiword = multiword;
      multiword.written += token.written;
    }
  }
}

/** The words that each spelling covers. The unsegmented line may write some clitics with their hosts, and some apart. */
function unitsOf(words: TextToken[], spellings: string[]): TextToken[][] {
  const leans = words.map(({ multiword }, i) => multiword !== undefined && multiword === words[i - 1]?.multiword);
  let leaning = leans.filter(Boolean).length;
  let toJoin = words.length - spellings.length;
  const units: TextToken[][] = [];
  words.forEach((word, i) => {
    const standsApart = toJoin < leaning && spellings[units.length]?.toLowerCase() === word.written.toLowerCase();
    if (leans[i] && toJoin > 0 && !standsApart) {
      units[units.length - 1].push(word);
      toJoin--;
    } else units.push([word]);
    if (leans[i]) leaning--;
  });
  return units;
}

const bareLine = (line: string): string =>
  tokensOf(readSentenceJudgment(line)?.rest ?? line)
    .filter((token) => withoutBrackets(token) !== "")
    .map(withoutMarkup)
    .join(" ");

function respelled(segmented: TextToken[], unsegmented: string): TextToken[] | undefined {
  const words = segmented.filter(({ word }) => word !== undefined);
  const spellings = tokensOf(unsegmented).flatMap((token) => (isPunctuation(token) ? [] : peel(token)[1]));
  const units = unitsOf(words, spellings);
  if (spellings.length !== units.length) return undefined;
  const gaps = gapsBetween(spellings, unsegmented);
  const tokens: TextToken[] = [];
  units.forEach((unit, i) => {
    addGap(tokens, gaps[i]);
    const multiword = unit.length > 1 ? { written: spellings[i], size: unit.length } : undefined;
    for (const word of unit)
      tokens.push({ ...word, written: multiword ? word.written : spellings[i], joined: true, multiword });
  });
  addGap(tokens, `${gaps[units.length]} `);
  return tokens;
}

/**
 * The cells of a sentence's two aligned lines. Punctuation goes into the cell of the word that it touches,
 * or else stands in both lines. A gloss of no word stands under an empty cell.
 */
export function cellsOf(sentence: WrittenSentence, context: WriteContext): { forms: string[]; glosses: string[] } {
  const { phrase, segmentedTokens: tokens, unpairedGlosses } = sentence;
  const nonePaired = unpairedGlosses && phrase.glossWords.every(({ word }) => word === undefined);
  const spare = nonePaired ? new Map<number, string[]>() : spareGlosses(phrase);
  const forms: string[] = [];
  const glosses: string[] = [];
  const addSpare = (before: number | undefined): void => {
    for (const gloss of spare.get(before ?? -1) ?? []) {
      forms.push("");
      glosses.push(gloss);
    }
  };
  let hasWord = false;
  tokens.forEach(({ segmented, gloss, word }, i) => {
    const isWord = !isBareMark(segmented, gloss);
    if (!tokens[i - 1]?.joined || (isWord && hasWord) || spare.has(word ?? -1)) {
      addSpare(word);
      forms.push("");
      glosses.push("");
      hasWord = false;
    }
    forms[forms.length - 1] += segmented;
    if (isWord) glosses[glosses.length - 1] = gloss;
    else if (!hasWord && phrase.glossWords.length > 0) glosses[glosses.length - 1] += segmented;
    hasWord ||= isWord;
  });
  addSpare(phrase.words.length);
  if (nonePaired) context.warn("the glosses are not paired with the words, so the columns do not match");
  return { forms, glosses: nonePaired ? unpairedGlosses : glosses };
}

/** The glosses of no word, by the position of the word that they stand before. */
function spareGlosses({ glossWords }: Phrase): Map<number, string[]> {
  const spare = new Map<number, string[]>();
  let next = 0;
  for (const { word, text } of glossWords) {
    if (word !== undefined) next = word + 1;
    else if (spare.has(next) || !isPunctuation(text)) addTo(spare, next, oneLine(text));
  }
  return spare;
}

// What an input said of an example beyond its three lines. A writer gives it a place, or says that it has none.

export type Extra = [name: string, text: string];

const NAMES = new Map<string, string>([
  [ORIGINAL_SCRIPT, "original_script"],
  [OTHER_TRANSLATION, "other_translation"],
  [LITERAL_TRANSLATION, "literal_translation"],
  ...RECORDING_NOTES.map((name) => [name, name] as const),
]);

/** Each under the input's own name for it, with its language if it has one: `note_fr`. */
export function extrasOf({ notes }: Example): Extra[] {
  const extras: Extra[] = [];
  for (const { name, attributes, text } of notes) {
    const key = name === "field" ? (attributes.name ?? "note") : NAMES.get(name);
    if (key) extras.push([oneLine(attributes.lang ? `${key}_${attributes.lang}` : key), oneLine(text)]);
  }
  return extras;
}

/** The same words for every IGT, so that a run says it once. */
export function warnOfExtras(example: Example, format: string, context: WriteContext): void {
  if (extrasOf(example).length > 0)
    context.warn(`${format} has no place for further lines, translations or fields: Xigt and CoNLL-U keep them`);
}
