/** The taggers of one language: each is trained here, and rebuilt here from the model's arrays. */

import { isWordless } from "../../../src/gloss/punctuation.js";
import { UPOS } from "../../../src/languages/english/dictionary.js";
import { bestOf, type Instance, Maxent, softmax, trainMaxent } from "../../../src/learn/maxent.js";
import { type Arrays, hasLearned } from "../../../src/pipeline/language-model.js";
import type { StageOptions } from "../../../src/pipeline/stage.js";
import { type Guess, ruleTagger, type Tagger, tagConfidence } from "../tagger.js";
import type { GlossedWord } from "../words.js";
import { consensusOf } from "./consensus.js";
import { formFeatures, glossFeatures } from "./features.js";

export type Tags = (string | undefined)[];

/** A phrase with the tags that it has so far, and those that it should have where they are known. */
interface TaggedPhrase {
  words: GlossedWord[];
  guesses: Guess[];
  wanted: Tags;
}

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

const tagsOf = (guesses: Guess[]): string[] => guesses.map(({ tag }) => tag);

export function learnReviser(phrases: TaggedPhrase[], seed: number): Arrays {
  const examples = phrases.flatMap(({ words, guesses, wanted }) => {
    const tags = tagsOf(guesses);
    return wanted.flatMap((tag, i): Instance[] =>
      tag ? [{ features: glossFeatures(words, tags, i), label: UPOS.indexOf(tag), priors: priorsOf(guesses[i]) }] : [],
    );
  });
  return trainMaxent(examples, UPOS.length, { seed }).toArrays(CORRECTED_TAGGER);
}

function bestGuess(scores: number[]): Guess {
  const best = bestOf(scores);
  return { tag: UPOS[best], confidence: softmax(scores)[best] };
}

function revised(classifier: Maxent, words: GlossedWord[], guesses: Guess[]): Guess[] {
  const tags = tagsOf(guesses);
  return guesses.map((guess, i) => {
    if (words[i].known) return guess;
    const priors = priorsOf(guess);
    return bestGuess(classifier.scores(glossFeatures(words, tags, i)).map((score, at) => score + priors[at]));
  });
}

/** The shipped tagger, with whatever the arrays hold of the language. */
export function languageTagger(options: StageOptions, arrays: Arrays): Tagger {
  const [byRules, agree, confidenceOf] = [ruleTagger(options), consensusOf(arrays), tagConfidence(options)];
  const revisers = REVISERS.filter((name) => hasLearned({ arrays }, name));
  const classifiers = revisers.map((name) => Maxent.fromArrays(arrays, name, UPOS.length));
  return (words) => {
    const tagged = byRules(words);
    agree(tagged);
    const first = tagged.map((word): Guess => ({ tag: word.tag, confidence: confidenceOf(word) }));
    return classifiers.reduce((guesses, classifier) => revised(classifier, words, guesses), first);
  };
}

/** Punctuation is no context: examples often lack it, and running text has it. */
function withoutPunctuation(forms: string[]): { positions: number[]; words: string[] } {
  const positions = [...forms.keys()].filter((i) => !isWordless(forms[i]));
  return { positions, words: positions.map((i) => forms[i]) };
}

export function learnWordTagger(lines: { forms: string[]; tags: Tags }[], seed: number): Arrays {
  const examples = lines.flatMap(({ forms, tags }) => {
    const { positions, words } = withoutPunctuation(forms);
    return positions.flatMap((position, i): Instance[] => {
      const label = UPOS.indexOf(tags[position] ?? "");
      return label < 0 ? [] : [{ features: formFeatures(words, i), label }];
    });
  });
  return trainMaxent(examples, UPOS.length, { seed }).toArrays(WORD_TAGGER);
}

/** Gives each word of a language line its UPOS, from the words alone. */
export type WordTagger = (forms: string[]) => Guess[];

export function wordTaggerOf(arrays: Arrays): WordTagger | undefined {
  if (!hasLearned({ arrays }, WORD_TAGGER)) return undefined;
  const classifier = Maxent.fromArrays(arrays, WORD_TAGGER, UPOS.length);
  return (forms) => {
    const { positions, words } = withoutPunctuation(forms);
    const guesses = forms.map(() => ({ tag: "PUNCT", confidence: 1 }));
    for (const [i, position] of positions.entries())
      guesses[position] = bestGuess(classifier.scores(formFeatures(words, i)));
    return guesses;
  };
}
