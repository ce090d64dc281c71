import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addDependencies,
  addItem,
  addTags,
  addTree,
  dependencyTier,
  newTier,
  tagTier,
  treeTier,
} from "../../src/adapter/tiers.js";
import { IgtView } from "../../src/adapter/view.js";
import { UNATTACHED } from "../../src/example/example.js";
import { toBrackets } from "../../src/example/trees.js";
import { tokenizeEnglish } from "../../src/languages/english/tokens.js";
import { LIMITS } from "../../src/limits.js";
import type { EnrichOptions } from "../../src/pipeline/pipeline.js";
import { asTierStage, Enricher } from "../../src/pipeline/tier-stages.js";
import type { Igt } from "../../src/xigt/model.js";
import { readEnglishModel } from "../../stages/parse/model.js";
import { analyseTranslation } from "../../stages/parse/parser.js";
import { parse } from "../../stages/parse/stage.js";
import { fromBrackets } from "../../tools/training/treebank.js";
import { arcs, isTree } from "./trees.js";

interface Setup extends EnrichOptions {
  tags?: string;
  governors?: number[];
  tree?: string;
}

async function parsed(text: string, { tags, governors, tree, ...options }: Setup = {}) {
  const igt: Igt = { id: "i1", attributes: {}, metadata: [], tiers: [] };
  const translations = newTier(igt, "t", "translations");
  const words = newTier(igt, "tw", "words", { segmentation: "t" });
  addItem(translations, {}, text);
  for (const { start, end } of tokenizeEnglish(text)) addItem(words, { segmentation: `t1[${start}:${end}]` });
  igt.tiers.push(translations, words);

  const view = new IgtView(igt);
  const tokens = view.phrases[0].englishWords;
  const given = [tagTier(view, "tw"), dependencyTier(view, "tw"), treeTier(view, "tw")];
  if (tags) addTags(given[0], tokens, tags.split(" "));
  if (governors) addDependencies(given[1], tokens, { heads: governors, labels: governors.map(() => "") });
  if (tree) addTree(given[2], tokens, fromBrackets(tree).tree);
  igt.tiers.push(...given.filter(({ items }) => items.length > 0));

  const { missing } = await new Enricher([asTierStage(parse)], options).enrich(igt);
  const texts = tokens.map((token) => token.text);
  const [dependencies, phrases] = [view.dependencies("tw-ds", tokens), view.tree("tw-ps", tokens)];
  return {
    missing,
    tags: view.tags("tw-pos", tokens).join(" "),
    arcs: dependencies && arcs(texts, dependencies.heads),
    labels: dependencies?.labels.join(" "),
    tree: phrases && toBrackets(phrases, texts),
  };
}

test("a translation gets tags, dependencies and phrase structure", async () => {
  expect(await parsed("Cats slept.")).toEqual({
    missing: {},
    tags: "NOUN VERB PUNCT",
    arcs: "Cats>slept slept>ROOT .>slept",
    labels: "nsubj root punct",
    tree: "(S (NP (NNS Cats)) (VP (VBD slept)) (. .))",
  });
});

test.each([
  ["my goat was stolen", "nmod:poss nsubj:pass aux:pass root"],
  ["the man who woke up", "det root nsubj acl:relcl compound:prt"],
  ["(He) sold (the) yams.", "punct nsubj punct root punct det punct obj punct"],
  ["The man has given the boy an old bicycle.", "det nsubj aux root det iobj det amod obj punct"],
  ["Tavuri showed Molek the canoe.", "nsubj root iobj det obj punct"],
  ["It rained. We stayed.", "nsubj root punct nsubj parataxis punct"],
])("%s", async (text, labels) => expect((await parsed(text)).labels).toBe(labels));

test("the flags choose the tags and the heads", async () => {
  expect(await parsed("Ana is in Lima.", { tagset: "universal12", heads: "function" })).toMatchObject({
    tags: "NOUN VERB ADP NOUN PUNC",
    arcs: "Ana>in is>in in>ROOT Lima>in .>in",
  });
});

test.each([
  ["PRON VERB PRON NOUN", "(NP (PRP$ her) (NN duck))"],
  ["PRP VBD PRP VB", "(S (NP (PRP her)) (VP (VB duck)))"],
])("the corrected tags %s shape the trees", async (tags, phrase) => {
  expect((await parsed("I saw her duck", { tags })).tree).toContain(phrase);
});

test.each([
  ["with content heads", [1, -1, 1, 4, 2]],
  ["with function heads", [1, -1, 1, 2, 3]],
  ["in part", [UNATTACHED, UNATTACHED, UNATTACHED, UNATTACHED, 2]],
])("dependencies corrected %s shape the phrase structure", async (_, governors) => {
  expect((await parsed("We ate rice in silence")).arcs).toContain("silence>ate");
  expect((await parsed("We ate rice in silence", { governors })).tree).toContain("(NP (NP (NN rice)) (PP (IN in)");
});

test("crossing dependencies still give a phrase structure", async () => {
  const { tree = "" } = await parsed("A man came who sang", { governors: [1, 2, -1, 4, 1] });
  expect(fromBrackets(tree).words.join(" ")).toBe("A man came who sang");
});

test("a corrected phrase structure shapes the dependencies", async () => {
  const tree = "(S (NP (PRP We)) (VP (VBD ate) (NP (NP (NN rice)) (PP (IN in) (NP (NN silence))))))";
  expect((await parsed("We ate rice in silence", { tree })).arcs).toContain("silence>rice");
});

test("a translation past the limit is skipped with a reason", async () => {
  expect((await parsed("go ".repeat(LIMITS.sentenceWords))).missing).toEqual({});
  expect((await parsed("go ".repeat(LIMITS.sentenceWords + 1))).missing["tw-ds"]).toMatch(/too long/);
});

test("any words get one tree, whatever was parsed before", () => {
  const model = readEnglishModel();
  const word = fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom(".", "?", "He", "(", "and", "saw"));
  const getsOneTree = fc.property(fc.array(word, { minLength: 1 }), (words) => {
    const first = analyseTranslation(model, words);
    analyseTranslation(model, ["Something", "else"]);
    expect(isTree(first.heads)).toBe(true);
    expect(analyseTranslation(model, words)).toEqual(first);
  });
  fc.assert(getsOneTree, { seed: 1 });
});
