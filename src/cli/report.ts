/** Writes what a command finds: the IGT that it selects, or a report on each language. Import it inside a command's action. */

import { ByLanguage, describeLanguage } from "../analysis/counting.js";
import { printable } from "../draw/terminal-text.js";
import type { Example } from "../example/example.js";
import type { InputEntry } from "../formats/format.js";
import { opened } from "../formats/xigt/format.js";
import { languageInCorpus } from "../io/merge.js";
import { writeOutput } from "../io/output.js";
import { chooseWriter } from "../io/recognise.js";
import { keepsHeader, write } from "../io/write.js";
import type { Language } from "../languages/language.js";
import type { CorpusHeader } from "../xigt/model.js";
import type { CorpusFlags, ReportFlags } from "./flags.js";
import { counted, inform, reportWarning, withCommas } from "./messages.js";
import { readEntries, readIgt, type Wants } from "./read-igt.js";

export interface CorpusOutputFlags extends CorpusFlags {
  output?: string;
  to?: string;
}

/** `tiers` are made first, with those that the output's format needs. `finish` may yet refuse the output. */
export async function writeSelected(
  inputs: string[],
  flags: CorpusOutputFlags,
  tiers: string[],
  isSelected: (open: () => Example, language: Language) => boolean,
  finish?: () => void,
): Promise<void> {
  const { output, to } = flags;
  const writer = chooseWriter(to, output);
  const wants = {
    tiers: [...tiers, ...writer.needs],
    outputs: [output],
    progress: output !== undefined,
    complete: output !== undefined,
  };
  const count = { read: 0, selected: 0 };
  async function* selected(): AsyncGenerator<InputEntry> {
    let header: CorpusHeader | undefined;
    for await (const entry of readEntries(inputs, flags, wants)) {
      if (entry.kind === "header") header = entry.header;
      if (entry.kind === "example") {
        count.read++;
        // Only Xigt can be written undecoded.
        if (!keepsHeader(writer)) entry.example = opened(entry.example);
        if (!isSelected(() => opened(entry.example), languageInCorpus(entry.example, header))) continue;
        count.selected++;
      }
      yield entry;
    }
    finish?.();
  }
  await write(selected(), output ?? "-", { to, onWarning: (warning) => reportWarning(warning, flags) });
  inform(`${withCommas(count.selected)} of ${counted(count.read, "IGT", "IGT")} selected`, flags);
}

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
  for await (const { example, language } of readIgt(inputs, flags, reportWants(flags, report.tiers)))
    tallies.of(language).add(opened(example));
  const results = tallies.entries().map(([language, tally]): [Language, Result] => [language, report.result(tally)]);
  const text = flags.json
    ? asJson(results.map(([{ code, name }, result]) => ({ code, name, ...result })))
    : results
        .map(([language, result]) => `${printable(describeLanguage(language))}\n${report.text(result)}`)
        .join("\n");
  await writeOutput(flags.output, text);
}
