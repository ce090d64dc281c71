/** The text of a Word document, as lines that keep its examples' columns. */
import JSZip from "jszip";
import mammoth from "mammoth";
import { InputError, messageOf } from "../../errors.js";
import type { DocumentText } from "../document.js";
import { unpack } from "./archive.js";
import { layOut } from "./layout.js";
import { piecesOf } from "./pieces.js";
import { readStyles } from "./styles.js";
import { type Block, blocksOf, type WordElement } from "./text.js";

export async function readWord(bytes: Buffer): Promise<DocumentText> {
  try {
    const parts = await unpack(bytes);
    const styles = readStyles(parts.styles);
    const blocks: Block[] = [];
    // Notes go to the end, where they interrupt no example.
    for (const part of [parts.text, ...parts.notes]) {
      for (const piece of piecesOf(part)) for (const block of blocksOf(await parse(piece), styles)) blocks.push(block);
    }
    const title = blocks.find((block) => "text" in block && block.isTitle);
    return { lines: layOut(blocks), title: title && "text" in title ? title.text.trim() : undefined };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the Word document is damaged (${messageOf(error).split("\n")[0]}): save it again`);
  }
}

/** mammoth gives its tree of the document only on the way to HTML, so an empty one is sent on. */
async function parse(xml: string): Promise<WordElement[]> {
  let elements: WordElement[] = [];
  const transformDocument = (document: WordElement): WordElement => {
    elements = document.children ?? [];
    return { ...document, children: [] };
  };
  const buffer = await new JSZip().file("word/document.xml", Buffer.from(xml)).generateAsync({ type: "nodebuffer" });
  await mammoth.convertToHtml({ buffer }, { transformDocument, includeEmbeddedStyleMap: false });
  return elements;
}
