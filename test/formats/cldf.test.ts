import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import JSZip from "jszip";
import { describe, expect, test } from "vitest";
import { igtIds } from "../odin-text.js";
import { folderWith, intent } from "../run-cli.js";
import { glossed, language, load, notes, rawLines, save } from "./corpus.js";

const HEADER = "ID,Language_ID,Primary_Text,Analyzed_Word,Gloss,Translated_Text";
const ROW = "7,tur,Kediler uyudu.,Kedi-ler\tuyu-du.,cat-PL\tsleep-PST,Cats slept.";
const CATS = ["Kedi-ler/cat-PL", "uyu-du/sleep-PST", "Cats slept."];
const TABLE = `${HEADER}\n${ROW}\n`;

test.each([
  ["commas", TABLE],
  ["semicolons", TABLE.replaceAll(",", ";")],
  ["tabs, and quoted cells", TABLE.replace(/[^,\n]+/g, '"$&"').replaceAll(",", "\t")],
  ["tabs, and spaces between words", TABLE.replaceAll("\t", " ").replaceAll(",", "\t")],
  ["\\t written out", TABLE.replaceAll("\t", "\\t")],
  ["a title, a header in lower case and empty rows", `Examples,,\n\n${HEADER.toLowerCase()}\n,,,,,\n${ROW}`],
])("a table with %s", async (_, text) => {
  const { igts, warnings } = await load(text);
  expect([igts.map(glossed), warnings, language(igts[0])]).toEqual([[CATS], [], "Turkish tur"]);
});

test("the metadata names the columns, and the language table the languages", async () => {
  const column = (name: string, term: string) => ({ name, propertyUrl: `http://cldf.clld.org/v1.0/terms.rdf#${term}` });
  const tables = [{ url: "examples.csv", tableSchema: { columns: [column("English", "translatedText")] } }];
  const folder = folderWith({
    "examples.csv": TABLE.replace("tur", "nucl1301").replace("Translated_Text", "English"),
    "languages.csv": "ID,Name,ISO639P3code\nnucl1301,Istanbul Turkish,tur\n",
    "Generic-metadata.json": JSON.stringify({ tables }),
  });
  const { igt } = await load({ path: join(folder, "examples.csv") });
  expect([glossed(igt), language(igt)]).toEqual([CATS, "Istanbul Turkish tur"]);
});

test("other columns are kept, and a cell may have several lines", async () => {
  const { igt } = await load(`${HEADER},Comment,Speaker\n${ROW},"one,\n""two""",Ayşe\n`);
  expect([notes(igt, "comment"), notes(igt, "field")]).toEqual([['one,\n"two"'], ["Ayşe"]]);
});

test("a bad row is kept raw and reported, and costs no other", async () => {
  const bad = ['8,tur,"Gel,gel,come,Come!', `${ROW},too,many`, "9,tur,,,,Nothing."];
  const { igts, warnings } = await load([HEADER, ...bad, ROW.replace("Cats slept.", '"Cats slept."')].join("\n"));
  expect(igts.slice(0, 3).flatMap(rawLines)).toEqual(bad);
  expect(warnings.map((warning) => warning.slice(0, 22))).toEqual([2, 3, 4].map((n) => `${n}: the row is kept raw`));
  expect(glossed(igts[3])).toEqual(CATS);
});

test("no cell becomes a formula, and each reads back as it was", async () => {
  const { igts } = await load("\\gll =mi @x\\\\ -Q y\\\\ \\glt +SUM(A1)");
  const { text } = await save(igts, "cldf");
  expect(text).toContain(`"'=mi\t@x","'-Q\ty",'+SUM(A1)`);
  expect(glossed((await load(text)).igt)).toEqual(["=mi/-Q", "@x/y", "+SUM(A1)"]);
});

test.each([
  [
    "its own column names",
    "Example_ID,Language_ID,Sentence,Segmentation,Gloss,Translation\n7,tur,Kediler uyudu.,Kedi-ler uyu-du,cat-PL sleep-PST,Cats slept.",
  ],
  [
    "marks of clauses and of dropped arguments",
    `${HEADER}\n${ROW.replace("Kedi-ler\t", "#\tKedi-ler\t0\t").replace("cat-PL\t", "#\tcat-PL\t0\t")}`,
  ],
  ["labelled brackets", `${HEADER}\n7,tur,,[NP\tKedi-ler]\t[uyu-du]VP,\tcat-PL]\tsleep-PST,Cats slept.`],
  ["no analysed words", `${HEADER}\n7,tur,Kedi-ler uyu-du.,,cat-PL\\tsleep-PST,Cats slept.`],
])("a table with %s", async (_, text) => {
  expect((await load(text)).igts.map(glossed)).toEqual([CATS]);
});

