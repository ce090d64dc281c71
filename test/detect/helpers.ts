import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { detect } from "../../src/detect/detect.js";
import { glossedSentences } from "../../tools/training/detect/books.js";

export const fixturePath = (name: string) => fileURLToPath(new URL(`../fixtures/detect/${name}`, import.meta.url));
export const PAPER = readFileSync(fixturePath("paper.txt"), "utf8");

const PROSE = [
  "The order of the words is fairly free, and speakers choose among the orders according to",
  "what is already known to the hearer and what is new. We have nothing to add to this here.",
];

/** The lines between two paragraphs of prose. */
export const inProse = (...lines: string[]) => [...PROSE, "", ...lines, "", ...PROSE];

/** The tags of each example that is found. */
export const tagsIn = (lines: string[]) => detect(lines).map((igt) => igt.lines.map(({ tag }) => tag).join(" "));

/** A PDF with one page for each content stream, in which /F is Helvetica unless `font` gives another dictionary. */
export function pdfOf(pages: string[], font = "/Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding") {
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, i) => `${4 + 2 * i} 0 R`).join(" ")}] >>`,
    `<< /Type /Font ${font} >>`,
    ...pages.flatMap((content, i) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 800] /Resources << /Font << /F 3 0 R >> >> /Contents ${5 + 2 * i} 0 R >>`,
      `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    ]),
  ];
  let file = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, i) => {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${i + 1} 0 obj\n${object}\nendobj\n`;
  });
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + trailer, "latin1");
}

export const textAt = (x: number, y: number, text: string, size = 10) =>
  `BT /F ${size} Tf ${x} ${y} Td (${text}) Tj ET\n`;

/** The words, glosses and translation of each example of a PDF or Word file, as the other commands get them. */
export async function sentencesIn(document: Buffer) {
  const sentences = await glossedSentences(document);
  return sentences.map(({ words, glosses, translation }) => [words.join(" "), glosses.join(" "), translation]);
}
