import type { Stage } from "../src/pipeline/stage.js";

/** intent's own stages, in the order in which they run. */
export const STAGES: readonly Stage[] = [];
