/** mammoth holds a tree of 80 times the size of the XML that it is given, so it gets only the text, a piece at a time. */
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";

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
export function* piecesOf(part: string): Generator<string> {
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
