import { type RunListeners, type RunOptions, runWith, type Summary } from "../pipeline/runner.js";
import { STAGE_SET } from "./stages.js";

/** Streams files through intent's own stages and any plugins. Resolves even if some inputs failed: the summary lists them. */
export function run(
  paths: readonly string[],
  options: RunOptions = {},
  listeners: RunListeners = {},
): Promise<Summary> {
  return runWith(STAGE_SET, paths, options, listeners);
}
