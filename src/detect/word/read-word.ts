/** The text of a Word document, as lines that keep its examples' columns. */
import mammoth from "mammoth";
import { InputError, messageOf } from "../../errors.js";
import type { DocumentText } from "../document.js";
import { inspectArchive } from "./archive.js";
import { layOut } from "./layout.js";
import { type WordElement, WordText } from "./text.js";

interface WordDocument extends WordElement {
  notes: { resolve(reference: WordElement): { body: WordElement[] } | null };
}

export async function readWord(bytes: Buffer): Promise<DocumentText> {
  try {
    const text = new WordText(await inspectArchive(bytes));
    const { children = [], notes } = await parse(bytes);
    const lines = layOut(children, text);
    // Notes go to the end, where they interrupt no example. One that is cited twice is read once.
    const bodies = new Set(text.noteReferences.map((reference) => notes.resolve(reference)?.body ?? []));
    const title = children.find(({ styleName }) => styleName?.toLowerCase() === "title");
    return {
      lines: [lines, ...[...bodies].map((body) => ["", ...layOut(body, text)])].flat(),
      title: title && text.of(title).trim(),
    };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the Word document is damaged (${messageOf(error).split("\n")[0]}): save it again`);
  }
}

/** mammoth gives its tree of the document only on the way to HTML, so an empty one is sent on. */
async function parse(buffer: Buffer): Promise<WordDocument> {
  let parsed: WordDocument | undefined;
  const transformDocument = (document: WordDocument): WordDocument => {
    parsed = document;
    return { ...document, children: [] };
  };
  await mammoth.convertToHtml({ buffer }, { transformDocument, includeEmbeddedStyleMap: false });
  if (!parsed) throw new Error("it has no body");
  return parsed;
}
