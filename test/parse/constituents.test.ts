import fc from "fast-check";
import { expect, test } from "vitest";
import { leavesOf, toBrackets } from "../../src/example/trees.js";
import { toConstituents } from "../../stages/parse/constituents.js";
import { anyTree, sentence } from "./trees.js";

test.each([
  ["Cats/NOUN/NNS/2/nsubj slept/VERB/VBD/0/root ./PUNCT/./2/punct", "(S (NP Cats) (VP slept) .)"],
  [
    "It/PRON/PRP/4/nsubj will/AUX/MD/4/aux not/PART/RB/4/advmod rain/VERB/VB/0/root",
    "(S (NP It) (VP will not (VP rain)))",
  ],
  [
    "Ana/PROPN/NNP/4/nsubj is/AUX/VBZ/4/cop very/ADV/RB/4/advmod tall/ADJ/JJ/0/root",
    "(S (NP Ana) (VP is (ADJP very tall)))",
  ],
  [
    "Ana/PROPN/NNP/3/nmod:poss 's/PART/POS/1/case jar/NOUN/NN/0/root of/ADP/IN/5/case oil/NOUN/NN/3/nmod",
    "(NP (NP (NP Ana 's) jar) (PP of (NP oil)))",
  ],
  [
    "What/PRON/WP/4/obj did/AUX/VBD/4/aux she/PRON/PRP/4/nsubj sew/VERB/VB/0/root",
    "(SBARQ (WHNP What) (SQ did (NP she) (VP sew)))",
  ],
  [
    "goats/NOUN/NNS/0/root that/PRON/WDT/3/nsubj bite/VERB/VBP/1/acl:relcl",
    "(NP (NP goats) (SBAR (WHNP that) (S (VP bite))))",
  ],
  [
    "Try/VERB/VB/0/root to/PART/TO/3/mark wake/VERB/VB/1/xcomp up/ADP/RP/3/compound:prt",
    "(S (VP Try (S (VP to (VP wake (PRT up))))))",
  ],
  ["Let/VERB/VB/0/root her/PRON/PRP/1/obj go/VERB/VB/1/xcomp", "(S (VP Let (S (NP her) (VP go))))"],
  [
    "I/PRON/PRP/2/nsubj row/VERB/VBP/0/root and/CCONJ/CC/5/cc you/PRON/PRP/5/nsubj steer/VERB/VBP/2/conj",
    "(S (S (NP I) (VP row)) and (S (NP you) (VP steer)))",
  ],
  ["salt/NOUN/NN/0/root and/CCONJ/CC/3/cc oil/NOUN/NN/1/conj", "(NP salt and oil)"],
])("%s", (text, expected) => {
  const parsed = sentence(text);
  expect(toBrackets(toConstituents(parsed), parsed.words).replace(/\([^ ()]+ ([^ ()]+)\)/g, "$1")).toBe(expected);
});

test("every word is a leaf once, in order", () => {
  const keepsTheWords = fc.property(anyTree, (tree) => {
    expect(leavesOf(toConstituents(tree)).map(({ word }) => word)).toEqual([...tree.words.keys()]);
  });
  fc.assert(keepsTheWords, { seed: 1, numRuns: 2000 });
});
