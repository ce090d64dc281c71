import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { resourcePath } from "../../src/resources.js";

export interface Measurement {
  seconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
  /** Of standard output. */
  digest: string;
  bytes: number;
}

/** A slow reader takes nothing for `stallSeconds`, and then no more than `bytesPerSecond`. */
interface Reader {
  stallSeconds: number;
  bytesPerSecond: number;
}

/** Preloaded into the measured process, which then tells its peak memory and CPU time on descriptor 3. */
const REPORT_USAGE = `
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

/** Runs the command line of the checkout `root` as a user would, from start to exit. */
export async function measure(args: string[], root = resourcePath("."), reader?: Reader): Promise<Measurement> {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`;
  const started = performance.now();
  const child = spawn(process.execPath, ["--import", preload, join(root, "bin/intent.js"), ...args, "--quiet"], {
    stdio: ["ignore", "pipe", "inherit", "pipe"],
    env: { ...process.env, SOURCE_DATE_EPOCH: "0" },
  });
  const [output, report, [status]] = await Promise.all([
    consume(child.stdout as Readable, reader),
    text(child.stdio[3] as Readable),
    once(child, "close"),
  ]);
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`intent ${args.join(" ")} ended with ${status}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(report);
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, cpuSeconds, peakMegabytes: (usage.maxRSS * 1024) / 1e6, ...output };
}

async function consume(output: Readable, reader?: Reader): Promise<{ digest: string; bytes: number }> {
  const hash = createHash("sha1");
  let bytes = 0;
  let due = performance.now() + 1000 * (reader?.stallSeconds ?? 0);
  for await (const chunk of output) {
    hash.update(chunk);
    bytes += chunk.length;
    if (!reader) continue;
    due += (1000 * chunk.length) / reader.bytesPerSecond;
    if (due > performance.now()) await setTimeout(due - performance.now());
  }
  return { digest: hash.digest("hex"), bytes };
}
