import { describe, expect, onTestFinished, test, vi } from "vitest";
import { withHead } from "../../src/editor/edits/dependencies.js";
import { parseEdit } from "../../src/editor/edits/kinds.js";
import { provenanceOf } from "../../src/formats/xigt/roles.js";
import { igtFromTiers } from "../example/fixtures.js";
import { dogs, edited, enriched, treebankDogs } from "./fixtures.js";

describe("lines", () => {
  test("a corrected line is segmented, linked and parsed again", async () => {
    vi.stubEnv("SOURCE_DATE_EPOCH", "1767225600");
    onTestFinished(vi.unstubAllEnvs);
    const { english, links, view } = await edited(await dogs(), {
      kind: "line",
      line: 2,
      tag: "T",
      text: "Dogs saw a cat.",
    });
    expect(english).toEqual(["Dogs", "saw", "a", "cat", "."]);
    expect(links).toContain("dog=Dogs");
    expect(provenanceOf(view.tier("n"))).toMatchObject({ method: "manual", date: "2026-01-01T00:00:00Z" });
    expect(view.tier("r").items[2].text).toBe("The dogs saw the cat.");
  });

  test("a line that is retagged leaves the figures, and comes back", async () => {
    const line = { kind: "line", line: 2, text: "The dogs saw the cat." };
    const without = await edited(await dogs(), { ...line, tag: "m" });
    expect(without.english).toEqual([]);
    expect((await edited(without.igt, { ...line, tag: "T" })).links).toContain("cat=cat");
  });

  test("a missing translation can be added", async () => {
    const igt = await enriched("kedi uyu-du", "cat sleep-PST");
    const { links } = await edited(igt, { kind: "line", line: 2, tag: "T", text: "The cat slept." });
    expect(links).toEqual(expect.arrayContaining(["cat=cat", "sleep=slept"]));
  });

  test("glosses that pair with the user's own words are not called unpaired", async () => {
    const glosses = { kind: "line", line: 1, tag: "G", text: "dog-PL cat-ACC see-PST Q" };
    const warningsOf = ({ example }) => example.notes.filter(({ name }) => name === "warning").map(({ text }) => text);
    expect(warningsOf(await edited(await dogs(), glosses))).toEqual([expect.stringContaining("left unpaired")]);
    const result = await edited(await dogs(), { kind: "split", tier: "w", word: 2, at: 5 }, glosses);
    expect([result.pairs.at(-1), warningsOf(result)]).toEqual(["ü/Q", []]);
  });

  test("a tag that ODIN lacks is refused", async () => {
    await expect(edited(await dogs(), { kind: "line", line: 0, tag: "Q", text: "x" })).rejects.toThrow(
      /L \(language\)/,
    );
  });
});

describe("words and morphemes", () => {
  test("a word that is split between morphemes takes its gloss apart too", async () => {
    const { pairs, morphemes, arcs } = await edited(await dogs(), { kind: "split", tier: "w", word: 1, at: 4 });
    expect(pairs).toEqual(["köpek-ler/dog-PL", "kedi/cat", "yi/ACC", "gör-dü/see-PST"]);
    expect(morphemes).toContain("yi/ACC");
    expect(arcs).toHaveLength(4);
  });

  test("words and glosses pair once their numbers agree", async () => {
    const igt = await enriched("kediuyudu", "the cat sleep.PST", "The cat slept.");
    const { pairs } = await edited(
      igt,
      { kind: "merge", tier: "gw", word: 0 },
      { kind: "split", tier: "w", word: 0, at: 4 },
    );
    expect(pairs).toEqual(["kedi/the cat", "uyudu/sleep.PST"]);
  });

  test("the pieces of a broken word close up, and can be parted again", async () => {
    const merged = await edited(await enriched("ke di uyu-du", "cat sleep-PST", "The cat slept."), {
      kind: "merge",
      tier: "w",
      word: 0,
    });
    expect(merged.pairs).toEqual(["kedi/cat", "uyu-du/sleep-PST"]);
    expect((await edited(merged.igt, { kind: "split", tier: "w", word: 0, at: 3 })).words).toEqual([
      "ked",
      "i",
      "uyu-du",
    ]);
  });

  test("a word that is split into morphemes pairs them with its glosses", async () => {
    const igt = await enriched("kediler uyu-du", "cat-PL sleep-PST", "Cats slept.");
    const { morphemes } = await edited(igt, { kind: "split", tier: "m", word: 0, part: 0, at: 4 });
    expect(morphemes).toEqual(["kedi/cat", "ler/PL", "uyu/sleep", "du/PST"]);
  });

  test("merged morphemes keep both glosses", async () => {
    const { morphemes } = await edited(await dogs(), { kind: "merge", tier: "m", word: 0, part: 0 });
    expect(morphemes.slice(0, 2)).toEqual(["köpekler/dog", "köpekler/PL"]);
  });

  test("offsets count code points", async () => {
    const igt = await enriched("𐌷𐌿𐌽𐌳𐍃 x", "dog-NOM y", "dog");
    const { morphemes } = await edited(igt, { kind: "split", tier: "m", word: 0, part: 0, at: 4 });
    expect(morphemes.slice(0, 2)).toEqual(["𐌷𐌿𐌽𐌳/dog", "𐍃/NOM"]);
  });

  test("items that hold their own text are split and merged alike", async () => {
    const igt = await igtFromTiers('<tier id="x" type="words"><item id="x1">ab</item><item id="x2">c</item></tier>');
    const { words } = await edited(
      igt,
      { kind: "split", tier: "w", word: 0, at: 1 },
      { kind: "merge", tier: "w", word: 1 },
    );
    expect(words).toEqual(["a", "bc"]);
  });

  test.each([
    [{ kind: "split", tier: "w", word: 0, at: 0 }, /one piece empty/],
    [{ kind: "merge", tier: "w", word: 2 }, /Nothing follows “gör-dü”/],
  ])("%j is refused", async (edit, reason) => {
    await expect(edited(await dogs(), edit)).rejects.toThrow(reason);
  });
});

