/**
 * Runs the bundled program from V8's cache of its compiled code. Finding, linking and compiling 400 modules would take
 * most of a short run. V8 ignores a cache that another version of Node, or other flags, made.
 */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as Bundled from "./bundled.js";

export const BUNDLE: string = fileURLToPath(new URL("../../command/intent.cjs", import.meta.url));
export const CODE_CACHE: string = `${BUNDLE}.cache`;

export function loadBundle(): typeof Bundled & { script: Script } {
  const source = `(function (module, require, __filename, hostImport) {${readFileSync(BUNDLE, "utf8")}\n})`;
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const module = { exports: {} as typeof Bundled };
  // Code from a cache has no loader for `import`.
  script.runInThisContext()(module, createRequire(BUNDLE), BUNDLE, (url: string) => import(url));
  return { ...module.exports, script };
}
