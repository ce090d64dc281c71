import { describe, expect, test } from "vitest";
import { featuresOf } from "../../src/gloss/gloss.js";
import { enrichText, format, IgtView, validateIgt } from "../../src/index.js";
import { addPins, isCorrected, markChecked, pinsOf } from "../stored.js";

const igt = (words: string, glosses: string, translation = "The cats drank.") =>
  `${words}\n${glosses}\n'${translation}'\n`;
const CATS = igt("Kedi-ler iç-ti.", "cat-PL drink-PST");
const column = (conllu: string, at: number) => conllu.match(/^\d.*/gm)?.map((row) => row.split("\t")[at]);
const conllu = async (text: string, options = {}) => format(await enrichText(text, options), "conllu");

describe("lemmas and features", () => {
  test.each([
    ["Wa-toto wa-li-som-a", "2-child 3PL-PST-read-IND", ["toto", "som"]],
    ["B<um>ili si Ana", "<AV>buy NOM Ana", ["bili", "si", "Ana"]],
    ["ev=de Jean-Luc", "house=LOC Jean.Luc", ["ev", "Jean-Luc"]],
  ])("the lemmas of %s are its stems", async (words, glosses, lemmas) => {
    const [sentence] = await enrichText(igt(words, glosses), { from: "plain" });
    expect(sentence.words.map(({ lemma }) => lemma)).toEqual(lemmas);
  });

  test("a citation form goes before the stem", async () => {
    const morph = (items: Record<string, string>) =>
      `<morph>${Object.entries(items)
        .map(([type, text]) => `<item type="${type}" lang="en">${text}</item>`)
        .join("")}</morph>`;
    const morphs = morph({ txt: "kitab", cf: "kitap", gls: "book" }) + morph({ txt: "-ı", cf: "-I", gls: "ACC" });
    const word = `<word><item type="txt" lang="tr">kitabı</item><morphemes>${morphs}</morphemes></word>`;
    const text = `<document><interlinear-text><paragraphs><paragraph><phrases><phrase><words>${word}</words></phrase></phrases></paragraph></paragraphs></interlinear-text></document>`;
    expect(column(await conllu(text), 2)).toEqual(["kitap"]);
  });

  test("they are stored, and a correction marked manual outlives --redo", async () => {
    const xml = format(await enrichText(CATS), "xigt");
    expect(xml).toContain('<features stage="classify" method="grams">w1:Number=Plur w2:Tense=Past</features>');
    const corrected = xml.replace('method="stem">w1:kedi w2:iç<', 'method="manual">w2:içmek<');
    expect(column(await conllu(corrected, { redo: ["classify"] }), 2)).toEqual(["kedi", "içmek", "."]);
  });

  test("a treebank's own empty features stay empty", async () => {
    const row = (tag: string) => `1\tkediler\tkedi\t${tag}\t_\t_\t_\t_\t_\tGloss=cat-PL\n`;
    expect(column(await conllu(row("NOUN")), 5)).toEqual(["_"]);
    expect(column(await conllu(row("_")), 5)).toEqual(["Number=Plur"]);
  });

  test.each([
    ["give-1SG.SBJ-3PL.IO", "VERB", "Number=Sing|Number[io]=Plur|Person=1|Person[io]=3"],
    ["who-ACC", "PRON", "Case=Acc|PronType=Int"],
    ["this", "DET", "PronType=Dem"],
    ["PROX", "PRON", "Deixis=Prox|PronType=Dem"],
    ["the.F", "DET", "Gender=Fem|PronType=Art"],
    ["each.other", "PRON", "PronType=Rcp"],
    ["self", "PRON", "PronType=Prs|Reflex=Yes"],
    ["house-PST-LOC", "NOUN", "Case=Loc"],
    ["and.PL", "CCONJ", ""],
  ])("%s as %s has “%s”", (gloss, tag, features) => expect(featuresOf(gloss, tag)).toBe(features));
});

