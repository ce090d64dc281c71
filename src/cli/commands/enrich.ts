/** Runs the stages for a command, and sums up what they made. */

import { STAGES } from "../../../stages/index.js";
import { UsageError } from "../../errors.js";
import { WRITERS } from "../../formats/registry.js";
import { isStandardOutput, writeOutput } from "../../io/output.js";
import { identityOf } from "../../io/paths.js";
import { writerByExtension } from "../../io/recognise.js";
import { groupBy } from "../../learn/tally.js";
import { run } from "../../library/run.js";
import type { JobOptions } from "../../pipeline/job.js";
import { orderStages } from "../../pipeline/planner.js";
import { loadStages } from "../../pipeline/plugins.js";
import { type Summary, WORTH_ADAPTING } from "../../pipeline/runner.js";
import { jobOptionsOf, type OutputFlags } from "../flags.js";
import {
  asJson,
  counted,
  inform,
  printable,
  reportError,
  reportPassedOver,
  reportWarning,
  withCommas,
} from "../messages.js";
import { startProgress } from "../progress.js";
import { checkFlags } from "../read-igt.js";

interface RunFlags extends OutputFlags {
  confidence?: boolean;
  resume?: boolean;
  report?: string;
}

/** What a command makes. With neither, it makes everything. */
export type Goal = Pick<JobOptions, "tiers" | "stages">;

export async function enrich(paths: string[], flags: RunFlags, usual: Goal): Promise<void> {
  const goal = flags.stages ? { stages: flags.stages } : usual;
  const { report, ...options } = jobOptionsOf(flags);
  const { output } = flags;
  checkFlags(flags, paths.length === 0);
  if (report !== undefined) checkReportPath(report, [...paths, output ?? "-"]);
  const exclude = report === undefined ? [] : [report];
  // A bar would be drawn over the data.
  const bar = startProgress("IGT", { quiet: flags.quiet || (isStandardOutput(output) && process.stdout.isTTY) });
  let hasLargeLanguage = false;
  const summary = await run(
    paths,
    { ...options, exclude, ...goal },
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
  if (report !== undefined) await writeOutput(report, asJson(summary));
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

  const alike = groupBy(Object.keys(tiers), (tier) => JSON.stringify(tiers[tier]));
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

export function requireFormat({ to, output = "" }: RunFlags): void {
  if (to !== undefined || writerByExtension(output)) return;
  throw new UsageError(`name the format with --to: ${WRITERS.map(({ name }) => name).join(", ")}`);
}

export async function listStages({ plugin, json }: RunFlags): Promise<void> {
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
}
