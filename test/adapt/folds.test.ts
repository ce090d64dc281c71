import { expect, test } from "vitest";
import { seededRandom } from "../../src/learn/random.js";
import { intent } from "../run-cli.js";
import { asOdin, asTreebank, SENTENCES, type Sentence } from "./corpus.js";

const folds = (sentences: Sentence[], ...flags: string[]) =>
  intent(["eval", "-", "--folds", "3", "--language", "tur", ...flags], { input: asTreebank(sentences) });

const systems = (sentences: Sentence[], ...flags: string[]) =>
  JSON.parse(folds(sentences, "--json", ...flags).stdout).systems;

test("it compares four systems, and those that learn find the treebank's habit", () => {
  expect(
    folds(SENTENCES)
      .stdout.trim()
      .split("\n")
      .map((line) => line.trim().split(/ {2,}/).slice(-5, -1)),
  ).toEqual([
    ["system", "igt", "pos", "source_uas"],
    ["projection", "60", "90.0", "80.0"],
    ["corrected projection", "60", "100.0", "100.0"],
    ["parser", "60", "100.0", "100.0"],
    ["parser with projection", "60", "100.0", "100.0"],
  ]);
});

test("--train-size limits what it learns from", () => {
  expect(systems(SENTENCES, "--train-size", "2")[3]).toMatchObject({ pos: 90, source_uas: 80 });
});

test("no system sees the answers: tags and trees that were dealt at random stay unpredictable", () => {
  const random = seededRandom(1);
  const dealt = SENTENCES.map(({ words, english }): Sentence => {
    const root = Math.floor(random() * words.length);
    const tag = () => ["NOUN", "VERB", "ADV"][Math.floor(random() * 3)];
    return { english, words: words.map(([form, gloss], i) => [form, gloss, tag(), i === root ? 0 : root + 1, "dep"]) };
  });
  const figures = systems(dealt);
  expect(figures).toHaveLength(4);
  for (const { pos, source_uas } of figures) expect(Math.max(pos, source_uas)).toBeLessThan(55);
});

test("a corpus with no corrected tiers, and flags that do not fit, are refused", () => {
  const plain = intent(["eval", "-", "--folds", "3"], { input: asOdin(SENTENCES.slice(0, 4)) });
  expect([plain.status, plain.stderr]).toEqual([1, expect.stringContaining("corrected tags or trees")]);
  expect(intent(["eval", "gold.xml", "out.xml", "--folds", "3"]).status).toBe(2);
  expect(intent(["eval", "gold.xml", "out.xml", "--train-size", "3"]).status).toBe(2);
});
