import { lemmaOf } from "../../english/tokens.js";
import { UsageError } from "../../errors.js";
import { mainRelation } from "../../igt/heads.js";
import { parseGloss, splitMorphemes } from "../../igt/leipzig.js";
import { asUpos, UPOS } from "../../igt/tags.js";
import { type AnalysedPhrase, type AnalysedWord, bareForm } from "../analysed-phrase.js";
import type { ConstructionName } from "./construction-names.js";
import { CONSTRUCTIONS } from "./constructions.js";

/** The conditions on a word must all hold of one word, and the others of its phrase. */
export interface Query {
  gram?: string[];
  word?: string;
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

type WordTest = (word: AnalysedWord) => boolean;
type PlacedTest = (words: AnalysedWord[], position: number) => boolean;

function hasGrams(given: string[]): WordTest {
  // Read as a gloss, so that `3sg` asks for 3 and SG, and `past` for PST.
  const wanted = given.flatMap((gram) => parseGloss(`stem-${gram.toUpperCase()}`).grams);
  if (wanted.length === 0) throw new UsageError(`"${given}" is not a gram: give one such as ERG or 3SG`);
  return ({ grams }) => wanted.every((gram) => grams.includes(gram));
}

function hasForm(given: string): WordTest {
  const wanted = bareForm(given);
  return ({ text }) => {
    const morphemes = splitMorphemes(text).map((morpheme) => bareForm(morpheme.text));
    return bareForm(text) === wanted || morphemes.includes(wanted) || morphemes.join("") === wanted;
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
  const relation = query.relation?.toLowerCase();
  if (relation) tests.push((words, i) => [words[i].label, mainRelation(words[i].label)].includes(relation));
  if (query.beforeHead) tests.push((words, i) => words[i].head > i);
  if (query.afterHead) tests.push((words, i) => words[i].head >= 0 && words[i].head < i);
  return tests;
}

/** Returns a function that gives the positions of a phrase's matching words, or nothing if the phrase does not match. */
export function compileQuery(query: Query): (phrase: AnalysedPhrase) => number[] | undefined {
  const onWords = placedTests(query);
  const onPhrase = (query.construction ?? []).map((name) => CONSTRUCTIONS[name]);
  const text = query.translation?.toLowerCase();
  if (text) onPhrase.push(({ translation }) => translation.toLowerCase().includes(text));
  if (onWords.length + onPhrase.length === 0)
    throw new UsageError("say what to look for, such as --gram ERG or --construction passive");
  return (phrase) => {
    if (!onPhrase.every((test) => test(phrase))) return undefined;
    if (onWords.length === 0) return [];
    const found = phrase.words.flatMap((_, i) => (onWords.every((test) => test(phrase.words, i)) ? [i] : []));
    return found.length > 0 ? found : undefined;
  };
}

/** A search that asks nothing of tags or trees need not wait for them. */
export function needsTrees(query: Query): boolean {
  const { tag, relation, headGram, headWord, headGloss, headTag, beforeHead, afterHead, construction } = query;
  return [tag, relation, headGram, headWord, headGloss, headTag, beforeHead, afterHead, construction].some(Boolean);
}
