import { expect, test } from "vitest";
import { describeFault, validateIgt } from "../../src/xigt/validate.js";
import { igtFromTiers } from "../example/fixtures.js";

const WORDS = `
  <tier id="p" type="phrases"><item id="p1">𐌰𐌱 uyudu</item></tier>
  <tier id="w" type="words" segmentation="p"><item id="w1" segmentation="p1[0:2]"/><item id="w2" segmentation="p1[3:8]"/></tier>`;

const faultsOf = async (type, references, items) =>
  validateIgt(await igtFromTiers(`${WORDS}<tier id="x" type="${type}" ${references}>${items}</tier>`)).map(
    describeFault,
  );

test("a sound IGT has no faults", async () => {
  const items = '<item id="x1" dep="w1" head="w2"/><item id="x2" dep="w2"/>';
  expect(await faultsOf("dependencies", 'dep="w" head="w"', items)).toEqual([]);
});

test.each([
  ["pos", "", '<item id="w1"/>', "item w1: the id w1 is used twice"],
  ["pos", "", "<item/>", "the id is missing"],
  ["pos", "", '<item id="1x"/>', '"1x" is not an id'],
  ["", "", "", "the tier has no type"],
  ["pos", 'alignment="v"', "", 'alignment="v" names no tier'],
  [
    "pos",
    "",
    '<item id="x1" alignment="w1"/>',
    "item x1: the item has alignment, but its tier names no alignment tier",
  ],
  ["pos", 'alignment="w"', '<item id="x1" alignment="p1"/>', "item x1: alignment refers to p1, which is not in tier w"],
  ["pos", 'alignment="w"', '<item id="x1" alignment="w1[0"/>', "is not an alignment expression"],
  ["morphemes", 'segmentation="w"', '<item id="x1" segmentation="w1[0:3]"/>', "outside w1, which has 2 characters"],
  ["morphemes", 'segmentation="w"', '<item id="x1" segmentation="w2[3:1]"/>', "span 3:1 lies outside"],
  ["morphemes", 'segmentation="w" alignment="w"', "", "segmentation cannot stand with alignment"],
  ["glosses", 'content="x"', '<item id="x1" content="x2"/><item id="x2" content="x1"/>', "takes its text from itself"],
  ["dependencies", 'dep="w" head="w"', '<item id="x1" dep="w1" head="w2"/><item id="x2" dep="w2" head="w1"/>', "cycle"],
  ["phrase-structure", 'children="x"', '<item id="x1" children="x1"/>', "item x1: the tree has a cycle"],
  [
    "phrase-structure",
    'children="x"',
    '<item id="x1"/><item id="x2" children="x1"/><item id="x3" children="x1"/>',
    "more than one",
  ],
  [
    "phrase-structure",
    'alignment="w" children="x"',
    '<item id="x1"/><item id="x2" alignment="w1" children="x1"/>',
    "both",
  ],
])("a %s tier with %s %s: %s", async (type, references, items, message) => {
  const faults = await faultsOf(type, references, items);
  expect(faults).toEqual([expect.stringContaining(message)]);
  expect(faults[0]).toMatch(/^IGT i1, tier x/);
});

test("two IGT may not share an id", async () => {
  const [igt, ids] = [await igtFromTiers(WORDS), new Set()];
  expect(validateIgt(igt, ids)).toEqual([]);
  expect(validateIgt(igt, ids).map(describeFault)).toEqual(["IGT i1: the id i1 is used twice"]);
});
