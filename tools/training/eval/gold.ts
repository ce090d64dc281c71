/** Measures against the gold IGT: the shipped models, and what `intent train` gains over them. */

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { crossValidate, enricherOf } from "../../../src/adapt/folds.js";
import { trainLanguage } from "../../../src/adapt/trainer.js";
import { Scoreboard } from "../../../src/analysis/eval/evaluation.js";
import { type Measure, scoreIgt } from "../../../src/analysis/eval/score-igt.js";
import { alignedShare, statsOf } from "../../../src/analysis/stats.js";
import { readCorpora } from "../../../src/cli/commands/train.js";
import { drawTable } from "../../../src/draw/terminal-text.js";
import { type Example, type Link, newExample, newPhrase, newWord } from "../../../src/example/example.js";
import { encodeLanguageModel } from "../../../src/pipeline/language-model.js";
import type { EnrichOptions } from "../../../src/pipeline/pipeline.js";
import type { StageOptions } from "../../../src/pipeline/stage.js";
import { corpusPath, examplesIn } from "../corpora.js";
import { type Answer, accuracyOfSurest, type Figures, miscalibration, share } from "../treebanks/score.js";

interface GoldSet {
  input: string;
  gold: string;
  options?: EnrichOptions;
}

const goldSet = (name: string): GoldSet => ({
  input: corpusPath(`gold/${name}.txt`),
  gold: corpusPath(`gold/${name}.gold.xml`),
});

export const XL: GoldSet = { ...goldSet("xl"), options: { heads: "function" } };
export const CHINTANG: GoldSet = goldSet("chintang");
/** What `intent project` does with gold links and English trees. */
export const XL_ORACLE: GoldSet = {
  ...XL,
  input: corpusPath("gold/xl.oracle.xml"),
  options: { ...XL.options, tiers: ["w-ds", "w-ps"] },
};

type Pair = [gold: Example, output: Example];

async function pairsOf(set: GoldSet, options?: EnrichOptions): Promise<Pair[]> {
  const golds = await examplesIn([set.gold]);
  const outputs = await examplesIn([set.input], { ...set.options, ...options });
  if (golds.length !== outputs.length) throw new Error(`${set.gold} and ${set.input} differ in their number of IGT`);
  return golds.map((gold, i) => [gold, outputs[i]]);
}

function figuresOf(pairs: Pair[]): Figures {
  const board = new Scoreboard();
  for (const pair of pairs) board.add(scoreIgt(...pair));
  return board.figures;
}

export const scoreSet = (set: GoldSet, options?: EnrichOptions): Promise<Figures> =>
  pairsOf(set, options).then(figuresOf);

/** How the accuracy of trees rises with the share of words aligned, which `intent filter --min-aligned` selects by. */
export async function scoreSubsets(): Promise<Figures> {
  const pairs = await pairsOf(XL);
  const figures: Figures = {};
  for (const least of [60, 80, 100]) {
    const isKept = ([, output]: Pair): boolean => 100 * alignedShare(statsOf(output)) >= least;
    figures[`kept_${least}`] = share(pairs, isKept);
    figures[`source_uas_${least}`] = figuresOf(pairs.filter(isKept)).source_uas;
  }
  return figures;
}

/** Empty unless both cut the lines into as many words, so that positions can be compared. */
function judgeLinks([gold, output]: Pair): Answer[] {
  const [[wanted], [found]] = [gold.phrases, output.phrases];
  if (wanted.glossWords.length !== found.glossWords.length) return [];
  if (wanted.englishWords.length !== found.englishWords.length) return [];
  const keyOf = ({ english, glossWord }: Link): string => `${english} ${glossWord}`;
  return found.links.map((link) => [link.confidence ?? 0, wanted.links.map(keyOf).includes(keyOf(link))]);
}

/** The links' confidences were set without gold/xl. */
export async function scoreLinkConfidence(): Promise<Figures> {
  const links = (await pairsOf(goldSet("xl"), { tiers: ["a"] })).flatMap(judgeLinks);
  return { surest_fifth: accuracyOfSurest(links, 5), miscalibration: miscalibration(links) };
}