describe("links and tags", () => {
  test("a link is added and removed", async () => {
    const link = { english: 3, glossWord: 1, gloss: 1 };
    const added = await edited(await dogs(), { kind: "link", ...link });
    expect(added.links).toContain("ACC=the");
    expect((await edited(added.igt, { kind: "unlink", ...link })).links).not.toContain("ACC=the");
  });

  test("another tool's links keep their direction, and lose only the link that is removed", async () => {
    const igt = await igtFromTiers(`
      <tier id="w" type="words"><item id="w1">kedi</item></tier>
      <tier id="gl" type="glosses" alignment="w"><item id="gl1" alignment="w1">cat</item></tier>
      <tier id="t" type="translations"><item id="t1">a big cat</item></tier>
      <tier id="e" type="words" segmentation="t"><item id="e1" segmentation="t1[0:1]"/>
        <item id="e2" segmentation="t1[2:5]"/><item id="e3" segmentation="t1[6:9]"/></tier>
      <tier id="b" type="bilingual-alignments" source="gl" target="e"><item id="b1" source="gl1" target="e2,e3"/></tier>`);
    const { view } = await edited(
      igt,
      { kind: "unlink", english: 1, glossWord: 0 },
      { kind: "link", english: 0, glossWord: 0 },
    );
    expect(view.tier("a").items.map(({ attributes }) => attributes)).toEqual([
      { source: "gl1", target: "e3" },
      { source: "gl1", target: "e1" },
    ]);
  });

  test("a word and its gloss take a new tag together", async () => {
    const { tags } = await edited(await dogs(), { kind: "tag", over: "w", word: 1, label: "PROPN" });
    expect([tags.w[1], tags.gw[1]]).toEqual(["PROPN", "PROPN"]);
  });

  test("a link to a word that is not there would dangle", async () => {
    await expect(edited(await dogs(), { kind: "link", english: 40, glossWord: 0 })).rejects.toThrow(/does not exist/);
  });
});

describe("dependencies", () => {
  test("a word takes a new head and label", async () => {
    const at = { side: "w", word: 0 };
    const { arcs } = await edited(
      await dogs(),
      { kind: "head", ...at, head: 1 },
      { kind: "relation", ...at, label: "nmod" },
    );
    expect(arcs).toEqual(["köpek-ler nmod kedi-yi", "kedi-yi obj gör-dü", "gör-dü root"]);
  });

  test("a new root takes the old one under it", async () => {
    const { arcs } = await edited(await treebankDogs(), { kind: "head", side: "w", word: 0, head: -1 });
    expect(arcs).toEqual(["köpekler root", "kediyi obj gördü", "gördü acl köpekler", ". punct köpekler"]);
  });

  test("a head from below takes the word's place, in a draft too", async () => {
    const { arcs } = await edited(await dogs(), { kind: "head", side: "w", word: 2, head: 0 });
    expect(arcs[0]).toBe("köpek-ler root");
    expect(arcs[2]).toMatch(/^gör-dü \S+ köpek-ler$/);
  });

  test("a function word that gives up the root gives up its dependents too", () => {
    const words = [
      { tag: "PRON", head: 2, relation: "nsubj" },
      { tag: "VERB", head: 2, relation: "xcomp" },
      { tag: "AUX", head: -1, relation: "root" },
    ];
    expect(withHead(words, 1, -1).map(({ head, relation }) => `${head} ${relation}`)).toEqual([
      "1 nsubj",
      "-1 root",
      "1 aux",
    ]);
  });

  test("conjuncts that change places are still conjuncts", () => {
    const words = [
      { tag: "NOUN", head: 1, relation: "conj" },
      { tag: "NOUN", head: 2, relation: "obj" },
      { tag: "VERB", head: -1, relation: "root" },
    ];
    expect(withHead(words, 1, 0).map(({ head, relation }) => `${head} ${relation}`)).toEqual([
      "2 obj",
      "0 conj",
      "-1 root",
    ]);
  });
});

