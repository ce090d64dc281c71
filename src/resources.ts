import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

// The package's own name resolves alike from the source and from dist/.
const packageRoot: string = dirname(createRequire(import.meta.url).resolve("intent-igt/package.json"));

/** The path of a file that ships with the package, such as `models/english.model`. */
export function resourcePath(relativePath: string): string {
  return join(packageRoot, relativePath);
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(resourcePath("package.json"), "utf8")).version;
}

/** A path in the user's cache for intent, whose files may be deleted at any time. */
export function cachePath(relativePath: string): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "intent", relativePath);
}

/** The rows of a tab-separated table in `data/`, without blank lines and `#` comments. */
export function readTable(name: string): string[][] {
  return readFileSync(resourcePath(join("data", name)), "utf8")
    .split("\n")
    .filter((line) => line.trim() !== "" && !line.startsWith("#"))
    .map((line) => line.split("\t"));
}

/** Puts off loading until first use, so that a command pays only for what it needs. */
export function lazy<T>(load: () => T): () => T {
  let loaded: { value: T } | undefined;
  return () => {
    loaded ??= { value: load() };
    return loaded.value;
  };
}
