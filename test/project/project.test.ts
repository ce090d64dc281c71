import fc from "fast-check";
import { expect, test } from "vitest";
import { UPOS } from "../../src/example/tags.js";
import { leavesOf, toBrackets } from "../../src/example/trees.js";
import { parseByRules, projectHeads } from "../../stages/project/dependencies.js";
import { phrasesFromDependencies, projectPhraseStructure } from "../../stages/project/phrase-structure.js";
import { fromBrackets } from "../../tools/training/treebank.js";

const projectDependencies = (input) => parseByRules(projectHeads(input));

/** Words are `gloss/TAG/links`, and English words `word/TAG/head/label`, counted from 1. */
function sentence(glosses, translation = "", heads = "content") {
  const words = glosses.split(" ").map((word) => word.split("/"));
  const english = translation ? translation.split(" ").map((word) => word.split("/")) : [];
  const dependencies = { heads: english.map((word) => word[2] - 1), labels: english.map((word) => word[3]) };
  return {
    words: words.map(([gloss, tag]) => ({ text: gloss, gloss, tag })),
    links: words.map(([, , links]) => (links ? links.split(",").map((link) => link - 1) : [])),
    english: { tags: english.map((word) => word[1]), dependencies: translation ? dependencies : undefined },
    correctedLinks: false,
    heads,
  };
}

function arcsOf(input) {
  const { heads, labels } = projectDependencies(input);
  return input.words.map(({ text }, i) => (heads[i] < 0 ? text : `${text}-${labels[i]}→${input.words[heads[i]].text}`));
}

const CAT_SAW_DOG = "The/DET/2/det cat/NOUN/3/nsubj saw/VERB/0/root a/DET/5/det dog/NOUN/3/obj";

test("English arcs and labels carry over to another word order", () => {
  expect(arcsOf(sentence("see.PST/VERB/3 dog/NOUN/5 cat/NOUN/2", CAT_SAW_DOG))).toEqual([
    "see.PST",
    "dog-obj→see.PST",
    "cat-nsubj→see.PST",
  ]);
});

test("unlinked particles attach as their glosses say", () => {
  const input = sentence("cat/NOUN/2 TOP/PART two/NUM CLF/PART dog/NOUN/5 ACC/ADP see/VERB/3 PST/AUX", CAT_SAW_DOG);
  expect(arcsOf(input)).toEqual([
    "cat-nsubj→see",
    "TOP-advmod→cat",
    "two-nummod→dog",
    "CLF-clf→two",
    "dog-obj→see",
    "ACC-case→dog",
    "see",
    "PST-aux→see",
  ]);
});

test("links that a person made outweigh the glosses", () => {
  const english = "Dogs/NOUN/2/nsubj bark/VERB/0/root at/ADP/4/case kings/NOUN/2/obl";
  const input = sentence("king-GEN/NOUN/4 dog/NOUN/1 there/ADV then/ADV bark-PST/VERB/2", english);
  expect(arcsOf(input)[0]).toBe("king-GEN-nmod→dog");
  expect(arcsOf({ ...input, correctedLinks: true })[0]).toBe("king-GEN-obl→bark-PST");
});

test("case outweighs English", () => {
  expect(arcsOf(sentence("3p.ACC/PRON/2 dog-ERG/NOUN/5 see/VERB/3", CAT_SAW_DOG))).toEqual([
    "3p.ACC-obj→see",
    "dog-ERG-nsubj→see",
    "see",
  ]);
});

test("a clitic that is its own word marks the phrase on its host's side", () => {
  expect(arcsOf(sentence("see/VERB house/NOUN =LOC/ADP dog/NOUN"))[2]).toBe("=LOC-case→house");
  expect(arcsOf(sentence("house/NOUN LOC=/ADP dog/NOUN see/VERB"))[1]).toBe("LOC=-case→dog");
});

test("a word with many links takes the place of the highest", () => {
  const english = "I/PRON/2/nsubj slept/VERB/0/root in/ADP/5/case my/PRON/5/nmod:poss house/NOUN/2/obl";
  expect(arcsOf(sentence("house-1SG.POSS-LOC/NOUN/3,4,5 sleep-PST-1SG/VERB/1,2", english))).toEqual([
    "house-1SG.POSS-LOC-obl→sleep-PST-1SG",
    "sleep-PST-1SG",
  ]);
});

test("of two words for one English word, the content word is the head", () => {
  expect(arcsOf(sentence("cat/NOUN/2 PST/AUX/3 see/VERB/3 dog/NOUN/5", CAT_SAW_DOG))).toEqual([
    "cat-nsubj→see",
    "PST-aux→see",
    "see",
    "dog-obj→see",
  ]);
});

