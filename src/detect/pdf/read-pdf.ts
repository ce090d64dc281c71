/** The text layer of a PDF, as lines that keep its layout. */

import { getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { InputError, messageOf } from "../../errors.js";
import { checkLength, type DocumentText, type PageListener } from "../document.js";
import { CharacterMapSource, Font, restoreSmallCapitals } from "./fonts.js";
import { type Operation, placeGlyphs } from "./glyphs.js";
import { joinPages, titleOf } from "./pages.js";
import { attachAccents, type Page, splitColumns } from "./rows.js";

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

/** No messages of pdf.js's own, no code made from the file's fonts, and no time spent on pictures. */
const PDFJS_OPTIONS = {
  verbosity: 0,
  isEvalSupported: false,
  maxImageSize: 0,
  useSystemFonts: false,
  fontExtraProperties: true,
  cMapPacked: true,
  useWorkerFetch: false,
  BinaryDataFactory: CharacterMapSource,
};
const FONT_ID = /^g_d\d+_f\d+$/;
const WITHOUT_ANNOTATIONS = { annotationMode: 0 };
/** A scan may still have a stamp or a page number as text. */
const WORDS_OF_A_TEXT_PAGE = 5;

export async function readPdf(bytes: Uint8Array, onPages?: PageListener): Promise<DocumentText> {
  supplyBufferTransfer();
  let pdf: Pdf | undefined;
  let pages: Page[];
  try {
    // pdf.js takes the bytes over, so it gets a copy.
    pdf = await getDocumentProxy(new Uint8Array(bytes), PDFJS_OPTIONS);
    pages = await readPages(pdf, onPages);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      error instanceof Error && error.name === "PasswordException"
        ? "the PDF is locked with a password: save a copy without it"
        : `the PDF is damaged (${messageOf(error).replace(/\.$/, "")}): download or export it again`,
    );
  } finally {
    await pdf?.destroy();
  }
  if (!pages.some((page) => page.flat().flatMap(({ words }) => words).length >= WORDS_OF_A_TEXT_PAGE)) {
    throw new InputError("the PDF has no text layer, so it is probably a scan: add one with OCR, such as ocrmypdf");
  }
  return { lines: joinPages(pages), title: titleOf(pages) };
}

async function readPages(pdf: Pdf, onPages?: PageListener): Promise<Page[]> {
  const { OPS } = await getResolvedPDFJS();
  const operatorNames = new Map(Object.entries(OPS).map(([name, number]) => [number, name]));
  const fonts = new Map<string, Font>();
  const pages: Page[] = [];
  let lineCount = 0;
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { fnArray, argsArray } = await page.getOperatorList(WITHOUT_ANNOTATIONS);
    const operations = fnArray.map((code, i): Operation => [operatorNames.get(code) ?? "", argsArray[i] ?? []]);
    // A font may arrive a moment after the operators that use it.
    for (const [name, [id]] of operations) {
      if (name !== "dependency" || typeof id !== "string" || !FONT_ID.test(id) || fonts.has(id)) continue;
      fonts.set(id, new Font(await new Promise((resolve) => page.commonObjs.get(id, resolve))));
    }
    pages.push(splitColumns(attachAccents(placeGlyphs(operations, (id) => fonts.get(id) ?? new Font({})))));
    page.cleanup();
    lineCount += pages[pages.length - 1].flat().length;
    checkLength(lineCount);
    onPages?.(number, pdf.numPages);
  }
  const words = pages.flat(2).flatMap((row) => row.words.map(({ letters }) => letters));
  restoreSmallCapitals([...fonts.values()], words);
  return pages;
}

/** pdf.js trims its font buffers with a method that came in Node 21, and without it stops at the first font. */
function supplyBufferTransfer(): void {
  if ("transferToFixedLength" in ArrayBuffer.prototype) return;
  Object.defineProperty(ArrayBuffer.prototype, "transferToFixedLength", {
    configurable: true,
    writable: true,
    value(this: ArrayBuffer, length: number = this.byteLength): ArrayBuffer {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
      return copy.buffer;
    },
  });
}
