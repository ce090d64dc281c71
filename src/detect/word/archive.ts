/** Unpacks the parts of a Word file that hold its text, and no more of them than the limit allows. */
import JSZip from "jszip";
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";

/** Each is XML. */
export interface WordParts {
  text: string;
  /** Footnotes and endnotes. */
  notes: string[];
  styles: string;
}

export async function unpack(bytes: Buffer): Promise<WordParts> {
  const archive = await JSZip.loadAsync(bytes);
  let room: number = LIMITS.wordBytes;
  const read = async (name: RegExp): Promise<string[]> => {
    const texts: string[] = [];
    for (const part of archive.file(name)) {
      const content = await unpackWithin(part, room);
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
  return { text, styles, notes: await read(/^word\/(?:foot|end)notes\d*\.xml$/i) };
}

/** The sizes that an archive states may be false, so the bytes are counted as they come. */
function unpackWithin(part: JSZip.JSZipObject, room: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const stream = part.nodeStream();
    stream.on("error", reject).on("end", () => resolve(Buffer.concat(chunks)));
    stream.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= room) return void chunks.push(chunk);
      stream.pause();
      reject(new InputError(`the document is over the limit of ${LIMITS.wordBytes / 1e6} MB of XML: divide it`));
    });
  });
}
