import type { Command } from "commander";
import type { Stats } from "../../analysis/stats.js";
import type { ReviewStatus } from "../../example/layers.js";
import { withCommas } from "../messages.js";
import { asIsOption, type ReportFlags, reportCommand } from "../report-flags.js";

/** One for each step; `--json` has them all. */
const SHOWN_TIERS: string[] = ["n", "w", "gw", "t", "tw-ds", "a", "w-pos", "w-ds", "w-ps"];

const STATUSES: ReviewStatus[] = ["draft", "edited", "checked"];

export function register(program: Command): void {
  reportCommand(program, "stats", "count IGT, words, tiers and checked IGT for each language")
    .addOption(asIsOption())
    .action(stats);
}

async function stats(inputs: string[], flags: ReportFlags & { asIs?: boolean }): Promise<void> {
  const { addStats, emptyStats } = await import("../../analysis/stats.js");
  const { ByLanguage, describeLanguage } = await import("../../analysis/counting.js");
  const { drawTable } = await import("../../draw/table.js");
  const { writeOutput } = await import("../../io/output.js");
  const { readIgt } = await import("../read-igt.js");
  const { asJson, reportWants } = await import("../report.js");

  const sums = new ByLanguage(emptyStats);
  const total = emptyStats();
  const wants = { ...reportWants(flags, flags.asIs ? [] : "all"), question: { name: "stats" } };
  for await (const { language, answer } of readIgt(inputs, flags, wants))
    for (const sum of [sums.of(language), total]) addStats(sum, answer as Stats);

  const languages = sums.entries().map(([{ code, name }, sum]) => ({ code, name, ...sum }));
  // A corpus that nobody has gone over needs no columns to say so.
  const statuses = total.status.draft < total.igt ? STATUSES : [];
  const rows = languages.map((language) => row(describeLanguage(language), language, statuses));
  const heading = ["language", "IGT", "words", "morphemes", "aligned", ...SHOWN_TIERS, ...statuses];
  await writeOutput(
    flags.output,
    flags.json ? asJson({ total, languages }) : drawTable([heading, ...rows, row("total", total, statuses)]),
  );
}

function row(
  name: string,
  { igt, words, morphemes, alignedWords, tiers, status }: Stats,
  statuses: ReviewStatus[],
): string[] {
  const percent = (part: number, whole: number): string => (whole === 0 ? "-" : `${Math.round((100 * part) / whole)}%`);
  const counts = [igt, words, morphemes].map(withCommas);
  return [
    name,
    ...counts,
    percent(alignedWords, words),
    ...SHOWN_TIERS.map((tier) => percent(tiers[tier], igt)),
    ...statuses.map((name) => withCommas(status[name])),
  ];
}
