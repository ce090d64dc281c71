import { expect, test } from "vitest";
import { IgtView } from "../../src/adapter/view.js";
import { provenanceOf } from "../../src/formats/xigt/roles.js";
import { loadWinkTagger } from "../../src/languages/english/wink-tagger.js";
import { STAGES } from "../../src/library/stages.js";
import { Enricher } from "../../src/pipeline/tier-stages.js";
import { igtFromLines } from "../example/fixtures.js";

test("wink's tags fall on our words, however it cuts them", async () => {
  const tag = await loadWinkTagger();
  expect(tag(["My", "mother-in-law", "did", "n't", "sing", "."]).join(" ")).toBe("PRON NOUN AUX PART VERB PUNCT");
  expect(tag([])).toEqual([]);
});

test("with --english-tagger wink, the tier has wink's tags and says so", async () => {
  const igt = await igtFromLines("ta ta", "time fly", "Time flies like arrows and fruit flies like plums.");
  await new Enricher(STAGES, { tiers: ["tw-ds"], englishTagger: "wink" }).enrich(igt);
  const view = new IgtView(igt);
  const [{ englishWords }] = view.phrases;
  const tier = view.tier("tw-pos");
  expect(tier && provenanceOf(tier)?.method).toBe("wink");
  expect(view.tags("tw-pos", englishWords)).toEqual((await loadWinkTagger())(englishWords.map(({ text }) => text)));
  expect(view.dependencies("tw-ds", englishWords)?.labels).toContain("root");
});
