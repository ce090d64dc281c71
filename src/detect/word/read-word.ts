/** The text of a Word document, as lines that keep its examples' columns. */

import { Readable } from "node:stream";
import JSZip from "jszip";
import mammoth from "mammoth";
import { InputError, messageOf } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { collectBytes, type DocumentText } from "../document.js";
import { layOut } from "./layout.js";
import { type Block, blocksOf, readStyles, type WordElement } from "./text.js";

export async function readWord(bytes: Buffer): Promise<DocumentText> {
  try {
    const parts = await unpack(bytes);
    const styles = readStyles(parts.styles);
    const blocks: Block[] = [];
    for (const part of parts.texts) {
      for (const piece of piecesOf(part)) for (const block of blocksOf(await parse(piece), styles)) blocks.push(block);
    }
    const [title] = blocks.flatMap((block) => ("text" in block && block.isTitle ? block.text.trim() : []));
    return { lines: layOut(blocks), title };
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

// Unpacks the parts of a Word file that hold its text, and no more of them than the limit allows.

/** The XML of the styles, and that of the text and then the notes, which at the end interrupt no example. */
async function unpack(bytes: Buffer): Promise<{ styles: string; texts: string[] }> {
  const archive = await JSZip.loadAsync(bytes);
  let room: number = LIMITS.wordBytes;
  const read = async (name: RegExp): Promise<string[]> => {
    const texts: string[] = [];
    for (const part of archive.file(name)) {
      // The sizes that an archive states may be false, so the bytes are counted as they come.
      const stream = new Readable().wrap(part.nodeStream());
      const content = await collectBytes(stream, room, `${LIMITS.wordBytes / 1e6} MB of XML`);
      room -= content.length;
      texts.push(content.toString());
    }
    return texts;
  };
  const [text] = await read(/^word\/document\d*\.xml$/i);
  if (text === undefined) {
    throw new InputError("this Office file is not a Word document: save it as .docx, or a sheet as CSV");
  }
  const [styles = ""] = await read(/^word\/styles\d*\.xml$/i);
  return { styles, texts: [text, ...(await read(/^word\/(?:foot|end)notes\d*\.xml$/i))] };
}

// mammoth holds a tree of 80 times the size of the XML that it is given, so it gets only the text, a piece at a time.

/** A piece ends with the first paragraph or table that takes it past this many characters. */
const PIECE_LENGTH = 200_000;

const ROOT = /<w:(?:document|footnotes|endnotes)\b([^<>]*)>/;
const TAG = /<(\/?)w:(?:p|tbl)\b[^<>]*?(\/?)>/g;
/** Fonts, borders, bookmarks and the like: every empty element but those that bear on the text. */
const FORMATTING =
  /<w:(?!(?:p|tc|tab|br|cr|sym|noBreakHyphen|smallCaps|caps|vertAlign|[pr]Style|gridSpan|vMerge|del)\b)[^<>]*\/>/g;
/** Their content is read as if it stood in their place. mammoth would leave out a simple field's, often an example's number. */
const WRAPPERS = /<\/?w:(?:document|body|(?:foot|end)notes?|fldSimple|sdt|sdtContent|customXml)\b[^<>]*>/g;
/** Links to pictures and other parts, and marks of revisions. */
const REFERENCES = / (?:r:(?:id|embed|link)|w:rsid\w*|w14:\w+Id)="[^"<>]*"/g;

/** The text or the notes, as documents of their own. */
function* piecesOf(part: string): Generator<string> {
  const root = ROOT.exec(part);
  if (!root) throw new Error("it has no body");
  const content = part.slice(root.index).replace(WRAPPERS, "").replace(FORMATTING, "").replace(REFERENCES, "");
  const pieceOf = (body: string): string => {
    if (body.length <= LIMITS.wordTable) return `<w:document${root[1]}><w:body>${body}</w:body></w:document>`;
    throw new InputError(`a table or paragraph is over the limit of ${LIMITS.wordTable / 1e6} MB of XML: divide it`);
  };
  let [from, depth] = [0, 0];
  for (const { 0: tag, 1: closes, 2: isEmpty, index } of content.matchAll(TAG)) {
    if (!isEmpty) depth += closes ? -1 : 1;
    if (depth > 0 || index - from < PIECE_LENGTH) continue;
    yield pieceOf(content.slice(from, index + tag.length));
    from = index + tag.length;
  }
  yield pieceOf(content.slice(from));
}
