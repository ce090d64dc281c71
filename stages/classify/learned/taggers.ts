/** The taggers of one language: each is trained here, and rebuilt here from the model's arrays. */

import { isWordless, spellingOf } from "../../../src/gloss/punctuation.js";
import { UPOS } from "../../../src/languages/english/dictionary.js";
import { internTable } from "../../../src/languages/interned.js";
import { hashString } from "../../../src/learn/hash.js";
import { bestOf, type Instance, Maxent, softmax, trainMaxent } from "../../../src/learn/maxent.js";
import { type Arrays, partsOf } from "../../../src/learn/model-file.js";
import type { StageOptions } from "../../../src/pipeline/stage.js";
import { ownFeatures } from "../gloss-features.js";
import { beside, CAPITAL_FIRST, type TaggedWord } from "../tagged-word.js";
import { ruleTagger, type Tagger, tagConfidence } from "../tagger.js";
import { consensusOf, headOf, rootOf } from "./consensus.js";

export type Tags = (string | undefined)[];

export type Guess = Pick<TaggedWord, "tag" | "confidence">;

const CORRECTED_TAGGER = "corrected-tagger";
/** Each revises the tags of the one before. Only models of version 1 have the first. */
const REVISERS: string[] = ["self-trained-tagger", CORRECTED_TAGGER];
const WORD_TAGGER = "word-tagger";

/** Even the surest tag must yield to a few corrections. */
const MOST_CONFIDENCE = 0.97;

/** Log-odds that give the earlier tag its confidence, so it stands wherever the corpus says nothing. */
function priorsOf({ tag, confidence }: Guess): number[] {
  const share = Math.min(Math.max(confidence, 0.5), MOST_CONFIDENCE);
  return UPOS.map((other) => (other === tag ? Math.log(((UPOS.length - 1) * share) / (1 - share)) : 0));
}

/** The `words` have the tags of the taggers before it, and `wanted` those that they should have, where known. */
export function learnReviser(lines: { words: TaggedWord[]; wanted: Tags }[], seed: number): Arrays {
  const examples = lines.flatMap(({ words, wanted }) =>
    wanted.flatMap((tag, i): Instance[] =>
      tag ? [{ features: glossFeatures(words[i]), label: UPOS.indexOf(tag), priors: priorsOf(words[i]) }] : [],
    ),
  );
  return trainMaxent(examples, UPOS.length, { seed }).toArrays(CORRECTED_TAGGER);
}

function bestGuess(scores: number[]): Guess {
  const best = bestOf(scores);
  return { tag: UPOS[best], confidence: softmax(scores)[best] };
}

function revise(classifier: Maxent, words: TaggedWord[]): void {
  const open = words.filter(({ known }) => !known);
  // Each is judged by the earlier tags of its neighbours.
  const guesses = open.map((word) => bestGuess(classifier.scores(glossFeatures(word), priorsOf(word))));
  for (const [i, word] of open.entries()) Object.assign(word, guesses[i]);
}

/** The shipped tagger, with whatever the arrays hold of the language. */
export function languageTagger(options: StageOptions, arrays: Arrays): Tagger {
  const [byRules, agree, confidenceOf] = [ruleTagger(options), consensusOf(arrays), tagConfidence(options)];
  const revisers = REVISERS.filter((name) => partsOf(arrays, name));
  const classifiers = revisers.map((name) => Maxent.fromArrays(arrays, name, UPOS.length));
  return (words) => {
    agree(byRules(words));
    for (const word of words) word.confidence = confidenceOf(word);
    for (const classifier of classifiers) revise(classifier, words);
    return words;
  };
}

export function learnWordTagger(lines: { forms: string[]; tags: Tags }[], seed: number): Arrays {
  const examples = lines.flatMap(({ forms, tags }) =>
    formFeatures(forms).flatMap((features, i): Instance[] => {
      const label = UPOS.indexOf(tags[i] ?? "");
      return features && label >= 0 ? [{ features, label }] : [];
    }),
  );
  return trainMaxent(examples, UPOS.length, { seed }).toArrays(WORD_TAGGER);
}

