import { type Command, Option } from "commander";
import type { TrainingOptions } from "../adapt/session.js";
import { type InputFlags, type MessageFlags, wholeNumber } from "./flags.js";

export interface TrainingFlags extends InputFlags, MessageFlags, Pick<TrainingOptions, "heads" | "seed"> {
  json?: boolean;
}

/** The flags that `intent train` and `intent eval --folds` share. */
export function withTrainingFlags(command: Command): Command {
  const heads = new Option("--heads <kind>", "which words head the trees to learn (default: as in the corpus)");
  return command
    .addOption(heads.choices(["content", "function"]))
    .option("--seed <n>", "the same seed gives the same model (default: 1)", wholeNumber(0, 2 ** 32 - 1));
}
