import { readdirSync, readFileSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { GERMAN, igtIds, SPANISH, THREE } from "../odin-text.js";
import { folderWith, intent } from "../run-cli.js";

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();

const xigt = (attributes: string, metadata: string, igt: string) =>
  `<xigt-corpus ${attributes}>${metadata}<igt id="i1">${igt}<tier id="p" type="phrases"><item id="p1">ev</item></tier></igt></xigt-corpus>`;
const TURKISH_CORPUS = xigt(
  'id="field-notes"',
  '<metadata><meta type="language" name="Turkish" iso-639-3="tur" tiers="phrases"/></metadata>',
  "",
);

test("a folder is mirrored, gzip for gzip, without its hidden files", () => {
  const cwd = folderWith({
    "in/deu.txt": GERMAN,
    "in/romance/spa.txt.gz": gzipSync(SPANISH),
    "in/.DS_Store": "\0\0",
    "in/README.md": "Our examples",
  });
  symlinkSync("..", join(cwd, "in/romance/up"));
  expect(intent(["clean", "in", "-o", "out"], { cwd }).status).toBe(0);
  expect(filesIn(join(cwd, "out"))).toEqual(["deu.xml", "romance/spa.xml.gz"]);
  const unpacked = gunzipSync(readFileSync(join(cwd, "out/romance/spa.xml.gz"))).toString();
  expect(unpacked).toBe(intent(["clean"], { input: SPANISH }).stdout);
});

test("one unreadable file stops no other, but the exit is 1 and the report names it", () => {
  const cwd = folderWith({ "in/a.txt": GERMAN, "in/b.txt": "Dear colleague", "in/c.txt": SPANISH });
  const { status, stderr } = intent(["clean", "in", "-o", "out/", "--report", "report.json"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toContain("in/b.txt: the input is in no known format");
  expect(filesIn(join(cwd, "out"))).toEqual(["a.xml", "c.xml"]);
  const report = JSON.parse(readFileSync(join(cwd, "report.json"), "utf8"));
  expect(report).toMatchObject({ igt: 2, files: { done: 2, failed: 1 }, failures: [{ file: "in/b.txt" }] });
});

test("the summary and the report count each tier, and say why the other IGT lack it", () => {
  const cwd = folderWith({ "in.txt": `${THREE}doc_id=5 1 2 L G\nline=1 tag=L:ev-ler\nline=2 tag=G:house-PL\n` });
  const { stderr } = intent(["parse", "in.txt", "-o", "out.xml", "--report", "report.json"], { cwd });
  expect(stderr).toMatch(/4 IGT from 1 file.*\n +3 +75% +tw-pos tw-ds tw-ps\n +1 without: .*translation/);
  const { present, missing } = JSON.parse(readFileSync(join(cwd, "report.json"), "utf8")).tiers["tw-ds"];
  expect([present, Object.values(missing)]).toEqual([3, [1]]);
});

test("--resume skips a finished file, and redoes one whose input has changed", () => {
  const cwd = folderWith({
    "in/done.txt": GERMAN,
    "in/changed.txt": GERMAN,
    "in/new.txt": GERMAN,
    "out/changed.xml": "old",
  });
  writeFileSync(join(cwd, "out/done.xml"), "finished");
  utimesSync(join(cwd, "out/changed.xml"), 1, 1);
  expect(intent(["import", "in", "-o", "out", "--resume"], { cwd }).stderr).toContain("1 file skipped");
  const contents = ["done", "changed", "new"].map((name) => readFileSync(join(cwd, `out/${name}.xml`), "utf8"));
  expect(contents).toEqual(["finished", expect.stringContaining("<igt"), expect.stringContaining("<igt")]);
});

test("an output folder inside the input is not read as input", () => {
  const cwd = folderWith({ "in/deu.txt": GERMAN });
  for (let run = 0; run < 2; run++) expect(intent(["import", "in", "-o", "in/out"], { cwd }).status).toBe(0);
  expect(filesIn(join(cwd, "in"))).toEqual(["deu.txt", "out/deu.xml"]);
});

test("two inputs never share an output", () => {
  const cwd = folderWith({ "a/x.txt": GERMAN, "a/x.xml": TURKISH_CORPUS, "b/x.txt": SPANISH });
  expect(intent(["import", "a", "-o", "out"], { cwd }).stderr).toContain("becomes out/x.txt.xml");
  expect(filesIn(join(cwd, "out"))).toEqual(["x.txt.xml", "x.xml"]);
  const refused = intent(["import", "a/x.txt", "b/x.txt", "-o", "other/"], { cwd });
  expect(refused.status).toBe(2);
  expect(refused.stderr).toContain("a/x.txt and b/x.txt would both be written");
});

test("the companion files of a CLDF dataset are passed over", () => {
  const cwd = folderWith({
    "cldf/examples.csv": "ID,Primary_Text,Analyzed_Word,Gloss,Translated_Text\n1,evler,ev-ler,house-PL,houses\n",
    "cldf/languages.csv": "ID,Name\ntur,Turkish\n",
    "cldf/Generic-metadata.json": '{ "tables": [] }',
  });
  expect(intent(["import", "cldf", "-o", "out"], { cwd }).status).toBe(0);
  expect(filesIn(join(cwd, "out"))).toEqual(["examples.xml"]);
});

test("several inputs become one corpus with unique ids, each IGT keeping its own corpus's metadata and namespaces", () => {
  const noted = xigt('xmlns:my="urn:example:my"', "<!--second-->", "<metadata><meta><my:note/></meta></metadata>");
  const cwd = folderWith({ "a.xml": TURKISH_CORPUS, "b.xml": noted, "c.txt": GERMAN });
  const { stdout } = intent(["import", "a.xml", "b.xml", "c.txt", "c.txt"], { cwd });
  expect(igtIds(stdout)).toEqual(["i1", "i1_2", "igt1-1", "igt1-1_2"]);
  const [header, first, second] = stdout.split("<igt ");
  expect(header + second).not.toContain("Turkish");
  expect(first).toMatch(/iso-639-3="tur".*field-notes.*<!--second-->/s);
  expect(second).toContain('xmlns:my="urn:example:my"');
  expect(intent(["validate"], { input: stdout }).status).toBe(0);
});

test("a format with no corpus header gets the corpus's language on each IGT", () => {
  expect(intent(["export", "--to", "odin"], { input: TURKISH_CORPUS }).stdout).toContain("Turkish (tur)");
});

test("`export` takes the format from -o, and first makes the tiers that it needs", () => {
  const cwd = folderWith({ "in.txt": SPANISH });
  expect(intent(["export", "in.txt", "-o", "out.conllu"], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "out.conllu"), "utf8")).toMatch(/\tVERB\t.*\t0\troot\t/);
});
