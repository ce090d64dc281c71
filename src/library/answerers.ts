/** The questions that commands put to each IGT, by name. */
import type { Query } from "../analysis/search/query.js";
import type { Answerers } from "../pipeline/job.js";

export const ANSWERERS: Answerers = {
  stats: async () => (await import("../analysis/stats.js")).statsOf,
  search: async (query: Query) => (await import("../analysis/search/match.js")).findingsFor(query),
};
