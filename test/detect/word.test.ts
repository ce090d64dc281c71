import { writeFileSync } from "node:fs";
import { join } from "node:path";
import JSZip from "jszip";
import { describe, expect, test } from "vitest";
import { readDocument } from "../../src/io/documents.js";
import { LIMITS } from "../../src/limits.js";
import { folderWith, intent } from "../run-cli.js";
import { sentencesIn } from "./helpers.js";
import { paragraph, paragraphs, RELATIONSHIPS, run, table, wordFile } from "./word-file.js";

const PROSE = paragraph(
  "In Turkish the verb comes last, and a definite object takes the accusative, as the following example shows.",
);
const [WORDS, GLOSSES] = [
  ["Kedi-ler", "süt-ü", "iç-ti"],
  ["cat-{pl}", "milk-{acc}", "drink-{pst}"],
];
const TRANSLATION = "‘The cats drank the milk.’";
const SENTENCE = ["Kedi-ler süt-ü iç-ti", "cat-PL milk-ACC drink-PST", "The cats drank the milk."];
const LIST = '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>';
const NUMBERING = `<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:numFmt w:val="decimal"/></w:lvl></w:abstractNum>
  <w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>`;
const NUMBER_FIELD = `${run("(")}<w:fldSimple w:instr="SEQ ex">${run("1")}</w:fldSimple>${run(")\t")}`;

const linesOf = async (body: string, parts = {}) => (await readDocument(await wordFile(body, parts))).lines;

describe("an example", () => {
  const [tabbed, tabbedGlosses] = [WORDS, GLOSSES].map((row) => row.join("\t"));
  test.each(
    Object.entries({
      tabs: paragraphs(`(1)\t${tabbed}`, `\t${tabbedGlosses}`, `\t${TRANSLATION}`),
      "as many tabs as it took": paragraphs(`(1)\t${WORDS.join("\t\t")}`, GLOSSES.join(" \t"), TRANSLATION),
      "runs of spaces": paragraphs(`(1)  ${WORDS.join("     ")}`, `       ${GLOSSES.join("  ")}`, `   ${TRANSLATION}`),
      "single spaces": paragraphs(`(1) ${WORDS.join(" ")}`, GLOSSES.join(" "), TRANSLATION),
      "line breaks in one paragraph": paragraph(`(1)\t${tabbed}\n${tabbedGlosses}\n${TRANSLATION}`),
      "automatic numbering": paragraph(tabbed, LIST) + paragraphs(tabbedGlosses, TRANSLATION),
      "a field for its number": paragraphs(NUMBER_FIELD + run(tabbed), tabbedGlosses, TRANSLATION),
      "no number and no quotes": paragraphs(tabbed, tabbedGlosses, "The cats drank the milk."),
      "a table": table(["(1)", ...WORDS], ["", ...GLOSSES], ["", [TRANSLATION, 3]]),
      "a table, and the translation below it": table(["(1)", ...WORDS], ["", ...GLOSSES]) + paragraph(TRANSLATION),
      "a table below its number": paragraph("(1)") + table(WORDS, GLOSSES) + paragraph(TRANSLATION),
      "a word and its gloss in each cell": table(
        WORDS.map((word, i) => `${word}|${GLOSSES[i]}`),
        [[TRANSLATION, 3]],
      ),
      "a table within a table": `<w:tbl><w:tr><w:tc>${paragraph("(1)")}</w:tc>
        <w:tc>${table(WORDS, GLOSSES)}${paragraph(TRANSLATION)}</w:tc></w:tr></w:tbl>`,
      "a table for each row that it wraps to": [
        table(["(1)", ...WORDS.slice(0, 2)], ["", ...GLOSSES.slice(0, 2)]),
        table(["", WORDS[2]], ["", GLOSSES[2]], ["", TRANSLATION]),
      ].join(paragraph("")),
    }),
  )("set with %s", async (_, example) => {
    const file = await wordFile(PROSE + example + PROSE + example + PROSE, { numbering: NUMBERING });
    expect(await sentencesIn(file)).toEqual([SENTENCE, SENTENCE]);
  });

  test("keeps the column of a word that has no gloss", async () => {
    const lines = await linesOf(paragraphs("Ali\tsüt-ü\tKonya\tiç-ti", "Ali\tmilk-{acc}\t\tdrink-{pst}"));
    expect(lines[1].indexOf("drink")).toBe(lines[0].indexOf("iç-ti"));
  });

  test("in a footnote is found", async () => {
    const note = `<w:footnote w:id="1">${paragraphs(`(i)\t${tabbed}`, tabbedGlosses, TRANSLATION)}</w:footnote>`;
    const body = PROSE + paragraph('<w:r><w:footnoteReference w:id="1"/></w:r>');
    expect(await sentencesIn(await wordFile(body, { footnotes: note }))).toEqual([SENTENCE]);
  });
});

