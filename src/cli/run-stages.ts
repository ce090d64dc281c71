import { UsageError } from "../errors.js";
import { isStandardOutput, writeOutput } from "../io/output.js";
import { identityOf } from "../io/paths.js";
import { run } from "../library/run.js";
import { WORTH_ADAPTING } from "../pipeline/runner.js";
import { jobOptionsOf } from "./flags.js";
import { inform, reportError, reportPassedOver, reportWarning } from "./messages.js";
import { startProgress } from "./progress.js";
import { checkFlags } from "./read-igt.js";
import type { Goal, RunFlags } from "./stage-command.js";
import { formatSummary } from "./summary.js";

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
