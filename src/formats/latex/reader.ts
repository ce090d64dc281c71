/** Glossed examples in LaTeX: gb4e and langsci-gb4e, linguex, Covington and ExPex. The prose around them is passed over. */

import { relative, sep } from "node:path";
import { readJudgment } from "../../example/judgment.js";
import { isWordless } from "../../gloss/punctuation.js";
import { type Language, UNDETERMINED } from "../../languages/language.js";
import { groupBy } from "../../learn/tally.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { ReadContext } from "../format.js";
import { GivenExample, unreadable } from "../given.js";
import { isLanguage, languageInHeading, languageNamed, mayBeWord, nameInLabel } from "../language-names.js";
import type { InputLine } from "../lines.js";
import type { TitleLanguage } from "../titles.js";
import { placeInBook } from "./book.js";
import { roleOf } from "./commands.js";
import { DocumentWalk, realFile } from "./document.js";
import { AbbreviationLists, Headings, titlesIn } from "./headings.js";
import { type Columns, columnsOf, joinBoundWords, withoutPhraseBrackets } from "./rows.js";
import { type Block, Scanner } from "./scanner.js";
import { Cursor, isCommand, someNode, type TexNode } from "./syntax.js";
import { TextPrinter } from "./text.js";
import { linesOf, readTranslation } from "./translation.js";

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<GivenExample> {
  const place = await placeInBook(context);
  const walk = new DocumentWalk({ ...context, ...place });
  const scanner = new Scanner();
  const headings = new Headings();
  headings.enter(place?.titles ?? []);
  const abbreviations = place?.abbreviations ?? new AbbreviationLists();
  const unknown = new Map<string, { count: number; line: number; file?: string }>();
  let found = false;
  for await (const { file, lines, nodes } of walk.passages(text)) {
    headings.enter(titlesIn(nodes));
    if (!place) abbreviations.read({ nodes });
    for (const blocks of scanner.scan(nodes)) {
      found = true;
      const printer = new TextPrinter(walk.isGerman);
      // What the user says of the language outweighs a title.
      const title = context.language === undefined ? await headings.language() : undefined;
      const example = await toExample(blocks, { lines, printer, title });
      if (file && place) example.keep("source-file", relative(place.folder, file).replaceAll(sep, "/"));
      example.file = file;
      example.grams = abbreviations.tableFor(place && realFile(file ?? context.path ?? ""));
      yield example;
      for (const { value, line } of printer.unknown) {
        const uses = unknown.get(value) ?? { count: 0, line, file };
        unknown.set(value, { ...uses, count: uses.count + 1 });
      }
    }
  }
  for (const [name, { count, line, file }] of unknown) {
    const times = count === 1 ? "once" : `${count} times`;
    context.warn(`\\${name} is used ${times} in examples but is not defined: define it with \\newcommand`, line, file);
  }
  // A part of a book need have none.
  if (!found && !place?.macros)
    context.warn("the LaTeX has no glossed examples: expected \\gll, \\glll, \\exg. or \\gla", 1);
}

// Makes an example of what the scanner found.

interface Surroundings {
  /** The stretch of source that holds the example. */
  lines: InputLine[];
  printer: TextPrinter;
  /** What the titles above it say. */
  title?: TitleLanguage;
}

/** The share of its letters that a spelling has in common with its transcription. Unrelated lines reach a third. */
const SPELT_ALIKE = 0.5;
/** In letters. */
const SHORT_NAME = 4;

async function toExample(blocks: Block[], surroundings: Surroundings): Promise<GivenExample> {
  const { lines, printer } = surroundings;
  const [{ line }, { lastLine, incomplete, outerHeadings, tail }] = [blocks[0].start, blocks[blocks.length - 1]];
  const source = lines.slice(line - lines[0].number, lastLine - lines[0].number + 1);
  if (incomplete) {
    const advice = "end each of its lines with \\\\ (or // in ExPex), and close its braces";
    return unreadable(source, `the example is kept raw: ${advice}`, line);
  }
  const columns = blocks.map((block) => withoutMargin(block, printer)).map((block) => columnsOf(block, printer));
  const example = new GivenExample(
    source.map(({ number, text }) => ({ line: number, tag: tagOf(number, blocks, columns), text })),
  );
  const [forms, glosses] = [columns.flatMap(({ forms }) => forms), columns.flatMap(({ glosses }) => glosses)];
  example.pairCells(withoutPhraseBrackets(forms), withoutPhraseBrackets(glosses, forms));
  joinBoundWords(example);
  keepOtherRows(example, columns, printer);
  example.judgment = readJudgment(printer.print(blocks[0].judgment, "language"))?.judgment;

  const { translation, comments } = readTranslation(tail, printer);
  const speaker = printer.asides.find(({ name }) => name === "speaker")?.text;
  example.translation = speaker ? translation.replace(/^\p{Lu}[\p{L}\d.-]*: /u, "") : translation;
  for (const comment of comments) example.keep("comment", comment);

  for (const heading of outerHeadings) await readHeading(heading, [], example, surroundings);
  for (const [i, { heading }] of blocks.entries()) {
    await readHeading([...(blocks[i - 1]?.tail ?? []), ...heading], [columns[i].forms, forms], example, surroundings);
  }
  for (const { name, text } of printer.asides) {
    if (name === "label") example.keepField(name, text);
    else example.keep(name, text);
  }
  for (const { name, text } of example.notes) {
    // The right margin often names the language: `\hfill (Basque)`.
    const label = name === "comment" ? /^[([](.{2,80})[)\]]$/.exec(text)?.[1] : undefined;
    if (label && !surroundings.title?.describes) example.language ??= await languageIn(label, surroundings);
  }
  example.language ??= surroundings.title?.language;
  return example;
}