function withGains(before: Figures, after: Figures): Figures {
  const gain = (measure: string): number => Math.round(10 * ((after[measure] ?? 0) - (before[measure] ?? 0))) / 10;
  return { ...after, pos_gain: gain("pos"), source_uas_gain: gain("source_uas") };
}

/** Trains on the set's input, which has no labels, and enriches that input with the model. */
export async function scoreSelfTraining(set: GoldSet): Promise<Figures> {
  const [[language, corpus]] = await readCorpora([set.input], { quiet: true });
  const model = join(mkdtempSync(join(tmpdir(), "intent-")), "language.model");
  process.on("exit", () => rmSync(dirname(model), { recursive: true }));
  writeFileSync(model, encodeLanguageModel(trainLanguage(language, corpus, { glossedOnly: true }).model));
  return withGains(await scoreSet(set), await scoreSet(set, { model }));
}

/** The first and last rows of `intent eval --folds 10`. */
export async function scoreFolds(set: GoldSet, trainSize?: number): Promise<Figures> {
  const corpora = await readCorpora([set.gold], { quiet: true });
  const options = { folds: 10, trainSize, systems: ["projection", "parser with projection"] } as const;
  const [before, after] = crossValidate(corpora, options).systems.map(({ system, ...figures }) => figures);
  return withGains(before, after);
}

/** Trains without labels on three IGT in four, and scores the fourth from its language line alone. */
export async function scoreUnglossed(set: GoldSet): Promise<Figures> {
  const [[language, corpus]] = await readCorpora([set.input], { quiet: true });
  const training = corpus.filter((_, position) => position % 4 > 0);
  const tested = (await examplesIn([set.gold])).filter((_, position) => position % 4 === 0);
  const enrich = enricherOf(trainLanguage(language, training, {}).model);
  return figuresOf(tested.map((gold) => [gold, enrich(languageLineOf(gold))]));
}

function languageLineOf({ id, attributes, language, phrases, layers }: Example): Example {
  return {
    ...newExample(id, attributes, language),
    layers: layers.filter(({ name }) => name === "p" || name === "w").map((layer) => ({ ...layer, stored: undefined })),
    phrases: phrases.map(({ line, words }) => ({
      ...newPhrase(line),
      words: words.map((word) => newWord(word.id, word.text)),
    })),
  };
}

// What each method is worth: the figures with one option changed or one method switched off.

/** Every name that a stage looks for in `StageOptions.without`. */
const WITHOUT: Record<string, string[]> = {
  align: ["spelling", "grams", "repeats", "wordnet", "diagonal", "tags"],
  classify: ["links", "classifier", "tag-rules"],
  project: ["parser", "gloss-attachment", "english-tree"],
};

const VARIANTS: StageOptions[] = [
  {},
  { align: "heuristic" },
  { symmetrize: "union" },
  { symmetrize: "grow-diag-final" },
  { align: "statistical" },
  { align: "statistical", symmetrize: "union" },
  { align: "statistical", symmetrize: "grow-diag-final" },
  { align: "statistical", without: ["diagonal"] },
  { pos: "projection" },
];

const COLUMNS: [name: string, set: GoldSet, measures: Measure[]][] = [
  ["xl", XL, ["align_p", "align_r", "align_f", "source_uas"]],
  ["chintang", CHINTANG, ["pos", "source_uas"]],
];

function labelOf(options: StageOptions): string {
  const flags = Object.entries(options).map(([name, value]) => `${name === "without" ? "" : "--"}${name} ${value}`);
  return flags.join(" ") || "default";
}

async function rowOf(label: string, options: StageOptions): Promise<string[]> {
  const row = [label];
  for (const [, set, measures] of COLUMNS) {
    const figures = await scoreSet(set, options);
    row.push(...measures.map((measure) => figures[measure]?.toFixed(1) ?? ""));
  }
  return row;
}

export async function ablationTable(): Promise<string> {
  const rows = [
    ["", ...COLUMNS.flatMap(([name, , measures]) => measures.map(() => name))],
    ["", ...COLUMNS.flatMap(([, , measures]) => measures)],
  ];
  for (const options of VARIANTS) rows.push(await rowOf(labelOf(options), options));
  for (const [stage, names] of Object.entries(WITHOUT))
    for (const name of names) rows.push(await rowOf(`${stage} without ${name}`, { without: [name] }));
  return drawTable(rows);
}
