/**
 * Bundles the few modules of `natural` that intent uses into dist/vendor, with their licences. The package itself
 * depends on four database drivers, which this keeps out of users' installs.
 */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import { NATURAL_FOLDER, NATURAL_MODULES } from "../src/english/natural.js";
import { resourcePath } from "../src/resources.js";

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

const PACKAGE_FOLDER = /^.*node_modules\/[^/]+/;
/** A few files have an author and a licence of their own, in the comment that opens them. */
const OPENING_COMMENT = /^\s*\/\*[\s\S]*?\*\//;

const read = (path: string): string => readFileSync(resourcePath(path), "utf8");
const bundled = Object.keys(metafile.inputs).filter((path) => metafile.inputs[path].bytes > 0);
const packages = new Set(bundled.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
const licences = [...packages].flatMap((folder) =>
  readdirSync(resourcePath(folder))
    .filter((name) => name.startsWith("LICENSE"))
    .map((name) => `${folder}\n\n${read(`${folder}/${name}`)}`),
);
const notices = new Set(bundled.flatMap((path) => OPENING_COMMENT.exec(read(path)) ?? []));
writeFileSync(resourcePath(`${NATURAL_FOLDER}/LICENSES.txt`), [...licences, ...notices].join("\n\n"));
