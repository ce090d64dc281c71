/** Cuts LaTeX source where examples and sections begin, so that a book is never held whole. */
import { LIMITS } from "../../limits.js";
import { type Line, readLines } from "../lines.js";

const STARTS_AFRESH = /^\s*\\(ea|exg?|pex|(sub)*section|chapter|addchap|begin\{exe\})(?![a-zA-Z])/;
/** What follows such a line may need the file that it names, or lies under the title that it gives. */
const ENDS_STRETCH =
  /\\(input|include\w*|sub(file|import)|import|usepackage|(sub)*section|chapter|addchap)(?![a-zA-Z])/;
/** Lines that LaTeX does not typeset as examples: the line that starts them, and the one that ends them. */
const UNPRINTED: [start: RegExp, end: RegExp][] = [
  [/^\s*\\begin\{([vV]erbatim|comment|lstlisting|minted)\*?\}/, /\\end\{([vV]erbatim|comment|lstlisting|minted)\*?\}/],
  [/^\s*\\iffalse\b(?!.*\\fi\b)/, /^\s*\\(fi|else)\b/],
  [/^\s*\\(end\{document\}|endinput\b)/, /^\s*\\documentclass\b/],
];
const ESCAPE_OR_COMMENT = /\\[^a-zA-Z]|%.*/g;
/** In lines. A brace that stays open for longer is a mistake, and must not swallow the examples after it. */
const LONGEST_GROUP = 60;

export async function* stretchesOf(text: AsyncIterable<string>): AsyncGenerator<Line[]> {
  let stretch: Line[] = [];
  let openBraces = 0;
  let isComplete = false;
  let unprintedUntil: RegExp | undefined;
  for await (const lines of readLines(text)) {
    for (const line of lines) {
      unprintedUntil ??= UNPRINTED.find(([start]) => start.test(line.text))?.[1];
      const code = unprintedUntil ? "" : line.text.replace(ESCAPE_OR_COMMENT, "");
      const isLong = stretch.length >= LIMITS.igtLines * (line.text.trim() === "" ? 0.5 : 1);
      const startsAfresh = (openBraces <= 0 || stretch.length > LONGEST_GROUP) && STARTS_AFRESH.test(code);
      if (isLong || startsAfresh || (isComplete && openBraces <= 0 && !/^\s*[{[]/.test(code))) {
        yield stretch;
        stretch = [];
        openBraces = 0;
        isComplete = false;
      }
      openBraces += code.split("{").length - code.split("}").length;
      isComplete ||= ENDS_STRETCH.test(code) && (code.includes("{") || !code.includes("["));
      stretch.push(unprintedUntil ? { number: line.number, text: "" } : line);
      if (unprintedUntil?.test(line.text)) unprintedUntil = undefined;
    }
  }
  yield stretch;
}
