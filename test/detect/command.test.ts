import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DOCUMENT_LINES } from "../../src/detect/document.js";
import { readDocument } from "../../src/io/documents.js";
import { folderWith, intent } from "../run-cli.js";
import { fixturePath, inProse, PAPER, pdfOf } from "./helpers.js";

const FIRST_RECORD = `doc_id=paper 9 11 L G T
language: Turkish (tur)
line=9 tag=L:(1)  a.  Kedi     süt-ü      iç-ti.
line=10 tag=G:         cat      milk-ACC   drink-PST
line=11 tag=T:         ‘The cat drank the milk.’

`;

function frekiOf(text: string, attributes = "") {
  let number = 0;
  const blocks = text
    .trimEnd()
    .split("\n\n")
    .map((block, i) => {
      const lines = block
        .split("\n")
        .map((line) => `line=${++number} ${attributes}fonts=F0-10.0 bbox=1,2,3,4  :${line}`);
      return [`doc_id=paper page=1 block_id=1-${i + 1} bbox=1,2,3,4 label=t`, ...lines].join("\n");
    });
  return `${blocks.join("\n\n")}\n`;
}

describe("reading", () => {
  const linesOf = async (bytes: Buffer) => (await readDocument(bytes)).lines;

  test("encodings and line ends make no difference, and a form feed is no line end", async () => {
    const lines = PAPER.trimEnd().split("\n");
    expect(await linesOf(Buffer.from(`\uFEFF${PAPER.replaceAll("\n", "\r\n")}`, "utf16le"))).toEqual(lines);
    expect(await linesOf(Buffer.from(PAPER.replace("1  Intro", "\f1  Intro")))).toHaveLength(lines.length);
  });

  test("a document past the limit is refused", async () => {
    await expect(linesOf(Buffer.from("a\n".repeat(DOCUMENT_LINES + 1)))).rejects.toThrow(/limit of 200000 lines/);
  });

  test("freki gives its text and its line numbers, and its tags are not read", async () => {
    const document = await readDocument(Buffer.from(frekiOf(PAPER)));
    expect(document.lines.slice(1)).toEqual(PAPER.trimEnd().split("\n"));
    expect(document.numbers.slice(0, 4)).toEqual([0, 1, 0, 2]);
    expect(await readDocument(Buffer.from(frekiOf(PAPER, "tag=L lang_name=Old Irish lang_code=sga:gle ")))).toEqual(
      document,
    );
  });

  test.each([
    [FIRST_RECORD, /ODIN text/],
    ["<?xml version='1.0'?><xigt-corpus/>", /markup/],
    ["\\begin{exe}\n\\gll a\\\\ b\\\\", /LaTeX/],
    ["PK\x03\x04\x00\x00\x01\x02\x03", /binary/],
  ])("%j is no document", async (text, message) => {
    await expect(readDocument(Buffer.from(text))).rejects.toThrow(message);
  });
});

describe("intent detect", () => {
  test("writes ODIN text", () => {
    const { status, stdout, stderr } = intent(["detect", fixturePath("paper.txt")]);
    expect(stdout.slice(0, FIRST_RECORD.length)).toBe(FIRST_RECORD);
    expect([status, stderr]).toEqual([0, "3 IGT in 1 document: 2 Turkish (tur), 1 Finnish (fin)\n"]);
  });

  test("reads a PDF from a pipe, and the next command reads its records", () => {
    const records = intent(["detect"], { input: readFileSync(fixturePath("grammar.pdf")) }).stdout;
    const { stdout } = intent(["clean"], { input: records });
    expect(stdout).toMatch(/tag="L">çocuk-lar balığ-ı gör-dü</);
    expect(stdout).toMatch(/tag="T">The children saw the fish\.</);
  });

  test("--language overrides identification", () => {
    const { stdout } = intent(["detect", "--language", "Farsi"], { input: PAPER });
    expect(stdout.match(/^language:.*/gm)).toEqual(Array(3).fill("language: Farsi (pes)"));
  });

  test("a folder gives NAME.txt for each document, and the rest is passed over", () => {
    const cwd = folderWith({
      "in/paper.txt": PAPER,
      "in/paper.freki": frekiOf(PAPER),
      "in/paper.tsv": "9\t11\ttur\n",
      "in/more/other.freki": frekiOf(PAPER),
      "in/prose": inProse().join("\n"),
      "in/page.txt": "<html></html>",
    });
    const { status, stderr } = intent(["detect", "in", "-o", "out"], { cwd });
    expect(status).toBe(0);
    expect(readdirSync(join(cwd, "out"), { recursive: true }).sort()).toEqual([
      "more",
      "more/other.txt",
      "paper.txt",
      "prose.txt",
    ]);
    expect(readFileSync(join(cwd, "out/paper.txt"), "utf8")).toContain(FIRST_RECORD);
    expect(readFileSync(join(cwd, "out/prose.txt"), "utf8")).toBe("");
    expect(stderr).toMatch(/in\/prose: warning: no IGT was found[\s\S]*passed over 2 files[\s\S]*1 freki file/);
  });

  test.each([
    ["in/paper.txt", "in/paper.txt"],
    ["in", "in"],
    ["in", "in/paper.txt"],
    ["in/paper.txt", "in/"],
  ])("%s -o %s would replace a document, and is refused", (input, output) => {
    const cwd = folderWith({ "in/paper.txt": PAPER, "in/other.freki": frekiOf(PAPER) });
    const { status, stderr } = intent(["detect", input, "-o", output], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining("would replace the input")]);
    expect(readFileSync(join(cwd, "in/paper.txt"), "utf8")).toBe(PAPER);
  });

  test("an earlier result beside its document is replaced", () => {
    const cwd = folderWith({ "paper.freki": frekiOf(PAPER), "paper.txt": FIRST_RECORD });
    expect(intent(["detect", ".", "-o", "."], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "paper.txt"), "utf8")).toContain("Finnish");
  });

  test("a scan fails alone, and leaves an older output as it was", () => {
    const cwd = folderWith({ "in/a.pdf": pdfOf(["0 0 9 9 re f"]), "in/paper.txt": PAPER, "all.txt": "older" });
    const { status, stderr } = intent(["detect", "in", "-o", "out"], { cwd });
    expect([status, readdirSync(join(cwd, "out"))]).toEqual([1, ["paper.txt"]]);
    expect(stderr).toContain("intent: in/a.pdf: the PDF has no text layer");
    expect(intent(["detect", "in", "-o", "all.txt"], { cwd }).status).toBe(1);
    expect(readFileSync(join(cwd, "all.txt"), "utf8")).toBe("older");
  });
});
