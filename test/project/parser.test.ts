import fc from "fast-check";
import { expect, test } from "vitest";
import { UPOS } from "../../src/example/tags.js";
import { enrichText } from "../../src/index.js";
import { udFaults } from "../../src/ud/validate.js";
import { treeMakerOf } from "../../stages/project/tree-maker.js";

const { fromGlosses } = treeMakerOf({});
const sentenceOf = (words) => ({
  words,
  links: words.map(() => []),
  english: { tags: [] },
  correctedLinks: false,
  heads: "content",
});
const word = fc.record({
  text: fc.constantFrom("x", "=x", "x="),
  gloss: fc.constantFrom("dog", "TOP", "dog-ERG", "3PL.ACC", "go-CVB", "NMLZ", "REL"),
  tag: fc.constantFrom(...UPOS.filter((tag) => tag !== "PUNCT")),
});

test("any words get a valid tree that respects their cases, with a confidence for each head", () => {
  fc.assert(
    fc.property(fc.array(word, { minLength: 1, maxLength: 14 }), (words) => {
      const { heads, labels, confidences } = fromGlosses(sentenceOf(words));
      expect(udFaults(words.map(({ text, tag }, i) => ({ text, tag, head: heads[i], relation: labels[i] })))).toEqual(
        [],
      );
      expect(confidences.filter((value) => value >= 0 && value <= 1 + 1e-9)).toHaveLength(words.length);
      const cased = words.map(({ gloss }, i) => `${gloss} ${labels[i]}`);
      expect(cased.filter((pair) => pair === "3PL.ACC nsubj" || pair === "dog-ERG obj")).toEqual([]);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test("a sentence at the limit of 200 words is parsed", () => {
  const words = Array.from({ length: 200 }, (_, i) => ({
    text: "x",
    gloss: i % 4 ? "dog" : "see",
    tag: i % 4 ? "NOUN" : "VERB",
  }));
  const { heads, confidences } = fromGlosses(sentenceOf(words));
  expect(heads.filter((head) => head < 0)).toEqual([-1]);
  expect(Math.max(...confidences)).toBeGreaterThan(0.3);
});

test("the other words are parsed around a pinned head", () => {
  const words = ["dog NOUN", "big ADJ", "cat NOUN", "see VERB"]
    .map((pair) => pair.split(" "))
    .map(([gloss, tag]) => ({ text: "x", gloss, tag }));
  for (const head of [0, 2]) {
    const parsed = fromGlosses(sentenceOf(words.with(1, { ...words[1], pinned: { head } })));
    expect([parsed.heads[1], parsed.labels[1], parsed.heads[3]]).toEqual([head, "amod", -1]);
    expect(parsed.confidences[1]).toBeCloseTo(1);
  }
});

test.each(["content", "function"])(
  "with %s heads, a plain clause is surer than a string of bare nouns",
  async (heads) => {
    const text =
      "Çocuk süt-ü iç-ti\nchild-NOM milk-ACC drink-PST\n'The child drank the milk.'\n\nka mo li su ne\nwork fish water name rain\n'Well.'\n";
    const [plain, bare] = await enrichText(text, { heads });
    const least = ({ words }, field) => Math.min(...words.map(({ confidence }) => confidence[field]));
    expect(least(plain, "head")).toBeGreaterThan(0.85);
    expect(least(bare, "head")).toBeLessThan(0.7);
    expect(least(plain, "tag")).toBeGreaterThan(least(bare, "tag"));
  },
);

test("the input's own part-of-speech line classes the stems", async () => {
  const record = (line) => `\\ref 1\n\\tx yağış büyük\n\\mb yağış büyük\n\\ge rain  big\n${line}\\ft It rains big.\n`;
  const tagsOf = async (line) => (await enrichText(record(line)))[0].words.map(({ tag }) => tag);
  expect(await tagsOf("\\ps n     v\n")).toEqual(["NOUN", "VERB"]);
  expect(await tagsOf("")).not.toEqual(["NOUN", "VERB"]);
});
