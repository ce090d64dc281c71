import type { Command } from "commander";
import { type CorpusFlags, wholeNumber, withCorpusFlags } from "../flags.js";

const NARROWEST = 24;
const WIDTH_OF_A_PIPE = 80;

export function register(program: Command): void {
  withCorpusFlags(
    program
      .command("show")
      .description("print aligned columns, tags, links and trees")
      .option("--width <n>", "wrap at this many columns (default: the terminal's width)", wholeNumber(NARROWEST)),
  ).action(show);
}

async function show(inputs: string[], flags: CorpusFlags & { width?: number }): Promise<void> {
  const { displayOf } = await import("../../draw/display-of.js");
  const { drawForTerminal } = await import("../../draw/terminal.js");
  const { opened } = await import("../../formats/xigt/format.js");
  const { writeOutput } = await import("../../io/output.js");
  const { readIgt } = await import("../read-igt.js");

  // Under `| less` only standard error is still the terminal.
  const columns = process.stdout.columns || Number(process.env.COLUMNS) || process.stderr.columns || WIDTH_OF_A_PIPE;
  const width = flags.width ?? Math.max(columns, NARROWEST);
  async function* pages(): AsyncGenerator<string> {
    let rule = "";
    for await (const { example, language } of readIgt(inputs, flags, { tiers: "all" })) {
      yield rule + drawForTerminal(displayOf(opened(example), language), width);
      rule = `\n${"─".repeat(Math.min(width, WIDTH_OF_A_PIPE))}\n`;
    }
  }
  await writeOutput(undefined, pages());
}
