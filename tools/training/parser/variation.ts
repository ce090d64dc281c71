/**
 * Languages that the treebanks might have been. Most of them are verb-medial; reordering each by a random grammar
 * (Wang and Eisner 2016) leaves the parser only the sentence and the corpus's statistics to tell the order by.
 */

import { isAbove, ROOT } from "../../../src/example/example.js";
import { profileOf } from "../../../src/gloss/gloss.js";
import { gramInfo } from "../../../src/gloss/grams/table.js";
import { oneOf, type Random, shuffle } from "../../../src/learn/random.js";
import { readTable } from "../../../src/resources.js";
import { isNominal, mainRelation } from "../../../src/ud/relations.js";
import { isContentTag } from "../../../stages/project/sentence.js";
import { headsOf, readTreebank, type TreebankSentence } from "../treebank.js";
import type { GoldSentence } from "../treebanks/read.js";

const CORRELATES = readTable("order-correlates.tsv").map(
  ([names, ...numbers]) => [names.split(" "), numbers.map(Number)] as const,
);
const VERB_INITIAL_SHARE = 0.3;
/** Few languages keep to one order without exception. */
const EXCEPTIONS = 0.07;

/** For some relations, the side that their head is moved to: 1 after the word, -1 before it. */
type WordOrder = Map<string, number>;

export function randomOrder(treebank: readonly GoldSentence[], random: Random): WordOrder {
  const leanings = new Map<string, number>();
  for (const { tree } of treebank) {
    tree.heads.forEach((head, word) => {
      const relation = mainRelation(tree.labels[word]);
      leanings.set(relation, (leanings.get(relation) ?? 0) + Math.sign(head - word));
    });
  }
  const wasFinal = (leanings.get("obj") ?? 0) > 0;
  const isFinal = random() < 0.6;
  const order: WordOrder = new Map();
  for (const [relations, [withObject, alone, sideWhenFinal]] of CORRELATES) {
    if (random() >= (isFinal === wasFinal ? alone : withObject)) continue;
    const opposite = (leanings.get(relations[0]) ?? 0) > 0 ? -1 : 1;
    const side = isFinal === wasFinal || alone > 0.3 ? opposite : sideWhenFinal * (isFinal ? 1 : -1);
    for (const relation of relations) order.set(relation, side);
  }
  if (isFinal) order.set("nsubj", 1);
  else if (random() < VERB_INITIAL_SHARE) order.set("nsubj", -1);
  return order;
}

const turned = (text: string): string => text.replace(/^(=?)(.*?)(=?)$/, "$3$2$1");

/** A dependent that changes sides keeps its rank in nearness to the head. Punctuation is dropped. */
export function reordered(gold: GoldSentence, order: WordOrder, random: Random): GoldSentence {
  const { heads, labels } = gold.tree;
  const moved = new Set<number>();
  const phraseOf = (head: number): number[] => {
    const dependents = [...heads.keys()].filter((word) => heads[word] === head && gold.tags[word] !== "PUNCT");
    const placed = dependents.map((word) => {
      const relation = mainRelation(labels[word]);
      const side = Math.sign(head - word);
      const rank = dependents.filter((other) => (other - word) * side >= 0 && (head - other) * side > 0).length;
      if (order.get(relation) !== -side || random() < EXCEPTIONS) return { word, offset: -side * rank };
      moved.add(word);
      return { word, offset: side * movedRank(relation, rank, side) };
    });
    return [...placed, { word: head, offset: 0 }]
      .sort((first, second) => first.offset - second.offset)
      .flatMap(({ word }) => (word === head ? [head] : phraseOf(word)));
  };
  const sequence = [...heads.keys()].filter((word) => heads[word] === ROOT).flatMap(phraseOf);
  const words = gold.sentence.words.map((word, i) =>
    moved.has(i) ? { ...word, text: turned(word.text), gloss: word.gloss && turned(word.gloss) } : word,
  );
  return inSequence({ ...gold, sentence: { ...gold.sentence, words } }, sequence);
}

/** Among the dependents of its new side. `oldSide` is 1 if its head followed it. */
function movedRank(relation: string, rank: number, oldSide: number): number {
  if (relation === "nsubj") return oldSide > 0 ? 0.4 : rank + 3;
  if (relation === "aux" || relation === "cop") return rank / 10;
  if (relation === "case" || relation === "mark") return rank + 3;
  return rank - 0.5;
}

function inSequence({ sentence, tags, tree }: GoldSentence, sequence: number[]): GoldSentence {
  const pick = <T>(values: T[]): T[] => sequence.map((word) => values[word]);
  return {
    sentence: { ...sentence, words: pick(sentence.words), links: pick(sentence.links) },
    tags: pick(tags),
    tree: { heads: pick(tree.heads).map((head) => sequence.indexOf(head)), labels: pick(tree.labels) },
  };
}

export function withoutPunctuation(gold: GoldSentence): GoldSentence {
  const words = [...gold.tags.keys()].filter((word) => gold.tags[word] !== "PUNCT");
  return inSequence(gold, words);
}

/** As where the translation is missing, or not in English. */
export function withoutEnglish(gold: GoldSentence): GoldSentence {
  const { sentence } = gold;
  return { ...gold, sentence: { ...sentence, links: sentence.links.map(() => []), english: { tags: [] } } };
}

/** As where the tags were corrected, or a better tagger made them. */
export function withTrueTags(gold: GoldSentence): GoldSentence {
  const words = gold.sentence.words.map((word, i) => ({ ...word, tag: gold.tags[i] }));
  return { ...gold, sentence: { ...gold.sentence, words } };
}

