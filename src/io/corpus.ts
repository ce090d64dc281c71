/** Reads the inputs of a run as one stream. */
import { InputError } from "../errors.js";
import { METADATA_NAME } from "../formats/cldf/metadata.js";
import type { InputEntry } from "../formats/format.js";
import { nameOf } from "./bytes.js";
import type { Input } from "./inputs.js";
import { CorpusMerger } from "./merge.js";
import { gramTableFor, readCorpus, type SourceOptions } from "./read.js";
import { UnknownFormatError } from "./recognise.js";

export type FileEntry = InputEntry & { file: string };

interface CorpusOptions extends Omit<SourceOptions, "name" | "onBytes"> {
  meter?: ProgressMeter;
  /** Told how each input ended. The inputs after a failed one are still read. */
  onInput(input: Input, outcome: "read" | "passed over" | InputError): void;
}

/** Several inputs become one corpus with no header, whose IGT have unique ids. */
export async function* readInputs(inputs: readonly Input[], options: CorpusOptions): AsyncGenerator<FileEntry> {
  const { meter = new ProgressMeter(inputs) } = options;
  const onBytes = (count: number): number => (meter.bytesRead += count);
  const merger = inputs.length > 1 ? new CorpusMerger() : undefined;
  // A fault in the list is the run's, and not each input's.
  await gramTableFor(options);
  for (const input of inputs) {
    const file = nameOf(input.path);
    try {
      if (input.fault) throw input.fault;
      // In a folder, the table that it describes is an input too.
      if (input.mayBeCompanion && METADATA_NAME.test(input.path)) throw new UnknownFormatError("it is metadata");
      const from = input.mayBeCompanion ? undefined : options.from;
      const entries = readCorpus(input.copy ?? input.path, { ...options, from, name: file, onBytes });
      for await (const entry of merger?.add(entries) ?? entries) {
        if (entry.kind === "example") meter.igtRead++;
        yield Object.assign(entry, { file: (entry.kind === "example" && entry.file) || file });
      }
      options.onInput(input, "read");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      options.onInput(input, input.mayBeCompanion && error instanceof UnknownFormatError ? "passed over" : error);
    }
  }
}

export interface Progress {
  igt: number;
  /** How much of the work is done, from 0 to 1. Unknown if an input is a pipe. */
  share?: number;
}

/** Tells how far a run is by the bytes that it has read, allowing for the IGT that are read but not yet done. */
export class ProgressMeter {
  bytesRead = 0;
  igtRead = 0;
  private igtDone = 0;
  private readonly totalBytes: number;

  constructor(inputs: readonly { size?: number }[]) {
    this.totalBytes = inputs.reduce((sum, { size }) => sum + (size ?? Number.NaN), 0);
  }

  advance(count: number): Progress {
    this.igtDone += count;
    const share = (this.bytesRead / this.totalBytes) * (this.igtDone / this.igtRead);
    return { igt: this.igtDone, share: Number.isNaN(share) ? undefined : Math.min(share, 1) };
  }
}
