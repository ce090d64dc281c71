/** Files that must not outlive the process, whether it ends by an error or by a signal. */
import { randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { STANDARD_STREAM } from "./bytes.js";
import { writeFault } from "./faults.js";
import type { Input } from "./inputs.js";
import { noteInput } from "./originals.js";
import { statOf } from "./paths.js";

export const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];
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

function remove(path: string): void {
  rmSync(path, { force: true });
  keepAtExit(path);
}

function removeAll(): void {
  for (const path of paths) remove(path);
}

function dieOf(signal: NodeJS.Signals): void {
  // A program that handles the signal itself decides whether to end.
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.kill(process.pid, signal);
}

// Lets a pipe be read twice, by keeping it on disk and not in memory.

const OWNER_ONLY = 0o600;

export async function copyPipes(inputs: Input[]): Promise<void> {
  for (const input of inputs) {
    const { path } = input;
    if (input.size !== undefined || (path !== STANDARD_STREAM && !statOf(path))) continue;
    const copy = join(tmpdir(), `intent-${randomUUID()}-${basename(input.relative)}`);
    input.copy = copy;
    removeAtExit(copy);
    if (path === STANDARD_STREAM) noteInput(process.stdin.fd);
    const source = path === STANDARD_STREAM ? process.stdin : createReadStream(path);
    await pipeline(source, createWriteStream(copy, { flags: "wx", mode: OWNER_ONLY })).catch((error) => {
      throw writeFault(error, copy);
    });
    input.size = statOf(copy)?.size;
  }
}

export function removeCopies(inputs: readonly Input[]): void {
  for (const { copy } of inputs) if (copy !== undefined) remove(copy);
}
