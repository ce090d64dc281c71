import fc from "fast-check";
import { expect, test } from "vitest";
import { addTags, tagTier } from "../../src/adapter/tiers.js";
import { IgtView } from "../../src/adapter/view.js";
import { provenanceOf } from "../../src/formats/xigt/roles.js";
import { STAGES } from "../../src/library/stages.js";
import { LIMITS } from "../../src/limits.js";
import { Enricher } from "../../src/pipeline/tier-stages.js";
import { createAligner } from "../../stages/align/aligner.js";
import { addPins, confidencesOf } from "../stored.js";
import { aligned, links, showLinks } from "./links.js";

test.each([undefined, "heuristic", "statistical"] as const)("the tier says that its method was %s", async (align) => {
  const tier = new IgtView((await aligned("cat-PL sleep", "Cats sleep.", { align })).igt).tier("a");
  expect(tier?.attributes).toEqual({ source: "tw", target: "g" });
  expect(tier && provenanceOf(tier)?.method).toBe(align ?? "combined");
});

test("links point at gloss words where there are no morpheme glosses", async () => {
  const { igt } = await aligned("cat-PL sleep", "Cats sleep.", { tiers: ["tw"] });
  igt.tiers = igt.tiers.filter(({ id }) => id !== "g" && id !== "m");
  await new Enricher(STAGES, { tiers: ["a"], skip: ["segment", "parse"] }).enrich(igt);
  expect(new IgtView(igt).tier("a")?.attributes.target).toBe("gw");
  expect(showLinks(new IgtView(igt))).toBe("cat-PL{Cats} sleep{sleep}");
});

test("corrected gloss tags decide the leftover words", async () => {
  const { igt } = await aligned("monk gourd", "The monk prayed.", { tiers: ["g", "tw"] });
  const view = new IgtView(igt);
  const tags = tagTier(view, "gw");
  addTags(tags, view.phrases[0].glossWords, ["NOUN", "VERB"]);
  igt.tiers.push(tags);
  await new Enricher(STAGES, { tiers: ["a"] }).enrich(igt);
  expect(showLinks(new IgtView(igt))).toBe("monk{monk} gourd{prayed}");
  expect(await links("monk gourd", "The monk prayed.")).toBe("monk{monk} gourd");
});

test("both head conventions give the same links", async () => {
  const example = ["barn in owl nest in sleep", "The owl sleeps in a nest in the barn."] as const;
  expect(await links(...example)).toBe("barn{barn} in{in#2} owl{owl} nest{nest} in{in#1} sleep{sleeps}");
  expect(await links(...example, { heads: "function" })).toBe(await links(...example));
});

test("an IGT with nothing to link says so", async () => {
  expect((await aligned("TOP FOC", "Good morning!")).missing).toEqual({
    a: "no gloss matches a word of the translation",
  });
});

test.each([
  ["words", "cat ".repeat(LIMITS.sentenceWords + 1)],
  ["parts", "cat.".repeat(10 * LIMITS.sentenceWords)],
])("a sentence of too many %s says so", async (_name, gloss) => {
  expect((await aligned(gloss, "Cats sleep.")).missing).toEqual({ a: "the sentence is too long to align" });
});

test.each(["combined", "heuristic", "statistical"] as const)("%s links stay within any two lines", (align) => {
  const aligner = createAligner({ align, symmetrize: "grow-diag-final" });
  const word = fc.oneof(
    fc.constantFrom("the", "cat", "cat-PL", "3SG>1PL", "NEG", "not", "go.down", "in", "he", "kid", "child", "-", ""),
    fc.string({ unit: "grapheme" }),
  );
  const line = fc.array(word.map((text) => ({ text })));
  const property = fc.property(line, line, (glossWords, englishWords) =>
    aligner({ glossWords, englishWords }).every(
      ({ glossWord, english }) => glossWord in glossWords && english in englishWords,
    ),
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

async function withPins(gloss: string, translation: string, pins: Record<string, string>, align?: "statistical") {
  const { igt } = await aligned(gloss, translation);
  addPins(igt, "links", new Map(Object.entries(pins)));
  await new Enricher(STAGES, { tiers: ["a"], redo: ["align"], align }).enrich(igt);
  return new IgtView(igt);
}

test.each([undefined, "statistical"] as const)(
  "a pinned word has its pinned links and no others (%s)",
  async (align) => {
    const view = await withPins("PL-cat dog see", "Cats see dogs.", { gw1: "tw3,tw9", gw3: "" }, align);
    expect(showLinks(view)).toMatch(/^PL-cat\{dogs\} dog\S* see$/);
  },
);

test("a pin keeps the morpheme that was found, and frees the word that it gave up", async () => {
  expect(showLinks(await withPins("sing-1PL", "We sing.", { gw1: "tw1,tw2" }))).toBe("sing{sing}-1PL{We}");
  expect(showLinks(await withPins("dog see dog", "Dogs see dogs.", { gw1: "tw3" }))).toBe(
    "dog{dogs#2} see{see} dog{Dogs#1}",
  );
});

test("a pin is sure, the same word nearly, and a contested or a leftover link less", async () => {
  const view = await withPins("monk dog dog gourd cat", "Monks carry dogs, dogs, pots and cats.", { gw5: "tw9" });
  const confidences = confidencesOf(view.igt, "link");
  const of = (source: string) =>
    confidences.get(view.tier("a")?.items.find(({ attributes }) => attributes.source === source)?.id ?? "") ??
    Number.NaN;
  expect(confidences.size).toBe(view.tier("a")?.items.length);
  expect(of("tw9")).toBe(1);
  expect(of("tw1")).toBeGreaterThan(0.95);
  expect(of("tw3")).toBeLessThan(of("tw1"));
  expect(of("tw7")).toBeLessThan(0.9);
});
