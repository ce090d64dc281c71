/** `intent eval`: scores a corpus against a gold one, or cross-validates `intent train`. */

import { type CrossValidation, crossValidate, FOLD_MEASURES, isCorrected } from "../../adapt/folds.js";
import { describeLanguage } from "../../analysis/counting.js";
import {
  type Confusion,
  Evaluation,
  type Figures,
  type NamedCorpus,
  type ScoredIgt,
  type Summary,
  scoreCorpus,
} from "../../analysis/eval/evaluation.js";
import { MEASURES, NONE } from "../../analysis/eval/score-igt.js";
import { drawTable, printable } from "../../draw/terminal-text.js";
import { InputError, UsageError } from "../../errors.js";
import type { Token } from "../../example/example.js";
import { nameOf, STANDARD_STREAM } from "../../io/bytes.js";
import { writeOutput } from "../../io/output.js";
import { readExamples } from "../../io/read.js";
import type { TrainingFlags } from "../flags.js";
import { asJson, reportWarning } from "../messages.js";
import { startProgress } from "../progress.js";
import { checkFlags } from "../read-igt.js";
import { readCorpora } from "./train.js";

interface EvalFlags extends TrainingFlags {
  errors?: boolean;
  folds?: number;
  trainSize?: number;
}

export async function evaluate(gold: string, output: string | undefined, flags: EvalFlags): Promise<void> {
  const { folds, trainSize, seed, heads, errors } = flags;
  if (folds === undefined) {
    if ((trainSize ?? seed ?? heads) === undefined) return compare(gold, output, flags);
    throw new UsageError("--train-size, --seed and --heads do nothing without --folds");
  }
  if (output !== undefined) throw new UsageError("--folds makes its own output: name only the gold corpus");
  if (errors) throw new UsageError("--errors does not work with --folds: leave out one of the two");
  await runFolds(gold, folds, flags);
}

async function compare(gold: string, output: string | undefined, flags: EvalFlags): Promise<void> {
  const answers = output ?? STANDARD_STREAM;
  if (gold === STANDARD_STREAM && answers === STANDARD_STREAM)
    throw new UsageError("only one of the two corpora can be standard input: name a file for the other");
  checkFlags(flags, output === undefined);
  const open = (path: string): NamedCorpus => ({
    name: nameOf(path),
    examples: readExamples(path, { ...flags, onWarning: (warning) => reportWarning(warning, flags) }),
  });
  await writeOutput(undefined, report(scoreCorpus(open(gold), open(answers)), nameOf(gold), flags));
}

/** Yields each wrong IGT as it is scored, then the figures. */
async function* report(
  scored: AsyncIterable<ScoredIgt>,
  goldFile: string,
  { errors, json }: EvalFlags,
): AsyncGenerator<string> {
  const evaluation = new Evaluation();
  let shown = 0;
  for await (const one of scored) {
    evaluation.add(one);
    if (!errors || one.score.mistakes.length === 0) continue;
    yield json ? `${shown++ === 0 ? '{\n  "errors": [' : ","}\n    ${errorsAsJson(one)}` : errorsAsText(one);
  }
  const { summary } = evaluation;
  if (!MEASURES.some((measure) => measure in summary)) {
    throw new InputError("no links, dependencies or word tags to score against: name the gold file first", {
      file: goldFile,
    });
  }
  if (!json) yield figuresTable(summary) + confusionTable(summary.confusion);
  else if (shown > 0) yield `\n  ],${asJson(summary).slice(1)}`;
  else yield asJson(errors ? { errors: [], ...summary } : summary);
}

function errorsAsJson({ gold, number, score }: ScoredIgt): string {
  return JSON.stringify({ id: gold.id, number, code: gold.language.code, mistakes: score.mistakes });
}

function errorsAsText({ gold, number, score }: ScoredIgt): string {
  const texts = (tokens: Token[]): string[] => tokens.map(({ text }) => text);
  const examples = gold.phrases.map(
    ({ words, glossWords, translation }) =>
      drawTable([texts(words), texts(glossWords)], Number.POSITIVE_INFINITY) +
      (translation ? `‘${printable(translation.text)}’\n` : ""),
  );
  const rows = score.mistakes.map(({ kind, word, expected, found }) => ["", kind, word, expected, found]);
  const mistakes = drawTable([["", "wrong", "of", "gold", "output"], ...rows], Number.POSITIVE_INFINITY);
  return `${printable(`${number}. ${gold.id} · ${describeLanguage(gold.language)}`)}\n${examples.join("")}${mistakes}\n`;
}

function figuresTable(summary: Summary): string {
  const measures = MEASURES.filter((measure) => measure in summary);
  const row = (label: string, figures: Figures): string[] => [
    label,
    String(figures.igt),
    ...measures.map((measure) => figures[measure]?.toFixed(1) ?? NONE),
  ];
  const languages = summary.languages.map((language) => row(describeLanguage(language), language));
  return drawTable([["language", "igt", ...measures], ...languages, row("all", summary)]);
}

/** The commonest gold tags come first. */
function confusionTable(confusion: Confusion): string {
  const rows = new Map(Object.entries(confusion).map(([gold, row]) => [gold, new Map(Object.entries(row))]));
  if (rows.size === 0) return "";
  const total = (gold: string): number => [...(rows.get(gold)?.values() ?? [])].reduce((sum, count) => sum + count, 0);
  const golds = [...rows.keys()].sort((first, second) => total(second) - total(first));
  const outputs = [...new Set([...golds, ...[...rows.values()].flatMap((row) => [...row.keys()])])];
  const body = golds.map((gold) => [gold, ...outputs.map((output) => String(rows.get(gold)?.get(output) ?? "·"))]);
  return `\n${drawTable([["gold \\ output", ...outputs], ...body])}`;
}

async function runFolds(gold: string, folds: number, flags: EvalFlags): Promise<void> {
  const { trainSize, heads, seed } = flags;
  const file = nameOf(gold);
  const corpora = await readCorpora([gold], flags);
  const counts = corpora.map(([, corpus]) => corpus.filter(isCorrected).length);
  if (counts.every((count) => count < 2))
    throw new InputError("cross-validation needs two or more IGT of one language with corrected tags or trees", {
      file,
    });
  counts.forEach((count, i) => {
    const outcome = count < 2 ? "it is left out" : "each is a fold";
    const message = `${describeLanguage(corpora[i][0])} has only ${count} corrected IGT, so ${outcome}`;
    if (count < folds) reportWarning({ file, message }, flags);
  });

  const total = counts.reduce((sum, count) => sum + (count < 2 ? 0 : count), 0);
  const bar = startProgress("IGT", flags);
  const result = crossValidate(
    corpora.filter((_, i) => counts[i] >= 2),
    { folds, trainSize, heads, seed, onProgress: (share) => bar.update(Math.round(share * total), share) },
  );
  bar.stop();
  await writeOutput(undefined, flags.json ? asJson(result) : foldsTable(result));
}

function foldsTable(result: CrossValidation): string {
  const measures = FOLD_MEASURES.filter((measure) => result.systems[0][measure] !== undefined);
  const rows = (label: string, { igt, systems }: Omit<CrossValidation, "languages">): string[][] =>
    systems.map((figures, i) => [
      i === 0 ? label : "",
      figures.system,
      String(igt),
      ...measures.map((measure) => figures[measure]?.toFixed(1) ?? NONE),
    ]);
  const languages = result.languages.flatMap((language) => rows(describeLanguage(language), language));
  const all = result.languages.length > 1 ? rows("all", result) : [];
  return drawTable([["language", "system", "igt", ...measures], ...languages, ...all], 2);
}
