/** Scores one IGT against its gold counterpart. A missing answer is a wrong answer. */

import { IgtView } from "../../adapter/view.js";
import { mainRelation } from "../../example/heads.js";
import { type Phrase, ROOT, type Token } from "../../example/structures.js";
import { asUpos, toUniversal12 } from "../../example/tags.js";
import { firstId, idsOf } from "../../xigt/expression.js";
import type { Igt, Tier } from "../../xigt/model.js";
import { matchTokens, type TokenMatch } from "./match-tokens.js";

export const MEASURES = ["align_p", "align_r", "align_f", "english_uas", "source_uas", "source_las", "pos"] as const;
export type Measure = (typeof MEASURES)[number];

export interface Count {
  right: number;
  total: number;
}

/** Words are written `text/position`, counting from 1 along the gold line. */
export interface Mistake {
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
interface Line extends TokenMatch {
  gold: Token[];
  output: Token[];
}

interface Arc {
  head: number | undefined;
  label: string;
}

const NO_ARC: Arc = { head: undefined, label: "" };

interface ViewPair {
  gold: IgtView;
  output: IgtView;
}

export function emptyCounts(): Record<Measure, Count> {
  return Object.fromEntries(MEASURES.map((name) => [name, { right: 0, total: 0 }])) as Record<Measure, Count>;
}

export function scoreIgt(gold: Igt, output: Igt): IgtScore {
  const views: ViewPair = { gold: new IgtView(gold), output: new IgtView(output) };
  const words = lineOf(views, (phrase) => phrase.words);
  const glosses = lineOf(views, (phrase) => phrase.glossWords);
  const english = lineOf(views, (phrase) => phrase.englishWords);
  const score: IgtScore = { counts: emptyCounts(), tags: [], mistakes: [] };
  scoreLinks(score, views, glosses, english);
  scoreHeads(score, views, english, "english");
  scoreHeads(score, views, words, "source");
  scoreTags(score, views, words);
  return score;
}

function lineOf(views: ViewPair, tokensOf: (phrase: Phrase) => Token[]): Line {
  const [gold, output] = [views.gold.phrases.flatMap(tokensOf), views.output.phrases.flatMap(tokensOf)];
  return { gold, output, ...matchTokens(gold, output) };
}

function add(count: Count, isRight: boolean): void {
  count.total++;
  if (isRight) count.right++;
}

function nameOf(line: Line, position: number | undefined): string {
  if (position === undefined) return NONE;
  return position === ROOT ? "root" : `${line.gold[position].text}/${position + 1}`;
}

/** Links as positions along the whole lines. */
function linksOf(view: IgtView): [glossWord: number, english: number][] {
  const links: [number, number][] = [];
  let [glossesBefore, englishBefore] = [0, 0];
  for (const phrase of view.phrases) {
    for (const { glossWord, english } of view.links(phrase))
      links.push([glossesBefore + glossWord, englishBefore + english]);
    glossesBefore += phrase.glossWords.length;
    englishBefore += phrase.englishWords.length;
  }
  return links;
}

/** Links are compared between whole words, whichever morpheme they point at. */
function scoreLinks({ counts, mistakes }: IgtScore, views: ViewPair, glosses: Line, english: Line): void {
  const goldLinks = linksOf(views.gold);
  if (goldLinks.length === 0) return;
  const wanted = glosses.gold.map(() => new Set<number>());
  const found = glosses.gold.map(() => new Set<number>());
  for (const [gloss, word] of goldLinks) if (glosses.scored[gloss] && english.scored[word]) wanted[gloss].add(word);
  for (const link of linksOf(views.output)) {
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

/** Each word's last head as it is written: the view would drop an arc that closes a cycle, and it must be scored. */
function arcsOf(tier: Tier | undefined, tokens: Token[]): Map<number | undefined, Arc> {
  const positions = new Map(tokens.map(({ id }, position): [string | undefined, number] => [id, position]));
  const arcs = new Map<number | undefined, Arc>();
  for (const { attributes, text = "" } of tier?.items ?? []) {
    const head = attributes.head ? positions.get(firstId(attributes.head)) : ROOT;
    for (const id of idsOf(attributes.dep))
      if (positions.has(id)) arcs.set(positions.get(id), { head, label: mainRelation(text.trim()) });
  }
  return arcs;
}

function scoreHeads({ counts, mistakes }: IgtScore, views: ViewPair, line: Line, side: "english" | "source"): void {
  const tier = side === "english" ? "tw-ds" : "w-ds";
  const wanted = arcsOf(views.gold.tier(tier), line.gold);
  const found = arcsOf(views.output.tier(tier), line.output);
  line.scored.forEach((isScored, position) => {
    const { head, label } = wanted.get(position) ?? NO_ARC;
    if (head === undefined || !isScored) return;
    const { head: answer, label: foundLabel } = found.get(line.toOutput[position]) ?? NO_ARC;
    const foundHead = answer === undefined || answer === ROOT ? answer : line.toGold[answer];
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

function scoreTags({ counts, tags, mistakes }: IgtScore, views: ViewPair, line: Line): void {
  const answers = views.output.tags("w-pos", line.output);
  views.gold.tags("w-pos", line.gold).forEach((tag, position) => {
    if (tag === undefined || !line.scored[position]) return;
    const answer = answers[line.toOutput[position] ?? -1];
    const [expected, found] = [coarseTag(tag), answer === undefined ? NONE : coarseTag(answer)];
    add(counts.pos, expected === found);
    tags.push([expected, found]);
    if (expected !== found) mistakes.push({ kind: "tag", word: nameOf(line, position), expected, found });
  });
}
