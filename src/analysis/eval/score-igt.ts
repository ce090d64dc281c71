/** Scores one IGT against its gold counterpart. A missing answer is a wrong answer. */

import type { Example, Phrase, Token, Word } from "../../example/example.js";
import { ROOT, UNATTACHED } from "../../example/example.js";
import { asUpos, toUniversal12 } from "../../example/tags.js";
import { writtenArcs } from "../../formats/xigt/decode.js";
import { mainRelation } from "../../ud/relations.js";
import { matchTokens, type TokenMatch } from "./match-tokens.js";

export const MEASURES = ["align_p", "align_r", "align_f", "english_uas", "source_uas", "source_las", "pos"] as const;
export type Measure = (typeof MEASURES)[number];

export interface Count {
  right: number;
  total: number;
}

/** Words are written `text/position`, counting from 1 along the gold line. */
interface Mistake {
  kind: "link" | "english head" | "source head" | "source label" | "tag";
  word: string;
  expected: string;
  found: string;
}

export interface IgtScore {
  counts: Record<Measure, Count>;
  /** Each scored word's gold tag and the output's, among the universal twelve. */
  tags: [gold: string, output: string][];
  mistakes: Mistake[];
}

/** Stands for an answer that is not there. */
export const NONE = "-";

/** The tokens of one line, over all the phrases of both IGT. */
interface MatchedLine<T extends Token = Token> extends TokenMatch {
  gold: T[];
  output: T[];
}

interface Pair {
  gold: Example;
  output: Example;
}

export function emptyCounts(): Record<Measure, Count> {
  return Object.fromEntries(MEASURES.map((name) => [name, { right: 0, total: 0 }])) as Record<Measure, Count>;
}

export function scoreIgt(gold: Example, output: Example): IgtScore {
  const pair: Pair = { gold, output };
  const words = lineOf(pair, (phrase) => phrase.words);
  const glosses = lineOf(pair, (phrase) => phrase.glossWords);
  const english = lineOf(pair, (phrase) => phrase.englishWords);
  const score: IgtScore = { counts: emptyCounts(), tags: [], mistakes: [] };
  scoreLinks(score, pair, glosses, english);
  scoreHeads(score, pair, english, "english");
  scoreHeads(score, pair, words, "source");
  scoreTags(score, words);
  return score;
}

function lineOf<T extends Token>(pair: Pair, tokensOf: (phrase: Phrase) => T[]): MatchedLine<T> {
  const [gold, output] = [pair.gold.phrases.flatMap(tokensOf), pair.output.phrases.flatMap(tokensOf)];
  return { gold, output, ...matchTokens(gold, output) };
}

function add(count: Count, isRight: boolean): void {
  count.total++;
  if (isRight) count.right++;
}

function nameOf(line: MatchedLine, position: number | undefined): string {
  if (position === undefined) return NONE;
  return position === ROOT ? "root" : `${line.gold[position].text}/${position + 1}`;
}

/** Links as positions along the whole lines. */
function linksOf({ phrases }: Example): [glossWord: number, english: number][] {
  const links: [number, number][] = [];
  let [glossesBefore, englishBefore] = [0, 0];
  for (const phrase of phrases) {
    for (const { glossWord, english } of phrase.links) links.push([glossesBefore + glossWord, englishBefore + english]);
    glossesBefore += phrase.glossWords.length;
    englishBefore += phrase.englishWords.length;
  }
  return links;
}

/** Links are compared between whole words, whichever morpheme they point at. */
function scoreLinks({ counts, mistakes }: IgtScore, pair: Pair, glosses: MatchedLine, english: MatchedLine): void {
  const goldLinks = linksOf(pair.gold);
  if (goldLinks.length === 0) return;
  const wanted = glosses.gold.map(() => new Set<number>());
  const found = glosses.gold.map(() => new Set<number>());
  for (const [gloss, word] of goldLinks) if (glosses.scored[gloss] && english.scored[word]) wanted[gloss].add(word);
  for (const link of linksOf(pair.output)) {
    const [gloss, word] = [glosses.toGold[link[0]], english.toGold[link[1]]];
    if (gloss !== undefined && word !== undefined) found[gloss].add(word);
  }

  const names = (words: Set<number>): string =>
    [...words]
      .sort((first, second) => first - second)
      .map((word) => nameOf(english, word))
      .join(" ") || NONE;
  wanted.forEach((words, gloss) => {
    for (const word of words) add(counts.align_r, found[gloss].has(word));
    for (const word of found[gloss]) add(counts.align_p, words.has(word));
    const mistake = { word: nameOf(glosses, gloss), expected: names(words), found: names(found[gloss]) };
    if (mistake.expected !== mistake.found) mistakes.push({ kind: "link", ...mistake });
  });
  counts.align_f = { right: 2 * counts.align_p.right, total: counts.align_p.total + counts.align_r.total };
}

function scoreHeads({ counts, mistakes }: IgtScore, pair: Pair, line: MatchedLine, side: "english" | "source"): void {
  const layer = side === "english" ? "tw-ds" : "w-ds";
  const [wanted, found] = [writtenArcs(pair.gold, layer), writtenArcs(pair.output, layer)];
  line.scored.forEach((isScored, position) => {
    const [head, label] = [wanted.heads[position], mainRelation(wanted.labels[position])];
    if (head === UNATTACHED || !isScored) return;
    const at = line.toOutput[position] ?? -1;
    const foundHead = found.heads[at] === ROOT ? ROOT : line.toGold[found.heads[at]];
    const foundLabel = mainRelation(found.labels[at] ?? "");
    const word = nameOf(line, position);
    add(counts[`${side}_uas`], foundHead === head);
    if (foundHead !== head)
      mistakes.push({ kind: `${side} head`, word, expected: nameOf(line, head), found: nameOf(line, foundHead) });

    if (side === "english" || label === "") return;
    add(counts.source_las, foundHead === head && foundLabel === label);
    if (foundHead === head && foundLabel !== label)
      mistakes.push({ kind: "source label", word, expected: label, found: foundLabel || NONE });
  });
}

function coarseTag(tag: string): string {
  const upos = asUpos(tag);
  return upos ? toUniversal12(upos) : tag;
}

function scoreTags({ counts, tags, mistakes }: IgtScore, line: MatchedLine<Word>): void {
  line.gold.forEach(({ tag }, position) => {
    if (tag === undefined || !line.scored[position]) return;
    const answer = line.output[line.toOutput[position] ?? -1]?.tag;
    const [expected, found] = [coarseTag(tag), answer === undefined ? NONE : coarseTag(answer)];
    add(counts.pos, expected === found);
    tags.push([expected, found]);
    if (expected !== found) mistakes.push({ kind: "tag", word: nameOf(line, position), expected, found });
  });
}
