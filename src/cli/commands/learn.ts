/** `intent eval` and `intent train`. */
import { type Command, Option } from "commander";
import type { NamedCorpus } from "../../analysis/eval/evaluation.js";
import { UsageError } from "../../errors.js";
import type { ScoreFlags } from "../eval-report.js";
import {
  type InputFlags,
  type MessageFlags,
  wholeNumber,
  withInputFlags,
  withInputs,
  withMessageFlags,
} from "../flags.js";
import { reportWarning } from "../messages.js";
import type { FoldFlags } from "../run-folds.js";
import type { TrainFlags } from "../run-train.js";

const MOST_FOLDS = 100;

type EvalFlags = ScoreFlags & InputFlags & MessageFlags & Partial<FoldFlags>;

export function register(program: Command, name: string): void {
  (name === "train" ? trainCommand : evalCommand)(program);
}

function evalCommand(program: Command): void {
  const command = program
    .command("eval")
    .description("score links, trees and tags against a gold corpus")
    .argument("<gold>", "the corpus with the right answers")
    .argument("[output]", "the same IGT, in the same order, as a program enriched them; standard input if none or -")
    .option("--errors", "show each IGT that has a wrong answer")
    .option("--json", "print JSON")
    .option("--folds <n>", "cross-validate `intent train` on the gold corpus, per language", wholeNumber(2, MOST_FOLDS))
    .option("--train-size <n>", "with --folds: train each model on at most this many IGT", wholeNumber(1));
  withMessageFlags(withInputFlags(withTrainingFlags(command))).action(evaluate);
}

async function evaluate(gold: string, output: string | undefined, flags: EvalFlags): Promise<void> {
  const { folds, trainSize, seed, heads, errors } = flags;
  if (folds === undefined) {
    if ((trainSize ?? seed ?? heads) === undefined) return compare(gold, output, flags);
    throw new UsageError("--train-size, --seed and --heads do nothing without --folds");
  }
  if (output !== undefined) throw new UsageError("--folds makes its own output: name only the gold corpus");
  if (errors) throw new UsageError("--errors does not work with --folds: leave out one of the two");
  const { runFolds } = await import("../run-folds.js");
  await runFolds(gold, { ...flags, folds });
}

async function compare(gold: string, output: string | undefined, flags: EvalFlags): Promise<void> {
  const [{ scoreCorpus }, { report }, { readExamples }, { nameOf, STANDARD_STREAM }, { writeOutput }, { checkFlags }] =
    await Promise.all([
      import("../../analysis/eval/evaluation.js"),
      import("../eval-report.js"),
      import("../../io/read.js"),
      import("../../io/bytes.js"),
      import("../../io/output.js"),
      import("../read-igt.js"),
    ]);
  const answers = output ?? STANDARD_STREAM;
  if (gold === STANDARD_STREAM && answers === STANDARD_STREAM)
    throw new UsageError("only one of the two corpora can be standard input: name a file for the other");
  checkFlags({ ...flags, stdinIsInput: output === undefined });
  const open = (path: string): NamedCorpus => ({
    name: nameOf(path),
    examples: readExamples(path, { ...flags, onWarning: (warning) => reportWarning(warning, flags) }),
  });
  await writeOutput(undefined, report(scoreCorpus(open(gold), open(answers)), nameOf(gold), flags));
}

function trainCommand(program: Command): void {
  const command = program
    .command("train")
    .description("learn a tagger and a parser for one language from its IGT")
    .requiredOption("-o, --output <file>", "the model to write, for --model")
    .option("--json", "print what was learned as JSON");
  withMessageFlags(withInputFlags(withTrainingFlags(withInputs(command)))).action(
    async (inputs: string[], flags: TrainFlags) => (await import("../run-train.js")).runTrain(inputs, flags),
  );
}

/** The flags that `intent train` and `intent eval --folds` share. */
function withTrainingFlags(command: Command): Command {
  const heads = new Option("--heads <kind>", "which words head the trees to learn (default: as in the corpus)");
  return command
    .addOption(heads.choices(["content", "function"]))
    .option("--seed <n>", "the same seed gives the same model (default: 1)", wholeNumber(0, 2 ** 32 - 1));
}
