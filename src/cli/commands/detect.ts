import { type Command, Option } from "commander";
import { withInputs, withMessageFlags } from "../flags.js";
import type { DetectFlags } from "../run-detect.js";

export function register(program: Command): void {
  const command = withInputs(program.command("detect"))
    .description("find the IGT in papers and grammars, and write them as ODIN text")
    .option(
      "-o, --output <path>",
      "a file, or a folder that gets NAME.txt for each document (default: standard output)",
    )
    .addOption(
      new Option("--from <format>", "the input's format; recognised if not given").choices([
        "text",
        "freki",
        "pdf",
        "docx",
      ]),
    )
    .option("--encoding <name>", "the input's encoding (default: UTF-8, UTF-16 or Windows-1252, recognised)")
    .option("--language <name>", "name or ISO 639-3 code of every example's language (default: identified)");
  withMessageFlags(command).action(async (paths: string[], flags: DetectFlags) => {
    const { runDetect } = await import("../run-detect.js");
    await runDetect(paths, flags);
  });
}
