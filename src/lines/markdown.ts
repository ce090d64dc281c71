/** The Markdown that people put into the lines of an example. */

const MAY_BE_MARKED = /[|>*_\]`\\]|^\s*[-+•] /;
const MAY_HAVE_EMPHASIS = /[>\\]|\]\{|\*[^*]*\*|(?<!\S)_/;
const MAY_HAVE_BLOCK_MARK = /^\s*[-+•|>]/;
/** Quotations, line blocks and list items. */
const BLOCK_MARK = /^(?:\s*>)*\s*(?:[|•]|[-+](?= \S))?(?= |$)|^\s*>+(?=\p{L})/u;
const TABLE_ROW = /^\s*\|(.*)\|\s*$/;
const CELL_BORDER = / *(?<!\\)\| */g;
const HARD_BREAK = /\s*(?:<br ?\/?>|(?<!\\)\\)$/i;
const SMALL_CAPITALS =
  /\[([^[\]]{1,80})\]\{\.(?:smallcaps|sc)\}|<(?:sc|span [^<>]{0,40}small-?caps[^<>]{0,9})>([^<>]{1,80})<\/\w+>/gi;
const STYLED_SPAN = /<(i|b|u|em|strong)>([^<>]{1,400})<\/\1>/g;
const BOLD = /\*\*(?=[^\s*])([^*]{1,400})(?<=\S)\*\*/g;
/** A star that opens a word and has no mate at the end of one is a judgment. */
const ITALIC = /(?<![\p{L}\\])\*(?=[\p{L}\p{N}'‘"“])([^*]{1,400})(?<=[^\s/({[?\\,])\*(?![\p{L}(])/gu;
const UNDERSCORED = /(?<!\S)_(?=\p{L})([^_]{1,400})(?<=\S)_(?![\p{L}\p{N}{_])/gu;
const CODE_LINE = /^(\s*)`([^`']+)`$/;
const ESCAPED = /\\([*_|<>~#[\]])/g;

/** `*kedi*-ler`, `cat-[pl]{.smallcaps}` → `kedi-ler`, `cat-PL` */
export function withoutEmphasis(text: string): string {
  if (!MAY_HAVE_EMPHASIS.test(text)) return text;
  return text
    .replace(SMALL_CAPITALS, (_, span?: string, element?: string) => (span ?? element ?? "").toUpperCase())
    .replace(STYLED_SPAN, "$2")
    .replace(BOLD, "$1")
    .replace(ITALIC, "$1")
    .replace(UNDERSCORED, "$1")
    .replace(ESCAPED, "$1");
}

export const hasBlockMark = (text: string): boolean =>
  MAY_HAVE_BLOCK_MARK.test(text) && MAY_BE_MARKED.test(text) && /\S/.test(BLOCK_MARK.exec(text)?.[0] ?? "");

/** A table's cells come out parted by tabs. */
export function withoutBlockMarks(text: string): string {
  if (!MAY_BE_MARKED.test(text)) return text;
  const cells = TABLE_ROW.exec(text)?.[1];
  if (cells !== undefined) return cells.replace(CELL_BORDER, "\t").replace(/^ +/, "");
  return text.replace(BLOCK_MARK, (mark) => " ".repeat(mark.length));
}

/** What styles a line, with the marks at its end. */
export function withoutInlineMarks(text: string): string {
  if (!MAY_BE_MARKED.test(text)) return text;
  const line = text.trimEnd();
  const mayEndInMark = ">\\`".includes(line[line.length - 1]);
  return withoutEmphasis(mayEndInMark ? line.replace(HARD_BREAK, "").replace(CODE_LINE, "$1$2") : line);
}
