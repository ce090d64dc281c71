/** Bundles the program into dist/command, and caches the code that a run compiles. src/cli/load-bundle.ts loads both. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { build, type Plugin } from "esbuild";
import { BUNDLE, CODE_CACHE, loadBundle } from "../../src/cli/load-bundle.js";
import { tuneV8 } from "../../src/cli/tune-v8.js";
import { resourcePath } from "../../src/resources.js";
import { licencesOf } from "./licences.js";

/** Every run needs the first. The others are ES modules, which `require` cannot load. */
const BUNDLED_PACKAGES: string[] = ["commander", "string-width", "p-limit", "iso-639-3"];
/** Large, and seldom needed: it gets a file of its own. */
const LANGUAGE_TABLE = "iso-639-3";

const substitutions: Plugin = {
  name: "substitutions",
  setup(bundler): void {
    bundler.onLoad({ filter: /import-file\.js$/ }, () => ({ contents: "export const importFile = hostImport;" }));
    bundler.onResolve({ filter: new RegExp(`^${LANGUAGE_TABLE}$`) }, ({ kind }) =>
      kind === "entry-point" ? undefined : { path: `./${LANGUAGE_TABLE}.cjs`, external: true },
    );
  },
};

const folder = dirname(BUNDLE);
rmSync(folder, { recursive: true, force: true });
const { dependencies } = JSON.parse(readFileSync(resourcePath("package.json"), "utf8"));
const { metafile } = await build({
  absWorkingDir: resourcePath("."),
  entryPoints: { intent: "dist/src/cli/bundled.js", [LANGUAGE_TABLE]: LANGUAGE_TABLE },
  outdir: folder,
  outExtension: { ".js": ".cjs" },
  bundle: true,
  external: Object.keys(dependencies).filter((name) => !BUNDLED_PACKAGES.includes(name)),
  platform: "node",
  // In an ES module every package would load at the start; here each waits until the module that needs it runs.
  format: "cjs",
  supported: { "dynamic-import": false },
  banner: { js: '"use strict";' },
  define: { "import.meta.url": "__filename" },
  plugins: [substitutions],
  minifyWhitespace: true,
  metafile: true,
  logLevel: "warning",
});
writeFileSync(join(folder, "LICENSES.txt"), licencesOf(metafile));

tuneV8();
const { loadMain, script } = loadBundle();
const scratch = mkdtempSync(join(tmpdir(), "intent-build-"));
await (await loadMain())(["enrich", resourcePath("data/sample.txt"), "-o", join(scratch, "sample.xml"), "--quiet"]);
rmSync(scratch, { recursive: true });
writeFileSync(CODE_CACHE, script.createCachedData());
