/** Reads the inputs of a run as one stream. */
import { InputError } from "../errors.js";
import { METADATA_NAME } from "../formats/cldf/metadata.js";
import type { InputEntry } from "../formats/format.js";
import { nameOf } from "./bytes.js";
import type { Input } from "./inputs.js";
import { CorpusMerger } from "./merge.js";
import { ProgressMeter } from "./progress-meter.js";
import { gramTableFor, readCorpus, type SourceOptions } from "./read.js";
import { UnknownFormatError } from "./recognise.js";

export type FileEntry = InputEntry & { file: string };

export interface CorpusOptions extends Omit<SourceOptions, "name" | "onBytes"> {
  meter?: ProgressMeter;
  /** Told how each input ended. The inputs after a failed one are still read. */
  onInput(input: Input, outcome: "read" | "passed over" | InputError): void;
}

/** Several inputs become one corpus with no header, whose IGT have unique ids. */
export async function* readInputs(inputs: readonly Input[], options: CorpusOptions): AsyncGenerator<FileEntry> {
  const { meter = new ProgressMeter(inputs) } = options;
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
      const entries = readCorpus(input.copy ?? input.path, {
        ...options,
        from,
        name: file,
        onBytes: (count) => (meter.bytesRead += count),
      });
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
