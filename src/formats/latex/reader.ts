/** Glossed examples in LaTeX: gb4e and langsci-gb4e, linguex, Covington and ExPex. The prose around them is passed over. */

import { LIMITS } from "../../limits.js";
import { type Example, keep, keepField, newExample, pairCells, UNSEGMENTED, unreadable } from "../example.js";
import type { ReadContext } from "../format.js";
import { LanguageNames } from "../language-names.js";
import { glossLikeness } from "../line-kinds.js";
import { type Line, readLines } from "../lines.js";
import { Macros } from "./macros.js";
import { type Glossing, Scanner } from "./scanner.js";
import { Cursor, isCommand, parseTex, type TexNode } from "./syntax.js";
import { TextPrinter } from "./text.js";
import { readTranslation } from "./translation.js";

const STARTS_AFRESH = /^\s*\\(ea|exg?|pex|(sub)*section|chapter|begin\{exe\})(?![a-zA-Z])/;
const UNPRINTED_START = /^\s*\\(begin\{(verbatim|comment|lstlisting|minted)\*?\}|iffalse\b(?!.*\\fi\b))/;
const UNPRINTED_END = /\\end\{(verbatim|comment|lstlisting|minted)\*?\}|^\s*\\(fi|else)\b/;
const JUDGMENT = /^[*?#%!]+$/;
/** In lines. A brace that stays open for longer is a mistake, and must not swallow the examples after it. */
const LONGEST_GROUP = 60;

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<Example> {
  const macros = new Macros(context.warn);
  const scanner = new Scanner();
  const languages = new LanguageNames();
  let found = false;
  for await (const lines of stretchesOf(text)) {
    for (const glossing of scanner.scan(macros.expand(parseTex(lines)))) {
      found = true;
      yield await toExample(glossing, lines, languages);
    }
  }
  if (!found) context.warn("the LaTeX has no glossed examples: expected \\gll, \\glll, \\exg. or \\gla", 1);
}

/** Cuts the source where examples and sections begin, so that a book is never held whole. */
async function* stretchesOf(text: AsyncIterable<string>): AsyncGenerator<Line[]> {
  let stretch: Line[] = [];
  let openBraces = 0;
  let unprinted = false;
  for await (const lines of readLines(text)) {
    for (const line of lines) {
      unprinted ||= UNPRINTED_START.test(line.text);
      const code = unprinted ? "" : line.text.replace(/\\.|%.*/g, "");
      const mayCut = openBraces <= 0 || stretch.length > LONGEST_GROUP;
      const isLong = stretch.length >= LIMITS.igtLines * (line.text.trim() === "" ? 0.5 : 1);
      if (isLong || (mayCut && STARTS_AFRESH.test(line.text))) {
        yield stretch;
        stretch = [];
        openBraces = 0;
      }
      openBraces += code.split("{").length - code.split("}").length;
      stretch.push(unprinted ? { number: line.number, text: "" } : line);
      unprinted &&= !UNPRINTED_END.test(line.text);
    }
  }
  yield stretch;
}

async function toExample(glossing: Glossing, lines: Line[], languages: LanguageNames): Promise<Example> {
  const { rows, line, lastLine } = glossing;
  const glossRow = findGlossRow(rows);
  const tagOf = (number: number): string => {
    const row = rows.findIndex((nodes) => nodes.at(-1) && number <= (nodes.at(-1)?.line ?? 0));
    return row < 0 ? "T" : row < glossRow ? "L" : row === glossRow ? "G" : "M";
  };
  const source = lines.slice(line - lines[0].number, lastLine - lines[0].number + 1);
  if (glossing.incomplete || rows.length < 2) {
    const advice = "end each of its lines with \\\\ (or // in ExPex), and close its braces";
    return unreadable(source, line, `the example is kept raw: ${advice}`);
  }
  const example = newExample(source.map(({ number, text }) => ({ line: number, tag: tagOf(number), text })));

  const printer = new TextPrinter();
  pairCells(example, printer.cells(rows[glossRow - 1], "language"), printer.cells(rows[glossRow], "gloss"));
  rows.forEach((row, i) => {
    if (i === 0 && glossRow > 1) keep(example, UNSEGMENTED, printer.print(row, "language"));
    else if (i < glossRow - 1 || i > glossRow) keepField(example, `line ${i + 1}`, printer.print(row, "gloss"));
  });
  keep(example, UNSEGMENTED, printer.print(glossing.preamble ?? [], "language"));
  const { translation, comments } = readTranslation(glossing.tail, printer);
  example.translation = translation;
  for (const comment of comments) keep(example, "comment", comment);
  example.judgment = JUDGMENT.exec(printer.print(glossing.judgment, "language"))?.[0];

  for (const heading of [glossing.outerHeading, glossing.heading]) {
    for (const text of readHeading(heading, example, printer)) {
      const language = await languages.inHeading(text);
      example.language = language ?? example.language;
      if (JUDGMENT.test(text)) example.judgment ??= text;
      else if (spellsOut(text, example) && !language) keep(example, UNSEGMENTED, text);
      else if (text !== example.language?.name && text !== `${language?.name} (${language?.code})`) {
        keep(example, "heading", text);
      }
    }
  }
  for (const { name, text } of printer.asides) keep(example, name, text);
  return example;
}

/** The glosses are the last line, unless a line of categories or a second gloss language follows them. */
function findGlossRow(rows: TexNode[][]): number {
  if (rows.length <= 2) return 1;
  const scores = rows.map((row, i) => (i === 0 ? -1 : glossLikeness(new TextPrinter().cells(row, "gloss"))));
  return scores.lastIndexOf(Math.max(...scores));
}

/** The lines of a heading. Its label, and langsci's `\langinfo{name}{family}{source}`, go straight into the example. */
function readHeading(heading: TexNode[], example: Example, printer: TextPrinter): string[] {
  const cursor = new Cursor(heading);
  const lines: TexNode[][] = [[]];
  for (let node = cursor.next(); node; node = cursor.next()) {
    if (isCommand(node, "label")) keepField(example, "label", printer.print(cursor.argument(), "language"));
    else if (isCommand(node, "\\")) {
      cursor.takeCharacter("*");
      cursor.option();
      lines.push([]);
    } else if (isCommand(node, "langinfo")) {
      const [name, family, source] = [cursor.argument(), cursor.argument(), cursor.argument()];
      example.language = { name: printer.print(name, "prose"), code: "und" };
      lines.push(name, []);
      keepField(example, "family", printer.print(family, "prose"));
      keep(example, "citation", printer.print(source, "prose"));
    } else lines[lines.length - 1].push(node);
  }
  return lines.map((line) => printer.print(line, "prose")).filter((text) => /[\p{L}\p{N}*?#]/u.test(text));
}

/** Whether a line above the example has the letters of its words. */
function spellsOut(text: string, { words }: Example): boolean {
  const letters = (line: string): string => line.toLowerCase().replace(/\P{L}/gu, "");
  return letters(text) === letters(words.map(({ form }) => form).join(""));
}
