/** The licences that must go with a bundle. */
import { readdirSync, readFileSync } from "node:fs";
import type { Metafile } from "esbuild";
import { resourcePath } from "../../src/resources.js";

const PACKAGE_FOLDER = /^.*node_modules\/[^/]+/;
/** A few files have an author and a licence of their own, in the comment that opens them. */
const OPENING_COMMENT = /^\s*\/\*[\s\S]*?\*\//;

const read = (path: string): string => readFileSync(resourcePath(path), "utf8");

export function licencesOf({ inputs }: Metafile): string {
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
