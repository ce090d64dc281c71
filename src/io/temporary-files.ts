/** Files that must not outlive the process, whether it ends by an error or by a signal. */
import { rmSync } from "node:fs";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];
const paths = new Set<string>();

export function removeAtExit(path: string): void {
  if (paths.size === 0) listen("on");
  paths.add(path);
}

export function keepAtExit(path: string): void {
  if (paths.delete(path) && paths.size === 0) listen("off");
}

function listen(method: "on" | "off"): void {
  process[method]("exit", removeAll);
  for (const signal of SIGNALS) process[method](signal, dieOf);
}

function removeAll(): void {
  for (const path of paths) {
    rmSync(path, { force: true });
    keepAtExit(path);
  }
}

function dieOf(signal: NodeJS.Signals): void {
  // A program that handles the signal itself decides whether to end.
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.kill(process.pid, signal);
}
