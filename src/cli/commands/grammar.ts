import type { Command } from "commander";
import { minCountOption, type ReportFlags, reportCommand } from "../report-flags.js";

export function register(program: Command): void {
  reportCommand(program, "grammar", "list context-free rules, read off the projected trees")
    .addOption(minCountOption())
    .action(grammar);
}

async function grammar(inputs: string[], flags: ReportFlags & { minCount: number }): Promise<void> {
  const { Grammar } = await import("../../analysis/grammar.js");
  const { drawTable } = await import("../../draw/table.js");
  const { reportByLanguage } = await import("../report.js");
  await reportByLanguage(inputs, flags, {
    tiers: ["w-ps"],
    tally: () => new Grammar(),
    result: (tally) => ({ rules: tally.rules().filter(({ count }) => count >= flags.minCount) }),
    text: ({ rules }) =>
      drawTable([
        ["rule", "count", "share"],
        ...rules.map(({ left, right, count, probability }) => [
          `${left} -> ${right.join(" ")}`,
          `${count}`,
          probability.toFixed(2),
        ]),
      ]),
  });
}
