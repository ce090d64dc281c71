/** Makes whichever of the layers p, w, m, gw, g, t and tw are missing, from those that are there. */

import type { Example, Line, MorphGloss, Phrase, Token, Word } from "../../src/example/example.js";
import {
  addGlossWord,
  isEmptyPhrase,
  newGlossWord,
  newLine,
  newMorph,
  newPhrase,
  newWord,
  primaryTag,
} from "../../src/example/example.js";
import { addLayer, hasLayer, newLayerId } from "../../src/example/layers.js";
import { glossOf } from "../../src/gloss/gloss.js";
import { splitMorphemes } from "../../src/gloss/morphemes.js";
import { isWordless } from "../../src/gloss/punctuation.js";
import { tokenizeEnglish } from "../../src/languages/english/tokens.js";
import { addTo } from "../../src/learn/tally.js";
import { EMPTY_CELL, type PlacedWord, splitWords } from "../../src/lines/columns.js";
import type { StepReport } from "../../src/pipeline/stage.js";
import { pairByColumn, pairByCount } from "./pairing.js";

interface PhraseLines {
  language?: Line;
  gloss?: Line;
  /** Several, where another tool left it wrapped. */
  translation: Line[];
}

const OTHER_READING = /\+(AL|LT)\b/i;
const FINISHED = /[.!?'"’”)\]]$/;

/** The lines of each phrase that the example has, or will have. Each L line begins one. */
function linesOfPhrases(example: Example): PhraseLines[] {
  const groups: PhraseLines[] = [];
  for (const line of example.normalized) {
    const kind = primaryTag(line.tag);
    if (line.id === "" || line.text.trim() === "" || (kind !== "L" && kind !== "G" && kind !== "T")) continue;
    if (groups.length === 0 || (kind === "L" && groups[groups.length - 1].language))
      groups.push({ language: undefined, gloss: undefined, translation: [] });
    const group = groups[groups.length - 1];
    if (kind === "L") group.language = line;
    else if (kind === "G") group.gloss ??= line;
    else group.translation.push(line);
  }
  for (const group of groups) if (group.translation.length > 1) group.translation = translationIn(group.translation);
  if (!hasLayer(example, "p")) return groups;
  // A phrase that is there has the lines of the one that it refers to, or else of its place.
  const { phrases } = example;
  const byLine = new Map(groups.map((group) => [group.language?.id, group]));
  return phrases.map(
    ({ line }, i) =>
      (line?.sources[0] && byLine.get(line.sources[0])) ||
      (phrases.length === groups.length ? groups[i] : { translation: [] }),
  );
}

/** An alternative or literal translation serves only where there is no other. */
function translationIn(lines: Line[]): Line[] {
  const plain = lines.filter(({ tag = "" }) => !OTHER_READING.test(tag));
  if (plain.length <= 1) return [plain[0] ?? lines[0]];
  const last = plain.findIndex(({ text }) => FINISHED.test(text.trimEnd().slice(-1)));
  return last < 0 ? plain : plain.slice(0, last + 1);
}

/** What the makers of one layer share. */
interface Making {
  /** The layer's id, after which its tokens are numbered. */
  id: string;
  /** How many tokens it has made, or for morphemes and glosses, how many words it has passed. */
  count: number;
  report: StepReport;
}

/** Adds one layer's tokens to a phrase, and says whether there were any. */
type Maker = (phrase: Phrase, lines: PhraseLines | undefined, making: Making) => boolean;

const nextId = (making: Making): string => making.id + ++making.count;

const makeLine: Maker = (phrase, lines, making) => {
  const { language } = lines ?? {};
  if (language) phrase.line = newLine(nextId(making), language.text, [language.id], { judgment: language.judgment });
  else if (phrase.words.length > 0) phrase.line = newLine(nextId(making), textsOf(phrase.words).join(" "), []);
  return phrase.line !== undefined;
};

const newWords = (pieces: Pick<PlacedWord, "text" | "start" | "end">[], making: Making): Word[] =>
  pieces.map(({ text, start, end }) => newWord(nextId(making), text, [start, end]));

/** Only spaces part words: what looks like punctuation may be a letter of the language. */
const makeWords: Maker = (phrase, _, making) => {
  if (!phrase.line?.id) return false;
  phrase.words = newWords(splitWords(phrase.line.text), making);
  return phrase.words.length > 0;
};

/** A stem that an infix interrupts is its pieces joined (Leipzig rule 9). */
function partsOf<T>({ id, text }: Token, making: Making, make: (id: string, text: string, span: number[]) => T): T[] {
  const prefix = `${nextId(making)}.`;
  if (id === "") return [];
  const morphemes = splitMorphemes(text);
  if (morphemes.length === 0) return [make(`${prefix}1`, text, [])];
  return morphemes.map(({ text, start, end, spans }, i) =>
    make(prefix + (i + 1), text, spans ? spans.flat() : [start, end]),
  );
}

const makeMorphemes: Maker = ({ words }, _, making) => {
  for (const word of words) word.morphemes = partsOf(word, making, newMorph);
  return words.some(({ id }) => id !== "");
};

/** Gloss words, each paired with its word where that can be told. */
const makeGlossWords: Maker = (phrase, lines, making) => {
  const { looseGlosses, words } = phrase;
  phrase.glossLine = lines?.gloss;
  const line = lines?.gloss?.text ?? looseGlosses;
  if (typeof line === "string") {
    const glosses = splitWords(line);
    const wordOf = pairWords(phrase, glosses, making.report);
    glosses.forEach(({ text, start, end }, i) => {
      if (text === EMPTY_CELL && wordOf[i] !== undefined) return;
      addGlossWord(phrase, newGlossWord(nextId(making), glossOf(text).text, lines?.gloss && [start, end]), wordOf[i]);
    });
  } else {
    line?.forEach((text, i) => {
      if (text !== "" && words[i].id !== "") addGlossWord(phrase, newGlossWord(nextId(making), text), i);
    });
  }
  return phrase.glossWords.length > 0;
};

const textsOf = (tokens: { text: string }[]): string[] => tokens.map(({ text }) => text);

/** Leipzig rule 1: by count where the counts agree, else by column. Says in the notes what is left over. */
function pairWords({ line, words }: Phrase, glosses: PlacedWord[], { note, warn }: StepReport): (number | undefined)[] {
  if (!line?.id || words.length === 0) return [];
  const byCount = pairByCount(textsOf(words), textsOf(glosses));
  if (byCount) return byCount;

  // Another tool's words may not be those that spaces part, and then they have no columns.
  const placed = splitWords(line.text);
  const hasColumns = placed.length === words.length && placed.every(({ text }, i) => text === words[i].text);
  const wordOf = hasColumns ? pairByColumn(placed, glosses) : [];
  const paired = new Set(wordOf);
  const bare = words.filter(({ text }, i) => !paired.has(i) && !isWordless(text));
  const spare = glosses.filter(({ text }, i) => wordOf[i] === undefined && !isWordless(text));
  const phrase = { phrase: line.id };
  if (wordOf.some((word) => word !== undefined)) note("pairing", "by column", phrase);
  else
    warn(
      `the words (${bare.length}) and glosses (${spare.length}) of ${line.id} are left unpaired: line them up in columns`,
    );
  if (bare.length > 0) note("unpaired-words", textsOf(bare).join(" "), phrase);
  if (spare.length > 0) note("unpaired-glosses", textsOf(spare).join(" "), phrase);
  return wordOf;
}

const newGloss = (id: string, text: string, span: number[]): MorphGloss => ({ id, text, span, morpheme: undefined });

/** Morphemes and glosses pair one to one (rule 2). A word that is not segmented takes all its glosses. */
const makeGlosses: Maker = ({ words, glossWords }, _, making) => {
  glossWords.forEach((glossWord, position) => {
    const { word } = glossWord;
    const morphemes = word === undefined ? [] : words[word].morphemes;
    const isShared = glossWords[position - 1]?.word === word || glossWords[position + 1]?.word === word;
    glossWord.glosses = partsOf(glossWord, making, newGloss);
    const isOneToOne = !isShared && glossWord.glosses.length === morphemes.length;
    if (!isOneToOne && morphemes.length !== 1) return;
    for (let i = 0; i < glossWord.glosses.length; i++) glossWord.glosses[i].morpheme = morphemes[isOneToOne ? i : 0];
  });
  return glossWords.some(({ id }) => id !== "");
};

const makeTranslation: Maker = (phrase, lines, making) => {
  if (!lines?.translation.length) return false;
  const sources = lines.translation.map(({ id }) => id);
  phrase.translation = newLine(nextId(making), textsOf(lines.translation).join(" "), sources);
  return true;
};

const makeEnglishWords: Maker = (phrase, _, making) => {
  if (!phrase.translation?.id) return false;
  phrase.englishWords = newWords(tokenizeEnglish(phrase.translation.text), making);
  return phrase.englishWords.length > 0;
};

const MAKERS: [layer: string, make: Maker, reasonIfEmpty: string][] = [
  ["p", makeLine, "no language line"],
  ["w", makeWords, "no language line"],
  ["m", makeMorphemes, "no language line"],
  ["gw", makeGlossWords, "no gloss line"],
  ["g", makeGlosses, "no gloss line"],
  ["t", makeTranslation, "no translation line"],
  ["tw", makeEnglishWords, "no translation line"],
];

export function segmentExample(example: Example, report: StepReport): void {
  const { phrases } = example;
  const lines = linesOfPhrases(example);
  while (phrases.length < lines.length) phrases.push(newPhrase());
  // Gloss lines come before any other form of the glosses.
  if (lines.some(({ gloss }) => gloss)) for (const phrase of phrases) phrase.looseGlosses = undefined;
  const skipped = new Map<string, string[]>();
  for (const [layer, make, reason] of MAKERS) {
    if (hasLayer(example, layer)) continue;
    const making: Making = { id: newLayerId(example, layer), count: 0, report };
    let isMade = false;
    for (let i = 0; i < phrases.length; i++) isMade = make(phrases[i], lines[i], making) || isMade;
    if (isMade) addLayer(example, layer, "segment");
    else addTo(skipped, reason, layer);
  }
  for (const [reason, layers] of skipped) report.skip(layers, reason);
  example.phrases = phrases.filter((phrase) => !isEmptyPhrase(phrase));
  example.metalanguages = undefined;
}
