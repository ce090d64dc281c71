import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { GERMAN, THREE } from "../odin-text.js";
import { folderWith, intent } from "../run-cli.js";

const TEX = "% mine\n\\gll kedi uyu-du\\\\ cat sleep-PST\\\\ \\glt The cat slept.\n";
const contents = (folder: string) => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));

test.each([
  ["search", "notes.txt", "--gram", "ERG", "-o", "notes.txt"],
  ["stats", "notes.txt", "-o", "notes.txt"],
  ["enrich", "notes.txt", "-o", "./notes.txt"],
  ["export", "notes.txt", "--to", "conllu", "-o", "notes.txt"],
])("%s keeps an input that its output replaces, and says where", (...args) => {
  const cwd = folderWith({ "notes.txt": THREE });
  const { stderr } = intent(args, { cwd });
  const backup = readdirSync(cwd).find((name) => name !== "notes.txt") ?? "";
  expect(readFileSync(join(cwd, backup), "utf8")).toBe(THREE);
  expect(stderr).toContain(backup);
});

test("a backup replaces no other, and is no input of the folder's next run", () => {
  const cwd = folderWith({ "dir/a.tex": TEX });
  const run = () => intent(["export", "dir", "-o", "dir", "--to", "latex"], { cwd });
  run();
  const first = readFileSync(join(cwd, "dir/a.tex"), "utf8");
  expect(run().stderr).toContain("1 IGT from 1 file");
  expect(contents(join(cwd, "dir"))).toEqual(expect.arrayContaining([TEX, first]));
  expect(readdirSync(join(cwd, "dir"))).toHaveLength(3);
});

test("Xigt that is enriched in place needs none", () => {
  const cwd = folderWith({ "a.xml": intent(["import"], { input: GERMAN }).stdout });
  expect(intent(["enrich", "a.xml", "-o", "a.xml", "--strict"], { cwd }).status).toBe(0);
  expect(readdirSync(cwd)).toEqual(["a.xml"]);
});

test("an ending of a format that is not written gets a warning", () => {
  const { stderr } = intent(["import", "-o", "new.flextext"], { input: GERMAN, cwd: folderWith() });
  expect(stderr).toMatch(/new\.flextext: warning: .*FLEx/);
});
