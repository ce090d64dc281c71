import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { headConvention, toContentHeads, toFunctionHeads } from "../../src/ud/heads.js";
import { anyTree, arcs, isTree, sentence } from "./trees.js";

const SLEPT_IN_BOXES = "Cats/NOUN//2/nsubj slept/VERB//0/root in/ADP//4/case boxes/NOUN//2/obl";

describe.each([
  ["a preposition", SLEPT_IN_BOXES, "Cats>slept slept>ROOT in>slept boxes>in"],
  [
    "a prepositional predicate",
    "Ana/PROPN//4/nsubj is/AUX//4/cop at/ADP//4/case sea/NOUN//0/root",
    "Ana>at is>at at>ROOT sea>at",
  ],
  ["a possessive", "Ana/PROPN//3/nmod:poss 's/PART//1/case goat/NOUN//0/root", "Ana>'s 's>goat goat>ROOT"],
  ["a gerund", "Leave/VERB//0/root after/SCONJ//3/mark eating/VERB//1/advcl", "Leave>ROOT after>Leave eating>after"],
  [
    "verbs that share a subject",
    "Ana/PROPN//2/nsubj knelt/VERB//0/root and/CCONJ//4/cc wept/VERB//2/conj",
    "Ana>wept knelt>wept and>wept wept>ROOT",
  ],
  [
    "nouns that share a preposition",
    "Cook/VERB//0/root with/ADP//3/case salt/NOUN//1/obl and/CCONJ//5/cc oil/NOUN//3/conj",
    "Cook>ROOT with>Cook salt>oil and>oil oil>with",
  ],
])("%s", (_, text, expected) => {
  const { words, upos, heads, labels } = sentence(text);
  const converted = toFunctionHeads({ heads, labels }, upos);

  test("has a function head", () => expect(arcs(words, converted.heads)).toBe(expected));
  test("converts back", () => expect(toContentHeads(converted, upos)).toEqual({ heads, labels }));
  test("converts back without labels", () =>
    expect(toContentHeads({ ...converted, labels: words.map(() => "") }, upos).heads).toEqual(heads));
  test("shows its convention", () =>
    expect([{ heads, labels }, converted].map((tree) => headConvention(tree, upos))).toEqual(["content", "function"]));
});

test.each([
  ["a copula stays a dependent", "Ana/PROPN//3/nsubj is/AUX//3/cop tall/ADJ//0/root", "Ana>tall is>tall tall>ROOT"],
  ["a name ends in its head", "Ana/PROPN//3/nsubj Ruiz/PROPN//1/flat won/VERB//0/root", "Ana>Ruiz Ruiz>won won>ROOT"],
  ["a small clause holds its subject", "Let/VERB//0/root her/PRON//1/obj go/VERB//1/xcomp", "Let>ROOT her>go go>Let"],
  [
    "a stranded preposition hangs on the verb",
    "Who/PRON//3/obl we/PRON//3/nsubj wrote/VERB//0/root to/ADP//1/case",
    "Who>wrote we>wrote wrote>ROOT to>wrote",
  ],
])("%s", (_, text, expected) => {
  const tree = sentence(text);
  expect(arcs(tree.words, toFunctionHeads(tree, tree.upos).heads)).toBe(expected);
});

test("a preposition takes its noun's label", () => {
  const tree = sentence(SLEPT_IN_BOXES);
  expect(toFunctionHeads(tree, tree.upos).labels).toEqual(["nsubj", "root", "obl", "obl"]);
});

test("a postposition gives way to its noun", () => {
  const tree = sentence("ev/NOUN//2/ için/ADP//3/ geldi/VERB//0/");
  expect(arcs(tree.words, toContentHeads(tree, tree.upos).heads)).toBe("ev>geldi için>ev geldi>ROOT");
});

test("any tree stays a tree, in either direction", () => {
  const staysATree = fc.property(anyTree, (tree) => {
    const unlabelled = { ...tree, labels: tree.labels.map(() => "") };
    return [
      toFunctionHeads(tree, tree.upos),
      toContentHeads(tree, tree.upos),
      toContentHeads(unlabelled, tree.upos),
    ].every(({ heads }) => isTree(heads));
  });
  fc.assert(staysATree, { seed: 1, numRuns: 2000 });
});
