/** `intent show` and `intent validate`. */

import { displayOf } from "../../draw/display-of.js";
import { drawForTerminal } from "../../draw/terminal.js";
import { igtOf, opened } from "../../formats/xigt/format.js";
import { readInputs } from "../../io/corpus.js";
import { warningAbout } from "../../io/faults.js";
import { type Input, listInputs } from "../../io/inputs.js";
import { writeOutput } from "../../io/output.js";
import { validateUd } from "../../ud/validate.js";
import { describeFault, doubtfulSpans, type Fault, validateIgt } from "../../xigt/validate.js";
import { type CorpusFlags, NARROWEST, type OutputFlags } from "../flags.js";
import { counted, inform, printable, reportError, reportPassedOver, reportWarning } from "../messages.js";
import { checkFlags, readIgt } from "../read-igt.js";

const WIDTH_OF_A_PIPE = 80;

export async function show(inputs: string[], flags: CorpusFlags & { width?: number }): Promise<void> {
  // Under `| less` only standard error is still the terminal.
  const columns = process.stdout.columns || Number(process.env.COLUMNS) || process.stderr.columns || WIDTH_OF_A_PIPE;
  const width = flags.width ?? Math.max(columns, NARROWEST);
  async function* pages(): AsyncGenerator<string> {
    let rule = "";
    for await (const { example, language } of readIgt(inputs, flags, {})) {
      yield rule + drawForTerminal(displayOf(opened(example), language), width);
      rule = `\n${"─".repeat(Math.min(width, WIDTH_OF_A_PIPE))}\n`;
    }
  }
  await writeOutput(undefined, pages());
}

type ValidateFlags = OutputFlags & { ud?: boolean };

export async function validate(paths: string[], flags: ValidateFlags): Promise<void> {
  checkFlags(flags, paths.length === 0);

  const listed: PlacedFault[] = [];
  const total = { igt: 0, faults: 0 };
  for (const input of listInputs(paths, [], (passedOver) => reportPassedOver(passedOver, flags))) {
    for await (const faults of faultsByIgt(input, flags)) {
      total.igt++;
      total.faults += faults.length;
      for (const fault of faults) {
        if (flags.json) listed.push(fault);
        else console.log(printable(`${fault.file}:${fault.line}: ${describeFault(fault)}`));
      }
    }
  }
  if (total.faults > 0) process.exitCode = 1;
  if (flags.json) console.log(JSON.stringify({ igt: total.igt, faults: listed }, null, 2));
  inform(`${counted(total.igt, "IGT", "IGT")} checked, ${counted(total.faults, "fault")}`, flags);
}

type PlacedFault = Fault & { file: string; line: number };

/** Each file is read alone, because merging files would mend the repeated ids that we look for. */
async function* faultsByIgt(input: Input, flags: ValidateFlags): AsyncGenerator<PlacedFault[]> {
  const [igtIds, sentenceIds] = [new Set<string>(), new Set<string>()];
  const entries = readInputs([input], {
    ...flags,
    onWarning: (warning) => reportWarning(warning, flags),
    onInput: (_input, outcome) => {
      if (outcome instanceof Error) reportError(outcome);
    },
  });
  for await (const entry of entries) {
    if (entry.kind !== "example") continue;
    const igt = igtOf(entry.example);
    for (const { tier, item, message } of doubtfulSpans(igt)) {
      const { file, line } = entry;
      reportWarning(warningAbout(`IGT ${igt.id}, tier ${tier}, item ${item}`, message, { file, line }), flags);
    }
    const faults = [...validateIgt(igt, igtIds), ...(flags.ud ? validateUd(opened(entry.example), sentenceIds) : [])];
    yield faults.map((fault) => ({ file: entry.file, line: entry.line, ...fault }));
  }
}
