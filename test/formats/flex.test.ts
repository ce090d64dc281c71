import { expect, test } from "vitest";
import { IgtView } from "../../src/adapter/view.js";
import { isProgramMade, notesOf } from "../stored.js";
import { glossed, language, load, morphemes, notes, save, tags } from "./corpus.js";

const item = (type: string, lang: string, text: string) => `<item type="${type}" lang="${lang}">${text}</item>`;
const morph = (type: string, form: string, gloss: string) =>
  `<morph type="${type}">${item("txt", "tr", form)}${item("gls", "de", "x")}${item("gls", "en", gloss)}</morph>`;

const flextext = (phrase: string) => `<?xml version="1.0" encoding="utf-8"?>
<document version="2"><interlinear-text>${item("title", "en", "Books")}<paragraphs><paragraph><phrases>
<${phrase} speaker="A">${item("segnum", "en", "1")}<words>
  <word>${item("txt", "tr-Latn", "Kitabı")}<morphemes>${morph("stem", "kitap", "book")}${morph("suffix", "-I", "ACC")}</morphemes>
    ${item("gls", "en", "the book")}${item("pos", "en", "n")}</word>
  <word>${item("txt", "tr-Latn", "Ali")}</word>
  <word>${item("txt", "tr-Latn", "aldı")}<morphemes>${morph("root", "al", "pick up")}${morph("enclitic", "DI", "PST")}</morphemes></word>
  <word>${item("punct", "tr-Latn", ".")}</word>
</words>${item("gls", "de", "Ali nahm das Buch.")}${item("gls", "en", "Ali picked up the book.")}</${phrase}>
</phrases></paragraph></paragraphs></interlinear-text></document>`;

test.each(["phrase", "word"])("a FLEx text whose phrases are <%s>", async (phrase) => {
  const { igts, igt } = await load(flextext(phrase));
  expect(igts).toHaveLength(1);
  expect(glossed(igt)).toEqual(["Kitabı/book-ACC", "Ali", "aldı/pick up=PST", "Ali picked up the book."]);
  expect(morphemes(igt)).toEqual(["kitap/book", "I/ACC", "al/pick up", "DI/PST"]);
  expect(language(igt)).toBe("Turkish tur");
});

test("its tags count as corrected, and its other items are kept", async () => {
  const { igt } = await load(flextext("phrase"));
  expect(tags(igt)).toEqual(["n", undefined, undefined]);
  expect(isProgramMade(new IgtView(igt).tier("w-pos")!)).toBe(false);
  expect(notes(igt, "field")).toEqual(["1", "Ali nahm das Buch.", "A", "Books"]);
  expect(notesOf(igt, "word")[0].attributes).toEqual({ item: "w1", "gls-en": "the book" });
});

test("underlying forms reach the exports", async () => {
  const { igts } = await load(flextext("phrase"));
  expect((await save(igts, "conllu")).text).toContain("1\tKitabı\tkitap\tNOUN\tn\tCase=Acc");
  expect((await save(igts, "cldf")).text).toContain(
    'Kitabı Ali aldı.,"kitap-I\tAli\tal=DI.","book-ACC\t\tpick up=PST"',
  );
});

test("a translation that is not English is known by its declared language", async () => {
  const { igt } = await load(flextext("phrase").replaceAll('lang="en"', 'lang="es"'));
  expect(new IgtView(igt).metalanguages).toEqual({ glosses: "de", translation: "de" });
});

test("a truncated file is refused", async () => {
  await expect(load(flextext("phrase").slice(0, 500))).rejects.toThrow(/truncated/);
});

test("what is prepended and appended belongs to the gloss, and a bound root loses its star", async () => {
  const marked = flextext("phrase")
    .replace(
      item("gls", "en", "book"),
      item("glsPrepend", "en", "PL.") + item("gls", "en", "book") + item("glsAppend", "en", ".M"),
    )
    .replace(`"root">${item("txt", "tr", "al")}`, `"bound root">${item("txt", "tr", "*al")}`);
  expect(morphemes((await load(marked)).igt)).toEqual(["kitap/PL.book.M", "I/ACC", "al/pick up", "DI/PST"]);
});
