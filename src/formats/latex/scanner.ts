/** Finds the glossed examples in a stretch of LaTeX, and the parts of each. */

import { runsOf } from "../../learn/tally.js";
import { commandNamed, roleOf } from "./commands.js";
import { endsGloss, joinColumns, splitLevels } from "./expex.js";
import { Cursor, isBlank, isCharacter, isCommand, someNode, spelling, type TexNode } from "./syntax.js";
import { takeLength } from "./text.js";
import { holdsTranslation } from "./translation.js";

/** One `\gll` and what stands around it. An example has several where a long sentence is broken by hand. */
export interface Block {
  start: TexNode;
  lastLine: number;
  /** The headings of the examples of which this is a part, outermost first. */
  outerHeadings: TexNode[][];
  /** What stands between the start of the example, or the tail of the block before, and `\gll`. */
  heading: TexNode[];
  judgment: TexNode[];
  rows: TexNode[][];
  /** The translation, and whatever follows it. */
  tail: TexNode[];
  /** Some line lacks its `\\`, or a brace is not closed. */
  incomplete: boolean;
}

const LIST_ENVIRONMENT = /^(exe|xlist\w*|(sub)?examples?|enumerate|itemize)$/;
/** These end an example's translation, but not its heading. */
const BOX_ENVIRONMENT = /^(tabular[x*]?|tabbing|minipage|multicols|table|figure|forest|tikzpicture)$/;
/** In nodes. Text that runs longer before `\gll` is prose, not a heading. */
const LONGEST_HEADING = 600;
/** Marks where a group that held an example closed. */
const GROUP_END = { kind: "command", value: "end of group", children: undefined } as const;

type Marker = "example" | "gloss" | "row" | "translation" | "title" | "box";

export class Scanner {
  private heading: TexNode[] | undefined;
  /** One for each open list of examples: the heading of the example that it is a part of. */
  private outerHeadings: TexNode[][] = [];
  /** linguex and ExPex have no lists: the heading above their lettered parts. */
  private aboveLetters: TexNode[] = [];
  private judgment: TexNode[] = [];

  /** The blocks of each example. */
  *scan(nodes: TexNode[]): Generator<Block[]> {
    const cursor = new Cursor(nodes);
    // Blocks that have no translation, and may be the first lines of one that has.
    const waiting: Block[] = [];
    const eachAlone = (): Block[][] => waiting.splice(0).map((block) => [block]);
    while (cursor.peek()) {
      const marker = markerAt(cursor);
      const node = cursor.next() as TexNode;
      const isNewExample = (marker === "example" && !isUnnumbered(node, cursor)) || isLinguexGloss(node, marker);
      if (isNewExample || marker === "title" || isCharacter(node, "&")) yield* eachAlone();
      if (marker === "gloss" || marker === "row") {
        const block = this.readBlock(node, cursor);
        if (block.incomplete) yield* [...eachAlone(), [block]];
        else if (!holdsTranslation(block.tail)) waiting.push(block);
        else yield [...waiting.splice(0), block];
      } else if (marker === "example") this.passBoundary(node, cursor);
      else if (marker === "title") [this.heading, this.outerHeadings, this.aboveLetters] = [undefined, [], []];
      else if (node.children && holdsStructure(node)) cursor.putBack([...node.children, { ...node, ...GROUP_END }]);
      else if (node.value === GROUP_END.value) continue;
      else if (this.heading && this.heading.push(node) > LONGEST_HEADING) this.heading = undefined;
      if (!this.heading && !isBlank(node) && !marker && !node.children) yield* eachAlone();
    }
    yield* eachAlone();
  }

  private passBoundary({ value: name }: TexNode, cursor: Cursor): void {
    const isLinguex = cursor.takeCharacter(".");
    const closes = /^(end|z\w*|xe)$/.test(name);
    if (/^(begin|end|exi|exr|exp)$/.test(name)) cursor.argument();
    // \eal opens an example and the list of its parts, and \zl closes both.
    const count = /^(eal|zl(?!ast))/.test(name) ? 2 : 1;
    for (let i = 0; i < count && !isLinguex; i++) {
      if (/^(begin|ea\w*)$/.test(name)) this.outerHeadings.push((this.outerHeadings.length > 0 && this.heading) || []);
      else if (closes) this.outerHeadings.pop();
    }
    if (name === "a" && this.heading?.some((node) => !isBlank(node))) this.aboveLetters = this.heading;
    else if (name.length > 1) this.aboveLetters = [];
    this.heading = closes ? undefined : [];
    cursor.skipSpaces();
    cursor.takeCharacter("~");
    const option = cursor.option() ?? [];
    cursor.between("<", ">");
    this.judgment = option.some((node) => isCharacter(node, "=")) ? [] : option;
  }

