/**
 * English treebanks made to look like glossed text, each sentence its own translation. They show UD's conventions on
 * long sentences, which the glossed treebanks seldom have. The links, the tags and the English tree are spoiled at random.
 */

import { join } from "node:path";
import { isAbove } from "../../../src/example/example.js";
import { oneOf, type Random, shuffle } from "../../../src/learn/random.js";
import { readTable } from "../../../src/resources.js";
import { isContentTag } from "../../../stages/project/sentence.js";
import { readTreebank, type TreebankSentence } from "../treebank.js";
import type { GoldSentence } from "../treebanks/read.js";

const TREEBANKS: string[] = ["gum", "ewt", "childes"];
const SENTENCES = 2000;
const [LEAST_WORDS, MOST_WORDS] = [3, 26];
const GRAMS: Record<string, string> = { NNS: "PL", VBD: "PST", VBZ: "PRS.3SG", VBP: "PRS", VBN: "PFV", VBG: "IPFV" };
/** About as often as in the glossed treebanks. */
const WRONG_TAGS = 0.08;
const CONFUSED = new Map(readTable("confused-tags.tsv").map(([tag, others]) => [tag, others.split(" ")]));

export function englishTreebanks(shared: string, random: Random): GoldSentence[][] {
  return TREEBANKS.map((name) => {
    const all = readTreebank(join(shared, "train/english", `${name}.conllu`));
    const fitting = all.filter(
      ({ words, upos }) => words.length >= LEAST_WORDS && words.length <= MOST_WORDS && !upos.includes("X"),
    );
    return shuffle(fitting, random)
      .slice(0, SENTENCES)
      .map((sentence) => asGlossed(sentence, random));
  });
}

function asGlossed({ words, lemmas, upos, xpos, heads, labels }: TreebankSentence, random: Random): GoldSentence {
  // From a literal translation to a loose one.
  const looseness = 0.05 + 0.5 * random() ** 2;
  const englishHeads = [...heads];
  heads.forEach((head, word) => {
    const near = [...heads.keys()].filter((one) => Math.abs(one - word) < 6 && isContentTag(upos[one]) && one !== word);
    const other = oneOf(near, random);
    if (head >= 0 && other !== undefined && random() < looseness / 2 && !isAbove(englishHeads, word, other))
      englishHeads[word] = other;
  });
  return {
    sentence: {
      words: words.map((text, i) => ({
        text,
        gloss: GRAMS[xpos[i]] ? `${lemmas[i]}-${GRAMS[xpos[i]]}` : upos[i] === "PRON" ? text.toLowerCase() : lemmas[i],
        tag: (random() < WRONG_TAGS ? oneOf(CONFUSED.get(upos[i]) ?? [], random) : undefined) ?? upos[i],
      })),
      links: upos.map((tag, i) => (tag === "PUNCT" || random() < looseness * (isContentTag(tag) ? 1 : 1.8) ? [] : [i])),
      english: { tags: upos, dependencies: { heads: englishHeads, labels } },
      correctedLinks: false,
      heads: "content",
    },
    tags: upos,
    tree: { heads, labels },
  };
}
