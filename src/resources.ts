import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// The package's own name resolves alike from the source and from dist/.
const packageRoot: string = dirname(createRequire(import.meta.url).resolve("intent-igt/package.json"));

/** The path of a file that ships with the package, such as `models/english.model`. */
export function resourcePath(relativePath: string): string {
  return join(packageRoot, relativePath);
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
