/** What an edit does to the model reaches the file, and what the model has no place for stays there. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../src/editor/edits/apply-edits.js";
import { Refusal } from "../../src/editor/edits/edit.js";
import { Enrichment } from "../../src/editor/enrichment.js";
import { toBrackets } from "../../src/example/trees.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { validateIgt } from "../../src/xigt/validate.js";
import { STAGES } from "../../stages/index.js";
import { anyEdit, dogs, edited, foreignDogs, toolboxDogs, treebankDogs } from "./fixtures.js";

function contentOf({ normalized, phrases }) {
  const texts = (tokens) => tokens.map(({ text }) => text);
  const ofWord = ({ id, text, morphemes, glossWord, tag, head, relation, lemma, features, given, corrections }) => ({
    ...{ id, text, glossWord, tag, head, corrections },
    // The input's own values count again in a word that is merged back to what it was.
    ...(given ? {} : { lemma, features }),
    relation: head === -2 ? "" : relation,
    morphemes: morphemes.map(({ id, text, tag }) => ({ id, text, tag })),
  });
  return phrases.map(({ line, translation, words, glossWords, englishWords, links, ...trees }) => ({
    lines: [...texts(normalized), line?.text, translation?.text],
    words: words.map(ofWord),
    english: englishWords.map(ofWord),
    glossWords: glossWords.map(({ id, text, word, tag, corrections, glosses }) => ({
      ...{ id, text, word, tag, corrections },
      glosses: glosses.map(({ id, text, morpheme }) => [id, text, morpheme?.id]),
    })),
    links: links.map(({ english, glossWord, gloss = 0 }) => String([english, glossWord, gloss])).sort(),
    tree: trees.constituents && toBrackets(trees.constituents, texts(words)),
    englishTree: trees.englishConstituents && toBrackets(trees.englishConstituents, texts(englishWords)),
  }));
}

// With no stage to remake a layer, the example is never read back on the way, which would hide a loss.
const segmenting = new Enrichment(STAGES, { skip: ["parse", "align", "classify", "project"] });

test.each([dogs, treebankDogs, toolboxDogs, foreignDogs])(
  "after any run of edits, the Xigt is valid and has the same words, values and corrections (%#)",
  async (example) => {
    const start = await example();
    let made = 0;
    const isWritten = fc.asyncProperty(fc.array(anyEdit, { minLength: 4, maxLength: 8 }), async (edits) => {
      let igt = start;
      for (const edit of edits) {
        const result = await applyEdits(igt, [{ ...edit, phrase: 0 }], segmenting).catch((error) => {
          if (!(error instanceof Refusal) || error.message.includes("invalid")) throw error;
        });
        if (!result) continue;
        made++;
        igt = result.igt;
        expect(validateIgt(igt)).toEqual([]);
        expect(contentOf(decode(igt))).toEqual(contentOf(result.example));
      }
    });
    await fc.assert(isWritten, { seed: 21, numRuns: Number(process.env.RUNS ?? 25) });
    expect(made).toBeGreaterThan(40);
  },
);

describe("in another tool's file", () => {
  const itemsOf = ({ igt }, tier) => igt.tiers.find(({ id }) => id === tier).items;
  const attributesOf = (result, tier) => itemsOf(result, tier).map(({ attributes }) => attributes);
  const line = (text) => ({ kind: "line", line: 0, tag: "L", text });

  test("a typo is mended in its word, which keeps its id and attributes, and later spans move", async () => {
    const result = await edited(await foreignDogs(), line("(1) köppek-ler kedi-yi gör-dü"));
    expect([result.words, result.discarded]).toEqual([["köppek-ler", "kedi-yi", "gör-dü"], []]);
    expect(itemsOf(result, "wd").map(({ id, attributes }) => id + attributes.stress)).toEqual(["A1", "B2", "C3"]);
    expect(attributesOf(result, "tone")).toEqual([{ alignment: "s[23:25]" }]);
  });

  test("a span whose own letters change is given up only when the user agrees", async () => {
    expect((await edited(await foreignDogs(), line("(1) köpek-ler kedi-yi gör-di"))).discarded).toEqual(["tone"]);
  });

  test("a second tier of tags or dependencies loses only the word that goes", async () => {
    const result = await edited(await foreignDogs(), line("(1) köpek-ler gör-dü"));
    expect(attributesOf(result, "cat2x")).toEqual([{ alignment: "A" }]);
    expect(attributesOf(result, "ds2x")).toEqual([{ dep: "A", head: "C" }]);
    expect(result.discarded).toEqual([]);
  });

  test("a tag that two words shared is divided", async () => {
    const result = await edited(await foreignDogs(), { kind: "tag", over: "w", word: 1, label: "PROPN" });
    expect(itemsOf(result, "cat").map(({ attributes, text }) => [attributes.alignment, attributes.by, text])).toEqual([
      ["A", "AY", "N"],
      ["B", "AY", "PROPN"],
      ["C", undefined, "V"],
    ]);
  });

  test("a trace stays under its node", async () => {
    const result = await edited(await foreignDogs(), { kind: "move", side: "w", path: [1], to: [2] });
    expect(result.tree).toBe("(ROOT (N köpek-ler) (VP (N kedi-yi) (V gör-dü)))");
    expect(itemsOf(result, "ps").find(({ id }) => id === "vp").attributes.children).toMatch(/^trace \S+ nC$/);
  });
});

test("glosses that are cut straight from their line follow it", async () => {
  const igt = await dogs();
  const glosses = igt.tiers.find(({ id }) => id === "g");
  glosses.attributes.content = "n";
  const spans = ["0:3", "4:6", "7:10", "11:14", "15:18", "19:22"];
  for (const [i, { attributes }] of glosses.items.entries()) attributes.content = `n2[${spans[i]}]`;
  const { morphemes, view } = await edited(igt, { kind: "line", line: 1, tag: "G", text: "dog-PL kitten-ACC see-PST" });
  expect(morphemes).toEqual(["köpek/dog", "ler/PL", "kedi/kitten", "yi/ACC", "gör/see", "dü/PST"]);
  expect(view.tier("g").items.at(-1).attributes.content).toBe("n2[22:25]");
});

test("a corrected link goes with its gloss when the word is split", async () => {
  const link = { kind: "link", english: 3, glossWord: 1, gloss: 1 };
  const { links } = await edited(await dogs(), link, { kind: "split", tier: "w", word: 1, at: 4 });
  expect(links).toEqual(expect.arrayContaining(["cat=cat", "ACC=the"]));
});

test("a merged word keeps the corrected tag of either half", async () => {
  const tag = { kind: "tag", over: "w", word: 1, label: "INTJ" };
  const { sentence } = await edited(await dogs(), tag, { kind: "merge", tier: "w", word: 0 });
  expect(sentence.words[0].pinned).toEqual({ tag: "INTJ" });
});
