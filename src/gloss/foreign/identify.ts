/** Tells the languages of the glosses and of the translation from their words, by naive Bayes. */

import { lexemeOf, perLexeme } from "../../languages/english/lexeme.js";
import { isCapitalised, keyOf } from "../../languages/foreign/spelling.js";
import { candidates, commonWords, isEnglishWord, oddsOf } from "../../languages/foreign/word-odds.js";
import type { Metalanguages } from "../../languages/metalanguages.js";
import { ENGLISH, hasDictionary, isTranslated, TRANSLATED, UNKNOWN } from "../../languages/metalanguages.js";
import { LONGEST_WORD } from "../../languages/natural.js";
import { lazy } from "../../resources.js";
import { glossOf, perGloss } from "../gloss.js";

interface Phrase {
  words: readonly { text: string }[];
  /** `word` is the position of the word that each glosses. */
  glossWords: readonly { text: string; word?: number }[];
  translation?: { text: string };
}

/** A word of a line, as evidence of its language. */
interface Clue {
  key: string;
  mayBeName: boolean;
  /** Whether an English line could have it, and no common word of another language is spelled so. */
  isEnglish: boolean;
}

type Clues = Record<keyof Metalanguages, Clue[]>;

/** Chinese and Japanese have no spaces, so each of their characters counts as a word. */
export const CLUE_WORD: RegExp =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:[^\P{L}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\p{M}){1,40}/gu;
const LATIN_CAPITALS = /^[A-ZÀ-Þ]{2,}$/;
const LATIN = /^\p{sc=Latin}/u;
/** Shorter words in Latin or Greek letters may be a formula's: `λx`, `y`. */
const SHORTEST_TELLING = 3;
const LAST_GREEK_LETTER = "ϿϿ";
/** Enough to tell, however long the text. */
const MOST_CLUES = 60;

// The figures below were set by judgement, and checked against ODIN and the PUD treebanks (docs/gloss-languages.md).
/** A line is English without further thought unless this share of its words is not. */
const DOUBTFUL_SHARE = 1 / 4;
/** How often a word is not of its line's language: a slip, an unlisted gram, a cited form; or a name. */
const STRAY = { glosses: 0.1, translation: 0.03, name: 0.7 };
const SHORTEST_NAME = 4;
/** A name is this likely in any language, as against the one that it comes from. */
const NAME_ANYWHERE = 1 / 4;
/** The cost, in nats, of believing that a line is in a language with a dictionary, or in any other. */
const TRANSLATED_COST = 5;
const NAMED_COST = 9;
const UNKNOWN_COST = 7;
/** The further cost of believing that the two lines differ. */
const MIXED_COST = 4;
/** With no other line to go by, one of unknown words is likelier the described language, mislabelled. */
const LONE_COST = 6;
/** Where every word is English too: "Men die." */
const ALL_ENGLISH_COST = 4;
/** The cost of believing in English, where neither line has an English word. */
const NO_ENGLISH_COST = 4;

const foreignFunctionWords = lazy(
  () => new Set(TRANSLATED.flatMap((code) => [...(commonWords().get(code)?.keys() ?? [])])),
);

const clueOf = perLexeme(({ text: word }): Clue => {
  const key = keyOf(word).slice(0, LONGEST_WORD);
  const mayBeName = isCapitalised(word) && LATIN.test(word);
  const isKnown = mayBeName || (key.length === 1 && key <= "z") || isEnglishWord(key);
  return { key, mayBeName, isEnglish: isKnown && !foreignFunctionWords().has(key) };
});

const cluesOfToken = perLexeme(({ text }): Clue[] =>
  (text.match(CLUE_WORD) ?? []).filter((word) => !LATIN_CAPITALS.test(word)).map((word) => clueOf(lexemeOf(word))),
);

/** A lone Latin letter in a gloss is an index or a gram. */
const cluesOfGloss = perGloss((gloss): Clue[] =>
  gloss.parse.lexemes
    .flatMap((word) => cluesOfToken(lexemeOf(word)))
    .filter(({ key }) => key.length > 1 || key === "i" || key > "z"),
);

const oddsOfWord = perLexeme(({ text }) => oddsOf(text));

function isDoubtful(clues: Clue[]): boolean {
  let [foreign, telling] = [0, 0];
  for (const { isEnglish, mayBeName } of clues) {
    if (!isEnglish) foreign++;
    if (!isEnglish || !mayBeName) telling++;
  }
  return foreign > 0 && foreign >= DOUBTFUL_SHARE * telling;
}

/** What strays into an English line seldom has accents, and hardly ever another script. */
function rarityInEnglish(key: string): number {
  if (key[0] > LAST_GREEK_LETTER && !LATIN.test(key)) return 1 / 100;
  return key.normalize("NFD") === key ? 1 : 1 / 3;
}

