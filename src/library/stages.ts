/** intent's own stages, as the library exports them and as a run's threads are handed them. */

import { STAGES as BUILT_IN } from "../../stages/index.js";
import type { Query } from "../analysis/search/query.js";
import type { Answerers } from "../pipeline/job.js";
import type { Stage } from "../pipeline/tier-stages.js";
import { asTierStage } from "../pipeline/tier-stages.js";
import type { StageSet } from "../pipeline/worker.js";
import { workWith } from "../pipeline/worker.js";
import { resourcePath } from "../resources.js";

/** In the order in which they run. */
export const STAGES: readonly Stage[] = BUILT_IN.map(asTierStage);

/** The questions that commands put to each IGT, by name. */
const ANSWERERS: Answerers = {
  stats: async () => (await import("../analysis/stats.js")).statsOf,
  search: async (query: Query) => (await import("../analysis/search/match.js")).findingsFor(query),
};

export const STAGE_SET: StageSet = {
  stages: BUILT_IN,
  workerModule: resourcePath("dist/src/cli/worker.js"),
  answerers: ANSWERERS,
  firstPass: () => import("../adapt/adapt.js"),
};

/** What a worker thread does. */
export const work = (): Promise<void> => workWith(STAGE_SET);
