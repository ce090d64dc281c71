/**
 * Bundles the few modules of `natural` that intent uses into dist/vendor, with their licences. The package itself
 * depends on four database drivers, which this keeps out of users' installs.
 */
import { writeFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import { NATURAL_FOLDER, NATURAL_MODULES } from "../../src/languages/natural.js";
import { resourcePath } from "../../src/resources.js";
import { licencesOf } from "./licences.js";

/** The German stemmer asks for the stop words of sixty languages, though stemming a word uses none. */
const withoutStopWords: Plugin = {
  name: "without-stop-words",
  setup(bundler): void {
    bundler.onLoad({ filter: /stopwords-iso/ }, () => ({ contents: "" }));
  },
};

const { metafile } = await build({
  absWorkingDir: resourcePath("."),
  entryPoints: Object.entries(NATURAL_MODULES).map(([out, path]) => ({ in: path, out })),
  outdir: resourcePath(NATURAL_FOLDER),
  outExtension: { ".js": ".cjs" },
  bundle: true,
  minify: true,
  platform: "node",
  format: "cjs",
  plugins: [withoutStopWords],
  metafile: true,
  logLevel: "warning",
});

writeFileSync(resourcePath(`${NATURAL_FOLDER}/LICENSES.txt`), licencesOf(metafile));
