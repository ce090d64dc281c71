import fc from "fast-check";
import { expect, test } from "vitest";
import { glossOf } from "../../src/gloss/gloss.js";
import { type ArcGraph, ArcModel } from "../../src/learn/arc-model.js";
import { arcAt } from "../../src/learn/eisner.js";
import { combine } from "../../src/learn/hash.js";
import { arcMarginals, maximumSpanningTree } from "../../src/learn/spanning-tree.js";
import { learnAligner } from "../../stages/align/link-example.js";
import { pairKey } from "../../stages/align/statistical/table.js";
import { consensusOf, learnConsensus } from "../../stages/classify/learned/consensus.js";
import { TaggedWord } from "../../stages/classify/tagged-word.js";
import { projectHeads } from "../../stages/project/dependencies.js";
import { withSingleArguments } from "../../stages/project/labels.js";
import { learnDirections, orderPriorsOf } from "../../stages/project/learned/directions.js";
import { applyPatterns, learnPatterns } from "../../stages/project/learned/patterns.js";
import type { SentencePair } from "../../stages/project/sentence.js";

/** `gloss/TAG`, and `/0` for a link with the one English word. */
function sentence(line: string): SentencePair {
  const parts = line.split(" ").map((word) => word.split("/"));
  return {
    words: parts.map(([gloss, tag]) => ({ text: gloss, gloss, tag })),
    links: parts.map(([, , link]) => (link ? [0] : [])),
    english: { tags: ["VERB"], dependencies: { heads: [-1], labels: ["root"] } },
    correctedLinks: false,
    heads: "content",
  };
}

test("the marginals of arcs are those got by listing every tree", () => {
  const scores = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 9, maxLength: 9 });
  // Three words have nine trees. A word that is its own head is the root.
  const trees = ["000", "001", "020", "111", "211", "110", "222", "122", "202"].map((tree) => [...tree].map(Number));
  const agrees = fc.property(scores, (arcs) => {
    const odds = trees.map((heads) => Math.exp(heads.reduce((sum, head, word) => sum + arcs[3 * word + head], 0)));
    const total = (has: (heads: number[]) => boolean) =>
      odds.reduce((sum, one, i) => sum + (has(trees[i]) ? one : 0), 0);
    arcMarginals(Float64Array.from(arcs), 3).forEach((marginal, arc) => {
      expect(marginal).toBeCloseTo(total((heads) => heads[Math.floor(arc / 3)] === arc % 3) / total(() => true), 6);
    });
  });
  fc.assert(agrees, { seed: 1 });
});

test("the parser learns crossing arcs, from trees that are each partial", () => {
  const graph: ArcGraph = { size: 4, prior: () => 0, features: (head, word, add) => add(combine(head + 2, word)) };
  const examples = [
    [2, 3, -2, -2],
    [-2, -2, -1, 2],
  ].flatMap((heads) => Array(10).fill({ graph, heads }));
  const stored = ArcModel.train(examples, 1).toArrays("parser");
  const scores = ArcModel.fromArrays(stored, "parser").score(graph);
  expect(maximumSpanningTree(4, (head, word) => scores[arcAt(4, head, word)])).toEqual([2, 3, -1, 2]);
});

test("the aligner keeps the pairs that meet again and again, and not those that met once", () => {
  const bitext = [11, 12, 13].map((other) => ({ gloss: [1, other], english: [2, other + 10] }));
  const pairs = [...learnAligner(bitext)["aligner.pairs"]];
  expect(pairs).toContain(pairKey(1, 2));
  expect(pairs).not.toContain(pairKey(11, 21));
});

/** Each phrase is words of `form gloss TAG`, joined by commas. Gives the tags of all words. */
function agreed(...phrases: string[]) {
  const tagged = phrases.map((phrase) => {
    const line: TaggedWord[] = [];
    for (const [form, gloss, tag] of phrase.split(", ").map((word) => word.split(" ")))
      Object.assign(new TaggedWord(glossOf(gloss), line), { form, tag });
    return line;
  });
  tagged.forEach(consensusOf(learnConsensus(tagged)));
  return tagged.flat().map(({ tag }) => tag);
}

test("a stem that takes case is a noun, though English says it with a verb", () => {
  expect(agreed("yağış-ta rain-LOC NOUN", "yağış rain VERB")).toEqual(["NOUN", "NOUN"]);
  expect(agreed("yağ-ta rain-LOC NOUN", "yağ-ı rain-ACC NOUN", "yağ-dı rain-PST VERB")).toEqual([
    "NOUN",
    "NOUN",
    "VERB",
  ]);
});