test("with function heads a postposition governs its noun", () => {
  const english = "He/PRON/2/nsubj slept/VERB/0/root in/ADP/2/obl town/NOUN/3/obl";
  expect(arcsOf(sentence("he/PRON/1 town/NOUN/4 in/ADP/3 sleep/VERB/2", english, "function"))).toEqual([
    "he-nsubj→sleep",
    "town-obl→in",
    "in-obl→sleep",
    "sleep",
  ]);
});

test("glosses alone give a tree", () => {
  expect(arcsOf(sentence("king-GEN/NOUN son-ERG/NOUN water-ACC/NOUN drink-CVB/VERB go-PST/VERB ./PUNCT"))).toEqual([
    "king-GEN-nmod→son-ERG",
    "son-ERG-nsubj→drink-CVB",
    "water-ACC-obj→drink-CVB",
    "drink-CVB-advcl→go-PST",
    "go-PST",
    ".-punct→go-PST",
  ]);
});

test("a subordinator makes its clause the dependent one", () => {
  expect(arcsOf(sentence("if/SCONJ you/PRON come/VERB I/PRON FUT/AUX cook/VERB"))).toContain("come-advcl→cook");
});

test("a second conjunct depends on the first", () => {
  expect(arcsOf(sentence("cat/NOUN and/CCONJ dog/NOUN run/VERB"))).toEqual([
    "cat-nsubj→run",
    "and-cc→dog",
    "dog-conj→cat",
    "run",
  ]);
});

function bracketsOf(input) {
  const { tree } = fromBrackets("(S (NP (DT The) (NN cat)) (VP (VBD saw) (NP (DT a) (NN dog))))");
  const projected = projectPhraseStructure(input, tree, projectDependencies(input));
  return toBrackets(
    projected,
    input.words.map(({ text }) => text),
  );
}

test("phrases are reordered, and a case particle joins its noun", () => {
  expect(bracketsOf(sentence("cat/NOUN/2 NOM/ADP dog/NOUN/5 ACC/ADP see/VERB/3", CAT_SAW_DOG))).toBe(
    "(S (NP (NN cat) (IN NOM)) (VP (NP (NN dog) (IN ACC)) (VBD see)))",
  );
});

test("a verb phrase that the subject splits gives way to its parts", () => {
  expect(bracketsOf(sentence("see/VERB/3 cat/NOUN/2 dog/NOUN/5", CAT_SAW_DOG))).toBe(
    "(S (VBD see) (NP (NN cat)) (NP (NN dog)))",
  );
});

test("phrases are read off the dependencies where there is no English", () => {
  const input = sentence("big/ADJ cat-NOM/NOUN fish-ACC/NOUN eat/VERB");
  const tree = phrasesFromDependencies(input.words, projectDependencies(input));
  expect(toBrackets(tree, ["a", "b", "c", "d"])).toBe("(S (NP (JJ a) (NN b)) (VP (NP (NN c)) (VB d)))");
});

test("whatever the links, each tree is one tree over every word", () => {
  const { tree } = fromBrackets("(S (NP (DT The) (NN cat)) (VP (VBD saw) (NP (DT a) (NN dog))))");
  const word = fc.tuple(
    fc.constantFrom("x", "TOP", "x-GEN", "x-CVB", "NMLZ", "REL"),
    fc.constantFrom(...UPOS),
    fc.subarray([1, 2, 3, 4, 5]),
  );
  fc.assert(
    fc.property(
      fc.array(word, { minLength: 1, maxLength: 12 }),
      fc.constantFrom("content", "function"),
      fc.boolean(),
      (words, heads, correctedLinks) => {
        const input = {
          ...sentence(words.map((parts) => parts.join("/")).join(" "), CAT_SAW_DOG, heads),
          correctedLinks,
        };
        const dependencies = projectDependencies(input);
        const positions = words.map((_, i) => i);
        const depth = (at) => (at < 0 ? 0 : 1 + depth(dependencies.heads[at]));
        expect(dependencies.heads.filter((head) => head < 0)).toEqual([-1]);
        expect(Math.max(...positions.map(depth))).toBeLessThanOrEqual(words.length);
        expect(dependencies.labels.filter((label) => label === "root")).toHaveLength(1);
        const read = phrasesFromDependencies(input.words, dependencies);
        for (const phrases of [read, projectPhraseStructure(input, tree, dependencies) ?? read]) {
          expect(leavesOf(phrases).map((leaf) => leaf.word)).toEqual(positions);
        }
      },
    ),
    { seed: 5, numRuns: 400 },
  );
});
