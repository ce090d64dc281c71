import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const INTENT = fileURLToPath(new URL("../bin/intent.js", import.meta.url));
// Node would parse the extra certificates at each of some 500 starts, for a program that makes no connection.
export const ENV = { ...process.env, SOURCE_DATE_EPOCH: "1700000000", NODE_EXTRA_CA_CERTS: undefined };

/** Runs the built command line to its end, with a fixed date. */
export function intent(args: string[], options: { input?: string | Uint8Array; cwd?: string } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [INTENT, ...args], {
    input: "",
    ...options,
    env: ENV,
    encoding: "utf8",
    maxBuffer: 1 << 30,
    timeout: 100_000,
  });
  return { status, stdout, stderr };
}

/** Starts the command line, for a test that talks to it while it runs. */
export function startIntent(args: string[], cwd?: string) {
  const child = spawn(process.execPath, [INTENT, ...args], { cwd, env: ENV });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

/** A folder that holds these files until the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "intent-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A user's project with these files, in which intent is installed. */
export function projectWith(files: Record<string, string>) {
  const folder = folderWith({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(fileURLToPath(new URL("..", import.meta.url)), join(folder, "node_modules/intent-igt"));
  return folder;
}