  private readBlock(start: TexNode, cursor: Cursor): Block {
    const isLinguex = isLinguexGloss(start, "gloss") && cursor.takeCharacter(".");
    if (start.value === "ag" && this.heading) this.aboveLetters = this.heading;
    if (start.value === "exg") this.aboveLetters = [];
    const block: Block = {
      start,
      lastLine: start.line,
      outerHeadings: [...this.outerHeadings, this.aboveLetters].slice(-MOST_OUTER_HEADINGS),
      heading: isLinguex ? [] : (this.heading ?? []),
      judgment: this.judgment,
      rows: [],
      tail: [],
      incomplete: false,
    };
    if (roleOf(start) === "row") readExpex(cursor, block);
    else if (start.value.endsWith("gloss")) readCovington(cursor, block);
    else readGb4e(cursor, block);
    this.heading = this.outerHeadings.length > 0 ? [] : undefined;
    this.judgment = [];
    for (const node of [...block.rows.flat(), ...block.tail]) {
      if (!isBlank(node)) block.lastLine = Math.max(block.lastLine, lastLineOf(node));
      block.incomplete ||= node.unclosed === true;
    }
    block.incomplete ||= block.rows.length < 2;
    return block;
  }
}

/** gb4e nests examples four deep. Lists that seem deeper were never closed. */
const MOST_OUTER_HEADINGS = 4;

/** `\sn` and `\exi{}` begin an item with no number, which is how a long example is carried on. */
const isUnnumbered = ({ value }: TexNode, cursor: Cursor): boolean =>
  value === "sn" || (value === "exi" && cursor.peek()?.children?.length === 0);

const isLinguexGloss = ({ value }: TexNode, marker: Marker | undefined): boolean =>
  marker === "gloss" && /^(ex|[a-f])g$/.test(value);

const lastLineOf = (node: TexNode): number => {
  const last = node.children?.at(-1);
  return last ? lastLineOf(last) : node.line;
};

const STRUCTURE = /^(gll+|gla|begingl|glt|ea|z|(ex|[a-f])g|digloss|trigloss)$/;
const holdsStructure = ({ children }: TexNode): boolean =>
  someNode(children, ({ kind, value }) => kind === "command" && STRUCTURE.test(value));

/** What the command at the cursor does to the structure of examples, if anything. */
function markerAt(cursor: Cursor): Marker | undefined {
  const node = cursor.peek();
  if (node?.kind !== "command") return undefined;
  const dotted = isCharacter(cursor.peek(1), ".");
  if (dotted && /^[b-f]$/.test(node.value)) return "example";
  if (node.value === GROUP_END.value) return "box";
  if (node.value === "begin" || node.value === "end") {
    const name = spelling(cursor.peek(1)?.children ?? []);
    return LIST_ENVIRONMENT.test(name) ? "example" : BOX_ENVIRONMENT.test(name) ? "box" : undefined;
  }
  const role = roleOf(node);
  // Without linguex's period, \eg is the author's "e.g.".
  if (isLinguexGloss(node, role as Marker) && !dotted) return undefined;
  return /^(example|gloss|row|translation|title)$/.test(role ?? "") ? (role as Marker) : undefined;
}

const isGroupEnd = (node: TexNode | undefined): boolean => isCommand(node, GROUP_END.value);

/** Whether the example goes on after the brace that closed its lines: `\ex[*]{\gll …} \glt …`, `… } \hfill (Basque)`. */
function goesOnAfterGroup(cursor: Cursor): boolean {
  const next = cursor.peek(cursor.distanceTo((node) => node.kind !== "space" && !isGroupEnd(node)) ?? 0);
  return (
    /^(translation|note|cite|break|label)$/.test(roleOf(next) ?? "") || isCharacter(next, "`") || isCharacter(next, "‘")
  );
}

