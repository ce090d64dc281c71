/** How well `intent detect` finds the IGT of the gold documents, and those of a chapter in a book's PDF. */
import { join } from "node:path";
import { detect } from "../../src/detect/detect.js";
import { odinText } from "../../src/detect/records.js";
import { languageOf } from "../../src/igt/language.js";
import { IgtView } from "../../src/igt/view.js";
import { readBytes, type Source } from "../../src/io/bytes.js";
import { readDocument } from "../../src/io/read-document.js";
import { readAnnotatedDocuments } from "../detect/corpus.js";
import { scoreDetection } from "../detect/score.js";
import { enriched } from "./corpora.js";

export async function scoreDocuments(shared: string): Promise<Record<string, number>> {
  const documents = readAnnotatedDocuments(join(shared, "gold/documents"));
  const { exactF, partialF, language } = scoreDetection(
    documents.map(({ lines, examples }) => ({ wanted: examples, found: detect(lines) })),
  );
  return { exact_f: exactF, partial_f: partialF, language, pdf: await scorePdf(shared) };
}

/** The share of the chapter's examples, as its LaTeX has them, that the PDF gives with the same words, glosses and language. */
async function scorePdf(shared: string): Promise<number> {
  const document = await readDocument(await readBytes(join(shared, "formats/pite-saami.pdf")));
  const records = Buffer.from(odinText(detect(document.lines), document, "pite-saami"));
  const found = new Set((await segmented(records)).filter(({ code }) => code === "sje").map(({ text }) => text));
  const wanted = await segmented(join(shared, "formats/pite-saami-sentences.tex"));
  return (100 * wanted.filter(({ text }) => found.has(text)).length) / wanted.length;
}

/** Each IGT's words and glosses as one string. */
async function segmented(source: Source): Promise<{ text: string; code: string }[]> {
  const all: { text: string; code: string }[] = [];
  for await (const entry of enriched([source], { tiers: ["w", "gw"] })) {
    if (entry.kind !== "igt") continue;
    const { phrases } = new IgtView(entry.igt);
    const lines = phrases.flatMap(({ words, glossWords }) => [words, glossWords]);
    const text = lines.map((tokens) => tokens.map((token) => token.text).join(" ")).join("\n");
    all.push({ text: text.normalize("NFC"), code: languageOf(entry.igt).code });
  }
  return all;
}
