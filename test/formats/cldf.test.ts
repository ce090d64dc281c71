import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../run-cli.js";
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
