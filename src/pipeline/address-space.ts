/** Clusters limit a process's addresses (`ulimit -v`), of which V8 reserves far more than it ever uses. */

import { readFileSync } from "node:fs";
import { SIGNALS } from "../io/temporary-files.js";
import { lazy } from "../resources.js";

/** Both measured on Node 20 as the growth of VmPeak, and rounded well up. */
const MAIN_THREAD_BYTES = 1.8e9;
const WORKER_BYTES = 0.5e9;

/** In bytes. Only Linux enforces one. */
const addressSpaceLimit: () => number | undefined = lazy(() => {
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

/** Without it, V8 reserves 10 GB of addresses for each WebAssembly memory, however small. */
const NO_RESERVATION = "--disable-wasm-trap-handler";

/** Whether the command must start again, with a flag that only Node's own command line can take. */
export function mustRestart(): boolean {
  return (
    addressSpaceLimit() !== undefined &&
    !process.execArgv.includes(NO_RESERVATION) &&
    process.allowedNodeEnvironmentFlags.has(NO_RESERVATION)
  );
}

/** Ends as the restarted command ends. */
export async function restart(): Promise<void> {
  const { spawn } = await import("node:child_process");
  const child = spawn(process.execPath, [NO_RESERVATION, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: "inherit",
    // The C library would set 64 MB of addresses aside for each thread.
    env: { MALLOC_ARENA_MAX: "2", ...process.env },
  });
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, passOn);
  child.on("exit", (code, signal) => {
    for (const each of SIGNALS) process.off(each, passOn);
    process.exitCode = code ?? 1;
    if (signal) process.kill(process.pid, signal);
  });
}