/** The log odds of each candidate. A word counts once, since a repeated gram or name is no further evidence. */
function scoresOf(clues: Clue[], line: keyof Metalanguages): number[] {
  const scores = candidates().map(() => 0);
  for (const { key, mayBeName } of [...new Set(clues)].slice(0, MOST_CLUES)) {
    const odds = oddsOfWord(lexemeOf(key));
    // A name may be spelled as in any of the languages: `Juan`, `Maria`, `Hans`.
    const isName = mayBeName && key.length >= SHORTEST_NAME;
    const stray = isName ? STRAY.name : STRAY[line] * rarityInEnglish(key);
    const strayOdds = isName ? Math.max(...odds) * NAME_ANYWHERE : 1;
    for (let i = 0; i < scores.length; i++) scores[i] += Math.log((1 - stray) * odds[i] + stray * strayOdds);
  }
  return scores;
}

function costOf(language: string): number {
  if (language === ENGLISH) return 0;
  return isTranslated(language) ? TRANSLATED_COST : language === UNKNOWN ? UNKNOWN_COST : NAMED_COST;
}

/** The languages that a line may be in, with their log odds. */
function choicesOf(clues: Clue[], line: keyof Metalanguages, declared: Partial<Metalanguages>): [string, number][] {
  const given = declared[line];
  if (given) return [[given, 0]];
  const scores = scoresOf(clues, line);
  const isTelling = clues.some(({ key }) => key.length >= SHORTEST_TELLING || key > LAST_GREEK_LETTER);
  const choices = candidates().map((language, i): [string, number] => [language, isTelling ? scores[i] : 0]);
  // The other line may be declared to be in a language of which nothing is known here.
  const other = declared.glosses ?? declared.translation;
  if (other && !candidates().includes(other)) choices.push([other, scores[candidates().indexOf(UNKNOWN)]]);
  return choices;
}

/** What counts against each pair of languages, apart from how often they use these words. */
function pairCosts(clues: Clues, isDeclared: boolean): (glosses: string, translation: string) => number {
  const all = [...clues.glosses, ...clues.translation];
  const isLone = clues.glosses.length === 0 || clues.translation.length === 0;
  const english = all.filter(({ key }) => isEnglishWord(key)).length;
  const couldBeEnglish = !isDeclared && english === all.length;
  const lacksEnglish = !isLone && english === 0 && clues.translation.some(({ mayBeName }) => !mayBeName);
  return (glosses, translation) => {
    if (glosses === ENGLISH && translation === ENGLISH) return lacksEnglish ? NO_ENGLISH_COST : 0;
    const cost = glosses === translation ? costOf(glosses) : costOf(glosses) + costOf(translation) + MIXED_COST;
    const isRead = hasDictionary(glosses) && hasDictionary(translation);
    return cost + (isLone && !isRead ? LONE_COST : 0) + (couldBeEnglish ? ALL_ENGLISH_COST : 0);
  };
}

function likeliest(clues: Clues, declared: Partial<Metalanguages>): Metalanguages {
  const isEnglish = (line: keyof Metalanguages): boolean =>
    declared[line] ? declared[line] === ENGLISH : !isDoubtful(clues[line]);
  let best: Metalanguages = { glosses: ENGLISH, translation: ENGLISH };
  if (isEnglish("glosses") && isEnglish("translation")) return best;
  // A strange word that both lines have says only that they are alike: it may be a loan, such as "milpa".
  const shared = new Set(clues.translation.map(({ key }) => key));
  const ownClues = clues.glosses.filter(({ key, isEnglish }) => isEnglish || !shared.has(key));
  const translations = choicesOf(clues.translation, "translation", declared);
  const costOfPair = pairCosts(clues, Boolean(declared.glosses ?? declared.translation));
  let bestScore = Number.NEGATIVE_INFINITY;
  for (const [glosses, glossScore] of choicesOf(ownClues, "glosses", declared)) {
    for (const [translation, translationScore] of translations) {
      const score = glossScore + translationScore - costOfPair(glosses, translation);
      if (score > bestScore) [best, bestScore] = [{ glosses, translation }, score];
    }
  }
  return best;
}

function cluesOfText(text: string): Clue[] {
  const clues: Clue[] = [];
  for (const token of text.split(" ")) for (const clue of cluesOfToken(lexemeOf(token))) clues.push(clue);
  return clues;
}

/** What is declared holds. A line with nothing to go by is in the language of the other, and failing that in English. */
export function identifyMetalanguages(phrases: readonly Phrase[], declared: Partial<Metalanguages>): Metalanguages {
  if (declared.glosses && declared.translation) return { glosses: declared.glosses, translation: declared.translation };
  const clues: Clues = { glosses: [], translation: [] };
  for (const { words, glossWords, translation } of phrases) {
    for (const { text, word = -1 } of glossWords) {
      // A word that is copied for want of a gloss is in the described language.
      if (text !== words[word]?.text) for (const clue of cluesOfGloss(glossOf(text))) clues.glosses.push(clue);
    }
    for (const clue of cluesOfText(translation?.text ?? "")) clues.translation.push(clue);
  }
  return likeliest(clues, declared);
}
