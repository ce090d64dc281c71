/**
 * `node dist/tools/training/detect/train-language.js CORPORA` trains models/detect-language.model on train/documents.
 * The rates were chosen by cross-validation over the training documents.
 */

import { writeFileSync } from "node:fs";
import { gatherEvidence } from "../../../src/detect/language/evidence.js";
import { type Belief, believe, roundFeatures } from "../../../src/detect/language/identify.js";
import {
  type KnownLanguages,
  knownLanguages,
  languageWords,
  Profile,
  piecesOf,
} from "../../../src/detect/language/likeness.js";
import { codeOfName } from "../../../src/detect/language/names.js";
import { textLines } from "../../../src/detect/lines/finder.js";
import type { FoundExample } from "../../../src/detect/lines/labels.js";
import { wordsOf } from "../../../src/detect/lines/profile.js";
import type { Paper } from "../../../src/detect/lines/reading.js";
import { encodeLanguageModel, LANGUAGE_MODEL_PATH } from "../../../src/detect/model.js";
import type { Language } from "../../../src/languages/language.js";
import { seededRandom } from "../../../src/learn/random.js";
import { type RankerWeights, trainRanker } from "../../../src/learn/ranker.js";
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

interface Prepared extends Paper {
  found: FoundExample[];
  languages: Language[];
}

/** A document's text lines, and its examples as the line model would find them. */
function prepare(document: AnnotatedDocument): Prepared {
  const lines = textLines(document.lines);
  const lineAt = new Map(lines.map((line) => [line.index, line]));
  const examples = document.examples.filter((example) => !isMalformed(example));
  const found = examples.map((example) =>
    example.lines.flatMap(({ index, tag }) => {
      const line = lineAt.get(index);
      return line ? { ...line, tag } : [];
    }),
  );
  return { lines, englishCount: english.without(document), found, languages: examples.map(({ language }) => language) };
}

function trainRankers(papers: Prepared[]): RankerWeights[] {
  const lessons = papers.flatMap((paper) => {
    // A new document's examples are not among the known languages' data, so a training document's must not be.
    const known = profileLanguages(papers.filter((other) => other !== paper));
    // Most languages are not among the known ones, so each document is also learnt as if its own were not.
    const profiles = new Map([...known.profiles].filter(([code]) => !paper.languages.some((own) => own.code === code)));
    return [known, { ...known, profiles }].map((one) => ({
      ...paper,
      evidence: gatherEvidence(paper, paper.found, one),
    }));
  });

  const random = seededRandom(1);
  let beliefs: Belief[][] = [];
  return Array.from({ length: ROUNDS }, () => {
    const features = lessons.map(({ evidence }, d) => roundFeatures(evidence, beliefs[d]));
    const choices = lessons.flatMap(({ languages, evidence }, d) =>
      languages.flatMap(({ code, name }, i) => {
        // The corpus has a few codes that ISO 639-3 has since retired, so its name for the language counts too.
        const codes = [code, codeOfName(name)];
        const right = evidence[i].candidates.flatMap(({ language }, j) => (codes.includes(language.code) ? [j] : []));
        const importance = Math.min(1, EXAMPLES_PER_DOCUMENT / languages.length);
        return right.length > 0 ? { candidates: features[d][i], right, importance } : [];
      }),
    );
    const ranker = trainRanker(choices, { ...TRAINING, random });
    beliefs = lessons.map(({ evidence }, d) => believe(evidence, features[d], ranker));
    return ranker;
  });
}

/** Each word counts once in a document, since a paper varies the same few sentences. */
function profileLanguages(papers: Prepared[]): KnownLanguages {
  const profiles = new Map<string, Profile>();
  const add = (code: string, word: string, times: number): void => {
    const profile = profiles.get(code) ?? new Profile();
    profiles.set(code, profile);
    profile.add(piecesOf([word]), times);
  };
  for (const { found, languages } of papers) {
    const entries = found.flatMap((example, i) => languageWords(example).map((word) => `${languages[i].code} ${word}`));
    for (const [code, word] of Array.from(new Set(entries), (entry) => entry.split(" "))) add(code, word, 1);
  }
  for (const [code, words] of readTable("language-words.tsv")) {
    for (const word of wordsOf(words)) add(code, word, FREQUENT_WORD_COUNT);
  }
  return knownLanguages(profiles);
}

const documents = readAnnotatedDocuments("train/documents");
const english = countEnglishWords(documents);
const papers = documents.filter(isReliable).map(prepare);
const model = { known: profileLanguages(papers), rankers: trainRankers(papers) };
writeFileSync(LANGUAGE_MODEL_PATH, encodeLanguageModel(model));
