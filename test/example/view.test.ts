import { expect, test } from "vitest";
import { addTree, newTier, treeTier } from "../../src/adapter/tiers.js";
import { IgtView } from "../../src/adapter/view.js";
import { ROOT, UNATTACHED } from "../../src/example/example.js";
import { toBrackets } from "../../src/example/trees.js";
import { resolveLanguage } from "../../src/languages/iso639.js";
import { fromBrackets } from "../../tools/training/treebank.js";
import { isProgramMade } from "../stored.js";
import { igtFromTiers } from "./fixtures.js";

// Another tool's ids, with `w` for the English words and links that run from the glosses.
const FOREIGN = `
  <tier id="s" type="phrases"><item id="s1">Köpek havladı</item></tier>
  <tier id="tok" type="words" segmentation="s"><item id="k1" segmentation="s1[0:5]"/><item id="k2" segmentation="s1[6:13]"/></tier>
  <tier id="gl" type="glosses" alignment="tok"><item id="l1" alignment="k1">dog</item><item id="l2" alignment="k2">bark.PST</item></tier>
  <tier id="free" type="translations" alignment="s"><item id="f1" alignment="s1">Dogs barked</item></tier>
  <tier id="w" type="words" segmentation="free"><item id="w1" segmentation="f1[0:4]"/><item id="w2" segmentation="f1[5:11]"/></tier>
  <tier id="x" type="bilingual-alignments" source="gl" target="w">
    <metadata type="intent-meta"><meta type="data-provenance" source="intent" method="heur"/></metadata>
    <item id="x1" source="l2" target="w1,w2"/>
  </tier>
  <tier id="d" type="dependencies" dep="w" head="w"><item id="d1" dep="w2"/></tier>`;

test("tiers are found by type and references", async () => {
  const view = new IgtView(await igtFromTiers(FOREIGN));
  const [phrase] = view.phrases;
  expect(phrase.words.map(({ text }) => text)).toEqual(["Köpek", "havladı"]);
  expect(phrase.glossWords.map(({ text, word }) => [text, word])).toEqual([
    ["dog", 0],
    ["bark.PST", 1],
  ]);
  expect(view.links(phrase)).toEqual([
    { english: 0, glossWord: 1 },
    { english: 1, glossWord: 1 },
  ]);
  expect(view.dependencies("tw-ds", phrase.englishWords).heads).toEqual([UNATTACHED, ROOT]);
  expect(view.tier("w-ds")).toBeUndefined();
});

test("only provenance makes a tier a program's", async () => {
  const view = new IgtView(await igtFromTiers(FOREIGN));
  expect([isProgramMade(view.tier("a")), isProgramMade(view.tier("tw-ds"))]).toEqual([true, false]);
});

test("a new tier keeps clear of the ids in use", async () => {
  const igt = await igtFromTiers(FOREIGN);
  expect(["w", "k", "m"].map((name) => newTier(igt, name, "words").id)).toEqual(["w_b", "k_b", "m"]);
});

test("a tree reads back as it was added", async () => {
  const view = new IgtView(await igtFromTiers(FOREIGN));
  const brackets = "(S (NP (NN Köpek)) (VP (VBD havladı)))";
  const { tree, words } = fromBrackets(brackets);
  const tier = treeTier(view, "w");
  addTree(tier, view.phrases[0].words, tree);
  view.igt.tiers.push(tier);
  expect(toBrackets(view.tree("w-ps", view.phrases[0].words), words)).toBe(brackets);
});

test.each([
  ["Turkish", "Turkish", "tur"],
  ["tr", "Turkish", "tur"],
  ["Ewe", "Ewe", "ewe"],
  ["Anatolian Turkish (TUR)", "Anatolian Turkish", "tur"],
  ["Gheg", "Gheg", "aln"],
  ["Village speech", "Village speech", "und"],
])("the language %s is %s (%s)", async (given, name, code) => {
  expect(await resolveLanguage(given)).toEqual({ name, code });
});