describe("--split-clitics", () => {
  const split = { splitClitics: true };
  const HOUSE = igt("Ti=kedi ev=de uyu-du.", "DEF=cat house=LOC sleep-PST", "The cat slept in the house.");

  test("each clitic is a word of a multiword token, in either spelling", async () => {
    const text = await conllu(HOUSE, split);
    expect(text).toContain("# text = Tikedi evde uyudu.");
    expect(column(text, 0)).toEqual(["1-2", "1", "2", "3-4", "3", "4", "5", "6"]);
    expect(column(text, 1)).toEqual(["Tikedi", "Ti", "kedi", "evde", "ev", "de", "uyudu", "."]);
    expect(column(text, 6)?.slice(1, 6)).toEqual(["2", "5", "_", "5", "3"]);
    const apart = igt("Ti= kedi ev =de uyu-du.", "DEF= cat house =LOC sleep-PST", "The cat slept in the house.");
    expect(await conllu(apart, { ...split, from: "plain" })).toBe(text);
  });

  test("the ordinary spelling tells which clitics are written with their hosts", async () => {
    const record = "\\ref 1\n\\tx Ali de evde uyudu.\n\\mb Ali=de ev=de uyu-du\n\\ge Ali=also house=LOC sleep-PST\n";
    expect(column(await conllu(record, split), 1)).toEqual(["Ali", "de", "evde", "ev", "de", "uyudu", "."]);
  });

  test("a corpus that is already enriched is split alike, and only once", async () => {
    const sentences = await enrichText(format(await enrichText(HOUSE), "xigt"), split);
    expect(validateIgt(sentences[0].igt)).toEqual([]);
    expect(format(sentences, "conllu")).toBe(await conllu(HOUSE, split));
    expect(await conllu(format(sentences, "xigt"), split)).toBe(await conllu(HOUSE, split));
  });

  test("the written form of a Toolbox word is the token's", async () => {
    const record = "\\ref 1\n\\tx evde uyudu\n\\mb ev =DA uyu -DI\n\\ge house =LOC sleep -PST\n\\ft Slept at home.\n";
    const aligned = record.replace("evde uyudu", "evde       uyudu").replace("ev =DA uyu -DI", "ev    =DA  uyu   -DI");
    expect(column(await conllu(aligned, split), 1)).toEqual(["evde", "ev", "DA", "uyudu"]);
  });

  test("a corrected tree keeps its words", async () => {
    const [{ igt: checked }] = await enrichText(HOUSE);
    markChecked(checked);
    const warnings: string[] = [];
    const onWarning = ({ message }: { message: string }) => void warnings.push(message);
    expect((await enrichText(format([checked], "xigt"), { ...split, onWarning }))[0].words).toHaveLength(3);
    expect(warnings).toEqual([expect.stringContaining("the tree is corrected")]);
  });
});

describe("drafts in CoNLL-U", () => {
  async function corrected(text: string) {
    const view = new IgtView((await enrichText(text))[0].igt);
    return ["w-pos", "w-ds"].filter((tier) => isCorrected(view, tier));
  }

  test("a draft comes back as a draft, and is written the same", async () => {
    const text = await conllu(CATS);
    expect(await corrected(text)).toEqual([]);
    expect(await conllu(text)).toBe(text);
  });

  test("what was changed in another editor comes back as corrected", async () => {
    const text = await conllu(CATS);
    expect(await corrected(text.replace("\tnsubj", "\tobj"))).toEqual(["w-ds"]);
    expect(await corrected(text.replace(/# draft.*\n/, ""))).toEqual(["w-pos", "w-ds"]);
  });

  test("pins and the checked mark travel", async () => {
    const [{ igt: pinned }] = await enrichText(CATS);
    addPins(pinned, "head", new Map([["w1", "w2"]]));
    const [edited] = await enrichText(format([pinned], "conllu"));
    expect([edited.status, ...pinsOf(edited.igt, "head")]).toEqual(["edited", ["w1", "w2"]]);
    markChecked(pinned);
    expect((await enrichText(format([pinned], "conllu")))[0].status).toBe("checked");
  });
});

test("a judgment on the normalized line reaches every writer", async () => {
  const xml = format(await enrichText(CATS), "xigt").replace(/<item id="n1"/, '$& judgment="*"');
  const sentences = await enrichText(xml);
  expect(format(sentences, "conllu")).toContain("# judgment = *");
  expect(format(sentences, "latex")).toContain("\\ex[{*}]");
});

test("sent_id and CLDF's ID are unique across inputs", async () => {
  const twice = [...(await enrichText(CATS)), ...(await enrichText(CATS))];
  expect(format(twice, "conllu").match(/(?<=sent_id = ).*/g)).toEqual(["igt0-1", "igt0-1_2"]);
  expect(format(twice, "cldf").match(/^igt[^,]*/gm)).toEqual(["igt0-1", "igt0-1_2"]);
});
