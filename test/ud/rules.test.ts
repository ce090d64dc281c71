import fc from "fast-check";
import { expect, test } from "vitest";
import { UPOS } from "../../src/example/tags.js";
import { type UdWord, udRelations } from "../../src/ud/relations.js";
import { repairTree, withUdDirections } from "../../src/ud/repair.js";
import { udFaults } from "../../src/ud/validate.js";
import { intent } from "../run-cli.js";

/** `form/TAG/head/relation`, with heads counted from 1 as in CoNLL-U. */
const wordsOf = (line: string): UdWord[] =>
  line.split(" ").map((word) => {
    const [text, tag, head, relation] = word.split("/");
    return { text, tag, head: Number(head) - 1, relation };
  });

function repaired(words: UdWord[], repair = (given: UdWord[]) => repairTree(given)) {
  const { heads, labels } = repair(words);
  return words.map((word, i) => ({ ...word, head: heads[i], relation: labels[i] }));
}
const arcs = (words: UdWord[]) => words.map(({ head, relation }) => `${head + 1}/${relation}`).join(" ");

test.each([
  ["another subject", "a/NOUN/3/nsubj b/NOUN/3/nsubj c/VERB/0/root", "3/dislocated 3/nsubj 0/root"],
  ["another obj", "a/VERB/0/root b/NOUN/1/obj c/NOUN/1/obj", "0/root 1/obj 1/obl"],
  ["aux cannot have a dependent", "a/NOUN/2/nsubj b/AUX/3/aux c/VERB/0/root", "3/nsubj 3/aux 0/root"],
  ["case cannot have a dependent", "a/DET/2/det b/ADP/3/case c/NOUN/0/root", "3/det 3/case 0/root"],
  ["nmod, not obl", "a/NOUN/2/obl b/NOUN/3/obj c/VERB/0/root", "2/nmod 3/obj 0/root"],
  ["NOUN cannot be advmod", "a/NOUN/2/advmod b/VERB/0/root", "2/obl 0/root"],
  ["NUM cannot be det", "a/NUM/2/det b/NOUN/0/root", "2/nummod 0/root"],
  ["PART cannot be aux", "a/PART/2/aux b/VERB/0/root", "2/advmod 0/root"],
  ["head of conj comes first", "a/NOUN/2/conj b/NOUN/3/obj c/VERB/0/root", "3/obj 1/conj 0/root"],
  ["arc crosses another", "a/ADJ/3/amod b/VERB/0/root c/NOUN/2/obj ./PUNCT/1/punct", "3/amod 0/root 2/obj 2/punct"],
  ["makes an arc cross", "a/VERB/0/root b/ADJ/4/amod ,/PUNCT/1/punct c/NOUN/1/obj", "0/root 4/amod 2/punct 1/obj"],
])("“%s” is found and repaired", (fault, before, after) => {
  const words = wordsOf(before);
  expect(udFaults(words).map(({ message }) => message)).toContainEqual(expect.stringContaining(fault));
  expect(arcs(repaired(words))).toBe(after);
});

test("an unknown tag or relation is a fault, and a subtype is none", () => {
  expect(udFaults(wordsOf("a/NUON/3/nsbj b/NOUN/3/obl:agent c/VERB/0/root"))).toEqual([
    { word: 0, message: "the tag NUON is not one of UD's" },
    { word: 0, message: "the relation nsbj is not one of UD's" },
  ]);
});

test("a comma goes with the conjunct after it", () => {
  const words = wordsOf("a/VERB/0/root ,/PUNCT/1/punct b/NOUN/4/nsubj c/VERB/1/conj");
  expect(arcs(repaired(words))).toBe("0/root 4/punct 4/nsubj 1/conj");
});

test("a pinned subject stays, and its rival gives way", () => {
  const words = wordsOf("a/NOUN/3/nsubj b/NOUN/3/nsubj c/VERB/0/root");
  words[0].corrections = { relation: "nsubj" };
  expect(arcs(repaired(words))).toBe("3/nsubj 3/dislocated 0/root");
});

test.each([
  ["nsubj", [0.9, 0.2], "3/nsubj 3/dislocated 0/root"],
  ["nsubj", [0.2, 0.9], "3/dislocated 3/nsubj 0/root"],
  ["obj", [0.9, 0.2], "3/obj 3/obl 0/root"],
])("of two %s with the likelihoods %j, the likelier stays, however far from the head", (relation, odds, after) => {
  const words = wordsOf(`a/NOUN/3/${relation} b/NOUN/3/${relation} c/VERB/0/root`);
  expect(arcs(repaired(words, () => repairTree(words, odds)))).toBe(after);
});

test("in a person's tree only the first conjunct moves", () => {
  const words = wordsOf("a/NOUN/2/conj b/NOUN/4/nsubj c/NOUN/4/nsubj d/VERB/0/root");
  expect(arcs(repaired(words, withUdDirections))).toBe("4/nsubj 1/conj 4/nsubj 0/root");
});

test("any tree is repaired to one without faults", () => {
  const relations = udRelations().filter((relation) => relation !== "root");
  const word = fc.tuple(fc.constantFrom(...UPOS, "PUNCT", "PUNCT"), fc.constantFrom(...relations), fc.nat(), fc.nat());
  const check = fc.property(fc.array(word, { minLength: 1, maxLength: 12 }), (drawn) => {
    const order = drawn.map((_, i) => i).sort((first, second) => drawn[first][3] - drawn[second][3]);
    const words = drawn.map(([tag, relation, choice], i): UdWord => {
      const rank = order.indexOf(i);
      if (rank === 0) return { text: "x", tag: tag === "PUNCT" ? "VERB" : tag, head: -1, relation: "root" };
      return { text: choice % 3 === 0 ? "(" : ",", tag, head: order[choice % rank], relation };
    });
    expect(udFaults(repaired(words))).toEqual([]);
  });
  fc.assert(check, { seed: 1, numRuns: 3000 });
});

test("validate --ud names the word, and a repeated sent_id", () => {
  const sentence = "# sent_id = s1\n1\tkedi\t_\tNOUN\t_\t_\t2\tnsbj\t_\t_\n2\tuyudu\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n";
  expect(intent(["validate"], { input: sentence }).status).toBe(0);
  const { status, stdout } = intent(["validate", "--ud"], { input: sentence + sentence });
  expect(status).toBe(1);
  expect(stdout).toContain("s1: kedi: the relation nsbj is not one of UD's");
  expect(stdout).toContain("an earlier sentence has the id s1");
});
