import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const IMPORT = /(?:from |import\(|import )"(\.[^"]+)"/g;

/** The first table of the page lists the folders, each after all that it may import. */
const page = readFileSync(join(ROOT, "docs/architecture.md"), "utf8");
const ORDER = [...page.split("\n## ")[1].matchAll(/^\| `((?:src\/)?\w+)` \|/gm)].map(([, folder]) => folder);

const sources = ["src", "stages"].flatMap((top) =>
  readdirSync(join(ROOT, top), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => `${top}/${name.replaceAll(sep, "/")}`),
);
const imports = sources.flatMap((file) =>
  [...readFileSync(join(ROOT, file), "utf8").matchAll(IMPORT)].map(([, path]) => ({
    file,
    target: relative(ROOT, join(ROOT, dirname(file), path)).replaceAll(sep, "/"),
  })),
);
const folderOf = (path: string) => /^(?:src\/)?\w+(?=\/)/.exec(path)?.[0] ?? "";

/** The small files at the top of `src` lie below every folder, and `src/index.ts` above. */
function rankOf(path: string) {
  if (folderOf(path) === "src") return path.startsWith("src/index.") ? ORDER.length : -1;
  return ORDER.includes(folderOf(path)) ? ORDER.indexOf(folderOf(path)) : Number.POSITIVE_INFINITY;
}

test("the page lists every folder of the package, and no other", () => {
  const folders = new Set(sources.map(folderOf).filter((folder) => folder !== "src"));
  expect(ORDER.toSorted()).toEqual([...folders].sort());
});

test("imports point one way, in the order of the page", () => {
  expect(imports.length).toBeGreaterThan(sources.length);
  expect(imports.filter(({ file, target }) => rankOf(target) > rankOf(file))).toEqual([]);
});

test("no stage imports another", () => {
  const stageOf = (path: string) => /^stages\/(\w+)\//.exec(path)?.[1];
  const between = imports.filter(({ file, target }) => stageOf(file) && stageOf(target));
  expect(between.filter(({ file, target }) => stageOf(file) !== stageOf(target))).toEqual([]);
});
