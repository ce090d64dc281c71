/** Everything that goes to standard error, and the exit code that follows from it. */
import { UsageError } from "../errors.js";
import { describeError, type Warning } from "../io/faults.js";
import type { MessageFlags } from "./flags.js";
import { clearProgress } from "./progress.js";
import { RepeatedWarnings } from "./repeated-warnings.js";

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

/** More different warnings than this are printed without waiting for the end, so that memory stays flat. */
const MOST_HELD = 1_000;
const held = new RepeatedWarnings();

export function printWarnings(): void {
  for (const line of held.take()) print(line);
}

/** Warnings wait for the summary or the end of the run, when their counts are known. */
export function reportWarning(warning: Warning, { strict, quiet }: MessageFlags): void {
  if (!quiet) held.add(warning);
  if (held.size > MOST_HELD) printWarnings();
  if (strict && !warning.isRemark) process.exitCode ||= EXIT_FAILURE;
}

/** A summary or other remark. */
export function inform(text: string, { quiet }: MessageFlags): void {
  printWarnings();
  if (!quiet) print(text);
}

/** One line for the pictures, backups and the like in the input folders. */
export function reportPassedOver(paths: string[], flags: MessageFlags): void {
  const files = counted(paths.length, "file that holds", "files that hold");
  inform(`passed over ${files} no IGT (pictures, recordings, backups, lock files), such as ${paths[0]}`, flags);
}

/** `1 file`, `1,500 files`. */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${withCommas(count)} ${count === 1 ? noun : plural}`;
}

// toLocaleString would load ICU's data, which a run of one IGT notices.
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
