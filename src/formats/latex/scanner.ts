/** Finds the glossed examples in a stretch of LaTeX, and the parts of each. */
import { commandNamed, roleOf } from "./commands.js";
import { Cursor, isCharacter, isCommand, type TexNode } from "./syntax.js";

export interface Glossing {
  /** The line of `\gll`. */
  line: number;
  lastLine: number;
  /** What stands between the start of the example and `\gll`, and before that, above its sub-examples. */
  heading: TexNode[];
  outerHeading: TexNode[];
  judgment: TexNode[];
  /** The aligned lines. */
  rows: TexNode[][];
  /** ExPex's `\glpreamble`. */
  preamble?: TexNode[];
  /** The translation, and whatever follows it. */
  tail: TexNode[];
  /** Some line lacks its `\\`, or a brace is not closed. */
  incomplete: boolean;
}

const LIST_ENVIRONMENT = /^(exe|xlist\w*|examples?|enumerate|itemize|document|tabular|minipage|multicols)$/;
/** In nodes. Text that runs longer before `\gll` is prose, not a heading. */
const LONGEST_HEADING = 400;

const isBlank = ({ kind }: TexNode): boolean => kind === "space" || kind === "paragraph";

export class Scanner {
  private heading: TexNode[] | undefined;
  private outerHeading: TexNode[] = [];
  private judgment: TexNode[] = [];
  private depth = 0;

  *scan(nodes: TexNode[]): Generator<Glossing> {
    const cursor = new Cursor(nodes);
    while (cursor.peek()) {
      const kind = markerAt(cursor);
      const node = cursor.next() as TexNode;
      if (kind === "gloss" || kind === "row") yield this.readGlossing(node, cursor);
      else if (kind === "example") this.passBoundary(node, cursor);
      else if (node.children && holdsGlossing(node)) cursor.putBack([...node.children, { ...node, ...GROUP_END }]);
      else if (this.heading && this.heading.push(node) > LONGEST_HEADING) this.heading = undefined;
    }
  }

  private passBoundary({ value: name }: TexNode, cursor: Cursor): void {
    if (name === GROUP_END.value) return;
    const opens = /^(begin|ea\w*|pex)$/.test(name);
    const closes = /^(end|z\w*|xe)$/.test(name);
    const isLinguex = cursor.takeCharacter(".");
    const isLettered = name.length === 1 && !closes;
    if (/^(begin|end|exi|exr|exp|\w*section|chapter|paragraph)$/.test(name)) cursor.argument();
    const hasHeading = this.heading?.some((node) => !isBlank(node));
    if (((opens && this.depth > 0) || name === "a") && hasHeading) this.outerHeading = this.heading ?? [];
    if (opens && !/document/.test(name)) this.depth++;
    if (closes) this.depth = Math.max(this.depth - 1, 0);
    if ((closes && this.depth <= 1) || (isLinguex && !isLettered) || /section|chapter/.test(name))
      this.outerHeading = [];
    this.heading = closes || /section|chapter|paragraph/.test(name) ? undefined : [];
    cursor.skipSpaces();
    const option = cursor.option() ?? [];
    this.judgment = option.some((node) => isCharacter(node, "=")) ? [] : option;
  }

  private readGlossing(start: TexNode, cursor: Cursor): Glossing {
    if (cursor.takeCharacter(".") && start.value === "ag" && this.heading) this.outerHeading = this.heading;
    if (start.value === "exg") this.outerHeading = [];
    const isLinguex = /^(ex|[a-f])g$/.test(start.value);
    const glossing: Glossing = {
      line: start.line,
      lastLine: start.line,
      heading: isLinguex ? [] : (this.heading ?? []),
      outerHeading: this.outerHeading,
      judgment: this.judgment,
      rows: [],
      tail: [],
      incomplete: false,
    };
    this.heading = undefined;
    this.judgment = [];
    if (roleOf(start) === "row") readExpex(start, cursor, glossing);
    else if (start.value.endsWith("gloss")) readCovington(start, cursor, glossing);
    else readGb4e(start, cursor, glossing);
    for (const node of [...glossing.rows.flat(), ...glossing.tail]) {
      if (!isBlank(node)) glossing.lastLine = Math.max(glossing.lastLine, lastLineOf(node));
      glossing.incomplete ||= node.unclosed === true;
    }
    return glossing;
  }
}

