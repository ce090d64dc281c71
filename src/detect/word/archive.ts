/** What mammoth does not tell of a Word file: how large it is unpacked, and which styles are capitals. */
import JSZip from "jszip";
import sax from "sax";
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";

interface Style {
  basedOn?: string;
  isCapitals?: boolean;
}

const SWITCHED_OFF = /^(?:0|false|off)$/;

/** Refuses an archive that is not Word's or is too large. Returns the ids of the styles set in capitals, small or not. */
export async function inspectArchive(bytes: Buffer): Promise<Set<string>> {
  const archive = await JSZip.loadAsync(bytes);
  if (archive.file(/^word\//).length === 0) {
    throw new InputError("this Office file is not a Word document: save it as .docx, or a sheet as CSV");
  }
  let size = 0;
  // Any part but a picture or a font may be the text. The sizes that an archive states may be false.
  for (const part of archive.file(/^(?!word\/(?:media|fonts|embeddings)\/.*(?<!\.xml)$)/)) {
    size += await unpackedSize(part, LIMITS.wordBytes - size);
  }
  return capitalStyles((await archive.file("word/styles.xml")?.async("string")) ?? "");
}

function unpackedSize(part: JSZip.JSZipObject, room: number): Promise<number> {
  return new Promise((resolve, reject) => {
    let size = 0;
    const stream = part.nodeStream();
    stream.on("error", reject).on("end", () => resolve(size));
    stream.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= room) return;
      stream.pause();
      reject(new InputError(`the document is over the limit of ${LIMITS.wordBytes / 1e6} MB of XML: divide it`));
    });
  });
}

function capitalStyles(xml: string): Set<string> {
  const styles = new Map<string, Style>();
  let style: Style = {};
  const parser = sax.parser(true);
  parser.onopentag = ({ name, attributes }): void => {
    const value = String(attributes["w:val"] ?? "");
    if (name === "w:style") {
      style = {};
      styles.set(String(attributes["w:styleId"]), style);
    } else if (name === "w:basedOn") style.basedOn = value;
    else if (name === "w:smallCaps" || name === "w:caps") style.isCapitals ||= !SWITCHED_OFF.test(value);
  };
  parser.write(xml).close();
  const isCapitals = (id: string): boolean => {
    const seen = new Set<Style>();
    for (let own = styles.get(id); own && !seen.has(own); own = styles.get(own.basedOn ?? "")) {
      if (own.isCapitals !== undefined) return own.isCapitals;
      seen.add(own);
    }
    return false;
  };
  return new Set([...styles.keys()].filter(isCapitals));
}
