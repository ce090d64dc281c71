/** The input of the commands that look at IGT. */

import { InputError, UsageError } from "../errors.js";
import type { Example } from "../example/example.js";
import { type FileEntry, ProgressMeter, readInputs } from "../io/corpus.js";
import { checkEncoding } from "../io/decode.js";
import { listInputs } from "../io/inputs.js";
import { inheritLanguage, languageInCorpus } from "../io/merge.js";
import { removeCopies } from "../io/temporary-files.js";
import type { Language } from "../languages/language.js";
import { STAGE_SET } from "../library/stages.js";
import { Job, type Question } from "../pipeline/job.js";
import { headerWarnings, processInOrder, warningsOf } from "../pipeline/ordered.js";
import { Pool } from "../pipeline/pool.js";
import type { CorpusHeader } from "../xigt/model.js";
import { type CorpusFlags, jobOptionsOf } from "./flags.js";
import { reportError, reportPassedOver, reportWarning } from "./messages.js";
import { pageProgress, startProgress } from "./progress.js";

export interface ReadIgt {
  kind: "example";
  /** One from Xigt may still be `unread`: see `opened`. */
  example: Example;
  file: string;
  line: number;
  /** Its own, or else its corpus's. */
  language: Language;
  /** Present only if there is one input: several become one corpus, their metadata moved onto their IGT. */
  header?: CorpusHeader;
  answer?: unknown;
}

interface Wants {
  /** Made first where they are missing. */
  tiers: string[] | "all";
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
  const options = jobOptionsOf(flags);
  const tiers = wants.tiers === "all" ? undefined : wants.tiers;
  const job = await Job.create(STAGE_SET.stages, { ...options, tiers, question: wants.question }, STAGE_SET.answerers);
  const pool = new Pool(job, STAGE_SET.workerModule, flags.jobs);
  if (wants.question) pool.expect(inputs);
  const bar = startProgress("IGT", { quiet: flags.quiet || !wants.progress });
  const meter = new ProgressMeter(inputs);
  let failures = 0;
  let header: CorpusHeader | undefined;
  const entries = readInputs(inputs, {
    ...flags,
    onWarning: (warning) => reportWarning(warning, flags),
    meter,
    defersTiers: wants.question !== undefined,
    onPages: pageProgress(flags),
    onInput: (_input, outcome) => {
      if (!(outcome instanceof InputError)) return;
      if (inputs.length === 1) throw outcome;
      failures++;
      reportError(outcome);
    },
  });
  try {
    await pool.firstPass(STAGE_SET, inputs, { ...flags, ...options });
    for await (const next of processInOrder(flags.adapt ? withLanguages(entries) : entries, pool)) {
      if (next.kind !== "batch") {
        for (const warning of await headerWarnings(next, flags.model)) reportWarning(warning, flags);
        if (next.kind === "header") header = next.header;
        yield next;
        continue;
      }
      for (const warning of warningsOf(next)) reportWarning(warning, flags);
      for (const [i, { file, line }] of next.origins.entries()) {
        const [example, answer] = [next.examples[i], next.answers[i]];
        yield { kind: "example", example, file, line, answer, language: languageInCorpus(example, header), header };
      }
      const { igt, share } = meter.advance(next.examples.length);
      bar.update(igt, share);
    }
  } finally {
    bar.stop();
    removeCopies(inputs);
    await pool.close();
  }
  if (failures === inputs.length || (failures > 0 && (wants.complete ?? wants.output !== undefined))) {
    throw new InputError(`${failures} of ${inputs.length} inputs could not be read, so there is no result`);
  }
}

async function* withLanguages(entries: AsyncIterable<FileEntry>): AsyncGenerator<FileEntry> {
  let header: CorpusHeader | undefined;
  for await (const entry of entries) {
    if (entry.kind === "header") header = entry.header;
    if (entry.kind === "example") inheritLanguage(entry.example, header);
    yield entry;
  }
}

/** Like `readEntries`, but only the IGT. */
export async function* readIgt(paths: string[], flags: CorpusFlags, wants: Wants): AsyncGenerator<ReadIgt> {
  for await (const entry of readEntries(paths, flags, wants)) if (entry.kind === "example") yield entry;
}
