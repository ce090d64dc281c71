/** `intent train`: reads the corpora, learns a model, and prints what it learned. */

import { CLEAR_FINALITY, type Directions, type Sides } from "../../../stages/project/learned/directions.js";
import type { Pattern } from "../../../stages/project/learned/patterns.js";
import { GIVEN_LAYERS, type TrainingExample, trainingExampleOf } from "../../adapt/corpus.js";
import { reportOf, shortagesOf, type TrainingReport } from "../../adapt/report.js";
import { type Learned, PARTS } from "../../adapt/session.js";
import { trainLanguage } from "../../adapt/trainer.js";
import { ByLanguage, describeLanguage } from "../../analysis/counting.js";
import { drawTable } from "../../draw/terminal-text.js";
import { InputError, UsageError } from "../../errors.js";
import { opened } from "../../formats/xigt/format.js";
import { isStandardOutput, writeOutput } from "../../io/output.js";
import { identityOf } from "../../io/paths.js";
import { type Language, UNDETERMINED } from "../../languages/language.js";
import { encodeLanguageModel } from "../../pipeline/language-model.js";
import type { TrainingFlags } from "../flags.js";
import { asJson, counted, printable, reportWarning, withCommas } from "../messages.js";
import { startProgress } from "../progress.js";
import { readIgt } from "../read-igt.js";

export async function train(paths: string[], flags: TrainingFlags & { output: string }): Promise<void> {
  const { output, heads, seed } = flags;
  if (isStandardOutput(output) || /\.gz$/i.test(output))
    throw new UsageError("a model is a plain file: give -o a name such as ctn.model");
  if (paths.map(identityOf).includes(identityOf(output)))
    throw new UsageError(`-o ${output} is also an input: give the model a file of its own`);
  const file = paths.length === 1 && paths[0] !== "-" ? paths[0] : undefined;
  const warn = (message: string): void => reportWarning({ file, message }, flags);

  const [language, corpus] = chooseCorpus(await readCorpora(paths, flags, output), flags.language, warn);
  if (!corpus.some(({ answers }) => answers.some(({ wordTags, glossTags }) => wordTags.length + glossTags.length > 0)))
    throw new InputError("no IGT with words or glosses to learn from", { file });
  const bar = startProgress("IGT", flags);
  const onProgress = (share: number): void => bar.update(Math.round(share * corpus.length), share);
  const session = trainLanguage(language, corpus, { heads, seed, onProgress });
  bar.stop();

  await writeOutput(output, encodeLanguageModel(session.model));
  const report = reportOf(session, corpus.length);
  for (const message of [...session.warnings, ...shortagesOf(report)]) warn(message);
  if (flags.json) await writeOutput(undefined, asJson(report));
  else if (!flags.quiet) await writeOutput(undefined, formatReport(report));
}

/** The language that `--language` names, or else the one with the most IGT. */
function chooseCorpus(
  corpora: [Language, TrainingExample[]][],
  wanted: string | undefined,
  warn: (message: string) => void,
): [Language, TrainingExample[]] {
  const isWanted = ({ code, name }: Language): boolean =>
    [code, name.toLowerCase()].includes(wanted?.toLowerCase() ?? "-");
  const bySize = corpora.toSorted((first, second) => second[1].length - first[1].length);
  const chosen = bySize.find(([language]) => isWanted(language)) ?? bySize[0] ?? [UNDETERMINED, []];
  const others = corpora.reduce((sum, [, corpus]) => sum + corpus.length, 0) - chosen[1].length;
  if (others > 0) {
    const left = `${counted(others, "IGT", "IGT")} in ${counted(corpora.length - 1, "other language")}`;
    warn(
      `a model is for one language: learned ${describeLanguage(chosen[0])} and left out ${left}; --language chooses`,
    );
  }
  return chosen;
}

/** Reads the inputs into memory, ready for training, one corpus for each language. */
export async function readCorpora(
  paths: string[],
  flags: TrainingFlags,
  output?: string,
): Promise<[Language, TrainingExample[]][]> {
  const corpora = new ByLanguage<TrainingExample[]>(() => []);
  const wants = { tiers: GIVEN_LAYERS, progress: true, output, complete: true };
  for await (const { example, language } of readIgt(paths, flags, wants))
    corpora.of(language).push(trainingExampleOf(opened(example)));
  return corpora.entries();
}

/** `--json` has them all. */
const MOST_DIRECTIONS = 8;

function formatReport(report: TrainingReport): string {
  const { igt, heads, tagset, parts, directions, patterns } = report;
  const title = `${describeLanguage(report)}: ${withCommas(igt)} IGT, ${heads} heads, ${tagset} tags\n`;
  const sections = [printable(title), drawTable([["part", "learned from", "sentences"], ...parts.map(partRow)], 2)];
  if (directions) sections.push(directionsTable(directions));
  if (patterns.length > 0)
    sections.push(drawTable([["pattern", "correction", "mended", "spoiled"], ...patterns.map(patternRow)], 2));
  return sections.join("\n");
}

function partRow({ part, sentences, learned }: Learned): string[] {
  return [part, learned ? PARTS[part].from : `not learned: too few ${PARTS[part].from}`, withCommas(sentences)];
}

function directionsTable({ finality, kinds }: Directions): string {
  const order = Math.abs(finality) < CLEAR_FINALITY ? "mixed" : finality > 0 ? "head-final" : "head-initial";
  const row = ([name, before, after]: Sides): string[] => [...name.split(" "), withCommas(before), withCommas(after)];
  const table = [["word", "head", "head before", "head after"], ...kinds.slice(0, MOST_DIRECTIONS).map(row)];
  return `Word order: ${order}\n${kinds.length > 0 ? drawTable(table, 2) : ""}`;
}

function patternRow({ type, word, other, side, mended, spoiled }: Pattern): string[] {
  const corrections = {
    swap: `${word} heads the ${other} ${side} it, which projection made its head`,
    merge: `${word} depends on the ${other} ${side} it that shares its English word`,
    spurious: `${word} with no English word depends on the nearest ${other} ${side} it`,
  };
  return [type, corrections[type], withCommas(mended), withCommas(spoiled)];
}
