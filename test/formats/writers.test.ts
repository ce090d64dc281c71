import { expect, test } from "vitest";
import { addLinks, addTree, linkTier, treeTier } from "../../src/adapter/tiers.js";
import { IgtView } from "../../src/adapter/view.js";
import { fromBrackets } from "../../tools/training/treebank.js";
import { load, save } from "./corpus.js";

const RECORD = `doc_id=7 igt_id=a1 40 42 L G T+AC
language: Turkish (tur)
note: checked
line=40 tag=L:  (3) Kedi-ler  uyu-du
line=41 tag=G:      cat-PL    sleep-PST
line=42 tag=T+AC:   'The cats slept.' (notes, 2019)

`;

test("ODIN text is written back as it came", async () => {
  expect((await save((await load(RECORD)).igts, "odin")).text).toBe(RECORD);
});

test("ODIN text of another format has its lines, not its markup", async () => {
  const { igts } = await load("\\ex[*]{\\gll {de facto} x y\\\\ {in fact} {} \\textsc{pl}\\\\ \\glt `So.'}");
  const lines = ["doc_id=0 1 3 L G T", "line=1 tag=L:*de_facto x y", "line=2 tag=G:in.fact _ PL", "line=3 tag=T:‘So.’"];
  expect((await save(igts, "odin")).text).toBe(`${lines.join("\n")}\n\n`);
});

test("a gloss of no word stands under an empty cell", async () => {
  const { igts } = await load("\\gll kedi {} uyudu\\\\ cat it slept\\\\");
  const glossWords = new IgtView(igts[0]).tier("gw")!;
  const words = new IgtView(igts[0]).tier("w")!;
  delete glossWords.items[1].attributes.alignment;
  words.items.splice(1, 1);
  igts[0].tiers.find(({ id }) => id === "n")!.items[0].text = "kedi   uyudu";
  expect((await save(igts, "cldf")).text).toContain('"kedi\t\tuyudu","cat\tit\tslept"');
});

test("Pharaoh links count words from 0, once for each pair", async () => {
  const { igt } = await load(RECORD);
  const view = new IgtView(igt);
  const tier = linkTier(view, "g");
  const links = [
    { english: 2, glossWord: 1 },
    { english: 1, glossWord: 0 },
    { english: 1, glossWord: 0, gloss: 1 },
  ];
  addLinks(tier, "g", view.phrases[0], links);
  igt.tiers.push(tier);
  expect((await save([igt], "pharaoh")).text).toBe("Kedi-ler uyu-du ||| The cats slept . ||| 0-1 1-2\n");
});

test("brackets within words are escaped in a tree", async () => {
  const { igt } = await load("\\gll ke(di) {uyu du}\\\\ cat slept\\\\");
  const view = new IgtView(igt);
  const tier = treeTier(view, "w");
  addTree(tier, view.phrases[0].words, fromBrackets("(S (NP (NN a)) (VBD b))").tree);
  igt.tiers.push(tier);
  expect((await save([igt], "ptb")).text).toBe("(S (NP (NN ke-LRB-di-RRB-)) (VBD uyu_du))\n");
});

test.each(["conllu", "ptb", "pharaoh", "cldf", "latex"])("%s reports an IGT that it cannot hold", async (format) => {
  const { igts } = await load("doc_id=1 1 1 T\nline=1 tag=T: 'Cats slept.'\n");
  expect((await save(igts, format)).warnings).toEqual([expect.stringContaining("left out")]);
});

const WITH_EXTRAS = "ID,Primary_Text,Gloss,Translated_Text,Consultant\n1,kedi uyudu,cat slept,The cat slept.,Ayşe\n";

test.each(["conllu", "cldf", "latex", "odin", "html", "elan"])("%s has a place for an extra column", async (format) => {
  expect((await save((await load(WITH_EXTRAS)).igts, format)).text).toMatch(/Consultant.*Ayşe/s);
});

test.each(["ptb", "pharaoh"])("%s says that it has none", async (format) => {
  expect((await save((await load(WITH_EXTRAS)).igts, format)).warnings.join()).toContain(`${format} has no place`);
});

test.each(["conllu", "cldf", "latex", "html"])("the original script reaches %s", async (format) => {
  const { igts } = await load("Кошка спит\nkoška spi-t\ncat sleep-3SG\n'The cat sleeps.'\n");
  expect((await save(igts, format)).text).toContain("Кошка спит");
});

test.each([
  "[büyük kedi]NP (*çok) *uyu-du\nbig cat very sleep-PST\n'It slept.'\n",
  "büyük [kedi]NP *(çok) uyu-du\nbig cat very sleep-PST\n'It slept.'\n",
  "Primary_Text,Analyzed_Word,Gloss\n?? [büyük kedi] çok uyudu,[NP büyük\tkedi]\tçok\tuyu-du,big\tcat\tvery\tsleep-PST\n",
])("labels and judgments are in no form or lemma: %j", async (input) => {
  const rows = (await save((await load(input)).igts, "conllu")).text.match(/^\d.*/gm);
  expect(rows?.map((row) => row.split("\t").slice(1, 3).join("/"))).toEqual([
    "büyük/büyük",
    "kedi/kedi",
    "çok/çok",
    "uyudu/uyu",
  ]);
});
