/** Corrections outlast changes of the words. */
import { describe, expect, test } from "vitest";
import { igtFromTiers } from "../example/fixtures.js";
import { isProgramMade } from "../stored.js";
import { dogs, edited, toolboxDogs, treebankDogs } from "./fixtures.js";

/** No program would say this of the last two words. */
const CORRECTIONS = [
  { kind: "tag", over: "w", word: 1, label: "PROPN" },
  { kind: "relation", side: "w", word: 1, label: "vocative" },
  { kind: "lemma", word: 2, text: "görmek" },
];
const line = (position, text) => ({ kind: "line", line: position, tag: "LGT"[position], text });
const wordOf = ({ sentence }, start) => sentence.words.find(({ form }) => form.startsWith(start));

describe.each([
  ["typed", dogs, "köpek-ler kedi-yi gör-dü"],
  ["Toolbox", toolboxDogs, "köpek-ler kedi-yi gör-dü"],
  ["CoNLL-U", treebankDogs, "köpekler kediyi gördü ."],
])("in %s input, the corrections of other words outlast", (_name, example, text) => {
  test.each([
    ["a split", [{ kind: "split", tier: "w", word: 0, at: 5 }]],
    [
      "a split and a merge",
      [
        { kind: "split", tier: "w", word: 0, at: 2 },
        { kind: "merge", tier: "w", word: 0 },
      ],
    ],
    ["a typo in the first word", [line(0, text.replace("köpek", "köpeğim"))]],
    ["typos in the corrected words", [line(0, text.replace("kedi", "keddi").replace("dü", "düm"))]],
    ["a typo in a gloss", [line(1, "hound-PL cat-ACC see-PST")]],
    ["a new translation", [line(2, "Some hounds noticed it.")]],
    ["a new first word", [line(0, `dün ${text}`), line(1, "yesterday dog-PL cat-ACC see-PST")]],
    ["a deleted word", [line(0, text.replace(/^\S+ /, "")), line(1, "cat-ACC see-PST")]],
    ["a gloss line that goes and comes back", [line(1, ""), { ...line(1, "dog-PL cat-ACC see-PST"), line: 2 }]],
  ])("%s", async (name, edits) => {
    const result = await edited(await example(), ...CORRECTIONS, ...edits);
    const [cat, saw] = [wordOf(result, "ked"), wordOf(result, "gör")];
    expect(cat).toMatchObject({ tag: "PROPN", relation: "vocative", gloss: "cat-ACC" });
    expect(cat.morphemes.map(({ gloss }) => gloss)).toEqual(["cat", "ACC"]);
    expect([result.sentence.words[cat.head], saw.lemma]).toEqual([saw, "görmek"]);
    expect(result.discarded, name).toEqual([]);
  });
});

test("the user is asked before corrected words go with their line", async () => {
  expect((await edited(await dogs(), line(0, ""))).discarded).toEqual([]);
  expect((await edited(await dogs(), ...CORRECTIONS, line(0, ""))).discarded).toEqual(["w"]);
});

test("a split outlasts a typo elsewhere in the line", async () => {
  const { pairs, morphemes } = await edited(
    await dogs(),
    { kind: "split", tier: "w", word: 1, at: 4 },
    line(0, "köpek-çik-ler kedi-yi gör-dü"),
    line(1, "dog-DIM-PL cat-ACC see-PST"),
  );
  expect(pairs).toEqual(["köpek-çik-ler/dog-DIM-PL", "kedi/cat", "yi/ACC", "gör-dü/see-PST"]);
  expect(morphemes.slice(0, 3)).toEqual(["köpek/dog", "çik/DIM", "ler/PL"]);
});

