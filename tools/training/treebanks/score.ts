/** Scores a treebank as an outsider would: from the CoNLL-U that comes out, over all 17 tags, without punctuation. */
import { percent } from "../../../src/analysis/eval/evaluation.js";
import { seededRandom, shuffle } from "../../../src/learn/random.js";
import { shareOf } from "../../../src/learn/tally.js";
import { type EnrichTextOptions, enrichText } from "../../../src/library/enrich-text.js";
import { format } from "../../../src/library/format.js";
import { mainRelation } from "../../../src/ud/relations.js";
import { corpusText } from "../corpora.js";
import { blocksOf, type TreebankWord, wordsIn } from "../treebank.js";

/** In percent, by measure. */
export type Figures = Partial<Record<string, number>>;

export const MEASURES = ["upos", "uas", "las", "surer_half", "miscalibration", "tag_miscalibration"] as const;
export type Scores = Record<(typeof MEASURES)[number], number>;

/** The columns from LEMMA to DEPS of a word's row. */
const ANSWERS = /^(\d+\t[^\t]*)(?:\t[^\t]*){7}/gm;
/** Confidence is set against accuracy in this many groups of equal size. */
const GROUPS = 5;

export const withoutAnswers = (conllu: string): string => conllu.replace(ANSWERS, `$1${"\t_".repeat(7)}`);

/** In percent, to one decimal. */
export const share = <T>(all: T[], holds: (one: T, i: number) => boolean): number =>
  percent({ right: all.filter(holds).length, total: all.length });

export const JUDGED = ["tag", "head", "arc"] as const;

/** An arc is a head and its relation, whatever the subtype. */
export function judge(gold: TreebankWord, found?: TreebankWord): Record<(typeof JUDGED)[number], boolean> {
  const head = found?.head === gold.head;
  return {
    tag: found?.upos === gold.upos,
    head,
    arc: head && mainRelation(found.relation) === mainRelation(gold.relation),
  };
}

export type Answer = [confidence: number, isRight: boolean];
const accuracy = (answers: Answer[]): number => 100 * shareOf(answers, ([, isRight]) => isRight);
const surestFirst = (answers: Answer[]): Answer[] => answers.toSorted((first, second) => second[0] - first[0]);

/** The accuracy of the surest one in `parts`. */
export const accuracyOfSurest = (answers: Answer[], parts: number): number =>
  accuracy(surestFirst(answers).slice(0, answers.length / parts));

/** The mean distance between confidence and accuracy. */
export function miscalibration(answers: Answer[]): number {
  const gaps = new Array(GROUPS).fill(0);
  surestFirst(answers).forEach(([confidence, isRight], i) => {
    gaps[Math.floor((GROUPS * i) / answers.length)] += confidence - Number(isRight);
  });
  return (100 * gaps.reduce((sum, gap) => sum + Math.abs(gap), 0)) / answers.length;
}

/** `corrected` sentences, drawn at random, keep their answers and are not scored. */
export async function scoreTreebank(name: string, options: EnrichTextOptions, corrected: number = 0): Promise<Scores> {
  const blocks = blocksOf(corpusText(name));
  const given = new Set(shuffle([...blocks.keys()], seededRandom(1)).slice(0, corrected));
  const question = blocks.map((block, i) => (given.has(i) ? block : withoutAnswers(block)));
  const sentences = await enrichText(`${question.join("\n\n")}\n\n`, { ...options, from: "conllu" });
  const found = blocksOf(format(sentences, "conllu", { confidence: true })).map(wordsIn);
  const [tags, heads, arcs]: Answer[][] = [[], [], []];
  blocks.map(wordsIn).forEach((wanted, i) => {
    wanted.forEach((word, at) => {
      if (given.has(i) || word.upos === "PUNCT") return;
      const ours = found[i]?.length === wanted.length ? found[i][at] : undefined;
      const confidence = (name: string): number => Number(ours?.misc.split(`${name}=`)[1]?.split("|")[0] ?? 0);
      const { tag, head, arc } = judge(word, ours);
      tags.push([confidence("TagConf"), tag]);
      heads.push([confidence("HeadConf"), head]);
      arcs.push([0, arc]);
    });
  });
  return {
    upos: accuracy(tags),
    uas: accuracy(heads),
    las: accuracy(arcs),
    surer_half: accuracyOfSurest(heads, 2),
    miscalibration: miscalibration(heads),
    tag_miscalibration: miscalibration(tags),
  };
}

/** To one decimal. */
export function meanOf(all: Scores[]): Scores {
  const mean = (measure: keyof Scores): number => all.reduce((sum, scores) => sum + scores[measure], 0) / all.length;
  return Object.fromEntries(MEASURES.map((measure) => [measure, Math.round(10 * mean(measure)) / 10])) as Scores;
}
