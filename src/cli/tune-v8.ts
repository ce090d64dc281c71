import { setFlagsFromString } from "node:v8";

/**
 * Each thread compiles some 600 hot functions for itself. Node 20's optimizer spends longer on inlining them than it
 * ever wins back, and throws the code away when an inlined `map` changes the kind of an array. Helper threads for
 * collecting garbage only compete with the workers. Together the flags save a fifth to a third of the CPU time.
 */
const FLAGS: string[] = [
  "--no-turbo-inline-array-builtins",
  "--max-inlined-bytecode-size-cumulative=100",
  "--no-turbo-loop-peeling",
  "--no-parallel-scavenge",
  // A batch outlives one collection, which V8 would take as a reason to put all later tiers in the old heap.
  "--no-allocation-site-pretenuring",
  // By default the heap may grow fourfold between full collections, so a long run peaks well above a short one.
  "--heap-growing-percent=60",
];

/** For the command line alone, since the flags hold for the whole process. Other versions of V8 may not know them. */
export function tuneV8(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString(FLAGS.join(" "));
}
