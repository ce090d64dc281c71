/** The streaming runner: files, folders or standard input in; enriched files or standard output out. */
import { join, relative } from "node:path";
import { InputError, UsageError } from "../errors.js";
import type { Writer } from "../formats/format.js";
import { type FileEntry, type Progress, ProgressMeter, readInputs } from "../io/corpus.js";
import { describeError, OutputError, type Warning } from "../io/faults.js";
import { type Input, listInputs } from "../io/inputs.js";
import { isFolderOutput, mirror } from "../io/mirror.js";
import { guardInputs } from "../io/originals.js";
import { isStandardOutput, type Output, openOutput, writeOutput } from "../io/output.js";
import { identityOf, statOf } from "../io/paths.js";
import { type InputOptions, readText } from "../io/read.js";
import { keepReceipt, receiptOf } from "../io/receipts.js";
import { chooseWriter } from "../io/recognise.js";
import { Framer, keepsHeader } from "../io/write.js";
import { type Language, languageKey } from "../languages/language.js";
import type { JobOptions } from "./job.js";
import { processInOrder } from "./ordered.js";
import { Pool } from "./pool.js";
import { Resumer } from "./resume.js";
import { addTally, emptyTally, sortReasons, type Tally } from "./tally.js";
import type { StageSet } from "./worker.js";

export interface RunOptions extends InputOptions, JobOptions {
  /** A file or a folder. Default: standard output. */
  output?: string;
  /** The output's format. Default: by its extension, or else Xigt XML. */
  to?: string;
  /** Skips an input whose output was already made from it with the same options. */
  resume?: boolean;
  /** Makes `resume` redo an output that had warnings, so that they are reported again. */
  strict?: boolean;
  /** Files in an input folder that are not to be read. */
  exclude?: string[];
}

export interface RunListeners {
  onWarning?(warning: Warning): void;
  /** A file could not be read or written. The run goes on with the others. */
  onFailure?(error: Error): void;
  onProgress?(progress: Progress): void;
  /** The pictures, backups and the like in the input folders. */
  onPassedOver?(paths: string[]): void;
  /** A language has reached `WORTH_ADAPTING` IGT. */
  onLargeLanguage?(language: Language): void;
}

export const WORTH_ADAPTING = 50;
/** A small file spends most of its time being opened, synced and renamed, while the others keep the threads busy. */
const OPEN_FILES_PER_JOB = 8;
/** Each write waits for a batch of the main thread, so results that are ready are written together. */
const PIECES_PER_WRITE = 8;

export interface Summary extends Tally {
  files: { done: number; skipped: number; failed: number };
  failures: { file: string; message: string }[];
  warnings: number;
  seconds: number;
}

/** Resolves even if some inputs failed: the summary lists them. */
export async function runWith(
  stageSet: StageSet,
  paths: readonly string[],
  options: RunOptions = {},
  listeners: RunListeners = {},
): Promise<Summary> {
  let backups = 0;
  const unguard = guardInputs((warning) => {
    backups++;
    listeners.onWarning?.(warning);
  });
  const summary = await runGuarded(stageSet, paths, options, listeners).finally(unguard);
  return { ...summary, warnings: summary.warnings + backups };
}

async function runGuarded(
  stageSet: StageSet,
  paths: readonly string[],
  options: RunOptions,
  listeners: RunListeners,
): Promise<Summary> {
  const started = performance.now();
  const { output, resume, exclude = [] } = options;
  if (resume && isStandardOutput(output)) throw new UsageError("--resume needs -o, to see what is finished");
  const inputs = listInputs(paths, [output, ...exclude], listeners.onPassedOver);
  const isBatch = isFolderOutput(output, inputs);
  const writer = chooseWriter(options.to, isBatch ? undefined : output);
  // Exporting (`tiers` given) makes what the format needs. A choice of stages is left as it is.
  const tiers = options.tiers && [...options.tiers, ...writer.needs];
  const pool = await Pool.open(stageSet, inputs, { ...options, tiers, inFolder: isBatch, to: writer.name }, !resume);
  const runner = new Runner(pool, writer, options, listeners);
  await (isBatch ? runner.toFolder(inputs, output) : runner.toOneOutput(inputs, output)).finally(() => pool.close());
  sortReasons(runner.summary);
  runner.summary.failures.sort((a, b) => (a.file < b.file ? -1 : 1));
  return { ...runner.summary, seconds: Math.round(performance.now() - started) / 1000 };
}

