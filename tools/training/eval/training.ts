/** Measures `intent train`. A `_gain` is over the shipped models. No model that is made here is kept. */

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { crossValidate, enricherOf } from "../../../src/adapt/folds.js";
import { trainLanguage } from "../../../src/adapt/trainer.js";
import { Scoreboard } from "../../../src/analysis/eval/evaluation.js";
import { scoreIgt } from "../../../src/analysis/eval/score-igt.js";
import { readCorpora } from "../../../src/cli/commands/train.js";
import { type Example, newExample, newPhrase, newWord } from "../../../src/example/example.js";
import { readExamples } from "../../../src/io/read.js";
import { encodeLanguageModel } from "../../../src/pipeline/language-model.js";
import { type GoldSet, scoreSet } from "./corpora.js";

type Figures = Partial<Record<"pos" | "source_uas" | "source_las", number>>;
type Gains = Figures & Record<"pos_gain" | "source_uas_gain", number>;

function withGains(before: Figures, { pos, source_uas, source_las }: Figures): Gains {
  const gain = (from: number = 0, to: number = 0): number => Math.round(10 * (to - from)) / 10;
  const gains = { pos_gain: gain(before.pos, pos), source_uas_gain: gain(before.source_uas, source_uas) };
  return { pos, source_uas, source_las, ...gains };
}

/** Trains on the set's input, which has no labels, and enriches that input with the model. */
export async function scoreSelfTraining(shared: string, set: GoldSet): Promise<Gains> {
  const [[language, corpus]] = await readCorpora([join(shared, "gold", set.input)], { quiet: true });
  const folder = mkdtempSync(join(tmpdir(), "intent-"));
  try {
    const model = join(folder, "language.model");
    writeFileSync(model, encodeLanguageModel(trainLanguage(language, corpus, { glossedOnly: true }).model));
    return withGains(await scoreSet(shared, set), await scoreSet(shared, set, { model }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The first and last rows of `intent eval --folds 10`. */
export async function scoreFolds(shared: string, set: GoldSet, trainSize?: number): Promise<Gains> {
  const corpora = await readCorpora([join(shared, "gold", set.gold)], { quiet: true });
  const options = { folds: 10, trainSize };
  const { systems } = crossValidate(corpora, { ...options, systems: ["projection", "parser with projection"] });
  return withGains(systems[0], systems[1]);
}

/** Trains without labels on three IGT in four, and scores the fourth from its language line alone. */
export async function scoreUnglossed(shared: string, set: GoldSet): Promise<Figures> {
  const isTested = (position: number): boolean => position % 4 === 0;
  const [[language, corpus]] = await readCorpora([join(shared, "gold", set.input)], { quiet: true });
  const training = corpus.filter((_, position) => !isTested(position));
  const enrich = enricherOf(trainLanguage(language, training, {}).model);
  const board = new Scoreboard();
  let position = 0;
  for await (const gold of readExamples(join(shared, "gold", set.gold))) {
    if (isTested(position++)) board.add(scoreIgt(gold, enrich(languageLineOf(gold))));
  }
  return board.figures;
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
