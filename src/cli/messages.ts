/** Everything that goes to standard error, and the exit code that follows from it. */
import { UsageError } from "../errors.js";
import { describeError, placeOf, type Warning } from "../io/faults.js";
import type { MessageFlags } from "./flags.js";
import { clearProgress } from "./progress.js";

const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;

/** Users' text may hold escape sequences, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

function print(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

/** Prints an error without its stack, and sets the exit code. */
export function reportError(error: unknown): void {
  print(`intent: ${describeError(error)}`);
  process.exitCode = error instanceof UsageError ? EXIT_USAGE : EXIT_FAILURE;
}

export function reportWarning(warning: Warning, { strict, quiet }: MessageFlags): void {
  if (!quiet) print(`${placeOf(warning)}${warning.isRemark ? "" : "warning: "}${warning.message}`);
  if (strict && !warning.isRemark) process.exitCode ||= EXIT_FAILURE;
}

/** A summary or other remark. */
export function inform(text: string, { quiet }: MessageFlags): void {
  if (!quiet) print(text);
}

/** `1 file`, `1,500 files`. */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${withCommas(count)} ${count === 1 ? noun : plural}`;
}

// toLocaleString would load ICU's data, which a run of one IGT notices.
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