function isOnlyInput(output: string | undefined, inputs: Input[]): boolean {
  return output !== undefined && inputs.length === 1 && identityOf(inputs[0].path) === identityOf(output);
}

/** Bytes that have waited their turn are old to V8, and would bring on full collections. Moved, they die young. */
function release({ buffer, byteLength }: Uint8Array): void {
  if (byteLength > 0 && byteLength === buffer.byteLength)
    structuredClone(buffer, { transfer: [buffer as ArrayBuffer] });
}

interface Conversion {
  inputs: Input[];
  output: string;
}

/** What has become of one output's inputs so far. */
interface Outcomes {
  read: number;
  failed: number;
  warnings: number;
  /** The name of the last input's format. */
  format?: string;
}

class Runner {
  readonly summary: Summary;
  private readonly resumer: Resumer;
  private readonly igtByLanguage = new Map<string, number>();
  private meter = new ProgressMeter([]);

  constructor(
    private readonly pool: Pool,
    private readonly writer: Writer,
    private readonly options: RunOptions,
    private readonly listeners: RunListeners,
  ) {
    const { wanted } = pool.job.pipeline;
    const { output, jobs, resume, strict, exclude, date, stages, tiers, ...settings } = options;
    this.resumer = new Resumer({ ...settings, to: writer.name, wanted: wanted.join(" ") }, strict);
    const files = { done: 0, skipped: 0, failed: 0 };
    this.summary = { ...emptyTally(wanted), files, failures: [], warnings: 0, seconds: 0 };
  }

  async toOneOutput(inputs: Input[], output: string | undefined): Promise<void> {
    if (output && this.unfinished([{ inputs, output }]).length === 0) return;
    this.meter = new ProgressMeter(inputs);
    await this.convert(inputs, output);
  }

  async toFolder(inputs: Input[], folder: string): Promise<void> {
    const pairs = mirror(inputs, folder, this.writer.extensions[0], (warning) => this.warn(warning));
    const unfinished = this.unfinished(pairs.map(({ input, output }) => ({ inputs: [input], output })));
    this.meter = new ProgressMeter(unfinished.flatMap(({ inputs }) => inputs));
    const { default: pLimit } = await import("p-limit");
    const limit = pLimit(OPEN_FILES_PER_JOB * this.pool.jobs);
    try {
      await limit.map(unfinished, ({ inputs: [input], output }) =>
        this.convert([input], output).catch((error) => {
          if (!(error instanceof OutputError)) throw error;
          this.fail(input, error);
        }),
      );
    } finally {
      limit.clearQueue();
    }
    if (this.writer.companions)
      await this.writeCompanions(
        pairs.map(({ output }) => output),
        folder,
      );
  }

  private unfinished(conversions: Conversion[]): Conversion[] {
    if (!this.options.resume) return conversions;
    const { resumer } = this;
    const left = conversions.filter(({ inputs, output }) => {
      const isFinished = resumer.isFinished(inputs, output);
      if (isFinished) this.summary.files.skipped += inputs.length;
      return !isFinished;
    });
    for (const file of resumer.unverified) {
      this.warn({
        file,
        message: "kept for its date alone, since how it was made is not on record: delete it to redo it",
      });
    }
    return left;
  }

  private async writeCompanions(outputs: string[], folder: string): Promise<void> {
    const written = outputs
      .filter((path) => statOf(path))
      .map((path) => ({ name: relative(folder, path), text: () => readText(path) }));
    if (written.length === 0) return;
    for (const [name, content] of Object.entries((await this.writer.companions?.(written)) ?? {})) {
      await writeOutput(join(folder, name), content);
    }
  }

