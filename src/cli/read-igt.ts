/** The input of the commands that look at IGT. Import it inside a command's action: it loads every reader. */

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

export interface Wants {
  /** Made first where they are missing. Default: none. */
  tiers?: string[] | "all";
  /** Each IGT then comes with the `answer`, and without its lines and words. */
  question?: Question;
  /** Shows a bar. Leave it off if the command prints as it reads. */
  progress?: boolean;
  /** Files and folders that the command writes, which a walk leaves out. */
  outputs?: (string | undefined)[];
  /** Throws at the end if any input failed, so that no output is committed. Otherwise only if all did. */
  complete?: boolean;
}

export function checkFlags({ stdinIsInput, encoding, force, redo }: CorpusFlags & { stdinIsInput: boolean }): void {
  if (stdinIsInput && process.stdin.isTTY) throw new UsageError("no input: name a file or folder, or pipe one in");
  if (force && !redo) throw new UsageError("--force does nothing without --redo: name the stages to remake");
  if (encoding !== undefined) checkEncoding(encoding);
}

/** The entries of all inputs, enriched and in order. Warnings and failed inputs are printed, and set the exit code. */
export async function* readEntries(
  paths: string[],
  flags: CorpusFlags,
  wants: Wants = {},
): AsyncGenerator<FileEntry & { answer?: unknown }> {
  checkFlags({ ...flags, stdinIsInput: paths.length === 0 });
  const inputs = listInputs(paths, wants.outputs, (passedOver) => reportPassedOver(passedOver, flags));
  const options = jobOptionsOf(flags);
  const job = await Job.create(
    STAGE_SET.stages,
    {
      ...options,
      tiers: wants.tiers === "all" ? undefined : (wants.tiers ?? []),
      question: wants.question,
    },
    STAGE_SET.answerers,
  );
  const pool = new Pool(job, STAGE_SET.workerModule, flags.jobs);
  if (wants.question) pool.expect(inputs);
  const bar = startProgress("IGT", { quiet: flags.quiet || !wants.progress });
  const meter = new ProgressMeter(inputs);
  let failures = 0;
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
        yield next;
        continue;
      }
      for (const warning of warningsOf(next)) reportWarning(warning, flags);
      for (const [i, { file, line }] of next.origins.entries())
        yield { kind: "example", example: next.examples[i], file, line, answer: next.answers[i] };
      const { igt, share } = meter.advance(next.examples.length);
      bar.update(igt, share);
    }
  } finally {
    bar.stop();
    removeCopies(inputs);
    await pool.close();
  }
  if (failures === inputs.length || (failures > 0 && wants.complete)) {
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

/** Like `readEntries`, but only the IGT, each with its language. */
export async function* readIgt(paths: string[], flags: CorpusFlags, wants: Wants = {}): AsyncGenerator<ReadIgt> {
  let header: CorpusHeader | undefined;
  for await (const entry of readEntries(paths, flags, wants)) {
    if (entry.kind === "header") header = entry.header;
    if (entry.kind !== "example") continue;
    const { example, file, line, answer } = entry;
    yield { example, file, line, answer, language: languageInCorpus(example, header), header };
  }
}
