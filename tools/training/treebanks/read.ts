/** The glossed treebanks as the stages meet them: with the program's own links, tags and English trees. */

import { trainingExampleOf, withoutAnswers } from "../../../src/adapt/corpus.js";
import type { Dependencies } from "../../../src/example/example.js";
import { standardRewriter } from "../../../src/example/metalanguages.js";
import { readExamples } from "../../../src/io/read.js";
import { Pipeline } from "../../../src/pipeline/pipeline.js";
import { glossedWords, type TaggedWord } from "../../../stages/classify/tagged-word.js";
import { ruleTagger } from "../../../stages/classify/tagger.js";
import { STAGES } from "../../../stages/index.js";
import { sentencePairOf } from "../../../stages/project/parse-example.js";
import type { SentencePair } from "../../../stages/project/sentence.js";
import { corpusPath } from "../corpora.js";

/**
 * The glossed treebanks, in the groups that are left out of training together. Each group mixes word orders and sizes,
 * and the two Hausa files are one language.
 */
export const FOLDS: string[][] = [
  ["beja", "cebuano", "yoruba", "classical-chinese"],
  ["hausa", "hausa-northern", "turkish", "gwichin"],
  ["naija", "pesh", "tagalog"],
  ["zaar", "bokota", "pashto", "sanskrit"],
];

export const TREEBANKS: string[] = FOLDS.flat().sort();

export interface GoldSentence {
  sentence: SentencePair;
  tags: string[];
  tree: Dependencies;
}

export interface Treebank {
  name: string;
  sentences: GoldSentence[];
  /** Each phrase's gloss words as the rules tag them, with their right tags. */
  glosses: { words: TaggedWord[]; tags: (string | undefined)[] }[];
}

export const glossedTreebank = (name: string): string => `treebanks/glossed/${name}.conllu`;

/** Nothing here comes from a model that learned from the treebanks, so it serves every fold. */
export async function readGlossedTreebank(name: string): Promise<Treebank> {
  const pipeline = new Pipeline(STAGES, { tiers: ["tw-pos", "tw-ds", "a"] });
  const tagger = ruleTagger({});
  const treebank: Treebank = { name, sentences: [], glosses: [] };
  for await (const read of readExamples(corpusPath(glossedTreebank(name)))) {
    const { example: given, answers } = trainingExampleOf(read);
    const example = { ...withoutAnswers(given), notes: given.notes };
    await pipeline.run([example]);
    example.phrases.forEach((phrase, i) => {
      const { tree, wordTags, glossTags } = answers[i];
      const words = tagger(glossedWords(phrase, standardRewriter(example)));
      treebank.glosses.push({ words, tags: glossTags });
      const sentence = sentencePairOf(example, phrase, "content");
      phrase.words.forEach(({ glossWord = -1 }, at) => {
        sentence.words[at].tag = words[glossWord]?.tag ?? sentence.words[at].tag;
      });
      if (tree) treebank.sentences.push({ sentence, tags: wordTags.map((tag) => tag ?? "X"), tree });
    });
  }
  return treebank;
}