describe("lemmas, features and clitics", () => {
  test("features are put in UD's form, and outlast a new tag", async () => {
    const { sentence } = await edited(
      await dogs(),
      { kind: "features", word: 0, text: "number=plur Animacy=Nhum" },
      { kind: "lemma", word: 0, text: " it " },
      { kind: "tag", over: "w", word: 0, label: "PROPN" },
    );
    expect(sentence.words[0]).toMatchObject({ lemma: "it", features: "Animacy=Nhum|Number=Plur", tag: "PROPN" });
    await expect(edited(await dogs(), { kind: "features", word: 0, text: "Plur" })).rejects.toThrow(/is no feature/);
  });

  test("a clitic becomes a word, and stays one when its host is mended", async () => {
    const igt = await enriched("kedi=de uyu-du=mu", "cat=also sleep-PST=Q", "Did the cat sleep too?");
    const split = await edited(igt, { kind: "clitic", word: 0 });
    expect(split.pairs).toEqual(["kedi/cat", "=de/=also", "uyu-du=mu/sleep-PST=Q"]);
    const mended = await edited(split.igt, { kind: "line", line: 0, tag: "L", text: "kediş=de uyu-du=mu" });
    expect(mended.words).toEqual(["kediş", "=de", "uyu-du=mu"]);
    await expect(edited(await dogs(), { kind: "clitic", word: 0 })).rejects.toThrow(/has no clitic/);
  });
});

describe("phrase structure", () => {
  const flat = async (...edits) => {
    const igt = await igtFromTiers(
      `<tier id="w" type="words">${[..."abcd"].map((word) => `<item id="${word}">${word}</item>`).join("")}</tier>`,
    );
    return (await edited(igt, ...[{ kind: "start-tree" }, ...edits].map((edit) => ({ side: "w", ...edit })))).tree;
  };
  const groupBC = { kind: "group", path: [2], to: [1], label: "NP" };

  test("nodes are grouped, relabelled and ungrouped", async () => {
    expect(await flat(groupBC)).toBe("(S (X a) (NP (X b) (X c)) (X d))");
    expect(await flat(groupBC, { kind: "relabel", path: [1, 0], label: "DT" })).toBe(
      "(S (X a) (NP (DT b) (X c)) (X d))",
    );
    expect(await flat(groupBC, { kind: "ungroup", path: [1] })).toBe("(S (X a) (X b) (X c) (X d))");
  });

  test("a node that moves keeps its place among the words", async () => {
    expect(await flat(groupBC, { kind: "move", path: [0], to: [1] })).toBe("(S (NP (X a) (X b) (X c)) (X d))");
    expect(await flat(groupBC, { kind: "move", path: [1, 0], to: [] })).toBe("(S (X a) (X b) (NP (X c)) (X d))");
    expect(await flat(groupBC, { kind: "move", path: [1, 1], to: [] })).toBe("(S (X a) (NP (X b)) (X c) (X d))");
  });

  test("a node that loses its last child goes", async () => {
    const groupA = { kind: "group", path: [0], to: [0], label: "DP" };
    expect(await flat(groupBC, groupA, { kind: "move", path: [0, 0], to: [1] })).toBe(
      "(S (NP (X a) (X b) (X c)) (X d))",
    );
  });

  test.each([
    [[groupBC, { kind: "move", path: [], to: [1] }], /cycle/],
    [
      [
        { kind: "group", path: [0], to: [1], label: "NP" },
        { kind: "move", path: [2], to: [0] },
      ],
      /would cross/,
    ],
    [[groupBC, { kind: "group", path: [0], to: [1, 0], label: "VP" }], /Only sisters/],
    [[{ kind: "move", path: [0], to: [1] }], /choose a phrase node/],
    [[{ kind: "relabel", path: [], label: "two words" }], /no spaces/],
  ])("%j is refused", async (edits, reason) => {
    await expect(flat(...edits)).rejects.toThrow(reason);
  });
});

test("an edit of the wrong shape is refused before it is tried", () => {
  expect(() => parseEdit({ kind: "constructor" })).toThrow(/not a known kind/);
  expect(() => parseEdit({ kind: "head", phrase: 0, side: "w", word: "length", head: 0 })).toThrow(/"word"/);
});
