import { describe, expect, test } from "vitest";
import { skipReason } from "../../src/example/notes.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { validateIgt } from "../../src/xigt/validate.js";
import { example, segmented } from "../clean/example.js";
import { igtFromTiers } from "../example/fixtures.js";

const itemsOf = (view, tier) =>
  view.tier(tier).items.map(({ id, attributes }) => [id, ...Object.values(attributes)].join(" "));

const glossesOf = ({ phrases }) =>
  phrases[0].glossWords.flatMap(({ glosses }) =>
    glosses.map(({ text, morpheme }) => `${morpheme?.text ?? ""}=${text}`),
  );

test("each tier refers into the one above", () => {
  const { view } = example("L|(3) Kuş-lar uç-tu.", "G|    bird-PL fly-PST", "T|    `Birds flew.'");
  expect(itemsOf(view, "p")).toEqual(["p1 n1"]);
  expect(itemsOf(view, "w")).toEqual(["w1 p1[0:7]", "w2 p1[8:14]"]);
  expect(itemsOf(view, "m")).toEqual(["m1.1 w1[0:3]", "m1.2 w1[4:7]", "m2.1 w2[0:2]", "m2.2 w2[3:5]"]);
  expect(itemsOf(view, "gw")).toEqual(["gw1 w1 n2[0:7]", "gw2 w2 n2[8:15]"]);
  expect(itemsOf(view, "g")).toEqual([
    "g1.1 m1.1 gw1[0:4]",
    "g1.2 m1.2 gw1[5:7]",
    "g2.1 m2.1 gw2[0:3]",
    "g2.2 m2.2 gw2[4:7]",
  ]);
  expect(itemsOf(view, "t")).toEqual(["t1 p1 n3"]);
  expect(itemsOf(view, "tw")).toEqual(["tw1 t1[0:5]", "tw2 t1[6:10]", "tw3 t1[10:11]"]);
});

test("spans count code points", () => {
  expect(itemsOf(example("L|𐌰𐌱 𐌲").view, "w")).toEqual(["w1 p1[0:2]", "w2 p1[3:4]"]);
});

test.each([
  ["ev-de=ki", "house-LOC=REL", ["ev=house", "de=LOC", "ki=REL"]],
  ["b<um>ili", "<AV>buy", ["bili=buy", "um=AV"]],
  ["Väter-n", "father\\PL-DAT.PL", ["Väter=father\\PL", "n=DAT.PL"]],
  ["evde", "house-LOC", ["evde=house", "evde=LOC"]],
  ["ev-ler-de", "house-LOC", ["=house", "=LOC"]],
])("morphemes and glosses: %s %s", (word, gloss, pairs) => {
  expect(glossesOf(example(`L|${word}`, `G|${gloss}`).view)).toEqual(pairs);
});

test("examples side by side are phrases with their own translations", () => {
  const { view } = example("L|a. ev      b. su", "G|   house      water", "T|   'a house'  'water' (lit. 'a water')");
  expect(view.phrases.map(({ words, translation }) => [words[0].text, translation.text])).toEqual([
    ["ev", "a house"],
    ["su", "water"],
  ]);
});

test.each([
  [["L|ev"], "gw g t tw", "no gloss line"],
  [["L|ev", "G|house"], "t tw", "no translation line"],
  [["L|ev", "T|a house"], "gw g", "no gloss line"],
  [["G|house", "T|a house"], "p w m", "no language line"],
])("%j lacks %s, and says why", (lines, lacking, reason) => {
  const { igt, view } = example(...lines);
  const missing = ["p", "w", "m", "gw", "g", "t", "tw"].filter((tier) => !view.tier(tier));
  expect(missing.join(" ")).toBe(lacking);
  expect(skipReason(decode(igt), missing[0])).toBe(reason);
  expect(validateIgt(igt)).toEqual([]);
});

describe("other tools' tiers", () => {
  async function completed(tiers) {
    const result = segmented(await igtFromTiers(tiers));
    expect(validateIgt(result.igt)).toEqual([]);
    return result;
  }
  const textsOf = (tokens) => tokens.map(({ text }) => text);
  const PHRASE = '<tier id="s" type="phrases"><item id="s1">ev-de</item></tier>';

  test("morphemes, glosses and English words come from words with their own text", async () => {
    const { view } = await completed(`${PHRASE}
      <tier id="x" type="words" alignment="s"><item id="x1" alignment="s1">ev-de</item></tier>
      <tier id="y" type="glosses" alignment="x"><item id="y1" alignment="x1">old house-LOC</item></tier>
      <tier id="e" type="translations" alignment="s"><item id="e1" alignment="s1">At home.</item></tier>`);
    expect(glossesOf(view)).toEqual(["ev=old house", "de=LOC"]);
    expect(textsOf(view.phrases[0].englishWords)).toEqual(["At", "home", "."]);
  });

  test("gloss words are spelled from morpheme glosses", async () => {
    const { view } = await completed(`${PHRASE}
      <tier id="w" type="words" segmentation="s"><item id="w1" segmentation="s1"/></tier>
      <tier id="m" type="morphemes" segmentation="w">
        <item id="m1" segmentation="w1[0:2]"/><item id="m2" segmentation="w1[3:5]"/></tier>
      <tier id="g" type="glosses" alignment="m">
        <item id="g1" alignment="m1">house</item><item id="g2" alignment="m2">SG</item><item id="g3" alignment="m2">LOC</item></tier>`);
    expect(view.phrases[0].glossWords).toMatchObject([{ text: "house-SG.LOC", word: 0 }]);
  });

  test("a whole gloss line is split, under ids that are free", async () => {
    const { view } = await completed(
      `${PHRASE}<tier id="g" type="glosses" alignment="s"><item id="g1" alignment="s1">house-LOC</item></tier>`,
    );
    expect(view.tier("g").id).toBe("g_b");
    expect(glossesOf(view)).toEqual(["ev=house", "de=LOC"]);
  });

  test("a cleaned tier with no raw one is normalized", async () => {
    const { linesOf } = await completed(
      '<tier id="r" type="odin" state="cleaned"><item id="r1" line="1" tag="L">(1) ev</item></tier>',
    );
    expect(linesOf("n")).toEqual(["L|ev"]);
  });

  test("a translation left wrapped is joined, and an alternative is passed over", async () => {
    const { view } = await completed(`<tier id="n" type="odin" state="normalized">
      <item id="n1" tag="T+AL">She came.</item><item id="n2" tag="T">He came</item><item id="n3" tag="T">home.</item></tier>`);
    expect(textsOf(view.phrases[0].englishWords)).toEqual(["He", "came", "home", "."]);
  });
});
