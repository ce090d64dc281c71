import { STAGES as BUILT_IN } from "../../stages/index.js";
import type { Stage } from "../pipeline/tier-stages.js";
import { asTierStage } from "../pipeline/tier-stages.js";

/** intent's own stages, in the order in which they run. */
export const STAGES: readonly Stage[] = BUILT_IN.map(asTierStage);
