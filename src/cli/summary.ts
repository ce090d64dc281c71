import type { Summary } from "../pipeline/runner.js";
import { counted, withCommas } from "./messages.js";

/** Rarer reasons are in `--report`. */
const REASONS_SHOWN = 4;

/** Tiers that fared alike share a line. */
export function formatSummary({ igt, files, warnings, seconds, tiers }: Summary): string {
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