describe("the text", () => {
  test("has capitals where a style, or one that it is based on, sets them", async () => {
    const styles = `<w:style w:type="character" w:styleId="Small"><w:rPr><w:smallCaps/></w:rPr></w:style>
      <w:style w:type="character" w:styleId="Gram"><w:basedOn w:val="Small"/></w:style>`;
    const body = paragraph(run("cat-") + run("pl", '<w:rStyle w:val="Gram"/>'));
    expect(await linesOf(body, { styles })).toEqual(["cat-PL"]);
  });

  test("has a title where a paragraph has that style, even if it is based on itself", async () => {
    const styles = '<w:style w:styleId="Titel"><w:name w:val="Title"/><w:basedOn w:val="Titel"/></w:style>';
    const body = PROSE + paragraph("A grammar of Hunzib", '<w:pStyle w:val="Titel"/>');
    expect((await readDocument(await wordFile(body, { styles }))).title).toBe("A grammar of Hunzib");
  });

  test("marks a subscript once, however Word has cut it", async () => {
    const lowered = (text: string) => run(text, '<w:vertAlign w:val="subscript"/>');
    expect(await linesOf(paragraph(run("he") + lowered("i") + lowered("/j")))).toEqual(["he_{i/j}"]);
  });

  test("has the value of a field, and of a link", async () => {
    const link = `<w:hyperlink xmlns:r="${RELATIONSHIPS}" r:id="r9">${run("Kedi")}</w:hyperlink>`;
    expect(await linesOf(paragraph(NUMBER_FIELD + link))).toEqual(["(1)       Kedi"]);
  });

  test("of a long document comes whole and in order", async () => {
    const texts = Array.from({ length: 3000 }, (_, i) => `Paragraph ${i}`);
    const body = texts.map((text, i) => (i % 2 ? table([text]) : paragraph(text))).join("");
    expect((await linesOf(body)).filter(Boolean)).toEqual(texts);
  });

  test("has tracked changes accepted", async () => {
    const body = paragraph(`<w:del><w:r><w:delText>dog</w:delText></w:r></w:del><w:ins>${run("cat")}</w:ins>`);
    expect(await linesOf(body)).toEqual(["cat"]);
  });
});

describe("refused", () => {
  test("a small archive that unpacks past the limit", async () => {
    const file = await wordFile(" ".repeat(LIMITS.wordBytes));
    await expect(readDocument(file)).rejects.toThrow(/over the limit of \d+ MB of XML/);
  });

  test("an archive whose text does not unpack", async () => {
    const file = await wordFile(PROSE);
    const text = file.indexOf("word/document.xml") + "word/document.xml".length;
    await expect(readDocument(file.fill(0xff, text, text + 8))).rejects.toThrow(/the Word document is damaged/);
  });

  test("a table past the limit", async () => {
    const file = await wordFile(table(["a".repeat(LIMITS.wordTable)]));
    await expect(readDocument(file)).rejects.toThrow(/table or paragraph is over the limit/);
  });

  test("a file that was cut short", async () => {
    const file = await wordFile(PROSE);
    await expect(readDocument(file.subarray(0, file.length - 60))).rejects.toThrow(/Word document is damaged/);
  });

  test("a spreadsheet", async () => {
    const sheet = new JSZip().file("[Content_Types].xml", "<Types/>").file("xl/workbook.xml", "<workbook/>");
    await expect(readDocument(await sheet.generateAsync({ type: "nodebuffer" }))).rejects.toThrow(/not a Word doc/);
  });
});

test("any command reads a Word file, and names its language", async () => {
  const path = join(folderWith({}), "paper.docx");
  writeFileSync(path, await wordFile(PROSE + table(["(1)", ...WORDS], ["", ...GLOSSES], ["", [TRANSLATION, 3]])));
  const { status, stdout } = intent(["clean", path]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/tag="G">cat-PL milk-ACC drink-PST</);
  expect(stdout).toMatch(/code="tur"/);
});