/** Gives each word of a language line its UPOS, from the words alone. */
export type WordTagger = (forms: string[]) => Guess[];

export function wordTaggerOf(arrays: Arrays): WordTagger | undefined {
  if (!partsOf(arrays, WORD_TAGGER)) return undefined;
  const classifier = Maxent.fromArrays(arrays, WORD_TAGGER, UPOS.length);
  const mark: Guess = { tag: "PUNCT", confidence: 1 };
  return (forms) => formFeatures(forms).map((features) => (features ? bestGuess(classifier.scores(features)) : mark));
}

// Unlike the shipped classifier, these taggers may rely on the language's words and their order.

const EDGE = "|";
const AFFIX_LENGTHS: number[] = [1, 2, 3, 4, 5];

/** The words have an earlier tagger's tags. */
function glossFeatures(word: TaggedWord): number[] {
  const { profile, tag } = word;
  const [root, lexeme, english] = [rootOf(word), headOf(word.gloss), word.linked?.tag];
  const tagAt = (steps: number): string => beside(word, steps)?.tag ?? EDGE;
  const names = [
    `tag ${tag}`,
    `gloss ${word.gloss.text}`,
    `lexeme ${lexeme}`,
    `lexeme ${lexeme} tag ${tag}`,
    `lexeme ${lexeme} english ${english}`,
    `form ${spellingOf(word.form ?? "")}`,
    `root ${root}`,
    `root ${root} ${lexeme}`,
    `english ${english} ${tag}`,
    `last gram ${profile.grams.at(-1)} ${tag}`,
    `between ${tagAt(-1)} ${tag} ${tagAt(1)}`,
    `before ${tag} ${tagAt(1)} ${tagAt(2)}`,
  ];
  for (const side of [-1, 1]) {
    const gloss = beside(word, side)?.gloss;
    const neighbour = gloss ? headOf(gloss) : EDGE;
    names.push(`${side} ${tagAt(side)} ${tag}`, `${side} ${tagAt(side)} lexeme ${lexeme}`);
    names.push(`${side} neighbour ${neighbour} ${tag}`);
    if (gloss) names.push(`${side} gram ${gloss.parse.grams.at(-1)} ${tag}`);
  }
  return [...ownFeatures(word.gloss), ...names.map(hashString)];
}

/** What a word's spelling says of the word itself, of the next one, and of the one before. */
const spellingFeatures = internTable((spelling) => {
  const names = ["bias", `form ${spelling}`, `length ${Math.min(spelling.length >> 1, 7)}`];
  for (const length of AFFIX_LENGTHS)
    if (length <= spelling.length) names.push(`${spelling.slice(0, length)}-`, `-${spelling.slice(-length)}`);
  // The inner morphemes of a long word, which running text does not mark off.
  for (let at = 1; at < Math.min(spelling.length - 3, 20); at++) names.push(`-${spelling.slice(at, at + 3)}-`);
  const toNeighbour = (side: number): number[] => [
    hashString(`${side} form ${spelling}`),
    hashString(`${side} ending ${spelling.slice(-2)}`),
  ];
  return { own: names.map(hashString), asBefore: toNeighbour(-1), asAfter: toNeighbour(1) };
});

const CAPITAL: number[] = [hashString("capital")];

/** Punctuation has none, and is no context: examples often lack it, and running text has it. */
function formFeatures(forms: string[]): (number[] | undefined)[] {
  const words = [EDGE, ...forms.filter((form) => !isWordless(form)), EDGE].map(spellingOf).map(spellingFeatures);
  let at = 0;
  return forms.map((form) => {
    if (isWordless(form)) return undefined;
    at++;
    const capital = at > 1 && CAPITAL_FIRST.test(form) ? CAPITAL : [];
    return words[at].own.concat(capital, words[at - 1].asBefore, words[at + 1].asAfter);
  });
}
