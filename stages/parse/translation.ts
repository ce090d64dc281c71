/** The tags and trees of one translation, which may hold several sentences and may be annotated in part. */
import { leavesOf } from "../../src/example/brackets.js";
import { toContentHeads } from "../../src/example/heads.js";
import type { ParsedSentence } from "../../src/example/phrase-layers.js";
import { type Dependencies, ROOT, type Tree } from "../../src/example/structures.js";
import { agreeingTags, phrasesShared } from "./given.js";
import type { EnglishModel } from "./model.js";
import { parseSentence } from "./parser.js";

export interface Given {
  tags?: (string | undefined)[];
  dependencies?: Dependencies;
  tree?: Tree;
}

const SENTENCE_END = /^(?:\.|[?!]+)$/;
const CLOSER = /^(?:[)\]”’]|'')$/;
const CAPITAL = /^\p{Lu}/u;
const OPENER = /^(?:[(["“‘'`]|``)$/;

/** Where each sentence begins: at a capital, or the bracket or quotation mark before it, after a sentence's end. */
function sentenceStarts(words: string[]): number[] {
  const starts = [0];
  for (let word = 1; word < words.length; word++) {
    if (!SENTENCE_END.test(words[word])) continue;
    const next = CLOSER.test(words[word + 1] ?? "") ? word + 2 : word + 1;
    if (CAPITAL.test(words[OPENER.test(words[next] ?? "") ? next + 1 : next] ?? "")) starts.push(next);
  }
  return starts;
}

/** Later sentences hang on the root of the first. */
function parseSentences(model: EnglishModel, words: string[], tags?: (number[] | undefined)[]): ParsedSentence {
  const whole: ParsedSentence = { upos: [], penn: [], heads: [], labels: [] };
  sentenceStarts(words).forEach((start, i, starts) => {
    const end = starts[i + 1];
    const { upos, penn, heads, labels } = parseSentence(model, words.slice(start, end), {
      tags: tags?.slice(start, end),
    });
    const root = whole.heads.indexOf(ROOT);
    whole.upos.push(...upos);
    whole.penn.push(...penn);
    whole.heads.push(...heads.map((head) => (head !== ROOT ? start + head : i === 0 ? ROOT : root)));
    whole.labels.push(...labels.map((label) => (i > 0 && label === "root" ? "parataxis" : label)));
  });
  return whole;
}

/** A whole, projective UD tree that is as near to what is given as such a tree can be. */
export function analyseTranslation(model: EnglishModel, words: string[], given: Given = {}): ParsedSentence {
  const leafTags = new Map(given.tree && leavesOf(given.tree).map(({ word, label }) => [word, label]));
  const known = words.map((_, word) => given.tags?.[word] ?? leafTags.get(word));
  const tags = known.some(Boolean) ? agreeingTags(model, known) : undefined;
  if (!given.dependencies) {
    if (!given.tree) return parseSentences(model, words, tags);
    return parseSentence(model, words, { tags, arcReward: phrasesShared(given.tree, words.length) });
  }
  const wanted = toContentHeads(given.dependencies, parseSentence(model, words, { tags }).upos);
  const parsed = parseSentence(model, words, { tags, arcReward: (word, head) => Number(wanted.heads[word] === head) });
  const isUsable = (word: number): boolean =>
    wanted.heads[word] === parsed.heads[word] && model.labels.includes(wanted.labels[word]);
  return { ...parsed, labels: parsed.labels.map((label, word) => (isUsable(word) ? wanted.labels[word] : label)) };
}
