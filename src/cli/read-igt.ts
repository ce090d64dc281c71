/** The input of the commands that look at IGT. */

import { InputError, UsageError } from "../errors.js";
import type { ExampleEntry } from "../formats/format.js";
import { type FileEntry, ProgressMeter, readInputs } from "../io/corpus.js";
import { checkEncoding } from "../io/decode.js";
import type { Warning } from "../io/faults.js";
import { listInputs } from "../io/inputs.js";
import { STAGE_SET } from "../library/stages.js";
import type { Question } from "../pipeline/job.js";
import { type Origin, processInOrder } from "../pipeline/ordered.js";
import { Pool } from "../pipeline/pool.js";
import { type CorpusFlags, jobOptionsOf } from "./flags.js";
import { reportError, reportPassedOver, reportWarning } from "./messages.js";
import { pageProgress, startProgress } from "./progress.js";

export interface ReadIgt extends Origin, Pick<ExampleEntry, "kind" | "example"> {
  answer?: unknown;
}

interface Wants {
  /** Made first where they are missing. Default: all. */
  tiers?: string[];
  /** Each IGT then comes with the `answer`, and without its lines and words. */
  question?: Question;
  /** Shows a bar. Leave it off if the command prints as it reads. */
  progress?: boolean;
  /** The file or folder that the command writes, which a walk leaves out. */
  output?: string;
  /** Throws at the end if any input failed, and not only if all did. The default if there is an `output`. */
  complete?: boolean;
}

export function checkFlags({ encoding, force, redo }: CorpusFlags, stdinIsInput: boolean): void {
  if (stdinIsInput && process.stdin.isTTY) throw new UsageError("no input: name a file or folder, or pipe one in");
  if (force && !redo) throw new UsageError("--force does nothing without --redo: name the stages to remake");
  if (encoding !== undefined) checkEncoding(encoding);
}

/** The entries of all inputs, enriched and in order. Warnings and failed inputs are printed, and set the exit code. */
export async function* readEntries(
  paths: string[],
  flags: CorpusFlags,
  wants: Wants,
): AsyncGenerator<ReadIgt | Exclude<FileEntry, { kind: "example" }>> {
  checkFlags(flags, paths.length === 0);
  const inputs = listInputs(paths, [wants.output], (passedOver) => reportPassedOver(passedOver, flags));
  const { question } = wants;
  const options = { ...jobOptionsOf(flags), to: undefined, tiers: wants.tiers, question };
  const pool = await Pool.open(STAGE_SET, inputs, options, question !== undefined);
  const onWarning = (warning: Warning): void => reportWarning(warning, flags);
  const bar = startProgress("IGT", { quiet: flags.quiet || !wants.progress });
  const meter = new ProgressMeter(inputs);
  let failures = 0;
  const entries = readInputs(inputs, {
    ...flags,
    onWarning,
    meter,
    defersTiers: question !== undefined,
    onPages: pageProgress(flags),
    onInput: (_input, outcome) => {
      if (!(outcome instanceof InputError)) return;
      if (inputs.length === 1) throw outcome;
      failures++;
      reportError(outcome);
    },
  });
  try {
    for await (const next of processInOrder(entries, pool, onWarning)) {
      if (next.kind !== "batch") {
        yield next;
        continue;
      }
      for (const [i, origin] of next.origins.entries())
        yield { kind: "example", ...origin, example: next.examples[i], answer: next.answers[i] };
      const { igt, share } = meter.advance(next.examples.length);
      bar.update(igt, share);
    }
  } finally {
    bar.stop();
    await pool.close();
  }
  if (failures === inputs.length || (failures > 0 && (wants.complete ?? wants.output !== undefined))) {
    throw new InputError(`${failures} of ${inputs.length} inputs could not be read, so there is no result`);
  }
}

/** Like `readEntries`, but only the IGT. */
export async function* readIgt(paths: string[], flags: CorpusFlags, wants: Wants): AsyncGenerator<ReadIgt> {
  for await (const entry of readEntries(paths, flags, wants)) if (entry.kind === "example") yield entry;
}
