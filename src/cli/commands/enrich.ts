/** The commands that read a corpus, make some tiers and write it. They differ only in which tiers. */
import { type Command, Option } from "commander";
import { STAGES } from "../../../stages/index.js";
import { UsageError } from "../../errors.js";
import { commaList, pluginOption, withInputFlags, withInputs, withMessageFlags, withStageFlags } from "../flags.js";
import { printable } from "../messages.js";
import type { Goal, RunFlags } from "../run-stages.js";

export function register(program: Command, name: string): void {
  const stage = STAGES.find((one) => one.name === name);
  if (stage) runCommand(program, name, `${stage.description} (${stage.makes.join(" ")})`, { tiers: stage.makes });
  else if (name === "import") runCommand(program, name, "read any input format as Xigt (r)", { tiers: [] });
  else if (name === "export")
    runCommand(program, name, "write another format, making the tiers that it needs", { tiers: [] }).hook(
      "preAction",
      requireFormat,
    );
  else if (name === "stages") listStages(program);
  else
    runCommand(program, name, "add every tier: words, glosses, links, tags and trees", {}).addOption(
      new Option("--stages <stages>", "run only these stages, and those that they need")
        .argParser(commaList)
        .helpGroup("Stages:"),
    );
}

function runCommand(program: Command, name: string, description: string, goal: Goal): Command {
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
    const { runStages } = await import("../run-stages.js");
    await runStages(paths, flags, flags.stages ? { stages: flags.stages } : goal);
  });
}

async function requireFormat(command: Command): Promise<void> {
  const { to, output = "" } = command.opts();
  const { writerByExtension } = await import("../../io/recognise.js");
  const { WRITERS } = await import("../../formats/registry.js");
  if (to !== undefined || writerByExtension(output)) return;
  throw new UsageError(`name the format with --to: ${WRITERS.map(({ name }) => name).join(", ")}`);
}

function listStages(program: Command): void {
  program
    .command("stages")
    .description("list the stages, with the tiers that each needs and makes")
    .addOption(pluginOption())
    .option("--json", "print JSON")
    .action(async ({ plugin, json }: { plugin?: string[]; json?: boolean }) => {
      const { loadStages } = await import("../../pipeline/plugins.js");
      const { orderStages } = await import("../../pipeline/planner.js");
      const importing = { name: "import", description: "read the input", needs: [], uses: [], makes: ["r"] };
      const stages = [importing, ...orderStages((await loadStages(STAGES, plugin)).all)].map(
        ({ name, description = "", needs, uses = [], makes }) => ({ name, description, needs, uses, makes }),
      );
      const blocks = stages.map(({ name, description, ...tiers }) => {
        const lists = Object.entries(tiers).filter(([, list]) => list.length > 0);
        const lines = lists.map(([verb, list]) => `  ${verb.padEnd(6)} ${list.join(" ")}`);
        return [description ? `${name}: ${description}` : name, ...lines].join("\n");
      });
      console.log(json ? JSON.stringify(stages, null, 2) : printable(blocks.join("\n")));
    });
}
