/** Bundles the editor's page into dist/page, so that it loads nothing from outside the package. */
import { build } from "esbuild";
import { resourcePath } from "../../src/resources.js";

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
