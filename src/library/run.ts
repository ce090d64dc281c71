import { STAGES } from "../../stages/index.js";
import { type RunListeners, type RunOptions, runWith, type Summary } from "../pipeline/runner.js";
import type { StageSet } from "../pipeline/worker.js";
import { resourcePath } from "../resources.js";

export const STAGE_SET: StageSet = {
  stages: STAGES,
  workerModule: resourcePath("dist/src/cli/worker.js"),
  adaptTo: async (inputs, options) => (await import("../adapt/adapt.js")).adaptTo(inputs, options),
};

/** Streams files through intent's own stages and any plugins. Resolves even if some inputs failed: the summary lists them. */
export function run(
  paths: readonly string[],
  options: RunOptions = {},
  listeners: RunListeners = {},
): Promise<Summary> {
  return runWith(STAGE_SET, paths, options, listeners);
}
