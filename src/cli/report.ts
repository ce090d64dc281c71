/** What the commands that report on each language share. Import it inside a command's action. */

import { ByLanguage, describeLanguage } from "../analysis/counting.js";
import { printable } from "../draw/terminal-text.js";
import type { Example } from "../example/example.js";
import { decode } from "../formats/xigt/decode.js";
import { writeOutput } from "../io/output.js";
import type { Language } from "../languages/language.js";
import { readIgt, type Wants } from "./read-igt.js";
import type { ReportFlags } from "./report-flags.js";

interface Tally {
  add(example: Example): void;
}

export interface Report<T extends Tally, Result> {
  tiers: string[] | "all";
  tally(): T;
  result(tally: T): Result;
  /** The lines under the language's name. */
  text(result: Result): string;
}

export function reportWants({ output }: ReportFlags, tiers: Wants["tiers"]): Wants {
  return { tiers, progress: true, outputs: [output], complete: output !== undefined };
}

export function asJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** Writes a section for each language, or with `--json` an array of objects that have its `code` and `name`. */
export async function reportByLanguage<T extends Tally, Result extends object>(
  inputs: string[],
  flags: ReportFlags,
  report: Report<T, Result>,
): Promise<void> {
  const tallies = new ByLanguage(report.tally);
  for await (const { igt, language } of readIgt(inputs, flags, reportWants(flags, report.tiers)))
    tallies.of(language).add(decode(igt));
  const results = tallies.entries().map(([language, tally]): [Language, Result] => [language, report.result(tally)]);
  const text = flags.json
    ? asJson(results.map(([{ code, name }, result]) => ({ code, name, ...result })))
    : results
        .map(([language, result]) => `${printable(describeLanguage(language))}\n${report.text(result)}`)
        .join("\n");
  await writeOutput(flags.output, text);
}
