import { expect, test } from "vitest";
import { IgtView } from "../../src/adapter/view.js";
import { provenanceOf } from "../../src/formats/xigt/roles.js";
import { STAGES } from "../../src/library/stages.js";
import { Enricher } from "../../src/pipeline/tier-stages.js";
import { igtFromLines, readOdin } from "../example/fixtures.js";

const enricher = new Enricher(STAGES);

async function enriched(...lines) {
  const { igt, missing } = await enricher.enrich(await igtFromLines(...lines));
  const view = new IgtView(igt);
  return { view, missing, tree: view.dependencies("w-ds", view.phrases[0].words) };
}

test("three lines give projected trees", async () => {
  const { view, tree } = await enriched("Çocuk süt-ü iç-ti.", "child milk-ACC drink-PST", "The child drank the milk.");
  expect(tree).toEqual({ heads: [2, 2, -1], labels: ["nsubj", "obj", "root"] });
  expect(provenanceOf(view.tier("w-ps"))).toMatchObject({ method: "projection", "projected-from": "tw-ps" });
});

test("two lines give trees whose provenance names the glosses", async () => {
  const { view, tree } = await enriched("Çocuk süt-ü iç-ti.", "child milk-ACC drink-PST");
  expect(tree.heads).toEqual([2, 2, -1]);
  expect(["w-ds", "w-ps"].map((name) => provenanceOf(view.tier(name)).method)).toEqual(["glosses", "glosses"]);
});

test("no tree is invented without glosses", async () => {
  const { missing, tree } = await enriched("Çocuk sütü içti.", "", "The child drank the milk.");
  expect(tree).toBeUndefined();
  expect(missing).toMatchObject({ "w-ds": "no gloss line", "w-ps": "no gloss line" });
});

test("each of many phrases in one IGT gets the trees that it would get alone", async () => {
  const lines = ["Çocuk süt-ü iç-ti.", "child milk-ACC drink-PST", "The child drank the milk."];
  const body = Array.from({ length: 240 }, (_, i) => `line=${i + 1} tag=${"LGT"[i % 3]}:${lines[i % 3]}`);
  const [igt] = await readOdin(`doc_id=1 1 240\n${body.join("\n")}\n`);
  const annotations = (view) =>
    view.phrases.map((phrase) => [
      view.tags("w-pos", phrase.words),
      view.links(phrase),
      view.dependencies("w-ds", phrase.words),
      view.tree("w-ps", phrase.words),
    ]);
  const [alone] = annotations((await enriched(...lines)).view);
  expect(annotations(new IgtView((await enricher.enrich(igt)).igt))).toEqual(Array(80).fill(alone));
});
