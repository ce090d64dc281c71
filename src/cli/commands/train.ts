import type { Command } from "commander";
import { withInputFlags, withInputs, withMessageFlags } from "../flags.js";
import type { TrainFlags } from "../run-train.js";
import { withTrainingFlags } from "../training-flags.js";

export function register(program: Command): void {
  const command = program
    .command("train")
    .description("learn a tagger and a parser for one language from its IGT")
    .requiredOption("-o, --output <file>", "the model to write, for --model")
    .option("--json", "print what was learned as JSON");
  withMessageFlags(withInputFlags(withTrainingFlags(withInputs(command)))).action(
    async (inputs: string[], flags: TrainFlags) => (await import("../run-train.js")).runTrain(inputs, flags),
  );
}
