import { expect, test } from "vitest";
import { Enricher, enrichText, IgtView, read, STAGES, sentencesOf, validateIgt } from "../../src/index.js";
import { GERMAN, TURKISH } from "../odin-text.js";

const row = (...cells) => `${cells.join("\t")}\n`;
const TREEBANK = `# text_en = The cat slept.\n${row(1, "kedi", "_", "NOUN", "_", "_", 2, "nsubj", "_", "Gloss=cat")}${row(2, "uyu-du", "uyu", "VERB", "_", "_", 0, "root", "_", "Gloss=sleep-PST")}\n`;

async function igtOf(text: string) {
  for await (const entry of read(Buffer.from(text))) if (entry.kind === "igt") return entry.igt;
}

/** Runs all stages with one that calls `change` on the first phrase. */
async function withStage(igt, declared, change, first = false) {
  const mine = { name: "mine", needs: ["w"], ...declared, prepare: () => (example) => change(example.phrases[0]) };
  const stages = first ? [mine, ...STAGES] : [...STAGES, mine];
  const { warnings } = await new Enricher(stages, { date: "2026-01-01T00:00:00Z" }).enrich(igt);
  expect(validateIgt(igt)).toEqual([]);
  return { warnings, igt, words: sentencesOf(new IgtView(igt))[0].words };
}

const methodOf = (igt, tier) => igt.tiers.find(({ id }) => id === tier).metadata[0].children[0].attributes.method;

test("a revised tag is stored, loses the old confidence, and reaches the parser", async () => {
  const [plain] = await enrichText(TURKISH);
  const { words, igt } = await withStage(await igtOf(TURKISH), { changes: ["w-pos"] }, ({ words }) => {
    words[1].tag = "PUNCT";
  });
  expect(plain.words[1]).toMatchObject({ tag: "NOUN", relation: "obj" });
  expect(words[1]).toMatchObject({ tag: "PUNCT", relation: "punct", confidence: { tag: undefined } });
  expect(words[0].confidence.tag).toBe(plain.words[0].confidence.tag);
  expect(methodOf(igt, "w-pos")).toBe("mine");
});

test("it revises a stored corpus, and a second run changes nothing", async () => {
  const [{ igt }] = await enrichText(TURKISH);
  const change = (phrase) => {
    Object.assign(phrase.words[0], { lemma: "a b", features: "Case=Nom", head: 1, relation: "nmod" });
    phrase.links = phrase.links.filter(({ glossWord }) => glossWord !== 0);
  };
  const declared = { changes: ["lemmas", "features", "w-ds", "a"] };
  const { words } = await withStage(igt, declared, change);
  expect(words[0]).toMatchObject({
    lemma: "a b",
    features: "Case=Nom",
    head: 1,
    relation: "nmod",
    links: [],
    pinned: {},
  });
  expect(words[2]).toMatchObject({ lemma: "iç", head: -1, links: [2] });
  const once = JSON.stringify(igt);
  expect(JSON.stringify((await withStage(igt, declared, change)).igt)).toBe(once);
});

test("a layer that it makes takes the place of intent's", async () => {
  const chain = ({ words }) => {
    for (const [i, word] of words.entries()) Object.assign(word, { head: i - 1, relation: i === 0 ? "root" : "dep" });
  };
  const { words, igt } = await withStage(await igtOf(GERMAN), { makes: ["w-ds"] }, chain, true);
  expect(words.map(({ head }) => head)).toEqual([-1, 0, 1, 2, 3]);
  expect(methodOf(igt, "w-ds")).toBe("mine");
});

const overwrite = ({ words }) => {
  for (const word of words) Object.assign(word, { tag: "X", lemma: "x" });
};

test("what the source gave stands", async () => {
  const { words } = await withStage(await igtOf(TREEBANK), { changes: ["w-pos", "lemmas"] }, overwrite);
  expect(words.map(({ tag, lemma }) => `${tag} ${lemma}`)).toEqual(["NOUN x", "VERB uyu"]);
});

test("what a person corrected stands, and all of a checked sentence", async () => {
  const draft = `# draft = lemmas tags features tree\n${TREEBANK}`;
  const corrected = draft.replace("Gloss=cat", "Corrected=Tag|Gloss=cat");
  const tagsAndLemmas = async (text) =>
    (await withStage(await igtOf(text), { changes: ["w-pos", "lemmas"] }, overwrite)).words.map(
      ({ tag, lemma }) => `${tag} ${lemma}`,
    );
  expect(await tagsAndLemmas(corrected)).toEqual(["NOUN x", "X x"]);
  expect((await tagsAndLemmas(`# checked = yes\n${draft}`))[1]).toBe("VERB uyu");
});

test.each([
  ["its heads make a cycle", ({ words }) => Object.assign(words[2], { head: 0 })],
  ["a head must be", ({ words }) => Object.assign(words[0], { head: 7 })],
  ["a tag must be a string", ({ words }) => Object.assign(words[0], { tag: 7 })],
  ["a link must have", ({ links }) => links.push({ english: 99, glossWord: 0 })],
  ["not add, remove or respell", ({ words }) => words.pop()],
  ["it changed lemmas", ({ words }) => Object.assign(words[0], { lemma: "x" })],
])("a faulty change is refused whole: %s", async (message, fault) => {
  const [plain] = await enrichText(TURKISH);
  const { words, warnings } = await withStage(plain.igt, { changes: ["w-pos", "w-ds", "a"] }, (phrase) => {
    phrase.words[1].tag = "ADV";
    fault(phrase);
  });
  expect(warnings).toEqual([expect.stringContaining(message)]);
  expect(words).toEqual(plain.words);
});

test("a built-in stage can still be loaded, called and wrapped", async () => {
  let calls = 0;
  const wrapped = STAGES.map((stage) => ({
    ...stage,
    async load(options) {
      const run = await stage.load(options);
      return (igt, context) => {
        calls++;
        return run(igt, context);
      };
    },
  }));
  const [direct, indirect] = [await igtOf(GERMAN), await igtOf(GERMAN)];
  await new Enricher(STAGES, { date: "2026" }).enrich(direct);
  await new Enricher(wrapped, { date: "2026" }).enrich(indirect);
  expect(calls).toBe(STAGES.length);
  expect(indirect).toEqual(direct);
});