describe("a dataset", () => {
  const column = (name: string, term: string, more = {}) => ({
    name,
    propertyUrl: `http://cldf.clld.org/v1.0/terms.rdf#${term}`,
    ...more,
  });
  const metadata = (dialect = {}, url = "satz.csv") =>
    JSON.stringify({
      "@context": "http://www.w3.org/ns/csvw",
      tables: [
        {
          url,
          dialect,
          "dc:conformsTo": "http://cldf.clld.org/v1.0/terms.rdf#ExampleTable",
          tableSchema: {
            null: "NA",
            columns: [
              column("a", "languageReference", { default: "t" }),
              column("b", "analyzedWord", { titles: { de: ["Wörter"] }, separator: "|" }),
              column("c", "gloss", { separator: "\t" }),
              column("d", "translatedText"),
              column("e", "metaLanguageReference"),
            ],
          },
        },
      ],
    });
  const BODY =
    "# checked in May\n,Kedi-ler|uyu-du,cat-PL\tsleep-PST,Cats slept.,NA\nt,su aygırı,water stallion,NA,NA\nt,gel,venir,Ven.,s\n";
  const LANGUAGES = "ID,Name,Glottocode\nt,Türkçe,nucl1301\ns,Spanish,stan1288\n";
  const zipped = (text: string) => new JSZip().file("satz.csv", text).generateAsync({ type: "nodebuffer" });
  const FILES = { "satz.csv": `a,Wörter,c,d,e\n${BODY}`, "x-metadata.json": metadata(), "languages.csv": LANGUAGES };
  const EXAMPLES = [CATS, ["su aygırı/water stallion"], ["gel/venir", "Ven."]];

  test.each(["satz.csv", "x-metadata.json"])("is read by its metadata, from %s", async (name) => {
    const { igts, warnings } = await load({ path: join(folderWith(FILES), name) });
    expect([igts.map(glossed), warnings, language(igts[0])]).toEqual([EXAMPLES, [], "Türkçe tur"]);
    expect(notes(igts[2], "metalanguage")).toContain("es");
  });

  test.each(["satz.csv.zip", "x-metadata.json"])("may be zipped and lack a header: %s", async (name) => {
    const folder = folderWith({
      "satz.csv.zip": await zipped(BODY.replaceAll(",", ";")),
      "x-metadata.json": metadata({ header: false, delimiter: ";" }),
    });
    expect((await load({ path: join(folder, name) })).igts.map(glossed)).toEqual(EXAMPLES);
  });

  test("its folder gives each example once", () => {
    expect(igtIds(intent(["import", folderWith(FILES)]).stdout)).toHaveLength(3);
  });

  test("its metadata cannot name a table outside its folder", async () => {
    const folder = folderWith({ "satz.csv": FILES["satz.csv"], "in/x-metadata.json": metadata({}, "../satz.csv") });
    await expect(load({ path: join(folder, "in/x-metadata.json") })).rejects.toThrow(/is not in its folder/);
  });

  test("is what a folder output holds, with even rows and a language of its own for what is ungrammatical", async () => {
    const text =
      "Kedi-ler uyu-du\ncat-PL sleep-PST\n'Cats slept.'\n\n*uyu-du kedi çok da\nsleep-PST cat\n'Cats slept.'\n";
    const cwd = folderWith({ "in.txt": text });
    expect(intent(["export", "in.txt", "--to", "cldf", "-o", "out/", "--language", "tur"], { cwd }).status).toBe(0);
    const [examples, languages] = ["in.csv", "languages.csv"].map((name) =>
      parse(readFileSync(join(cwd, "out", name)), { columns: true }),
    );
    expect(
      examples.map((row) => [row.Language_ID, row.Analyzed_Word.split("\t").length, row.Gloss.split("\t").length]),
    ).toEqual([
      ["tur", 2, 2],
      ["tur-ungrammatical", 4, 4],
    ]);
    expect(languages.map(Object.values)).toEqual([
      ["en", "English", "stan1293", "eng"],
      ["tur", "Turkish", "nucl1301", "tur"],
      ["tur-ungrammatical", "Turkish (ungrammatical)", "", ""],
    ]);
    const { igts } = await load({ path: join(cwd, "out/Generic-metadata.json") });
    expect([glossed(igts[0]), language(igts[1]), igts[1].attributes.judgment]).toEqual([CATS, "Turkish tur", "*"]);
  });
});

test.each([3, 30])("%i lines with no header are refused, with the columns that are wanted", async (count) => {
  await expect(load("a,b\n".repeat(count), { from: "cldf" })).rejects.toThrow("expected a header row");
});