test("underlying forms outlast a typo in their word, but not its division into two", async () => {
  const igt = await igtFromTiers(`
    <tier id="n" type="odin" state="normalized"><item id="n1" tag="L" line="1">geldimi</item></tier>
    <tier id="p" type="phrases" content="n"><item id="p1" content="n1"/></tier>
    <tier id="w" type="words" segmentation="p"><item id="w1" segmentation="p1[0:7]"/></tier>
    <tier id="m" type="morphemes" alignment="w"><item id="m1" alignment="w1">gel</item>
      <item id="m2" alignment="w1">DI</item><item id="m3" alignment="w1">mI</item></tier>`);
  const morphemesAfter = async (text) =>
    (await edited(igt, line(0, text))).example.phrases[0].words.map(({ morphemes }) => morphemes.map((m) => m.text));
  expect(await morphemesAfter("geldimı")).toEqual([["gel", "DI", "mI"]]);
  expect(await morphemesAfter("geldi mi")).toEqual([["geldi"], ["mi"]]);
});

test("a person's tree stays theirs through a typo, and becomes pins through a split", async () => {
  const mended = await edited(await treebankDogs(), line(0, "köppekler kediyi gördü ."));
  expect(isProgramMade(mended.view.tier("w-ds"))).toBe(false);
  expect(mended.sentence.words[0]).toMatchObject({ form: "köppekler", lemma: "köpek", features: "Number=Plur" });

  const { sentence, view } = await edited(mended.igt, { kind: "split", tier: "w", word: 1, at: 4 });
  expect(isProgramMade(view.tier("w-ds"))).toBe(true);
  expect(sentence.words.map(({ pinned }) => pinned.relation)).toEqual(["nsubj", "obj", undefined, "root", "punct"]);
});

test("the dependents of a merged word go to the whole", async () => {
  const { arcs } = await edited(await treebankDogs(), { kind: "merge", tier: "w", word: 1 });
  expect(arcs).toEqual(["köpekler nsubj kediyigördü", "kediyigördü root", ". punct kediyigördü"]);
});

test("corrected phrase structure and English trees make room for a new word", async () => {
  const { tree, discarded, view } = await edited(
    await dogs(),
    { kind: "relabel", side: "w", path: [], label: "CP" },
    { kind: "relation", side: "tw", word: 4, label: "iobj" },
    line(2, "The dogs saw the old cat."),
    { kind: "split", tier: "w", word: 1, at: 4 },
  );
  expect(tree).toMatch(/^\(CP .*kedi\) \(X yi\)/);
  expect(view.dependencies("tw-ds", view.phrases[0].englishWords).labels.slice(4, 6)).toEqual(["dep", "iobj"]);
  expect(discarded).toEqual([]);
});

describe("a checked sentence", () => {
  const CHECK = { kind: "check", checked: true };

  test("changes only where it is edited, and stays checked", async () => {
    const before = await edited(await dogs(), CHECK);
    const after = await edited(
      before.igt,
      { kind: "tag", over: "w", word: 2, label: "PUNCT" },
      line(2, "Cats bit dogs."),
    );
    expect([after.arcs, after.sentence.status]).toEqual([before.arcs, "checked"]);
  });

  test("is edited again once its words change, with all that was checked pinned", async () => {
    const { sentence } = await edited(await dogs(), CHECK, { kind: "split", tier: "w", word: 0, at: 5 });
    expect(sentence.status).toBe("edited");
    expect(sentence.words[2].pinned).toEqual({ tag: "NOUN", head: 3, relation: "obj" });
  });
});

test("only what was set is pinned, and can be handed back", async () => {
  const { sentence, igt } = await edited(await dogs(), ...CORRECTIONS);
  expect(sentence.words.map(({ pinned }) => pinned)).toEqual([
    {},
    { tag: "PROPN", head: 2, relation: "vocative" },
    { lemma: "görmek" },
  ]);
  const freed = await edited(igt, { kind: "unpin", word: 1 }, { kind: "unpin", word: 2 });
  expect([freed.sentence.status, freed.arcs[1]]).toEqual(["draft", "kedi-yi obj gör-dü"]);
});
