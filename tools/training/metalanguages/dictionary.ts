/** Builds one metalanguage's dictionary. Nothing in it is random. */

import { shareOf, tagDistribution } from "../../../src/languages/english/dictionary.js";
import { LEXICON_CLASSES, Lexicon, type LexiconModel, LONGEST_ENDING } from "../../../src/languages/foreign/lexicon.js";
import { keyOf, withoutAccents } from "../../../src/languages/foreign/spelling.js";
import { listedWords } from "../../../src/languages/foreign/tables.js";
import { TRANSLATED, type Translated } from "../../../src/languages/metalanguages.js";
import { hashString } from "../../../src/learn/hash.js";
import { groupBy, maxBy } from "../../../src/learn/tally.js";
import { addTreebank, addWiktionary, CountsByKey, Evidence, openWordsOf } from "./evidence.js";
import { type ConceptWord, readConcepticon, readTranslated, type TranslatedSentence } from "./sources.js";

interface Row {
  key: string;
  upos: string;
  english: string;
  weight: number;
}

const MEANINGS_PER_CLASS = 4;
/** A concept list gives the very words that fieldworkers gloss with, so one counts as much as two synsets. */
const CONCEPT_WEIGHT = 2;
/** An ending of fewer words says nothing. */
const FEWEST_WORDS = 3;

export function trainDictionaries(): Map<Translated, LexiconModel> {
  const languages = TRANSLATED.map((language) => {
    const [evidence, sentences] = [new Evidence(), readTranslated(language)];
    addWiktionary(evidence, language);
    addTreebank(evidence, sentences);
    return { language, evidence, sentences, concepts: conceptsOf(language) };
  });
  // A concept has no class, so its words in all five languages vote for one.
  const votes = new CountsByKey();
  for (const { evidence, concepts } of languages) {
    for (const { concept, text } of concepts) {
      const classes = evidence.classes.get(keyOf(text));
      for (const [upos, count] of classes ?? []) votes.at(concept).add(upos, count / (classes?.total ?? 1));
    }
  }
  return new Map(
    languages.map(({ language, evidence, sentences, concepts }) => {
      const endings = endingClasses(evidence, sentences);
      addConcepts(evidence, concepts, votes, new Lexicon(language, pack([], endings)));
      const rows = rowsOf(evidence);
      const irregular = irregularForms(sentences, rows, new Lexicon(language, pack(rows, endings)));
      return [language, pack(withBareSpellings([...rows, ...irregular]), endings)];
    }),
  );
}

