/** V8's settings, for the command line alone, since they hold for the whole process. */
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

/**
 * Each thread compiles some 1,000 hot functions for itself, and the optimizer spends longer on inlining them than it
 * ever wins back. Helper threads for collecting garbage only compete with the workers. Together the flags save about a
 * quarter of the CPU time of 8,000 IGT on Node 20, and a fifth on Node 24.
 */
const FLAGS: string[] = [
  "--no-turbo-inline-array-builtins",
  "--max-inlined-bytecode-size-cumulative=100",
  "--no-turbo-loop-peeling",
  "--no-parallel-scavenge",
  // A batch outlives one collection, which V8 would take as a reason to put all later tiers in the old heap.
  "--no-allocation-site-pretenuring",
  // By default the heap may grow fourfold between full collections, so a long run peaks well above a short one.
  "--heap-growing-percent=100",
  // In MB. Only workers heed it: they start with the young generation that they would soon grow to.
  "--min-semi-space-size=16",
];
/** Node 20 alone has these. It optimizes a function only after three times the usual work, which spares a short run a tenth. */
const LATER_OPTIMIZING: string[] = ["--interrupt-budget=200000", "--max-bytecode-size-for-early-opt=0"];

/** As in Node 20. Node 24 lets the young generation grow to four times this, which costs 100 MB and saves little time. */
const YOUNG_GENERATION_BYTES = 32 << 20;
const CHECK_MS = 100;

const node = Number.parseInt(process.versions.node, 10);
/** Later versions of V8 may not know the flags. */
const isKnown = node <= 24;

/**
 * `--adapt` holds a whole language's sample in each thread, and doubling that would pass 450 MB. Call it once the bundle
 * is loaded, since the code cache is valid only under the usual flags.
 */
export function slowHeapGrowth(): void {
  if (isKnown) setFlagsFromString(`--heap-growing-percent=${node > 22 ? 25 : 55}`);
}

export function tuneV8(): void {
  if (!isKnown) return;
  setFlagsFromString([...FLAGS, ...(node === 20 ? LATER_OPTIMIZING : [])].join(" "));
  if (node > 22) limitYoungGeneration();
}

/** The main thread's limit is fixed before any script runs, but its growth can be stopped. An idle heap shrinks again. */
function limitYoungGeneration(): void {
  let wasFull = false;
  setInterval(() => {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
    const isFull = (young?.space_size ?? 0) >= YOUNG_GENERATION_BYTES;
    if (isFull !== wasFull) setFlagsFromString(`--semi-space-growth-factor=${isFull ? 1 : 2}`);
    wasFull = isFull;
  }, CHECK_MS).unref();
}
