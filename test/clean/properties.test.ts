import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { resourcePath } from "../../src/resources.js";
import { textOf } from "../../src/xigt/model.js";
import { validateIgt } from "../../src/xigt/validate.js";
import { readOdin } from "../example/fixtures.js";
import { example, segmented } from "./example.js";

const PIECES = [
  ...["ev", "Ali", "gel-di", "house", "ACC", "3sg", "é\u0301", "𐐷a", "b<um>ili", "t", "pro", "hei", "1990", "Turkish"],
  ...[
    " ",
    " ",
    " ",
    " ",
    "  ",
    "       ",
    "\t",
    "(1)",
    "b.",
    "B:",
    "lit.",
    "Intended:",
    "_{i}",
    "^{2}",
    "_i",
    "[NP ",
    "___",
  ],
  ..."`'\"‘’“”()[]*?#-=~/.,:<>{}",
];
const TAGS = [
  "L",
  "L",
  "G",
  "G",
  "T",
  "T",
  "M",
  "L+CR",
  "G+CR",
  "L+DB",
  "G+DB",
  "T+DB",
  "T+AC",
  "T+AL",
  "L+CN",
  "L-T",
  "L-G",
];

const line = fc
  .tuple(fc.constantFrom(...TAGS), fc.array(fc.constantFrom(...PIECES), { maxLength: 16, size: "max" }))
  .map(([tag, pieces]) => `${tag}|${pieces.join("")}`);

const lettersOf = (text) => text.normalize("NFKD").match(/[\p{L}\p{N}]/gu) ?? [];

test("any lines give valid tiers that cover every word, and no letter is lost", () => {
  const holds = fc.property(fc.array(line, { minLength: 1, maxLength: 6 }), (lines) => {
    const { igt, view, warnings } = example(...lines);
    expect(warnings.filter((warning) => warning.includes("failed"))).toEqual([]);
    expect(validateIgt(igt)).toEqual([]);

    const texts = (tier) => view.tier(tier)?.items.map(({ text }) => text) ?? [];
    const kept = lettersOf([...texts("n"), ...igt.metadata.slice(1).map(textOf)].join(""));
    const raw = lettersOf(texts("r").join(""));
    const count = (letters, letter) => letters.filter((other) => other === letter).length;
    // An example number that comes twice is noted once.
    const wanted = (letter) => (/[\dbBit]/.test(letter) ? 1 : count(raw, letter));
    expect(raw.filter((letter) => count(kept, letter) < wanted(letter))).toEqual([]);

    for (const { line, words, glossWords } of view.phrases) {
      expect(words.map(({ text }) => text)).toEqual(line?.text.match(/[^ ]+/g) ?? []);
      for (const { morphemes } of words) expect(morphemes[0].text).not.toBe("");
      for (const { glosses } of glossWords) expect(glosses[0].text).not.toBe("");
    }
  });
  fc.assert(holds, { seed: 2, numRuns: 500 });
});

test("every word of the sample gets its gloss, with no warning", async () => {
  const igts = await readOdin(readFileSync(resourcePath("data/sample.txt"), "utf8"));
  expect(igts).toHaveLength(12);
  for (const igt of igts) {
    const { view, warnings } = segmented(igt);
    expect(warnings).toEqual([]);
    for (const { words, translation } of view.phrases) {
      expect(words.map(({ glossWord }) => glossWord)).toEqual(words.map((_, i) => i));
      expect(translation.text).toMatch(/^[A-Z][A-Za-z ]+\.$/);
    }
  }
});
