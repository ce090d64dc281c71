/** A sentence as running text: its words with their punctuation, as segmented and as ordinarily written. */
import { hasSplitClitics } from "../adapter/clitics.js";
import { IMPORTED_FROM, notesOf } from "../adapter/notes.js";
import { type Sentence, type SentenceWord, sentencesOf } from "../adapter/sentence.js";
import type { IgtView } from "../adapter/view.js";
import { WordRecords } from "../adapter/word-records.js";
import { readSentenceJudgment } from "../example/judgment.js";
import { isPunctuation, peel, withoutBrackets, withoutMarkup } from "../gloss/punctuation.js";
import type { Attributes } from "../xigt/model.js";
import { UNSEGMENTED } from "./example.js";
import { EMPTY_CELL } from "./example-tiers.js";
import type { WriteContext } from "./format.js";
import { oneLine, tokensOf } from "./spacing.js";

/** A word, or what stands between words. */
export interface TextToken {
  /** As it is ordinarily written: `kediler`. */
  written: string;
  /** `kedi-ler` */
  segmented: string;
  gloss: string;
  /** Its position among the sentence's words. */
  word?: number;
  /** No space follows it. */
  joined: boolean;
  /** What the input said of it that has no tier. */
  fields?: Attributes;
  /** Shared by a host and its split clitics, which are written as one. */
  multiword?: { written: string; size: number };
}

export interface WrittenSentence extends Sentence {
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
const GAP_MARK = /\s+|\.+|[\p{L}\p{M}\p{N}]+|./gsu;
const ZERO_MORPHEME = /[-=][∅Øø0](?=$|[-=])|^[∅Øø0][-=]/g;

/** The sentences that have words. The others are reported. */
export function writtenSentencesOf(view: IgtView, context: WriteContext): WrittenSentence[] {
  const { igt, phrases } = view;
  const records = new WordRecords(view);
  const only = (name: string): string | undefined => (phrases.length === 1 ? notesOf(igt, name)[0]?.text : undefined);
  const isTreebank = only(IMPORTED_FROM) === "conllu";
  const unsegmented = only(UNSEGMENTED);
  const sentences = sentencesOf(view).flatMap((sentence): WrittenSentence[] => {
    const { phrase } = sentence;
    if (phrase.words.length === 0) return [];
    const tokens = tokenize(sentence, isTreebank);
    for (const token of tokens) {
      token.fields = token.word === undefined ? undefined : records.fields(phrase.words[token.word]);
      // The input's own boundaries, for as long as its morphemes stand.
      const segmented = token.fields?.segmented;
      if (segmented?.replace(/[=~]/g, "-") === token.segmented.replace(/[=~]/g, "-")) token.segmented = segmented;
    }
    if (hasSplitClitics(igt) && !tokens.every(({ fields }) => isTreebank && fields)) joinClitics(tokens);
    const isPaired = phrase.glossWords.every(({ word, text }) => word !== undefined || isPunctuation(text));
    return [
      {
        ...sentence,
        judgment: oneLine(sentence.judgment),
        translation: oneLine(sentence.translation),
        segmentedTokens: tokens,
        tokens: (unsegmented && !isTreebank && respelled(tokens, bareLine(unsegmented))) || tokens,
        unpairedGlosses: isPaired ? undefined : phrase.glossWords.map(({ text }) => oneLine(text)),
        unsegmented: unsegmented && oneLine(unsegmented),
      },
    ];
  });
  if (sentences.length === 0) context.warn("left out: it has no words");
  else if (sentences.length < phrases.length) context.warn("a phrase is left out: it has no words");
  return sentences;
}

export function writtenText({ tokens }: WrittenSentence): string {
  return tokens
    .map(({ written, joined, multiword }, i) => {
      if (multiword && multiword === tokens[i + 1]?.multiword) return "";
      return (multiword?.written ?? written) + (joined ? "" : " ");
    })
    .join("")
    .trimEnd();
}

function tokenize({ phrase: { line }, words }: Sentence, isTreebank: boolean): TextToken[] {
  const gaps = gapsBetween(
    words.map(({ form }) => form),
    line?.text ?? "",
  );
  const tokens: TextToken[] = [];
  words.forEach((word, position) => {
    const [before, text, after] = isTreebank ? ["", word.form, ""] : peel(oneLine(word.form));
    const gloss = oneLine(word.gloss);
    addGap(tokens, gaps[position] + before);
    const spellings = spellingsOf(word, text || EMPTY_CELL, gloss, isTreebank);
    if (!isTreebank) spellings.written = withoutMarkup(spellings.written);
    tokens.push({ ...spellings, gloss: after ? peel(gloss)[1] : gloss, word: position, joined: true });
    addGap(tokens, after);
  });
  addGap(tokens, `${gaps[words.length]} `);
  return tokens;
}

function addGap(tokens: TextToken[], gap: string): void {
  if (gap === "") return;
  for (const mark of gap === " " ? [gap] : (gap.match(GAP_MARK) ?? [])) {
    if (mark !== " " && oneLine(mark) !== "") tokens.push({ written: mark, segmented: mark, gloss: "", joined: true });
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
  return [...gaps, line.slice(end)];
}

function spellingsOf(
  { morphemes }: SentenceWord,
  text: string,
  gloss: string,
  isTreebank: boolean,
): Pick<TextToken, "written" | "segmented"> {
  const letters = (form: string): string => [...form.replace(/[^\p{L}\p{M}\p{N}]/gu, "")].sort().join("");
  const forms = morphemes.map((morpheme) => oneLine(morpheme.form));
  const marksItsOwn =
    (forms.join("-") === text || letters(forms.join("")) === letters(text)) &&
    (forms.length < 2 ? !isTreebank || text.includes(forms[0]) : /[-=~<‐‑–]/.test(text));
  if (forms.length === 0 || marksItsOwn) {
    // A hyphen that the gloss does not answer is the word's own.
    const isSegmented = !isTreebank && !isPunctuation(text) && /[-=~]|<[^<>]+>/.test(gloss);
    const written = isSegmented ? text.replace(ZERO_MORPHEME, "").replace(BOUNDARIES, "$1").trim() : text;
    return { written: written || text, segmented: text };
  }
  const marks = gloss.match(/(?<=.)[-=~](?=.)/g) ?? [];
  const markAt = (i: number): string => (i === 0 ? "" : marks.length === forms.length - 1 ? marks[i - 1] : "-");
  return { written: text, segmented: forms.map((form, i) => markAt(i) + form).join("") };
}

const CLITIC_MARKS = /^=(?=.)|(?<=.)=$/g;

/** Makes one written token of each host and its clitics, whether the line has `ev=de` or `ev =de`. */
function joinClitics(tokens: TextToken[]): void {
  const isEnclitic = ({ segmented, gloss }: TextToken): boolean => /^=./.test(segmented) || /^=./.test(gloss);
  const isProclitic = ({ segmented, gloss }: TextToken): boolean => /.=$/.test(segmented) || /.=$/.test(gloss);
  const groups: TextToken[][] = [];
  tokens.forEach((token, i) => {
    const before = tokens[i - 1];
    const leans = before?.word !== undefined && token.word !== undefined && (isEnclitic(token) || isProclitic(before));
    if (leans) groups[groups.length - 1].push(token);
    else groups.push([token]);
  });
  for (const group of groups.filter(({ length }) => length > 1)) {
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
