/** What release 1.0.0 promised. Its own build made the fixtures, so they are never regenerated. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { analyses, QUESTION } from "../adapt/corpus.js";
import { intent } from "../run-cli.js";
import { flagsIn } from "./surface.js";

const FOLDER = "test/fixtures/release-1.0.0";
const stored = (name: string) => readFileSync(`${FOLDER}/${name}`, "utf8");
const surface = JSON.parse(stored("surface.json"));

test.each(Object.entries<string[]>(surface.commands))("intent %s keeps its flags", (command, flags) => {
  expect(flagsIn(intent([command, "--help"]).stdout)).toEqual(expect.arrayContaining(flags));
});

test("the library keeps its exports, and the stages their tiers", () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(surface.exports));
  expect(library.STAGES).toMatchObject(surface.stages);
});

test.each(["enriched.xml", "with-model.xml"])("%s opens whole, and enriching it changes nothing", (name) => {
  expect(intent(["enrich", `${FOLDER}/${name}`]).stdout).toBe(stored(name));
  expect(intent(["validate", `${FOLDER}/${name}`]).status).toBe(0);
});

test("Xigt-JSON holds the same as its XML", () => {
  expect(intent(["export", `${FOLDER}/enriched.json`, "--to", "xigt"]).stdout).toBe(stored("enriched.xml"));
});

test("a stored corpus is exported with the same words, tags and trees", () => {
  const trees = (conllu: string) =>
    conllu.match(/^\d.*/gm)?.map((row) => row.split("\t").filter((_, column) => [0, 1, 3, 6, 7].includes(column)));
  const exported = intent(["export", `${FOLDER}/enriched.xml`, "--to", "conllu"]).stdout;
  expect(trees(exported)).toEqual(trees(stored("enriched.conllu")));
});

test("a stored model annotates as it did", async () => {
  const { stdout } = intent(["enrich", "--model", "test/fixtures/training/version-1.model"], { input: QUESTION });
  expect(await analyses(stdout)).toEqual(await analyses(stored("with-model.xml")));
});
