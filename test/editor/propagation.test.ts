import fc from "fast-check";
import { expect, test } from "vitest";
import { sentencesOf } from "../../src/adapter/sentences.js";
import { IgtView } from "../../src/adapter/view.js";
import { Refusal } from "../../src/editor/edits/edit.js";
import { validateIgt } from "../../src/xigt/validate.js";
import { pinsOf } from "../stored.js";
import { anyEdit, dogs, edited, enriched, readable, toolboxDogs, treebankDogs } from "./fixtures.js";

const swapSubjectAndObject = [
  { kind: "unlink", english: 1, glossWord: 0, gloss: 0 },
  { kind: "unlink", english: 4, glossWord: 1, gloss: 0 },
  { kind: "link", english: 4, glossWord: 0, gloss: 0 },
  { kind: "link", english: 1, glossWord: 1, gloss: 0 },
];
const relabel = { kind: "relation", side: "w", word: 1, label: "iobj" };

test("corrected links are pinned, and flow into the trees", async () => {
  // With no case, which would outweigh the links.
  const igt = await enriched("köpek-ler kedi gör-dü", "dog-PL cat see-PST", "The dogs saw the cat.");
  const untouched = structuredClone(igt);
  expect(readable(igt).arcs[0]).toBe("köpek-ler nsubj gör-dü");
  const { arcs, view, remade } = await edited(igt, ...swapSubjectAndObject);
  expect(arcs[0]).toBe("köpek-ler obj gör-dü");
  expect(remade).toEqual(["gw-pos", "w-pos", "w-ds", "w-ps"]);
  expect([...pinsOf(view.igt, "links")]).toEqual([
    ["gw1", "tw5"],
    ["gw2", "tw2"],
  ]);
  expect(view.igt.tiers.map(({ id }) => id)).toEqual(untouched.tiers.map(({ id }) => id));
  expect(igt).toEqual(untouched);
});

test("a corrected English head remakes the English phrase structure", async () => {
  const { englishTree } = await edited(await dogs(), { kind: "head", side: "tw", word: 3, head: 2 });
  expect(englishTree).toContain("(NP (NN cat))");
});

test("a corrected English tag reaches the English phrase structure", async () => {
  const { englishTree } = await edited(await dogs(), { kind: "tag", over: "tw", word: 4, label: "PROPN" });
  expect(englishTree).toContain("(NNP cat)");
});

test("corrected dependencies remake the phrase structure", async () => {
  const igt = await enriched("köpek-ler kedi-yi gör-dü", "dog-PL cat-ACC see-PST");
  const { tree, remade } = await edited(igt, { kind: "head", side: "w", word: 0, head: 1 });
  expect(remade).toEqual(["w-ds", "w-ps"]);
  expect(tree).not.toBe(readable(igt).tree);
});

test("a manual tree outlasts a change of links, and of the translation", async () => {
  const newTranslation = { kind: "line", line: 2, tag: "T", text: "Dogs noticed it." };
  for (const edit of [swapSubjectAndObject[0], newTranslation]) {
    const { arcs, discarded } = await edited(await dogs(), relabel, edit);
    expect([arcs[1], discarded]).toEqual(["kedi-yi iobj gör-dü", []]);
  }
});

test("manual links follow their words when these are numbered anew", async () => {
  const longer = { kind: "line", line: 2, tag: "T", text: "Yesterday, The dogs saw the cat." };
  const { links, discarded } = await edited(await dogs(), ...swapSubjectAndObject, longer);
  expect(discarded).toEqual([]);
  expect(links).toEqual(expect.arrayContaining(["dog=cat", "cat=dogs"]));
});

test("an unknown tier stays as it is, unless its own word goes", async () => {
  const igt = await dogs();
  const items = [{ id: "tone1", attributes: { alignment: "w3", pitch: "low" }, text: "L" }];
  const tones = { id: "tone", type: "tones", attributes: { alignment: "w" }, items };
  igt.tiers.push(tones);
  expect((await edited(igt, { kind: "split", tier: "w", word: 0, at: 5 })).view.tier("tone")).toEqual(tones);
  expect((await edited(igt, { kind: "merge", tier: "w", word: 1 })).discarded).toEqual(["tone"]);
});

test.each([dogs, treebankDogs, toolboxDogs])(
  "any run of edits is refused with a reason, or leaves the IGT valid and its pins in force (%#)",
  async (example) => {
    const start = await example();
    let made = 0;
    const staysValid = fc.asyncProperty(fc.array(anyEdit, { minLength: 4, maxLength: 8 }), async (edits) => {
      let igt = start;
      for (const edit of edits) {
        try {
          igt = (await edited(igt, edit)).igt;
          made++;
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
          expect(error.message).not.toContain("invalid");
        }
        expect(validateIgt(igt)).toEqual([]);
        for (const { pinned, ownTag, head, relation } of sentencesOf(new IgtView(igt)).flatMap(({ words }) => words)) {
          if (head !== -2) expect({ ...pinned, tag: ownTag, head, relation }).toMatchObject(pinned);
        }
        expect(JSON.stringify(igt.metadata)).not.toContain("stage failed");
      }
    });
    await fc.assert(staysValid, { seed: 8, numRuns: Number(process.env.RUNS ?? 50) });
    expect(made).toBeGreaterThan(80);
  },
);