const AFFIXES = new Map(
  readTable("relation-affixes.tsv").map(([kind, relation, grams]) => [`${kind} ${relation}`, grams.split(" ")]),
);

/**
 * Few of the treebanks have much morphology. This gives one cases and converbs, and makes affixes of some of its
 * function words, as a language of some random type would.
 */
export function randomInflection(random: Random): (gold: GoldSentence) => GoldSentence {
  const affixOf = (kind: string, relation: string): string | undefined =>
    oneOf(AFFIXES.get(`${kind} ${relation}`) ?? [], random);
  const alignment = oneOf(["accusative", "accusative", "ergative", "neutral"], random);
  const [marksUnmarked, hasCases, hasVerbForms] = [random() < 0.35, random() < 0.8, random() < 0.6];
  const fused = ["aux", "mark", "det", "nsubj"].filter(() => random() < 0.5);
  if (hasCases) fused.push("case");

  return (gold) => {
    const { sentence, tags, tree } = gold;
    const relations = tree.labels.map(mainRelation);
    const words = sentence.words.map((word) => ({ ...word, gloss: word.gloss ?? "" }));
    const links = [...sentence.links];
    const caseOf = (word: number): string | undefined => {
      const relation = relations[word];
      if (relation !== "nsubj" && relation !== "obj") return hasCases ? affixOf("nominal", relation) : undefined;
      const isTransitive = relations.some((other, i) => other === "obj" && tree.heads[i] === tree.heads[word]);
      if (alignment === "accusative") return relation === "obj" ? "ACC" : marksUnmarked ? "NOM" : undefined;
      if (alignment === "ergative")
        return relation === "nsubj" && isTransitive ? "ERG" : marksUnmarked ? "ABS" : undefined;
      return undefined;
    };
    const kept = [...words.keys()].filter((word) => {
      const head = tree.heads[word];
      const isAffix =
        fused.includes(relations[word]) &&
        (relations[word] !== "nsubj" || (tags[word] === "PRON" && tags[head] === "VERB"));
      if (!isAffix || head < 0 || tree.heads.includes(word) || random() < EXCEPTIONS) return true;
      const { stem, grams } = profileOf(words[word].gloss);
      const affix = grams.filter((gram) => gramInfo(gram)?.category !== "case").join(".");
      if (!stem && affix) words[head].gloss += `-${affix}`;
      if (random() < 0.6) links[head] = [...new Set([...links[head], ...links[word]])];
      return false;
    });
    for (const word of kept) {
      const nominal = isNominal({ tag: tags[word] });
      const hasVerbForm = tags[word] === "VERB" && hasVerbForms;
      const affix = nominal ? caseOf(word) : hasVerbForm ? affixOf("verb", relations[word]) : undefined;
      const isMarked = nominal && profileOf(words[word].gloss).categories.has("case");
      if (affix && !isMarked && random() > 2 * EXCEPTIONS) words[word].gloss += `-${affix}`;
    }
    return inSequence({ ...gold, sentence: { ...sentence, words, links } }, kept);
  };
}

// English treebanks made to look like glossed text, each sentence its own translation. They show UD's conventions on
// long sentences, which the glossed treebanks seldom have. The links, the tags and the English tree are spoiled at random.

const TREEBANKS: string[] = ["gum", "ewt", "childes"];
const SENTENCES = 2000;
const [LEAST_WORDS, MOST_WORDS] = [3, 26];
const GRAMS: Record<string, string> = { NNS: "PL", VBD: "PST", VBZ: "PRS.3SG", VBP: "PRS", VBN: "PFV", VBG: "IPFV" };
/** About as often as in the glossed treebanks. */
const WRONG_TAGS = 0.08;
const CONFUSED = new Map(readTable("confused-tags.tsv").map(([tag, others]) => [tag, others.split(" ")]));

export function englishTreebanks(random: Random): GoldSentence[][] {
  return TREEBANKS.map((name) => {
    const all = readTreebank(`train/english/${name}.conllu`);
    const fitting = all.filter(
      (words) => words.length >= LEAST_WORDS && words.length <= MOST_WORDS && words.every(({ upos }) => upos !== "X"),
    );
    return shuffle(fitting, random)
      .slice(0, SENTENCES)
      .map((sentence) => asGlossed(sentence, random));
  });
}

function asGlossed(words: TreebankSentence, random: Random): GoldSentence {
  const [tags, heads, labels] = [words.map(({ upos }) => upos), headsOf(words), words.map(({ relation }) => relation)];
  // From a literal translation to a loose one.
  const looseness = 0.05 + 0.5 * random() ** 2;
  const englishHeads = [...heads];
  heads.forEach((head, word) => {
    const near = [...heads.keys()].filter((one) => Math.abs(one - word) < 6 && isContentTag(tags[one]) && one !== word);
    const other = oneOf(near, random);
    if (head >= 0 && other !== undefined && random() < looseness / 2 && !isAbove(englishHeads, word, other))
      englishHeads[word] = other;
  });
  return {
    sentence: {
      words: words.map(({ text, lemma, upos, xpos }) => ({
        text,
        gloss: GRAMS[xpos] ? `${lemma}-${GRAMS[xpos]}` : upos === "PRON" ? text.toLowerCase() : lemma,
        tag: (random() < WRONG_TAGS ? oneOf(CONFUSED.get(upos) ?? [], random) : undefined) ?? upos,
      })),
      links: tags.map((tag, i) => (tag === "PUNCT" || random() < looseness * (isContentTag(tag) ? 1 : 1.8) ? [] : [i])),
      english: { tags, dependencies: { heads: englishHeads, labels } },
      correctedLinks: false,
      heads: "content",
    },
    tags,
    tree: { heads, labels },
  };
}
