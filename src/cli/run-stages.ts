/** Runs the stages for a command, and sums up what they made. */
import { UsageError } from "../errors.js";
import { isStandardOutput, writeOutput } from "../io/output.js";
import { identityOf } from "../io/paths.js";
import { run } from "../library/run.js";
import type { JobOptions } from "../pipeline/job.js";
import { type Summary, WORTH_ADAPTING } from "../pipeline/runner.js";
import type { CorpusFlags } from "./flags.js";
import { jobOptionsOf } from "./flags.js";
import { counted, inform, reportError, reportPassedOver, reportWarning, withCommas } from "./messages.js";
import { startProgress } from "./progress.js";
import { checkFlags } from "./read-igt.js";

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

export async function runStages(paths: string[], flags: RunFlags, goal: Goal): Promise<void> {
  const { from, encoding, language, markers, grams, output, to, jobs, resume, strict, report, confidence } = flags;
  checkFlags({ ...flags, stdinIsInput: paths.length === 0 });
  if (report !== undefined) checkReportPath(report, [...paths, output ?? "-"]);
  const exclude = report === undefined ? [] : [report];
  const options = { from, encoding, language, markers, grams, output, to, jobs, resume, strict, exclude, confidence };
  // A bar would be drawn over the data.
  const bar = startProgress("IGT", { quiet: flags.quiet || (isStandardOutput(output) && process.stdout.isTTY) });
  let hasLargeLanguage = false;
  const summary = await run(
    paths,
    { ...options, ...jobOptionsOf(flags), ...goal },
    {
      onWarning: (warning) => reportWarning(warning, flags),
      onFailure: reportError,
      onPassedOver: (passedOver) => reportPassedOver(passedOver, flags),
      onLargeLanguage: () => (hasLargeLanguage = true),
      onProgress: ({ igt, share }) => bar.update(igt, share),
    },
  ).finally(bar.stop);
  if (summary.files.done + summary.files.skipped > 0) inform(formatSummary(summary), flags);
  if (hasLargeLanguage && summary.files.done > 0 && !(goal.tiers ?? goal.stages ?? flags.adapt ?? flags.model))
    inform(
      `--adapt would give better tags and trees, by learning from each language that has ${WORTH_ADAPTING} IGT or more`,
      flags,
    );
  if (report !== undefined) await writeOutput(report, `${JSON.stringify(summary, null, 2)}\n`);
}

function checkReportPath(report: string, others: string[]): void {
  if (!others.map(identityOf).includes(identityOf(report))) return;
  throw new UsageError(`--report ${report} is also an input or the output: give it a file of its own`);
}

/** Rarer reasons are in `--report`. */
const REASONS_SHOWN = 4;

/** Tiers that fared alike share a line. */
function formatSummary({ igt, files, warnings, seconds, tiers }: Summary): string {
  const parts = [`${withCommas(igt)} IGT from ${counted(files.done, "file")} in ${seconds.toFixed(1)} s`];
  if (files.skipped > 0) parts.push(`${counted(files.skipped, "file")} skipped`);
  if (files.failed > 0) parts.push(`${counted(files.failed, "file")} failed`);
  if (warnings > 0) parts.push(counted(warnings, "warning"));
  const lines = [parts.join(", ")];
  if (igt === 0) return lines[0];

  const alike = new Map<string, string[]>();
  for (const [tier, count] of Object.entries(tiers)) {
    const key = JSON.stringify(count);
    alike.set(key, [...(alike.get(key) ?? []), tier]);
  }
  const width = withCommas(igt).length;
  for (const names of alike.values()) {
    const { present, missing } = tiers[names[0]];
    const percent = `${Math.floor((100 * present) / igt)}%`;
    lines.push(`  ${withCommas(present).padStart(width)} ${percent.padStart(4)}  ${names.join(" ")}`);
    const reasons = Object.entries(missing);
    const others = reasons.splice(reasons.length > REASONS_SHOWN + 1 ? REASONS_SHOWN : reasons.length);
    if (others.length > 0) reasons.push(["other reasons", others.reduce((sum, [, count]) => sum + count, 0)]);
    for (const [reason, count] of reasons)
      lines.push(`${" ".repeat(width + 11)}${withCommas(count)} without: ${reason}`);
  }
  return lines.join("\n");
}
