/** The taggers of one language: each is trained here, and rebuilt here from the model's arrays. */
import { isWordless } from "../../../src/igt/punctuation.js";
import { UPOS } from "../../../src/igt/tags.js";
import { bestOf, type Example, Maxent, trainMaxent } from "../../../src/learn/maxent.js";
import { type Arrays, hasLearned } from "../../../src/pipeline/language-model.js";
import type { WordTagger } from "../tag-igt.js";
import type { Tagger } from "../tagger.js";
import type { GlossedWord } from "../words.js";
import { formFeatures, glossFeatures } from "./features.js";

export type Tags = (string | undefined)[];

/** A phrase with the tags that it has so far, and those that it should have where they are known. */
export interface TagLesson {
  words: GlossedWord[];
  tags: string[];
  wanted: Tags;
}

/** Each of these revises the tags of the one before, starting from the shipped tagger's. */
export const REVISERS = ["self-trained-tagger", "corrected-tagger"] as const;
type Reviser = (typeof REVISERS)[number];
const WORD_TAGGER = "word-tagger";

/** The earlier tag starts 20 to 1 ahead of each other, so it stands wherever the corpus says nothing. */
const PRIORS = new Map(UPOS.map((tag) => [tag, UPOS.map((other) => (other === tag ? Math.log(20) : 0))]));

export function learnReviser(name: Reviser, lessons: TagLesson[], seed: number): Arrays {
  const examples = lessons.flatMap(({ words, tags, wanted }) =>
    wanted.flatMap((tag, i): Example[] =>
      tag ? [{ features: glossFeatures(words, tags, i), label: UPOS.indexOf(tag), priors: PRIORS.get(tags[i]) }] : [],
    ),
  );
  return trainMaxent(examples, UPOS.length, { seed }).toArrays(name);
}

export function reviserOf(name: Reviser, arrays: Arrays): (words: GlossedWord[], tags: string[]) => string[] {
  if (!hasLearned({ arrays }, name)) return (_words, tags) => tags;
  const classifier = Maxent.fromArrays(arrays, name, UPOS.length);
  return (words, tags) =>
    tags.map((tag, i) => {
      const priors = PRIORS.get(tag) ?? [];
      return UPOS[bestOf(classifier.scores(glossFeatures(words, tags, i)).map((score, at) => score + priors[at]))];
    });
}

export function revisedTagger(shipped: Tagger, arrays: Arrays): Tagger {
  const revisers = REVISERS.map((name) => reviserOf(name, arrays));
  return (words) => revisers.reduce((tags, revise) => revise(words, tags), shipped(words));
}

/** Punctuation is no context: examples often lack it, and running text has it. */
function withoutPunctuation(forms: string[]): { positions: number[]; words: string[] } {
  const positions = [...forms.keys()].filter((i) => !isWordless(forms[i]));
  return { positions, words: positions.map((i) => forms[i]) };
}

export function learnWordTagger(lines: { forms: string[]; tags: Tags }[], seed: number): Arrays {
  const examples = lines.flatMap(({ forms, tags }) => {
    const { positions, words } = withoutPunctuation(forms);
    return positions.flatMap((position, i): Example[] => {
      const label = UPOS.indexOf(tags[position] ?? "");
      return label < 0 ? [] : [{ features: formFeatures(words, i), label }];
    });
  });
  return trainMaxent(examples, UPOS.length, { seed }).toArrays(WORD_TAGGER);
}

export function wordTaggerOf(arrays: Arrays): WordTagger | undefined {
  if (!hasLearned({ arrays }, WORD_TAGGER)) return undefined;
  const classifier = Maxent.fromArrays(arrays, WORD_TAGGER, UPOS.length);
  return (forms) => {
    const { positions, words } = withoutPunctuation(forms);
    const tags = forms.map(() => "PUNCT");
    for (const [i, position] of positions.entries())
      tags[position] = UPOS[bestOf(classifier.scores(formFeatures(words, i)))];
    return tags;
  };
}
