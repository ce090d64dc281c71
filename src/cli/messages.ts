/** Everything that goes to standard error, the exit code that follows from it, and how values are worded. */

import { UsageError } from "../errors.js";
import { describeError, placeOf, type Warning } from "../io/faults.js";
import type { MessageFlags } from "./flags.js";
import { clearProgress } from "./progress.js";

/** Further places that a warning names. */
const PLACES_SHOWN = 5;

/** More different warnings than this are printed without waiting for the end, so that memory stays flat. */
const MOST_HELD = 1_000;

/** By their text, so that a warning that recurs is given once, with its count. */
const held = new Map<string, { first: Warning; others: Warning[]; count: number }>();

function hold(warning: Warning): void {
  const text = warning.igt ? warning.message.slice(`${warning.igt}: `.length) : warning.message;
  const known = held.get(text);
  if (!known) held.set(text, { first: warning, others: [], count: 1 });
  else if (known.count++ <= PLACES_SHOWN) known.others.push(warning);
}

export function printWarnings(): void {
  for (const { first, others, count } of held.values()) {
    const places = new Set(others.map((other) => shortPlace(other, first)).filter(Boolean));
    if (places.size > 0 && count > others.length + 1) places.add("…");
    const times = count === 1 ? "" : ` (${count} times${places.size > 0 ? `; also ${[...places].join(", ")}` : ""})`;
    print(`${placeOf(first)}${first.isRemark ? "" : "warning: "}${first.message}${times}`);
  }
  held.clear();
}

function shortPlace({ file, line, igt }: Warning, first: Warning): string | undefined {
  if (file !== first.file) return line === undefined ? file : `${file}:${line}`;
  if (line !== undefined && line !== first.line) return `line ${line}`;
  return igt === first.igt ? undefined : igt;
}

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

/** Warnings wait for the summary or the end of the run, when their counts are known. */
export function reportWarning(warning: Warning, { strict, quiet }: MessageFlags): void {
  if (!quiet) hold(warning);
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

export const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** `1 file`, `1,500 files`. */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${withCommas(count)} ${count === 1 ? noun : plural}`;
}

// toLocaleString would load ICU's data, which a run of one IGT notices.
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
