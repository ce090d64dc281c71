import { expect, test } from "vitest";
import { addDependencies, addTags, dependencyTier, tagTier } from "../../src/adapter/tiers.js";
import { IgtView } from "../../src/adapter/view.js";
import { ROOT, UNATTACHED } from "../../src/example/example.js";
import { glossed, lineTags, load, morphemes, save, tags } from "./corpus.js";

const tabbed = (text: string) => text.replace(/^\d.*/gm, (row) => row.replace(/ +/g, "\t"));

const SENTENCE = tabbed(`# newdoc id = d1
# sent_id = s1
# text = Vengo del mar.
# text_en = I come from the sea.
# checked twice
1   Vengo venir VERB  V Person=1 0 root  0:root  Gloss=come-1SG|MGloss=come-1SG|MSeg=ven-o
1.1 yo    yo    PRON  _ _        _ _     1:nsubj _
2-3 del   _     _     _ _        _ _     _       _
2   de    de    ADP   _ _        4 case  4:case  Gloss=from
3   el    el    DET   _ _        4 det   4:det   _
4   mar   mar   NOUN  _ _        1 obl   1:obl   Gloss=sea|SpaceAfter=No
5   .     .     PUNCT _ _        1 punct 1:punct _

`);

test("words, glosses, morphemes, tags and the tree arrive", async () => {
  const { igt } = await load(SENTENCE);
  const view = new IgtView(igt);
  expect(glossed(igt)).toEqual(["Vengo/come-1SG", "de/from", "el", "mar/sea", ".", "I come from the sea."]);
  expect(morphemes(igt).slice(0, 2)).toEqual(["ven/come", "o/1SG"]);
  expect(tags(igt)).toEqual(["VERB", "ADP", "DET", "NOUN", "PUNCT"]);
  expect(view.dependencies("w-ds", view.phrases[0].words)?.heads).toEqual([ROOT, 3, 3, 0, 0]);
});

test("a treebank is written back as it came, with or without blank lines", async () => {
  const { igts } = await load(`${SENTENCE.trim()}\n${SENTENCE}`);
  expect(await save(igts, "conllu")).toEqual({ text: SENTENCE + SENTENCE.replace("= s1", "= s1_2"), warnings: [] });
});

test("a bad row keeps its sentence raw, and a cycle costs only the tree", async () => {
  const { igts, warnings } = await load(SENTENCE.replace("\tDET", "") + SENTENCE.replace("0\troot", "4\troot"));
  expect(lineTags(igts[0])).toMatch(/^[M ]+$/);
  expect([tags(igts[1])[0], new IgtView(igts[1]).tier("w-ds")]).toEqual(["VERB", undefined]);
  expect(warnings).toEqual([expect.stringMatching(/^10: .*10 columns/), expect.stringMatching(/^14: .*cycle/)]);
});

/** The rows that are written for a glossed sentence with these tags and heads, cut down to some columns. */
async function exported(record: string, upos: string, heads?: number[], labels = "") {
  const { igt } = await load(record, { from: "toolbox" });
  const view = new IgtView(igt);
  const [tagged, tree, { words }] = [tagTier(view, "w"), dependencyTier(view, "w"), view.phrases[0]];
  addTags(tagged, words, upos.split(" "));
  if (heads) addDependencies(tree, words, { heads, labels: labels.split(" ") });
  igt.tiers.push(tagged, tree);
  const { text, warnings } = await save([igt], "conllu");
  const rows = text.match(/^\d.*/gm)!.map((row) => row.split("\t"));
  return { text, warnings, arcs: rows.map((row) => `${row[1]} ${row[6]} ${row[7]}`) };
}

test("punctuation becomes tokens, and grams become features", async () => {
  const { text } = await exported(
    "\\m Kedi-ler uyu-du.\n\\g cat-PL sleep-PST\n\\l Cats slept.",
    "NOUN VERB",
    [1, ROOT],
    "nsubj root",
  );
  expect(text).toBe(
    tabbed(`# sent_id = igt0-1
# text = Kediler uyudu.
# text_en = Cats slept.
1 Kediler kedi NOUN  _ Number=Plur 2 nsubj _ Gloss=cat-PL|MGloss=cat-PL|MSeg=Kedi-ler
2 uyudu   uyu  VERB  _ Tense=Past  0 root  _ Gloss=sleep-PST|MGloss=sleep-PST|MSeg=uyu-du|SpaceAfter=No
3 .       .    PUNCT _ _           2 punct _ _

`),
  );
});

test("a preposition that heads its noun becomes its dependent", async () => {
  const { arcs } = await exported("\\m vivo en Lima\n\\g live in Lima", "VERB ADP PROPN", [ROOT, 0, 1], "root obl obl");
  expect(arcs).toEqual(["vivo 0 root", "en 3 case", "Lima 1 obl"]);
});

test("there is one root, every word is attached, and every label is UD's", async () => {
  const { arcs } = await exported(
    "\\m a b c d\n\\g go it run so",
    "VERB PRON VERB ADV",
    [ROOT, 0, ROOT, UNATTACHED],
    "x dobj x x",
  );
  expect(arcs).toEqual(["a 0 root", "b 1 obj", "c 1 parataxis", "d 1 dep"]);
});

test("words with no tree get a flat one, which is marked and not read back", async () => {
  const { text, warnings, arcs } = await exported("\\m kedi uyu-du\n\\g cat sleep-PST", "NOUN VERB");
  expect([arcs, warnings]).toEqual([["kedi 2 dep", "uyudu 0 root"], [expect.stringContaining("no tree")]]);
  expect(new IgtView((await load(text)).igt).tier("w-ds")).toBeUndefined();
});

test("a gloss may stand in MISC with no name", async () => {
  const { igt } = await load(
    "1\tkediler\t_\t_\t_\t_\t_\t_\t_\tcat-PL\n2\tevde\t_\t_\t_\t_\t_\t_\t_\thouse=LOC\n3\tya\t_\t_\t_\t_\t_\t_\t_\tLang=en\n",
  );
  expect(glossed(igt)).toEqual(["kediler/cat-PL", "evde/house=LOC", "ya"]);
});