  /** Streams some inputs into one output, which is opened only when there is something to write. */
  private async convert(inputs: Input[], path: string | undefined): Promise<void> {
    const outcomes: Outcomes = { read: 0, failed: 0, warnings: 0 };
    const warn = (warning: Warning): void => this.warn(warning, outcomes);
    const recipe = this.resumer.recipeOf(inputs);
    const tally = emptyTally();
    const framer = new Framer(this.writer, { inFolder: this.pool.job.description.inFolder });
    let output: Output | undefined;
    const unwritten: Uint8Array[] = [];
    const flush = async (): Promise<void> => {
      if (unwritten.length === 0) return;
      output ??= await openOutput(path);
      const bytes = Buffer.concat(unwritten);
      unwritten.splice(0).forEach(release);
      if (bytes.length > 0) await output.write(bytes);
    };
    const write = async (...pieces: (string | Uint8Array)[]): Promise<void> => {
      for (const piece of pieces) unwritten.push(typeof piece === "string" ? Buffer.from(piece) : piece);
      if (unwritten.length >= PIECES_PER_WRITE) await flush();
    };
    try {
      for await (const next of processInOrder(this.entriesOf(inputs, outcomes, warn), this.pool, warn, flush)) {
        if (next.kind === "header") framer.header = next.header;
        else if (next.kind === "foreign") await write(framer.foreign(next.node));
        else {
          for (const { language } of next.origins) this.count(language);
          if (next.bytes.length > 0) await write(framer.beforeBody(), framer.uniqueBytes(next.bytes));
          addTally(tally, next.tally);
          this.listeners.onProgress?.(this.meter.advance(next.tally.igt));
        }
      }
      // A pipe is left unfinished, so that the next command fails too.
      if (outcomes.read > 0) await write(framer.end());
      await flush();
      if (outcomes.read === 0) return;
      const { failed, warnings, format } = outcomes;
      const isSameCorpus = keepsHeader(this.writer) && format === this.writer.name && isOnlyInput(path, inputs);
      await output?.commit(failed > 0 ? { instead: this.besideOlder(path) } : { recipe, warnings, isSameCorpus });
      addTally(this.summary, tally);
      this.summary.files.done += outcomes.read;
    } finally {
      await output?.abort();
      // Or else `--resume` would take an older file, of which nothing is known, for this run's result.
      if (outcomes.failed > 0 && path && statOf(path) && !receiptOf(path)) keepReceipt(path);
    }
  }

  /** A result that lacks an input does not replace an older file. */
  private besideOlder(path: string | undefined): string | undefined {
    if (isStandardOutput(path) || !statOf(path)?.isFile()) return undefined;
    const partial = path.replace(/(\.\w+)?(\.gz)?$/i, ".partial$&");
    this.warn({ file: path, message: `left as it was, because an input failed: the rest is in ${partial}` });
    return partial;
  }

  private entriesOf(
    inputs: Input[],
    outcomes: Outcomes,
    onWarning: (warning: Warning) => void,
  ): AsyncIterable<FileEntry> {
    return readInputs(inputs, {
      ...this.options,
      defersTiers: true,
      onWarning,
      onFormat: (name) => (outcomes.format = name),
      meter: this.meter,
      onInput: (input, outcome) => {
        if (outcome instanceof InputError) {
          outcomes.failed++;
          this.fail(input, outcome);
        } else if (outcome === "read") outcomes.read++;
        else this.summary.files.skipped++;
      },
    });
  }

  private count(language: Language): void {
    const key = languageKey(language);
    const count = (this.igtByLanguage.get(key) ?? 0) + 1;
    this.igtByLanguage.set(key, count);
    if (count === WORTH_ADAPTING) this.listeners.onLargeLanguage?.(language);
  }

  private warn(warning: Warning, outcomes?: Outcomes): void {
    if (!warning.isRemark) {
      if (outcomes) outcomes.warnings++;
      this.summary.warnings++;
    }
    this.listeners.onWarning?.(warning);
  }

  private fail(input: Input, error: Error): void {
    this.summary.files.failed++;
    this.summary.failures.push({ file: input.path, message: describeError(error) });
    this.listeners.onFailure?.(error);
  }
}
