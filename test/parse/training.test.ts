import { join } from "node:path";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/learn/random.js";
import { readEnglishModel } from "../../stages/parse/model.js";
import { parseSentence } from "../../stages/parse/parser.js";
import { bracketsOf } from "../../tools/training/english/evaluate.js";
import { SETTINGS, Trainer } from "../../tools/training/english/trainer.js";
import { vary } from "../../tools/training/english/variation.js";
import { asTreebankSentence, fromBrackets, headsOf, textsOf } from "../../tools/training/treebank.js";
import { folderWith } from "../run-cli.js";
import { isTree, sentence } from "./trees.js";

const parses = [
  "She/PRON/PRP/2/nsubj fed/VERB/VBD/0/root the/DET/DT/4/det goat/NOUN/NN/2/obj ./PUNCT/./2/punct",
  "The/DET/DT/5/det well/ADV/RB/4/advmod -/PUNCT/HYPH/2/punct fed/VERB/VBN/5/amod goat/NOUN/NN/6/nsubj slept/VERB/VBD/0/root",
].map(sentence);
const treebank = parses.map((parse) =>
  asTreebankSentence(parse.words, parse).map((word) => ({
    ...word,
    misc: ["well", "-"].includes(word.text) ? "SpaceAfter=No" : "",
  })),
);

function train() {
  const sources = [{ sentences: Array(20).fill(treebank).flat(), share: 1 }];
  const sizes = { embedding: 16, states: [16], arc: 16, relation: 16 };
  const settings = { ...SETTINGS, sizes, epochs: 30, rate: 0.03, tokensPerUpdate: 50 };
  const trainer = new Trainer(sources, [], { keys: new Int32Array(), values: new Uint8Array() }, settings);
  for (let epoch = 0; epoch < settings.epochs; epoch++) trainer.runEpoch(epoch);
  return trainer.encode();
}

test("a saved model has learned its treebank, and is the same for the same seed", () => {
  const bytes = train();
  const model = readEnglishModel(join(folderWith({ "toy.model": bytes }), "toy.model"));
  for (const { words, upos, heads, labels } of parses)
    expect(parseSentence(model, words)).toMatchObject({ upos, heads, labels });
  expect(train().equals(bytes)).toBe(true);
});

test("a sentence is parsed alike before and after thousands of other words", () => {
  const model = readEnglishModel();
  const parseAll = () => parses.map(({ words }) => parseSentence(model, words));
  const first = parseAll();
  for (let i = 0; i < 120; i++)
    parseSentence(
      model,
      Array.from({ length: 20 }, (_, word) => `w${i}-${word}`),
    );
  expect(parseAll()).toEqual(first);
  expect(first[0].labels).toEqual(parses[0].labels);
});

test("varied sentences keep their trees", () => {
  const random = seededRandom(1);
  const varied = Array.from({ length: 1000 }, (_, i) => vary(treebank[i % 2], random));
  const texts = varied.map((words) => textsOf(words).join(" "));
  expect(varied.every((words) => isTree(headsOf(words)))).toBe(true);
  for (const text of ["The well-fed goat slept", "she fed the goat", "She fed ( the goat ) ."])
    expect(texts).toContain(text);
});

test("brackets are scored without ROOT, function tags or punctuation", () => {
  const { tree } = fromBrackets("(ROOT (S (NP-SBJ (PRP We)) (VP (VBD woke) (PRT (RP up))) (. .)))");
  expect(bracketsOf(tree, tree)).toEqual(["S 0 2", "NP 0 0", "VP 1 2", "ADVP 2 2"]);
});
