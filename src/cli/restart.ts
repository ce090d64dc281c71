/** Starts the command again, with a flag that only Node's own command line can take, where memory is rationed. */
import { addressSpaceLimit } from "../pipeline/address-space.js";

/** Without it, V8 reserves 10 GB of addresses for each WebAssembly memory, however small. */
const NO_RESERVATION = "--disable-wasm-trap-handler";
const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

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
