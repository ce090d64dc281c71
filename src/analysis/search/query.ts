import { UsageError } from "../../errors.js";
import { mainRelation } from "../../example/heads.js";
import { asUpos, UPOS } from "../../example/tags.js";
import { parseGloss } from "../../gloss/gloss.js";
import { splitMorphemes } from "../../gloss/morphemes.js";
import { spellingOf } from "../../gloss/punctuation.js";
import { lemmaOf } from "../../languages/english/lemmas.js";
import { bareForm } from "../words.js";
import type { ConstructionName } from "./construction-names.js";
import { CONSTRUCTIONS } from "./constructions.js";
import type { SearchedSentence, SearchedWord } from "./searched.js";

/** The conditions on a word must all hold of one word, and the others of its sentence. */
export interface Query {
  gram?: string[];
  word?: string;
  lemma?: string;
  gloss?: string;
  tag?: string;
  relation?: string;
  headGram?: string[];
  headWord?: string;
  headGloss?: string;
  headTag?: string;
  beforeHead?: boolean;
  afterHead?: boolean;
  translation?: string;
  construction?: ConstructionName[];
}

type WordTest = (word: SearchedWord) => boolean;
type PlacedTest = (words: SearchedWord[], position: number) => boolean;

function hasGrams(given: string[]): WordTest {
  // Read as a gloss, so that `3sg` asks for 3 and SG, and `past` for PST.
  const wanted = given.flatMap((gram) => parseGloss(`stem-${gram.toUpperCase()}`).grams);
  if (wanted.length === 0) throw new UsageError(`"${given}" is not a gram: give one such as ERG or 3SG`);
  return ({ grams }) => wanted.every((gram) => grams.includes(gram));
}

const isSpoken = (morpheme: string): boolean => !/^[∅ø0]$/.test(morpheme);

function hasForm(given: string): WordTest {
  const wanted = bareForm(given);
  const spelling = spellingOf(given);
  return ({ form, written }) => {
    if (written?.split(" ").some((word) => spellingOf(word) === spelling)) return true;
    const morphemes = splitMorphemes(form).map((morpheme) => bareForm(morpheme.text));
    return (
      bareForm(form) === wanted ||
      morphemes.includes(wanted) ||
      spellingOf(morphemes.filter(isSpoken).join("")) === spelling
    );
  };
}

function hasGloss(given: string): WordTest {
  const wanted = parseGloss(given.toLowerCase()).lexemes.map((lexeme) => lemmaOf(lexeme));
  return ({ gloss }) => {
    const lemmas = parseGloss(gloss).lexemes.map((lexeme) => lemmaOf(lexeme));
    return (
      bareForm(gloss) === bareForm(given) || (wanted.length > 0 && wanted.every((lemma) => lemmas.includes(lemma)))
    );
  };
}

function hasTag(given: string): WordTest {
  const wanted = asUpos(given);
  if (!wanted) throw new UsageError(`there is no tag "${given}": choose from ${UPOS.join(", ")}`);
  return ({ tag }) => tag === wanted;
}

function wordTests(gram?: string[], word?: string, gloss?: string, tag?: string): WordTest[] {
  const tests = [gram && hasGrams(gram), word && hasForm(word), gloss && hasGloss(gloss), tag && hasTag(tag)];
  return tests.filter((test) => typeof test === "function");
}

function placedTests(query: Query): PlacedTest[] {
  const tests = wordTests(query.gram, query.word, query.gloss, query.tag).map(
    (test): PlacedTest =>
      (words, i) =>
        test(words[i]),
  );
  for (const test of wordTests(query.headGram, query.headWord, query.headGloss, query.headTag)) {
    tests.push((words, i) => words[i].head >= 0 && test(words[words[i].head]));
  }
  const lemma = query.lemma && bareForm(query.lemma);
  if (lemma) tests.push((words, i) => bareForm(words[i].lemma) === lemma);
  const relation = query.relation?.toLowerCase();
  if (relation) tests.push((words, i) => [words[i].relation, mainRelation(words[i].relation)].includes(relation));
  if (query.beforeHead) tests.push((words, i) => words[i].head > i);
  if (query.afterHead) tests.push((words, i) => words[i].head >= 0 && words[i].head < i);
  return tests;
}

/** Returns a function that gives the positions of a sentence's matching words, or nothing if the sentence does not match. */
export function compileQuery(query: Query): (sentence: SearchedSentence) => number[] | undefined {
  const onWords = placedTests(query);
  const onSentence = (query.construction ?? []).map((name) => CONSTRUCTIONS[name]);
  const text = query.translation?.toLowerCase();
  if (text) onSentence.push(({ translation }) => translation.toLowerCase().includes(text));
  if (onWords.length + onSentence.length === 0)
    throw new UsageError("say what to look for, such as --gram ERG or --construction passive");
  return (sentence) => {
    if (!onSentence.every((test) => test(sentence))) return undefined;
    if (onWords.length === 0) return [];
    const found = sentence.words.flatMap((_, i) => (onWords.every((test) => test(sentence.words, i)) ? [i] : []));
    return found.length > 0 ? found : undefined;
  };
}

/** A search that asks nothing of tags or trees need not wait for them. */
export function needsTrees(query: Query): boolean {
  const { tag, relation, headGram, headWord, headGloss, headTag, beforeHead, afterHead, construction } = query;
  return [query.lemma, tag, relation, headGram, headWord, headGloss, headTag, beforeHead, afterHead, construction].some(
    Boolean,
  );
}