test("a stem that stands where only nouns do is a noun", () => {
  const clear = Array(6).fill(["a LOC ADP, gida village NOUN", "ya 3SG.PFV AUX, ci eat VERB"]).flat();
  expect(agreed(...clear, "a LOC ADP, aiki work VERB").at(-1)).toBe("NOUN");
  expect(agreed(...clear, "ya 3SG.PFV AUX, aiki work VERB").at(-1)).toBe("VERB");
});

test("a word takes its usual tag, unless UD decides by the sentence", () => {
  expect(agreed("iş work NOUN", "iş work NOUN", "iş work VERB", "çalış work VERB")).toEqual([
    "NOUN",
    "NOUN",
    "NOUN",
    "VERB",
  ]);
  expect(agreed("bu this DET", "bu this DET", "bu this PRON")).toEqual(["DET", "DET", "PRON"]);
});

test("a marker that takes case is a noun also where it has none", () => {
  const bare = Array(4).fill("kes NMLZ SCONJ");
  expect(agreed(...bare, "kes-ul NMLZ-ACC NOUN", "kes-i NMLZ-NOM NOUN")).toEqual(Array(6).fill("NOUN"));
});

test("an unlinked word between two verbs goes the way that the language's heads do", () => {
  const headIn = (example: string) => {
    const priors = orderPriorsOf(learnDirections(Array(20).fill(sentence(example))));
    return projectHeads(sentence("come-PST/VERB dog/NOUN see-PST/VERB"), [], priors).heads[1];
  };
  expect(headIn("man/NOUN dog/NOUN see-PST/VERB")).toBe(2);
  expect(headIn("see-PST/VERB man/NOUN dog/NOUN")).toBe(0);
});

test.each([
  ["swap", "go-PST/VERB/0 Q/PART", [-1, 0], [1, -1]],
  ["merge", "man/NOUN help/NOUN/0 do-PST/VERB/0", [-1, 0, 0], [-1, 2, 0]],
  ["spurious", "dog/NOUN EMPH/PART go-PST/VERB/0", [2, 2, -1], [2, 0, -1]],
])("a %s that recurs is learned and applied", (type, line, projected, heads) => {
  const example = { tree: { ...projectHeads(sentence(line)), heads: projected }, wanted: { heads, labels: [] } };
  const patterns = learnPatterns([example, example, example]);
  expect(patterns).toMatchObject([{ type, spoiled: 0 }]);
  expect(applyPatterns(example.tree, patterns).heads).toEqual(heads);
  expect(learnPatterns([example])).toEqual([]);
});

test("whatever the patterns, a tree stays one tree", () => {
  const tag = fc.constantFrom("NOUN", "VERB", "PART");
  const words = fc.array(fc.tuple(tag, fc.constantFrom("", "/0")), { minLength: 1, maxLength: 8 });
  const correction = fc.record({
    type: fc.constantFrom("swap", "merge", "spurious"),
    word: tag,
    other: fc.oneof(tag, fc.constantFrom("word", "verb", "nominal")),
    side: fc.constantFrom("before", "after"),
  });
  const holds = fc.property(words, fc.array(correction, { minLength: 10 }), (line, patterns) => {
    const tree = projectHeads(sentence(line.map(([upos, link]) => `x/${upos}${link}`).join(" ")));
    const { heads } = applyPatterns(tree, patterns);
    const climb = (word: number) => heads.reduce((at) => (heads[at] < 0 ? at : heads[at]), word);
    expect(new Set(heads.map((_, word) => climb(word)))).toEqual(new Set([heads.indexOf(-1)]));
  });
  fc.assert(holds, { seed: 1 });
});

test.each([
  ["boy-DAT/NOUN book/NOUN give/VERB", "obj obj root", "iobj obj root"],
  ["book-ACC/NOUN boy/NOUN give/VERB", "obj obj root", "obj iobj root"],
  ["fish/NOUN cat-ERG/NOUN eat/VERB", "nsubj nsubj root", "obj nsubj root"],
  ["elephant-NOM/NOUN nose-NOM/NOUN be.long/VERB", "nsubj nsubj root", "dislocated nsubj root"],
])("a head keeps one subject and one object: %s", (line, given, wanted) => {
  const tree = { ...projectHeads(sentence(line)), heads: [2, 2, -1] };
  expect(withSingleArguments(tree, given.split(" ")).join(" ")).toBe(wanted);
});
