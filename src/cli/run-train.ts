import type { TrainingExample } from "../adapt/corpus.js";
import { reportOf, shortagesOf } from "../adapt/report.js";
import { trainLanguage } from "../adapt/trainer.js";
import { describeLanguage } from "../analysis/counting.js";
import { InputError, UsageError } from "../errors.js";
import { isStandardOutput, writeOutput } from "../io/output.js";
import { identityOf } from "../io/paths.js";
import { type Language, UNDETERMINED } from "../languages/language.js";
import { encodeLanguageModel } from "../pipeline/language-model.js";
import type { TrainingFlags } from "./flags.js";
import { counted, reportWarning } from "./messages.js";
import { startProgress } from "./progress.js";
import { formatReport, readCorpora } from "./training.js";

export interface TrainFlags extends TrainingFlags {
  output: string;
}

export async function runTrain(paths: string[], flags: TrainFlags): Promise<void> {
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
  if (flags.json) await writeOutput(undefined, `${JSON.stringify(report, null, 2)}\n`);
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
