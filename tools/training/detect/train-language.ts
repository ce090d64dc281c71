/**
 * `node dist/tools/training/detect/train-language.js CORPORA` trains models/detect-language.model on train/documents.
 * The rates were chosen by cross-validation over the training documents.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gatherEvidence } from "../../../src/detect/language/evidence.js";
import {
  type Belief,
  believe,
  findLookalikes,
  type LanguageModel,
  roundFeatures,
} from "../../../src/detect/language/identify.js";
import {
  type KnownLanguages,
  knownLanguages,
  languageWords,
  Profile,
  piecesOf,
} from "../../../src/detect/language/likeness.js";
import { codeOfName } from "../../../src/detect/language/names.js";
import { textLines } from "../../../src/detect/lines/finder.js";
import { wordsOf } from "../../../src/detect/lines/profile.js";
import { encodeLanguageModel, LANGUAGE_MODEL_PATH } from "../../../src/detect/model.js";
import { seededRandom } from "../../../src/learn/random.js";
import { type Choice, type RankerWeights, trainRanker } from "../../../src/learn/ranker.js";
import { readTable } from "../../../src/resources.js";
import {
  type AnnotatedDocument,
  countEnglishWords,
  isMalformed,
  isReliable,
  readAnnotatedDocuments,
} from "./corpus.js";

const ROUNDS = 2;
const TRAINING = { epochs: 8, rate: 0.3, decay: 0.005 };
/** A document counts for this many examples at most. */
const EXAMPLES_PER_DOCUMENT = 30;
/** A word of data/language-words.tsv counts as if this many documents had it. */
const FREQUENT_WORD_COUNT = 3;

function trainLanguageModel(all: AnnotatedDocument[]): LanguageModel {
  const english = countEnglishWords(all);
  const documents = all.filter(isReliable).map((document) => {
    const lines = textLines(document.lines);
    const lineAt = new Map(lines.map((line) => [line.index, line]));
    const examples = document.examples.filter((example) => !isMalformed(example));
    const samples = examples.map(({ language, lines }) => ({
      code: language.code,
      words: languageWords(lines, lineAt),
    }));
    return { document, lines, examples, samples };
  });
  // A new document's examples are not among the known languages' data, so a training document's must not be.
  const knownWithout = (left?: AnnotatedDocument): KnownLanguages =>
    profileLanguages(documents.map(({ document, samples }) => (document === left ? [] : samples)));
  const prepared = documents.flatMap(({ document, lines, examples }) => {
    const spans = examples.map((example) => example.lines);
    const known = knownWithout(document);
    // Most languages are not among the known ones, so each document is also learnt as if its own were not.
    const profiles = new Map(
      [...known.profiles].filter(([code]) => !examples.some(({ language }) => language.code === code)),
    );
    return [known, { ...known, profiles }].map((languages) => {
      const evidence = gatherEvidence(lines, spans, languages, english.without(document));
      return { examples, evidence, lookalikes: findLookalikes(evidence) };
    });
  });

  const random = seededRandom(1);
  const rankers: RankerWeights[] = [];
  let beliefs: Belief[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const features = prepared.map(({ evidence, lookalikes }, d) => roundFeatures(evidence, lookalikes, beliefs[d]));
    const choices = prepared.flatMap(({ examples, evidence }, d) =>
      examples.map((example, i): Choice => {
        // The corpus has a few codes that ISO 639-3 has since retired, so its name for the language counts too.
        const codes = [example.language.code, codeOfName(example.language.name)];
        return {
          candidates: features[d][i],
          right: evidence[i].candidates.flatMap(({ language }, j) => (codes.includes(language.code) ? [j] : [])),
          importance: Math.min(1, EXAMPLES_PER_DOCUMENT / examples.length),
        };
      }),
    );
    const answerable = choices.filter(({ right }) => right.length > 0);
    const ranker = trainRanker(answerable, { ...TRAINING, random });
    rankers.push(ranker);
    beliefs = prepared.map(({ evidence }, d) => believe(evidence, features[d], ranker));
  }
  return { known: knownWithout(), rankers };
}

/** Each word counts once in a document, since a paper varies the same few sentences. */
function profileLanguages(documents: { code: string; words: string[] }[][]): KnownLanguages {
  const profiles = new Map<string, Profile>();
  const add = (code: string, word: string, times: number): void => {
    const profile = profiles.get(code) ?? new Profile();
    profiles.set(code, profile);
    profile.add(piecesOf([word]), times);
  };
  for (const samples of documents) {
    const entries = new Set(samples.flatMap(({ code, words }) => words.map((word) => `${code} ${word}`)));
    for (const [code, word] of [...entries].map((entry) => entry.split(" "))) add(code, word, 1);
  }
  for (const [code, words] of readTable("language-words.tsv")) {
    for (const word of wordsOf(words)) add(code, word, FREQUENT_WORD_COUNT);
  }
  return knownLanguages(profiles);
}

const [shared = "../shared"] = process.argv.slice(2);
const model = trainLanguageModel(readAnnotatedDocuments(join(shared, "train/documents")));
writeFileSync(LANGUAGE_MODEL_PATH, encodeLanguageModel(model));
