/** Finds quotation marks of every style, and tells them from apostrophes. */

const OPENING = /^(?:``|''|‘‘|’’|,,|[`'"‘’‛“”„‚«»‹´])/;
const QUOTE_MARK = /``|''|‘‘|’’|[`'"‘’‛“”„‚«»‹›´]/g;
const DOUBLE = '"“”„«»';
const DOUBLE_MARK = /["“”]|''|’’/g;
const CLITIC = /^(?:s|ll|re|ve|d|m)\b/;
const INCHES = /\d"/;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** The length of the quotation mark that the text begins with, or 0. */
export function openingQuote(text: string): number {
  return OPENING.exec(text)?.[0].length ?? 0;
}

interface Mark {
  start: number;
  end: number;
  opens: boolean;
  isDouble: boolean;
}

/** Every quotation mark but the apostrophes inside words. */
export function quoteMarks(text: string): Mark[] {
  const marks: Mark[] = [];
  for (let match = QUOTE_MARK.exec(text); match; match = QUOTE_MARK.exec(text)) {
    const { 0: mark, index: start } = match;
    const end = start + mark.length;
    const before = start > 0 ? text[start - 1] : " ";
    const after = end < text.length ? text[end] : " ";
    const isDouble = mark.length === 2 || DOUBLE.includes(mark);
    if (!isDouble && WORD_CHARACTER.test(before) && WORD_CHARACTER.test(after)) continue;
    // `John 's` is what is left when an index is taken out, and how treebanks cut words.
    if (start > 0 && "'’".includes(mark[0]) && CLITIC.test(text.slice(end, end + 3))) continue;
    const opens = " ([/:=*?#".includes(before) && !" ,;)]".includes(after) && (before !== "?" || start < 4);
    marks.push({ start, end, opens: opens || start === 0, isDouble });
  }
  return marks;
}

/**
 * The mark that closes the quotation that the text begins with: the last before another quotation opens, so that
 * `'the boys' (own) dog'` is one. Quotations inside it are passed over.
 */
export function closingQuote(text: string): Mark | undefined {
  const marks = quoteMarks(text);
  const opening = marks.shift() as Mark;
  let closing: Mark | undefined;
  let depth = 0;
  for (const mark of marks) {
    if (mark.opens && closing) break;
    if (mark.opens) depth++;
    else if (depth > 0) depth--;
    else if (mark.isDouble === opening.isDouble || text[mark.start - 1] !== "s") closing = mark;
  }
  // A quotation inside may never close, and a name may begin with an apostrophe.
  const followsSentence = ({ start }: Mark): boolean => ".?!".includes(text[start - 1]);
  return (
    closing ?? marks.findLast((mark) => !mark.opens && mark.isDouble === opening.isDouble && followsSentence(mark))
  );
}

/** Drops a double quotation mark that has no mate. */
export function withoutStrayQuote(text: string): string {
  const marks = text.match(DOUBLE_MARK);
  return marks?.length === 1 && !INCHES.test(text) ? text.replace(DOUBLE_MARK, "") : text;
}

export function isQuoted(text: string): boolean {
  const trimmed = text.trim();
  return openingQuote(trimmed) > 0 && closingQuote(trimmed)?.end === trimmed.length;
}
