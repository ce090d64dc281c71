/** Learns from the glossed treebanks how often each kind of tag is right. */
import { type Instance, trainMaxent } from "../../../src/learn/maxent.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { seededRandom, shuffle } from "../../../src/learn/random.js";
import { consensusOf, learnConsensus } from "../../../stages/classify/learned/consensus.js";
import { CONFIDENCE_ARRAYS, CONFIDENCE_FORMAT, confidenceFeatures } from "../../../stages/classify/tagger.js";
import type { Treebank } from "../treebanks/read.js";

/** A common word's tag is right or wrong all at once, by its treebank's convention, so it counts only so often. */
const MOST_OF_A_GLOSS = 15;
const TRAINING = { epochs: 3, minCount: 20, rate: 0.05 };

export function trainTagConfidence(treebanks: Treebank[]): Uint8Array {
  const random = seededRandom(1);
  const examples: Instance[] = [];
  for (const { glosses } of treebanks) {
    const revise = consensusOf(learnConsensus(glosses.map(({ words }) => words)));
    const seen = new Map<string, number>();
    for (const { words: given, tags } of shuffle([...glosses], random)) {
      const words = given.map((word) => ({ ...word }));
      if (random() < 0.5) revise(words);
      words.forEach((word, i) => {
        const count = (seen.get(word.gloss.text) ?? 0) + 1;
        seen.set(word.gloss.text, count);
        if (tags[i] && word.tag !== "PUNCT" && count <= MOST_OF_A_GLOSS)
          examples.push({ features: confidenceFeatures(word), label: Number(word.tag === tags[i]) });
      });
    }
  }
  const arrays = trainMaxent(examples, 2, TRAINING).toArrays(CONFIDENCE_ARRAYS);
  return encodeModel({ ...CONFIDENCE_FORMAT, data: null, arrays });
}
