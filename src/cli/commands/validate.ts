import type { Command } from "commander";
import { warningAbout } from "../../io/faults.js";
import type { Input } from "../../io/inputs.js";
import type { Fault } from "../../xigt/validate.js";
import { type InputFlags, type MessageFlags, withInputFlags, withInputs, withMessageFlags } from "../flags.js";
import { counted, inform, printable, reportError, reportPassedOver, reportWarning } from "../messages.js";

type Flags = InputFlags & MessageFlags & { json?: boolean; ud?: boolean };

export function register(program: Command): void {
  withMessageFlags(withInputFlags(withInputs(program.command("validate"))))
    .description("check ids, references, spans and trees")
    .option("--ud", "also check tags and trees by the rules of Universal Dependencies")
    .option("--json", "print JSON")
    .action(validate);
}

async function validate(paths: string[], flags: Flags): Promise<void> {
  const { checkFlags } = await import("../read-igt.js");
  const { listInputs } = await import("../../io/inputs.js");
  const { describeFault } = await import("../../xigt/validate.js");
  checkFlags({ ...flags, stdinIsInput: paths.length === 0 });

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
async function* faultsByIgt(input: Input, flags: Flags): AsyncGenerator<PlacedFault[]> {
  const { readInputs } = await import("../../io/corpus.js");
  const { doubtfulSpans, validateIgt } = await import("../../xigt/validate.js");
  const [igtIds, sentenceIds] = [new Set<string>(), new Set<string>()];
  const { validateUd } = await import("../../ud/validate.js");
  const { igtOf, opened } = await import("../../formats/xigt/format.js");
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
