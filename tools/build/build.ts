/** What the build does after `tsc`: it bundles the editor's page, the stemmers and the command into `dist`. */
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import { BUNDLE, CODE_CACHE, loadBundle } from "../../src/cli/load-bundle.js";
import { tuneV8 } from "../../src/cli/tune-v8.js";
import { NATURAL_FOLDER, NATURAL_MODULES } from "../../src/languages/natural.js";
import { resourcePath } from "../../src/resources.js";

const PACKAGE_FOLDER = /^.*node_modules\/[^/]+/;
/** A few files have an author and a licence of their own, in the comment that opens them. */
const OPENING_COMMENT = /^\s*\/\*[\s\S]*?\*\//;

const read = (path: string): string => readFileSync(resourcePath(path), "utf8");

/** The licences that must go with a bundle. */
function licencesOf({ inputs }: Metafile): string {
  const bundled = Object.keys(inputs).filter((path) => PACKAGE_FOLDER.test(path) && inputs[path].bytes > 0);
  const packages = new Set(bundled.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  const licences = [...packages].flatMap((folder) =>
    readdirSync(resourcePath(folder))
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${folder}\n\n${read(`${folder}/${name}`)}`),
  );
  const notices = new Set(bundled.flatMap((path) => OPENING_COMMENT.exec(read(path)) ?? []));
  return [...licences, ...notices].join("\n\n");
}

/** So that the page loads nothing from outside the package. */
async function bundlePage(): Promise<void> {
  await build({
    absWorkingDir: resourcePath("src/editor/page"),
    entryPoints: ["index.html", "icon.svg", "main.tsx", "style.css"],
    loader: { ".html": "copy", ".svg": "copy" },
    outdir: resourcePath("dist/page"),
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    logLevel: "warning",
  });
}

/** The German stemmer asks for the stop words of sixty languages, though stemming a word uses none. */
const withoutStopWords: Plugin = {
  name: "without-stop-words",
  setup(bundler): void {
    bundler.onLoad({ filter: /stopwords-iso/ }, () => ({ contents: "" }));
  },
};

/** Bundles for Node into `outdir`, with the licences. */
async function bundleScripts(outdir: string, options: BuildOptions): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    ...options,
    absWorkingDir: resourcePath("."),
    outdir,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    platform: "node",
    // In an ES module every package would load at the start; here each waits until the module that needs it runs.
    format: "cjs",
    metafile: true,
    logLevel: "warning",
  });
  writeFileSync(join(outdir, "LICENSES.txt"), licencesOf(metafile));
}

/** The package `natural` depends on four database drivers. Bundling the few modules in use keeps those out of installs. */
const NATURAL: BuildOptions = { entryPoints: NATURAL_MODULES, minify: true, plugins: [withoutStopWords] };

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

const COMMAND: BuildOptions = {
  entryPoints: { intent: "dist/src/cli/bundled.js", [LANGUAGE_TABLE]: LANGUAGE_TABLE },
  external: Object.keys(JSON.parse(read("package.json")).dependencies).filter(
    (name) => !BUNDLED_PACKAGES.includes(name),
  ),
  supported: { "dynamic-import": false },
  banner: { js: '"use strict";' },
  define: { "import.meta.url": "__filename" },
  plugins: [substitutions],
  minifyWhitespace: true,
};

/** Keeps the code that a run compiles, for src/cli/load-bundle.ts. */
async function cacheCode(): Promise<void> {
  tuneV8();
  const { loadMain, script } = loadBundle();
  const scratch = mkdtempSync(join(tmpdir(), "intent-build-"));
  await (await loadMain())(["enrich", resourcePath("data/sample.txt"), "-o", join(scratch, "sample.xml"), "--quiet"]);
  rmSync(scratch, { recursive: true });
  writeFileSync(CODE_CACHE, script.createCachedData());
}

await Promise.all([
  bundlePage(),
  bundleScripts(resourcePath(NATURAL_FOLDER), NATURAL),
  bundleScripts(dirname(BUNDLE), COMMAND),
]);
await cacheCode();
