import { UsageError } from "../errors.js";
import type { Input } from "../io/inputs.js";
import type { InputOptions } from "../io/read.js";
import { copyPipes } from "../io/rereadable.js";
import type { JobOptions } from "./job.js";
import type { StageSet } from "./worker.js";

/** With `adapt`, reads the inputs once to learn from them. Pipes are then copied, and the caller must `removeCopies`. */
export async function firstPass(
  { adaptTo }: StageSet,
  inputs: Input[],
  options: InputOptions & JobOptions,
): Promise<Uint8Array | undefined> {
  if (!options.adapt) return options.adapted;
  if (options.model !== undefined)
    throw new UsageError("--adapt learns a model of its own: leave out either --adapt or --model");
  await copyPipes(inputs);
  return adaptTo(inputs, options);
}