function readTail(cursor: Cursor): TexNode[] {
  const tail: TexNode[] = [];
  for (let node = cursor.peek(); node; node = cursor.peek()) {
    if (node.kind === "paragraph") {
      if (endsAtBlankLine(tail, cursor)) break;
    } else if (node.children && opensTranslation(node)) {
      cursor.putBack(cursor.next()?.children ?? []);
      continue;
    } else if (isGroupEnd(node)) {
      if (!goesOnAfterGroup(cursor)) break;
      cursor.next();
      continue;
    } else if ((markerAt(cursor) ?? "translation") !== "translation" || isCharacter(node, "&")) break;
    else if (holdsStructure(node) && roleOf(tail.at(-1)) !== "note") break;
    tail.push(cursor.next() as TexNode);
    // A footnote's own examples are read after this one.
    if (holdsStructure(node)) cursor.putBack(tail.splice(-2).slice(1));
  }
  return tail;
}

/** A blank line ends an example, unless its translation command is still to come or has got nothing yet. */
function endsAtBlankLine(tail: TexNode[], cursor: Cursor): boolean {
  const isTranslation = (node: TexNode | undefined): boolean => roleOf(node) === "translation";
  if (isTranslation(tail.findLast((node) => !isBlank(node)))) return false;
  const counts = tail.some(isTranslation)
    ? (node: TexNode): boolean => !isBlank(node)
    : (node: TexNode): boolean => /^(example|gloss|row|translation|title|environment)$/.test(roleOf(node) ?? "");
  return !isTranslation(cursor.peek(cursor.distanceTo(counts) ?? 0));
}

/** `{\glt …}` */
const opensTranslation = ({ children = [] }: TexNode): boolean =>
  roleOf(children.find((node) => !isBlank(node))) === "translation";

function readGb4e(cursor: Cursor, block: Block): void {
  const { rows } = block;
  const count = Number(commandNamed(block.start.value)?.value);
  while (rows.length < count) {
    cursor.skipBlanks();
    const row = cursor.until((node) => isCommand(node, "\\") || node.kind === "paragraph" || !!markerAt(cursor));
    // Covington's \gll ends its lines with the line, and authors forget the last \\.
    if (!isCommand(cursor.peek(), "\\")) {
      rows.push(...splitAtLineEnds(row, count - rows.length));
      break;
    }
    rows.push(row);
    cursor.next();
    if (rows.length === count) cursor.takeCharacter("*");
    takeLength(cursor);
  }
  block.tail = readTail(cursor);
}

function splitAtLineEnds(row: TexNode[], count: number): TexNode[][] {
  const lines = runsOf(row, (node, _, i) => node.line <= row[i - 1].line);
  return lines.length === count ? lines : row.length > 0 ? [row] : [];
}

function readCovington(cursor: Cursor, block: Block): void {
  cursor.option();
  block.rows = Array.from({ length: Number(commandNamed(block.start.value)?.value) }, () => cursor.argument());
  block.tail = [{ ...block.start, value: "glt" }, ...cursor.argument()];
}

function readExpex(cursor: Cursor, block: Block): void {
  const readLine = (mustEnd: boolean): TexNode[] => {
    const ends = (node: TexNode): boolean => isCharacter(node, "/") && isCharacter(cursor.peek(1), "/");
    const line = cursor.until((node) => ends(node) || endsGloss(node) || !!markerAt(cursor));
    const isEnded = cursor.takeCharacter("/") && cursor.takeCharacter("/");
    block.incomplete ||= mustEnd && !isEnded;
    cursor.skipBlanks();
    return line;
  };
  const rows: TexNode[][] = [];
  const nextRow = (): TexNode | undefined => (markerAt(cursor) === "row" ? cursor.next() : undefined);
  for (let node: TexNode | undefined = block.start; node; node = nextRow()) {
    cursor.option();
    if (node.value === "begingl") block.rows = splitLevels(readLine(false));
    else if (node.value === "glpreamble")
      block.heading = [...block.heading, { ...node, value: "\\" }, ...readLine(true)];
    else rows.push(readLine(true));
    if (isCommand(cursor.peek(), "begingl")) break;
  }
  if (rows.length > 0) block.rows = joinColumns(rows);
  if (isCommand(cursor.peek(), "glft")) block.tail = [cursor.next() as TexNode, ...readLine(false)];
  // A source may follow \endgl.
  if (isCommand(cursor.peek(), "endgl"))
    block.tail.push({ ...(cursor.next() as TexNode), value: "par" }, ...readTail(cursor));
}
