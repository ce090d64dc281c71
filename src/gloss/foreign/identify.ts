/** Tells the languages of the glosses and of the translation from their words, by naive Bayes. */

import { lexemeOf, perLexeme } from "../../languages/english/lexeme.js";
import { isCapitalised, keyOf } from "../../languages/foreign/spelling.js";
import { candidates, commonWords, isEnglishWord, oddsOf } from "../../languages/foreign/word-odds.js";
import type { Metalanguages } from "../../languages/metalanguages.js";
import { ENGLISH, hasDictionary, isTranslated, TRANSLATED, UNKNOWN } from "../../languages/metalanguages.js";
import { LONGEST_WORD } from "../../languages/natural.js";
import { lazy } from "../../resources.js";
import { type Gloss, glossOf, perGloss } from "../gloss.js";

/** What is read of a phrase of the model. */
interface Lines {
  words: readonly { text: string }[];
  /** `word` is the position of the word that each glosses. */
  glossWords: readonly { text: string; word?: number }[];
  translation?: { text: string };
}

/** A word of a line, as evidence of its language. */
interface Clue {
  word: string;
  key: string;
  /** Latin capitals are a gram or an abbreviation, and no evidence. */
  inCapitals: boolean;
  mayBeName: boolean;
  /** Whether an English line could have it, and no common word of another language is spelled so. */
  isEnglish: boolean;
}

type Clues = Record<keyof Metalanguages, Clue[]>;

/** Chinese and Japanese have no spaces, so each of their characters counts as a word. */
export const CLUE_WORD: RegExp =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:[^\P{L}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\p{M}){1,40}/gu;
/** In a text without these, `ASCII_WORD` finds the same words far more quickly. */
const BEYOND_ASCII = /[^ -~‘’“”]/;
const ASCII_WORD = /[A-Za-z]{1,40}/g;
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
  const isEnglish = isKnown && !foreignFunctionWords().has(key);
  return { word, key, inCapitals: LATIN_CAPITALS.test(word), mayBeName, isEnglish };
});

const wordsOf = (text: string): string[] => text.match(BEYOND_ASCII.test(text) ? CLUE_WORD : ASCII_WORD) ?? [];

function cluesOf(text: string): Clue[] {
  return wordsOf(text)
    .map((word) => clueOf(lexemeOf(word)))
    .filter(({ inCapitals }) => !inCapitals);
}

/** A lone Latin letter in a gloss is an index or a gram. */
const cluesOfLexeme = perLexeme(({ text }) =>
  cluesOf(text).filter(({ key }) => key.length > 1 || key === "i" || key > "z"),
);

const cluesOfGloss = ({ parse }: Gloss): Clue[] => parse.lexemes.flatMap((word) => cluesOfLexeme(lexemeOf(word)));

/** Where these add up to less than 0, too few of a line's words are foreign to raise doubt. Names do not count. */
function doubtOf({ inCapitals, isEnglish, mayBeName }: Clue): number {
  return inCapitals || (isEnglish && mayBeName) ? 0 : isEnglish ? -1 : 1 / DOUBTFUL_SHARE - 1;
}

const doubtIn = (clues: Clue[]): number => clues.reduce((sum, clue) => sum + doubtOf(clue), 0);
const doubtOfWord = perLexeme((word) => doubtOf(clueOf(word)));
const doubtOfGloss = perGloss((gloss) => doubtIn(cluesOfGloss(gloss)));

const oddsOfWord = perLexeme(({ text }) => oddsOf(text));

/** What strays into an English line seldom has accents, and hardly ever another script. */
function rarityInEnglish(key: string): number {
  if (key[0] > LAST_GREEK_LETTER && !LATIN.test(key)) return 1 / 100;
  return key.normalize("NFD") === key ? 1 : 1 / 3;
}