/** Without articles: some lists write `la main` or `die Hand`. */
function conceptsOf(language: Translated): ConceptWord[] {
  const listed = listedWords(language);
  return readConcepticon(language).map((entry) => {
    const [, first = "", rest] = /^(\p{L}+(?:['’]|(?= ))) ?(.+)$/u.exec(entry.text) ?? [];
    const isArticle = ["the", "a"].includes(listed.get(keyOf(first))?.main[0]?.english ?? "");
    return isArticle ? { ...entry, text: rest } : entry;
  });
}

function addConcepts(evidence: Evidence, concepts: ConceptWord[], votes: CountsByKey, guesser: Lexicon): void {
  const known = new Map([...evidence.classes].map(([key, classes]) => [key, [...classes.keys()]]));
  for (const { concept, english, text, lists } of concepts) {
    const key = keyOf(text);
    const distribution = tagDistribution(english.replaceAll(" ", "_"));
    if (distribution.length > 0 && !LEXICON_CLASSES.includes(distribution[0][0])) continue;
    const isPhrase = key.includes("_");
    const voted = votes.at(concept);
    const guessed = guesser.guessClass(key.split("_")[guesser.language === "de" ? key.split("_").length - 1 : 0]);
    // The word's own entry speaks loudest, then its ending, the other languages, and the English word.
    const support = (upos: string): number =>
      2 * Number(known.get(key)?.includes(upos) ?? false) +
      Number(upos === guessed) * (isPhrase ? 0.5 : 0.9) +
      (voted.get(upos) ?? 0) / (voted.total || 1) +
      shareOf(distribution, upos) * (upos === "NUM" ? 4 : 0.5);
    const upos = maxBy(LEXICON_CLASSES, support);
    evidence.classes.at(key).add(upos, CONCEPT_WEIGHT * lists);
    evidence.addMeaning(key, upos, english, CONCEPT_WEIGHT * lists);
  }
}

/** A word that has a class but no English word gets an empty one. */
function rowsOf({ classes, meanings }: Evidence): Row[] {
  return [...classes].flatMap(([key, counts]) =>
    counts.ranked.flatMap(([upos, count]) => {
      const ranked = meanings.at(`${key} ${upos}`).ranked.slice(0, MEANINGS_PER_CLASS);
      const weight = Math.round(10 * Math.log2(1 + count));
      return (ranked.length > 0 ? ranked : [[""]]).map(([english]) => ({ key, upos, english, weight }));
    }),
  );
}

/** The treebank's forms that the endings do not lead back to their lemmas. */
function irregularForms(sentences: TranslatedSentence[], rows: Row[], lexicon: Lexicon): Row[] {
  const byLemma = groupBy(rows, ({ key, upos }) => `${key} ${upos}`);
  const lemmas = new CountsByKey();
  for (const { form, key, upos } of sentences.flatMap(openWordsOf)) lemmas.at(form).add(`${key} ${upos}`);
  return [...lemmas].flatMap(([form, counts]) => {
    const [[lemma]] = counts.ranked;
    const readings = lexicon.readings(form);
    const isFound = (lexicon.entry(form).length > 0 ? readings : readings.slice(0, 1)).some(
      (reading) => `${reading.lemma} ${reading.upos}` === lemma,
    );
    return isFound ? [] : (byLemma.get(lemma) ?? []).slice(0, 2).map((row) => ({ ...row, key: form }));
  });
}

/** Glosses are often typed without accents, and capitals seldom have them. */
function withBareSpellings(rows: Row[]): Row[] {
  const taken = new Set(rows.map(({ key }) => key));
  return rows.flatMap((row) => {
    const bare = withoutAccents(row.key);
    if (taken.has(bare) || /\p{Script=Cyrillic}/u.test(bare)) return row;
    taken.add(bare);
    return [row, { ...row, key: bare }];
  });
}

/** The class of each ending, where it differs from that of the ending one letter shorter. */
function endingClasses({ classes }: Evidence, sentences: TranslatedSentence[]): Map<string, string> {
  const words = new Set([
    ...[...classes].map(([key, counts]) => `${key} ${counts.ranked[0][0]}`),
    ...sentences.flatMap(openWordsOf).map(({ form, upos }) => `${form} ${upos}`),
  ]);
  const byEnding = new CountsByKey();
  for (const [key, upos] of Array.from(words, (word) => word.split(" "))) {
    if (key.includes("_") || upos === "PROPN") continue;
    for (let length = 1; length <= LONGEST_ENDING && length < key.length; length++)
      byEnding.at(key.slice(-length)).add(upos);
  }
  const classOf = (ending: string): string => {
    if (ending === "") return "NOUN";
    const [counts, shorter] = [byEnding.at(ending), classOf(ending.slice(1))];
    const [[best, count]] = counts.ranked;
    return count >= FEWEST_WORDS && count > (counts.get(shorter) ?? 0) ? best : shorter;
  };
  const telling = [...byEnding.keys()].filter((ending) => classOf(ending) !== classOf(ending.slice(1)));
  return new Map(telling.map((ending) => [ending, classOf(ending)]));
}

function pack(rows: Row[], endings: Map<string, string>): LexiconModel {
  const byHash = <T>(items: [string, T][]): [number, T][] =>
    items.map(([key, item]): [number, T] => [hashString(key), item]).sort(([first], [second]) => first - second);
  const senses = byHash(rows.map((row) => [row.key, row]));
  const guesses = byHash([...endings]);
  const english = new Map([...new Set(rows.map((row) => row.english))].sort().map((word, i) => [word, i]));
  return {
    data: [...english.keys()].join(" "),
    arrays: {
      words: Int32Array.from(senses, ([hash]) => hash),
      classes: Uint8Array.from(senses, ([, { upos }]) => LEXICON_CLASSES.indexOf(upos)),
      english: Uint16Array.from(senses, ([, row]) => english.get(row.english) ?? 0),
      weights: Uint8Array.from(senses, ([, { weight }]) => weight),
      endings: Int32Array.from(guesses, ([hash]) => hash),
      endingClasses: Uint8Array.from(guesses, ([, upos]) => LEXICON_CLASSES.indexOf(upos)),
    },
  };
}
