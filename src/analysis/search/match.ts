/** Finds the sentences and words that a query describes. */
import { UsageError } from "../../errors.js";
import type { Example, Phrase } from "../../example/example.js";
import { asUpos, UPOS } from "../../example/tags.js";
import { parseGloss } from "../../gloss/gloss.js";
import { splitMorphemes } from "../../gloss/morphemes.js";
import { spellingOf } from "../../gloss/punctuation.js";
import { lemmaOf } from "../../languages/english/lemmas.js";
import { editDistance } from "../../languages/natural.js";
import { asUdRelation, isUdRelation, mainRelation, udRelations } from "../../ud/relations.js";
import { bareForm } from "../lexicon.js";
import type { ConstructionName, Query } from "./query.js";
import { hasGram, isQuestion, type SearchedSentence, type SearchedWord, searchedSentencesOf } from "./searched.js";

type SentenceTest = (sentence: SearchedSentence) => boolean;
type WordTest = (word: SearchedWord) => boolean;
type PlacedTest = (word: SearchedWord, position: number, words: SearchedWord[]) => boolean;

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
    if (bareForm(form) === wanted || morphemes.includes(wanted)) return true;
    return spellingOf(morphemes.filter(isSpoken).join("")) === spelling;
  };
}

function hasGloss(given: string): WordTest {
  const lemmasIn = (gloss: string): string[] => parseGloss(gloss).lexemes.map((lexeme) => lemmaOf(lexeme));
  const wanted = lemmasIn(given.toLowerCase());
  const hasAll = (lemmas: string[]): boolean => wanted.length > 0 && wanted.every((lemma) => lemmas.includes(lemma));
  return ({ gloss }) => bareForm(gloss) === bareForm(given) || hasAll(lemmasIn(gloss));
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
  const tests: PlacedTest[] = wordTests(query.gram, query.word, query.gloss, query.tag);
  for (const test of wordTests(query.headGram, query.headWord, query.headGloss, query.headTag))
    tests.push(({ head }, _, words) => head >= 0 && test(words[head]));
  const lemma = query.lemma && bareForm(query.lemma);
  if (lemma) tests.push((word) => bareForm(word.lemma) === lemma);
  const relation = query.relation?.toLowerCase();
  if (relation) tests.push((word) => [word.relation, mainRelation(word.relation)].includes(relation));
  if (query.beforeHead) tests.push(({ head }, position) => head > position);
  if (query.afterHead) tests.push(({ head }, position) => head >= 0 && head < position);
  return tests;
}

const hasRelation = ({ words, translationWords }: SearchedSentence, relation: RegExp): boolean =>
  [...words, ...translationWords].some((word) => relation.test(word.relation));

const isNegator = ({ form }: { form: string }): boolean => ["not", "never"].includes(lemmaOf(form));

/** An arc crosses another, or passes over the root. Punctuation does not count. */
const crossing: SentenceTest = ({ words }) => {
  const arcs = words.flatMap(({ head, relation }, word) =>
    head < -1 || relation === "punct" ? [] : [[Math.min(head, word), Math.max(head, word)]],
  );
  return arcs.some(([from, to]) =>
    arcs.some(([otherFrom, otherTo]) => from < otherFrom && otherFrom < to && to < otherTo),
  );
};

/** Each is found by its grams, or through the parsed translation. */
const CONSTRUCTIONS: Record<ConstructionName, SentenceTest> = {
  passive: (sentence) => hasGram(sentence, "PASS") || hasRelation(sentence, /^(aux|nsubj|csubj):?pass$/),
  "relative-clause": (sentence) => hasGram(sentence, "REL") || hasRelation(sentence, /^(acl:relcl|rcmod)$/),
  question: isQuestion,
  negation: (sentence) => hasGram(sentence, "NEG", "PROH") || sentence.translationWords.some(isNegator),
  crossing,
};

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
    const found = sentence.words.flatMap((word, i, words) => (onWords.every((test) => test(word, i, words)) ? i : []));
    return found.length > 0 ? found : undefined;
  };
}

/** A corpus may have labels of its own, so a relation is unknown only if neither UD nor the corpus has it. */
export function checkRelationExists(asked: string | undefined, inCorpus: ReadonlySet<string>): void {
  const relation = asked?.toLowerCase();
  if (!relation || isUdRelation(relation)) return;
  if ([...inCorpus].some((label) => label === relation || mainRelation(label) === relation)) return;
  const renamed = asUdRelation(relation);
  const isNear = (name: string): boolean => editDistance(name, mainRelation(relation), 1) !== undefined;
  const meant = renamed === "dep" ? udRelations().find(isNear) : renamed;
  const advice = meant ? `did you mean ${meant}?` : `UD has ${udRelations().join(", ")}`;
  throw new UsageError(`there is no relation "${asked}", in UD or in this corpus: ${advice}`);
}

/** A matching sentence, as it is listed. */
export interface Hit {
  phrase?: string;
  forms: string[];
  /** The gloss line as it stands. */
  glossLine: string[];
  /** Under the words, where all are paired. */
  glosses: string[];
  translation: string;
  found: ({ position: number; id: string } & Pick<SearchedWord, "gloss" | "tag" | "relation">)[];
}

export interface Findings {
  hits: Hit[];
  /** All that the IGT has, if the query names one. */
  relations: string[];
}

export function findingsFor(query: Query): (example: Example) => Findings {
  const match = compileQuery(query);
  return (example) => {
    const sentences = searchedSentencesOf(example);
    const relations = query.relation ? sentences.flatMap(({ words }) => words.map(({ relation }) => relation)) : [];
    const hits = sentences.flatMap((sentence, i) => {
      const found = match(sentence);
      return found ? [hitOf(example.phrases[i], sentence, found)] : [];
    });
    return { hits, relations: [...new Set(relations)] };
  };
}

function hitOf(phrase: Phrase, { words, glossLine, translation }: SearchedSentence, found: number[]): Hit {
  const isPaired = phrase.glossWords.every(({ word }) => word !== undefined);
  return {
    phrase: phrase.line?.id,
    forms: words.map(({ form }) => form),
    glossLine,
    glosses: isPaired ? words.map(({ gloss }) => gloss) : glossLine,
    translation,
    found: found.map((position) => {
      const { gloss, tag, relation } = words[position];
      return { position, id: phrase.words[position].id, gloss, tag, relation };
    }),
  };
}