/** The log odds of each candidate. A word counts once, since a repeated gram or name is no further evidence. */
function scoresOf(clues: Clue[], line: keyof Metalanguages): number[] {
  const scores = candidates().map(() => 0);
  const distinct = [...new Map(clues.map((clue) => [clue.word, clue])).values()];
  for (const { key, mayBeName } of distinct.slice(0, MOST_CLUES)) {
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

/** A language that a line may be in, with its log odds. */
interface Choice {
  language: string;
  score: number;
  cost: number;
}

function choicesOf(clues: Clue[], line: keyof Metalanguages, declared: Partial<Metalanguages>): Choice[] {
  const choice = (language: string, score: number): Choice => ({ language, score, cost: costOf(language) });
  const given = declared[line];
  if (given) return [choice(given, 0)];
  const scores = scoresOf(clues, line);
  const isTelling = clues.some(({ key }) => key.length >= SHORTEST_TELLING || key > LAST_GREEK_LETTER);
  const choices = candidates().map((language, i) => choice(language, isTelling ? scores[i] : 0));
  // The other line may be declared to be in a language of which nothing is known here.
  const other = declared.glosses ?? declared.translation;
  if (other && !candidates().includes(other)) choices.push(choice(other, scores[candidates().indexOf(UNKNOWN)]));
  return choices;
}

/** What counts against each pair of languages, apart from how often they use these words. */
function pairCosts(clues: Clues, isDeclared: boolean): (glosses: Choice, translation: Choice) => number {
  const all = [...clues.glosses, ...clues.translation];
  const isLone = clues.glosses.length === 0 || clues.translation.length === 0;
  const english = all.filter(({ key }) => isEnglishWord(key)).length;
  const couldBeEnglish = !isDeclared && english === all.length;
  const lacksEnglish = !isLone && english === 0 && clues.translation.some(({ mayBeName }) => !mayBeName);
  return (glosses, translation) => {
    const isSame = glosses.language === translation.language;
    if (isSame && glosses.language === ENGLISH) return lacksEnglish ? NO_ENGLISH_COST : 0;
    const cost = isSame ? glosses.cost : glosses.cost + translation.cost + MIXED_COST;
    const isUnread = isLone && !(hasDictionary(glosses.language) && hasDictionary(translation.language));
    return cost + (isUnread ? LONE_COST : 0) + (couldBeEnglish ? ALL_ENGLISH_COST : 0);
  };
}

function likeliest(clues: Clues, declared: Partial<Metalanguages>): Metalanguages {
  // A strange word that both lines have says only that they are alike: it may be a loan, such as "milpa".
  const shared = new Set(clues.translation.map(({ key }) => key));
  const ownClues = clues.glosses.filter(({ key, isEnglish }) => isEnglish || !shared.has(key));
  const translations = choicesOf(clues.translation, "translation", declared);
  const bestTranslation = Math.max(...translations.map(({ score }) => score));
  const costOfPair = pairCosts(clues, Boolean(declared.glosses ?? declared.translation));
  let best: Metalanguages = { glosses: ENGLISH, translation: ENGLISH };
  let bestScore = Number.NEGATIVE_INFINITY;
  for (const glosses of choicesOf(ownClues, "glosses", declared)) {
    // No pair costs less than its glosses' language, which rules most languages out.
    if (glosses.score + bestTranslation - glosses.cost <= bestScore) continue;
    for (const translation of translations) {
      const score = glosses.score + translation.score - costOfPair(glosses, translation);
      if (score > bestScore)
        [best, bestScore] = [{ glosses: glosses.language, translation: translation.language }, score];
    }
  }
  return best;
}

function isInEnglish(clues: Clue[], declared?: string): boolean {
  return declared ? declared === ENGLISH : doubtIn(clues) < 0 || clues.every(({ isEnglish }) => isEnglish);
}

/** A word that is copied for want of a gloss is in the described language. */
function isCopied({ text, word }: Lines["glossWords"][number], words: Lines["words"]): boolean {
  return word !== undefined && text === words[word]?.text;
}

/** The same test for both lines, without gathering their clues. Most examples end here. */
function isPlainlyEnglish(phrases: readonly Lines[]): boolean {
  let inGlosses = 0;
  let inTranslation = 0;
  for (let p = 0; p < phrases.length; p++) {
    const { words, glossWords, translation } = phrases[p];
    for (let i = 0; i < glossWords.length; i++)
      if (!isCopied(glossWords[i], words)) inGlosses += doubtOfGloss(glossOf(glossWords[i].text));
    const translated = wordsOf(translation?.text ?? "");
    for (let i = 0; i < translated.length; i++) inTranslation += doubtOfWord(lexemeOf(translated[i]));
  }
  return inGlosses < 0 && inTranslation < 0;
}

/** What is declared holds. A line with nothing to go by is in the language of the other, and failing that in English. */
export function identifyMetalanguages(phrases: readonly Lines[], declared: Partial<Metalanguages>): Metalanguages {
  if (declared.glosses && declared.translation) return { glosses: declared.glosses, translation: declared.translation };
  const english = { glosses: ENGLISH, translation: ENGLISH };
  if ((declared.glosses || declared.translation || ENGLISH) === ENGLISH && isPlainlyEnglish(phrases)) return english;
  const glosses = phrases.flatMap(({ words, glossWords }) => glossWords.filter((gloss) => !isCopied(gloss, words)));
  const clues: Clues = {
    glosses: glosses.flatMap(({ text }) => cluesOfGloss(glossOf(text))),
    translation: phrases.flatMap(({ translation }) => cluesOf(translation?.text ?? "")),
  };
  const isEnglish =
    isInEnglish(clues.glosses, declared.glosses) && isInEnglish(clues.translation, declared.translation);
  return isEnglish ? english : likeliest(clues, declared);
}