/** What `\hfill` pushes to the right of an aligned line is a comment. */
function withoutMargin(block: Block, printer: TextPrinter): Block {
  const rows = block.rows.map((row) => {
    const margin = row.findIndex((node) => isCommand(node, "hfill"));
    if (margin <= 0) return row;
    printer.putAside("comment", printer.print(row.slice(margin), "prose"));
    return row.slice(0, margin);
  });
  return { ...block, rows };
}

function tagOf(line: number, blocks: Block[], columns: Columns[]): string {
  for (const [i, { rows, start }] of blocks.entries()) {
    const row = rows.findIndex((nodes) => line <= (nodes.at(-1)?.line ?? 0));
    if (row < 0) continue;
    const { formRow, glossRow } = columns[i];
    if (line < start.line) return "M";
    return row <= formRow ? "L" : row === glossRow ? "G" : "M";
  }
  return "T";
}

function keepOtherRows(example: GivenExample, columns: Columns[], printer: TextPrinter): void {
  const others = columns.flatMap(({ otherRows }) => otherRows);
  for (const [at, rows] of groupBy(others, ([at]) => at)) {
    const text = rows.map(([, row]) => printer.scratch().print(row, "prose")).join(" ");
    if (at === 0 && /[\p{Ll}\p{Lo}]/u.test(text)) example.keep(UNSEGMENTED, text);
    else example.keepField(`line ${at + 1}`, text);
  }
}

/** A heading holds the language, a judgment, the sentence as it is usually spelt, or a context. `words` are what it may spell. */
async function readHeading(
  heading: TexNode[],
  words: string[][],
  example: GivenExample,
  surroundings: Surroundings,
): Promise<void> {
  const printer = surroundings.printer.scratch();
  const cursor = new Cursor(unwrapped(heading));
  const rest: TexNode[] = [];
  for (const node of cursor) {
    if (roleOf(node) !== "langinfo") {
      rest.push(node);
      continue;
    }
    const [name, family, source] = [0, 1, 2].map(() => printer.print(cursor.argument(), "prose"));
    if (name !== "")
      example.language = (await languageInHeading(name)) ?? { name, code: (await languageNamed(name)).code };
    example.keepField("family", family);
    example.keep("citation", source);
  }
  for (const text of linesOf(new Cursor(rest), printer)) {
    if (readJudgment(text)?.rest === "") example.judgment ??= text;
    else if (isWordless(text)) continue;
    else if (words.some((forms) => spellsOut(text, forms))) keepSpelling(example, text);
    else {
      const language = (await languageIn(text, surroundings)) ?? unlistedIn(text, surroundings);
      example.language = language ?? example.language;
      if (text !== language?.name && text !== `${language?.name} (${language?.code})`) example.keep("heading", text);
    }
  }
  surroundings.printer.asides.push(...printer.asides);
}

/** Takes `\langinfo` out of the braces that authors put around a heading. */
function unwrapped(nodes: TexNode[]): TexNode[] {
  const holdsInfo = ({ children }: TexNode): boolean => someNode(children, (node) => roleOf(node) === "langinfo");
  return nodes.flatMap((node) => (holdsInfo(node) ? unwrapped(node.children ?? []) : [node]));
}

/** In a grammar of one language, a heading such as "Mana" or "Ali" is mostly a speaker or a story. */
async function languageIn(text: string, { title }: Surroundings): Promise<Language | undefined> {
  const language = await languageInHeading(text);
  if (!language || !title?.describes) return language;
  const isSure = text.includes(`(${language.code})`) || (language.name.length > SHORT_NAME && !mayBeWord(language));
  const isOwn = language.code === title.language.code && language.code !== UNDETERMINED.code;
  return isOwn || (isSure && isLanguage(language)) ? language : undefined;
}

/** A name that no table has. */
function unlistedIn(text: string, { title }: Surroundings): Language | undefined {
  const name = title?.describes ? undefined : nameInLabel(text);
  if (name === undefined || name === title?.language.name) return undefined;
  return { ...UNDETERMINED, name };
}

function keepSpelling(example: GivenExample, text: string): void {
  const earlier = example.notes.find(({ name }) => name === UNSEGMENTED);
  if (earlier) earlier.text += ` ${text}`;
  else example.keep(UNSEGMENTED, text);
}

/** Whether a line has most of the letters of the words, in their order. */
function spellsOut(text: string, forms: string[]): boolean {
  const spellings = [text, forms.join("")].map((line) => line.toLowerCase().normalize("NFD"));
  const [own, known] = spellings.map((line): string[] => line.match(/[\p{Ll}\p{Lo}]/gu) ?? []);
  const needed = SPELT_ALIKE * Math.max(own.length, known.length, 1);
  if (Math.min(own.length, known.length) < needed) return false;
  // The longest common subsequence, a row at a time.
  let above = new Array<number>(known.length + 1).fill(0);
  for (const letter of own) {
    const row = [0];
    for (const [i, other] of known.entries())
      row.push(letter === other ? above[i] + 1 : Math.max(above[i + 1], row[i]));
    above = row;
  }
  return above[known.length] >= needed;
}
