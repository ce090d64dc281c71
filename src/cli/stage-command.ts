/** The commands that read a corpus, make some tiers and write it differ only in which tiers. */
import type { Command } from "commander";
import type { JobOptions } from "../pipeline/job.js";
import type { StagePlan } from "../pipeline/stage.js";
import { type CorpusFlags, withInputFlags, withInputs, withMessageFlags, withStageFlags } from "./flags.js";

export interface RunFlags extends CorpusFlags {
  output?: string;
  to?: string;
  confidence?: boolean;
  resume?: boolean;
  report?: string;
  stages?: string[];
}

/** What a command makes. With neither, it makes everything. */
export type Goal = Pick<JobOptions, "tiers" | "stages">;

export function runCommand(program: Command, name: string, description: string, goal: Goal): Command {
  const command = withInputs(program.command(name).description(description))
    .optionsGroup("Output:")
    .option("-o, --output <path>", "a file (gzipped if it ends in .gz) or a folder (default: standard output)")
    .option("--to <format>", "the output's format (default: by the extension of -o, or else xigt)")
    .option("--confidence", "in CoNLL-U, say how sure each tag and head is")
    .option("--resume", "skip each input whose output was already made in the same way")
    .option("--report <file>", "save the summary as JSON");
  withInputFlags(command);
  if (name !== "import") withStageFlags(command);
  return withMessageFlags(command).action(async (paths: string[], flags: RunFlags) => {
    const { runStages } = await import("./run-stages.js");
    await runStages(paths, flags, flags.stages ? { stages: flags.stages } : goal);
  });
}

/** The command of one of intent's own stages. */
export function stageCommand(program: Command, stage: StagePlan): void {
  runCommand(program, stage.name, `${stage.description} (${stage.makes.join(" ")})`, { tiers: stage.makes });
}
