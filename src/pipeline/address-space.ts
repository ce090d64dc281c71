/** Clusters limit a process's addresses (`ulimit -v`), of which V8 reserves far more than it ever uses. */
import { readFileSync } from "node:fs";
import { lazy } from "../resources.js";

/** Both measured on Node 20 as the growth of VmPeak, and rounded well up. */
const MAIN_THREAD_BYTES = 1.8e9;
const WORKER_BYTES = 0.5e9;

/** In bytes. Only Linux enforces one. */
export const addressSpaceLimit: () => number | undefined = lazy(() => {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "latin1"));
    return limit ? Number(limit[1]) : undefined;
  } catch {
    return undefined;
  }
});

/** As many of the wanted threads as there is room for. */
export function affordableJobs(wanted: number): number {
  const spare = (addressSpaceLimit() ?? Number.POSITIVE_INFINITY) - MAIN_THREAD_BYTES;
  return Math.max(1, Math.min(wanted, 1 + Math.floor(spare / WORKER_BYTES)));
}
