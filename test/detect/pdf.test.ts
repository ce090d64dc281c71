import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { detect } from "../../src/detect/detect.js";
import { Font, restoreSmallCapitals } from "../../src/detect/pdf/fonts.js";
import { readPdf } from "../../src/detect/pdf/read-pdf.js";
import { fixturePath, pdfOf, textAt } from "./helpers.js";

const linesOf = async (bytes: Uint8Array) => (await readPdf(bytes)).lines;

describe.each(["grammar.pdf", "two-columns.pdf"])("%s", (name) => {
  test("gives whole examples, with accents, small capitals, subscripts and columns", async () => {
    const lines = await linesOf(readFileSync(fixturePath(name)));
    const found = detect(lines).map((igt) => igt.lines.map(({ index }) => lines[index].replace(/ {4,}\[/, " [")));
    expect(found).toEqual([
      [
        "  (1)  Çocuklar  balığı   gördü.",
        "       çocuk-lar balığ-ı  gör-dü",
        "       child-PL  fish-ACC see-PST",
        "       ‘The children saw the fish.’ [story2.014]",
      ],
      [
        "  (2)  Ali_{i} kendi-ni_{i} ayna-da",
        "       Ali     self-ACC     mirror-LOC",
        "       hiç  gör-me-di.",
        "       ever see-NEG-PST",
        "       ‘Ali never saw himself in the mirror.’",
      ],
    ]);
  });

  test("keeps the footnote and drops the running head", async () => {
    const text = (await linesOf(readFileSync(fixturePath(name)))).join("\n");
    expect(text).toContain("An indefinite object has no suffix at all.");
    expect(text).not.toContain("Notes on the clause");
  });
});

describe("drawing", () => {
  const SENTENCE = "one two three four five";

  test("words drawn column by column are read row by row", async () => {
    const columns = [
      ["ev-de", "house-LOC"],
      ["kedi", "cat"],
      ["var", "exist"],
    ];
    const page = columns.map(([word, gloss], i) => textAt(50 + 56 * i, 700, word) + textAt(50 + 56 * i, 688, gloss));
    const [words, glosses] = await linesOf(pdfOf([page.join("")]));
    expect([words.indexOf("kedi"), words.indexOf("var")]).toEqual([glosses.indexOf("cat"), glosses.indexOf("exist")]);
    expect(glosses.split(/ +/)).toEqual(["house-LOC", "cat", "exist"]);
  });

  test("a footnote's mark is taken off its word, and a tone number is not", async () => {
    const raised = (y: number, word: string, number: string) =>
      `BT /F 10 Tf 50 ${y} Td (${word}) Tj /F 7 Tf 4 Ts (${number}) Tj 0 Ts ET\n`;
    const page = [
      textAt(50, 712, SENTENCE),
      raised(700, "kedi", "4"),
      raised(688, "ma", "55"),
      textAt(50, 60, "4 A cat.", 8),
    ];
    expect(await linesOf(pdfOf([page.join("")]))).toEqual([SENTENCE, "kedi", "ma^{55}", "", "4 A cat."]);
  });

  test("bold that is faked by printing twice is read once", async () => {
    expect(await linesOf(pdfOf([textAt(50, 700, SENTENCE) + textAt(50.3, 700, SENTENCE)]))).toEqual([SENTENCE]);
  });

  test("a page on its side is turned, and a stamp across it is left out", async () => {
    const page = `q 0 1 -1 0 600 0 cm ${textAt(50, 500, SENTENCE)} Q ${textAt(50, 20, "draft")}`;
    expect(await linesOf(pdfOf([page]))).toEqual([SENTENCE]);
  });

  test("a bitmap font has units of its own", async () => {
    const font = `/Subtype /Type3 /FontMatrix [1 0 0 1 0 0] /FontBBox [0 0 50 80] /CharProcs << >>
      /Encoding << /Differences [97 /a /b] >> /FirstChar 97 /LastChar 98 /Widths [42 42]`;
    const page = "BT /F 0.12 Tf 50 700 Td [(a) -2000 (b) -28000 (a) -28000 (b) -28000 (a) -28000 (b)] TJ ET";
    expect(await linesOf(pdfOf([page], font))).toEqual(["ab a b a b"]);
  });

  test("text in a predefined CJK character map is read", async () => {
    const descriptor = "/Type /FontDescriptor /FontName /STSong-Light /Flags 4";
    const font = `/Subtype /Type0 /BaseFont /STSong-Light /Encoding /GBK-EUC-H /DescendantFonts [<< /Type /Font
      /Subtype /CIDFontType0 /BaseFont /STSong-Light /FontDescriptor << ${descriptor} >>
      /CIDSystemInfo << /Registry (Adobe) /Ordering (GB1) /Supplement 2 >> >>]`;
    const page = "BT /F 10 Tf 50 700 Td [<CED2> -500 <B0AE> -500 <C4E3> -500 <D6D0> -500 <CEC4>] TJ ET";
    expect(await linesOf(pdfOf([page], font))).toEqual(["我 爱 你 中 文"]);
  });

  test("a scan is refused", async () => {
    await expect(readPdf(pdfOf(["0 0 600 800 re f", textAt(300, 20, "2")]))).rejects.toThrow(/no text layer.*scan/);
  });

  test("a damaged file is refused", async () => {
    await expect(readPdf(Buffer.from("%PDF-1.4\nand no more"))).rejects.toThrow(/the PDF is damaged/);
  });
});

describe("fonts", () => {
  const alphabet = (font: Font, first: number, letters: string, width: number) =>
    [...letters].map((letter) => font.letter(first + letter.charCodeAt(0), letter, width));

  test("a second alphabet is small capitals, but superiors and a lone alternative are not", () => {
    const font = new Font({ name: "Serif" });
    const glyphs = [
      alphabet(font, 0, "acfgmnos", 500),
      alphabet(font, 1000, "f", 500),
      alphabet(font, 2000, "acgmnoq", 520),
      alphabet(font, 3000, "amno", 330),
    ];
    restoreSmallCapitals([font], []);
    expect(glyphs.map((own) => own.map(({ text }) => text).join(""))).toEqual(["acfgmnos", "f", "ACGMNOQ", "amno"]);
  });

  test("a glyph out of its alphabet is a small capital among small capitals, and a wide q is QU", () => {
    const font = new Font({ name: "Serif" });
    const [a, k] = alphabet(font, 0, "akopqt", 500);
    const [, o, , t] = alphabet(font, 1000, "aopt", 520);
    const [smallK, wideQ, alternativeA] = [
      font.letter(900, "k", 520),
      font.letter(3000, "q", 1100),
      font.letter(4000, "a", 500),
    ];
    const words = [
      [wideQ, o, t],
      [t, smallK],
      [k, alternativeA, k, a],
    ];
    restoreSmallCapitals([font], words);
    expect(words.map((word) => word.map(({ text }) => text).join(""))).toEqual(["QUOT", "TK", "kaka"]);
  });

  test("a font with a single gram has small capitals too", () => {
    const font = new Font({ name: "Serif-Bold" });
    alphabet(font, 0, "agst", 500);
    const gram = alphabet(font, 1000, "sg", 500);
    restoreSmallCapitals([font], [gram]);
    expect(gram.map(({ text }) => text).join("")).toBe("SG");
  });

  test.each([
    ["Serif", "ﬃ", "ffi"],
    ["Serif", "\uF770", "P"],
    ["LinLibertine_R", "\uE039", "ft"],
    ["Serif", "\uE039", "\uE039"],
    ["MinionPro-RegularSC", "p", "P"],
    ["NotoSerifSC", "p", "p"],
  ])("in %s, %j is %j", (name, unicode, text) => {
    expect(new Font({ name }).letter(1, unicode, 500).text).toBe(text);
  });
});
