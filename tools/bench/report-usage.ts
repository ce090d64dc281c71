/** Preloaded into a measured process, to tell the benchmark its peak memory and CPU time. */
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

const TO_BENCHMARK = 3;

if (isMainThread) process.on("exit", () => writeSync(TO_BENCHMARK, JSON.stringify(process.resourceUsage())));