/** Marks where a group that held an example closed. */
const GROUP_END = { kind: "command", value: "end of group", children: undefined } as const;

const lastLineOf = (node: TexNode): number => {
  const last = node.children?.at(-1);
  return last ? lastLineOf(last) : node.line;
};

const holdsGlossing = (node: TexNode): boolean =>
  node.children?.some((child) => /^(gll+|gla)$/.test(child.value) || holdsGlossing(child)) ?? false;

/** What the command at the cursor does to the structure of examples, if anything. */
function markerAt(cursor: Cursor): string | undefined {
  const node = cursor.peek();
  if (node?.kind !== "command") return undefined;
  const dotted = isCharacter(cursor.peek(1), ".");
  if (node.value === GROUP_END.value || (dotted && /^[b-f]$/.test(node.value))) return "example";
  if (node.value === "begin" || node.value === "end") {
    const name = cursor.peek(1)?.children?.map(({ value }) => value);
    return LIST_ENVIRONMENT.test(name?.join("") ?? "") && name?.join("") !== "document" ? "example" : undefined;
  }
  const role = roleOf(node);
  // Without linguex's period, \eg is the author's "e.g.".
  if (role === "gloss" && /^(ex|[a-f])g$/.test(node.value) && !dotted) return undefined;
  return role === "example" || role === "gloss" || role === "row" || role === "translation" ? role : undefined;
}

function readTail(cursor: Cursor): TexNode[] {
  const lead = cursor.until((node) => !isBlank(node));
  // A blank line ends an example, unless a translation command follows it.
  if (lead.some(({ kind }) => kind === "paragraph") && markerAt(cursor) !== "translation") return [];
  return cursor.until(({ kind }) => kind === "paragraph" || (markerAt(cursor) ?? "translation") !== "translation");
}

function readGb4e(start: TexNode, cursor: Cursor, glossing: Glossing): void {
  const count = Number(commandNamed(start.value)?.value);
  while (glossing.rows.length < count && !glossing.incomplete) {
    cursor.until((node) => !isBlank(node));
    const row = cursor.until((node) => isCommand(node, "\\") || node.kind === "paragraph" || !!markerAt(cursor));
    glossing.rows.push(row);
    // Covington's \gll ends its lines with the line, and authors forget the last \\.
    if (!isCommand(cursor.peek(), "\\")) {
      glossing.rows.splice(-1, 1, ...splitAtLineEnds(row, count - glossing.rows.length + 1));
      glossing.incomplete = glossing.rows.length < count;
      break;
    }
    cursor.next();
    cursor.takeCharacter("*");
    if (glossing.rows.length === count) cursor.option();
  }
  glossing.tail = readTail(cursor);
}

function splitAtLineEnds(row: TexNode[], count: number): TexNode[][] {
  const lines: TexNode[][] = [];
  row.forEach((node, i) => {
    if (i === 0 || node.line > row[i - 1].line) lines.push([]);
    lines[lines.length - 1].push(node);
  });
  return lines.length === count ? lines : row.length > 0 ? [row] : [];
}

function readCovington(start: TexNode, cursor: Cursor, glossing: Glossing): void {
  cursor.option();
  glossing.rows = Array.from({ length: Number(commandNamed(start.value)?.value) }, () => cursor.argument());
  glossing.tail = cursor.argument();
}

function readExpex(start: TexNode, cursor: Cursor, glossing: Glossing): void {
  const readLine = (): TexNode[] => {
    cursor.option();
    const ends = (node: TexNode): boolean => isCharacter(node, "/") && isCharacter(cursor.peek(1), "/");
    const line = cursor.until((node) => ends(node) || !!markerAt(cursor));
    glossing.incomplete ||= !(cursor.takeCharacter("/") && cursor.takeCharacter("/"));
    cursor.until((node) => !isBlank(node));
    return line;
  };
  for (let node: TexNode | undefined = start; node; node = markerAt(cursor) === "row" ? cursor.next() : undefined) {
    if (node.value === "glpreamble") glossing.preamble = readLine();
    else glossing.rows.push(readLine());
  }
  if (isCommand(cursor.peek(), "glft")) glossing.tail = [cursor.next() as TexNode, ...readLine()];
}
