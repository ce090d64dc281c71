/** Scores a treebank as an outsider would: from the CoNLL-U that comes out, over all 17 tags, without punctuation. */
import { readFileSync } from "node:fs";
import { seededRandom, shuffle } from "../../../src/learn/random.js";
import { type EnrichTextOptions, enrichText } from "../../../src/library/enrich-text.js";
import { format } from "../../../src/library/format.js";
import { mainRelation } from "../../../src/ud/relations.js";

export const MEASURES = ["upos", "uas", "las", "surer_half", "miscalibration", "tag_miscalibration"] as const;
export type Scores = Record<(typeof MEASURES)[number], number>;

const [UPOS, HEAD, RELATION, MISC] = [3, 6, 7, 9];
const WORD_ROW = /^\d+\t/;
/** The columns from LEMMA to DEPS of a word's row. */
const ANSWERS = /^(\d+\t[^\t]*)(?:\t[^\t]*){7}/gm;
/** Confidence is set against accuracy in this many groups of equal size. */
const GROUPS = 5;

export const withoutAnswers = (conllu: string): string => conllu.replace(ANSWERS, `$1${"\t_".repeat(7)}`);
export const blocksOf = (conllu: string): string[] => conllu.trim().split(/\n{2,}/);
const rowsOf = (block: string = ""): string[][] =>
  block
    .split("\n")
    .filter((line) => WORD_ROW.test(line))
    .map((line) => line.split("\t"));

type Answer = [confidence: number, isRight: boolean];
const accuracy = (answers: Answer[]): number => answers.filter(([, isRight]) => isRight).length / answers.length;
const surestFirst = (answers: Answer[]): Answer[] => answers.toSorted((first, second) => second[0] - first[0]);

function miscalibration(answers: Answer[]): number {
  const gaps = new Array(GROUPS).fill(0);
  surestFirst(answers).forEach(([confidence, isRight], i) => {
    gaps[Math.floor((GROUPS * i) / answers.length)] += confidence - Number(isRight);
  });
  return gaps.reduce((sum, gap) => sum + Math.abs(gap), 0) / answers.length;
}

/** `corrected` sentences, drawn at random, keep their answers and are not scored. */
export async function scoreTreebank(path: string, options: EnrichTextOptions, corrected: number = 0): Promise<Scores> {
  const blocks = blocksOf(readFileSync(path, "utf8"));
  const given = new Set(shuffle([...blocks.keys()], seededRandom(1)).slice(0, corrected));
  const question = blocks.map((block, i) => (given.has(i) ? block : withoutAnswers(block)));
  const sentences = await enrichText(`${question.join("\n\n")}\n\n`, { ...options, from: "conllu" });
  const found = blocksOf(format(sentences, "conllu", { confidence: true }));
  const [tags, heads, relations]: Answer[][] = [[], [], []];
  blocks.forEach((block, i) => {
    const [wanted, ours] = [rowsOf(block), rowsOf(found[i])];
    wanted.forEach((row, at) => {
      if (given.has(i) || row[UPOS] === "PUNCT") return;
      const our = ours.length === wanted.length ? ours[at] : [];
      const confidence = (name: string): number => Number(our[MISC]?.split(`${name}=`)[1]?.split("|")[0] ?? 0);
      tags.push([confidence("TagConf"), our[UPOS] === row[UPOS]]);
      heads.push([confidence("HeadConf"), our[HEAD] === row[HEAD]]);
      relations.push([0, our[HEAD] === row[HEAD] && mainRelation(our[RELATION]) === mainRelation(row[RELATION])]);
    });
  });
  return {
    upos: 100 * accuracy(tags),
    uas: 100 * accuracy(heads),
    las: 100 * accuracy(relations),
    surer_half: 100 * accuracy(surestFirst(heads).slice(0, heads.length >> 1)),
    miscalibration: 100 * miscalibration(heads),
    tag_miscalibration: 100 * miscalibration(tags),
  };
}

/** To one decimal. */
export function meanOf(all: Scores[]): Scores {
  const mean = (measure: keyof Scores): number => all.reduce((sum, scores) => sum + scores[measure], 0) / all.length;
  return Object.fromEntries(MEASURES.map((measure) => [measure, Math.round(10 * mean(measure)) / 10])) as Scores;
}
