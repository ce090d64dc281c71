/** The titles of a document and of its chapters and sections, and the lists of abbreviations under them. */

import { GramTable } from "../../example/own-grams.js";
import { ABBREVIATIONS_TITLE, gramsInList } from "../gram-list.js";
import type { TitleLanguage } from "../titles.js";
import { commandOf, roleOf } from "./commands.js";
import type { Passage } from "./document.js";
import { Cursor, isCharacter, isCommand, someNode, type TexNode } from "./syntax.js";
import { TextPrinter, takeLength } from "./text.js";

export interface Title {
  /** 0 for `\title`, 1 for a chapter, and so on. */
  level: number | "subtitle";
  text: string;
}

export function* titlesIn(nodes: TexNode[]): Generator<Title> {
  const cursor = new Cursor(nodes);
  for (const node of cursor) {
    const command = commandOf(node);
    if (command?.role !== "title") continue;
    cursor.takeCharacter("*");
    cursor.skipSpaces();
    cursor.option();
    const text = new TextPrinter().print(cursor.argument(), "prose");
    yield { level: command.value === "sub" ? "subtitle" : Number(command.value), text };
  }
}

/** Follows the titles through a document, to tell the language of what stands under them. */
export class Headings {
  private readonly inForce: (string | undefined)[] = [];
  private named: Promise<TitleLanguage | undefined> | undefined;

  enter(titles: Iterable<Title>): void {
    for (const { level, text } of titles) {
      this.named = undefined;
      if (level === "subtitle") {
        const last = Math.max(this.inForce.length - 1, 0);
        this.inForce[last] = `${this.inForce[last] ?? ""}: ${text}`;
        continue;
      }
      // Each paper of an edited volume has a \title of its own.
      const depth = level === 0 && this.inForce[0] !== undefined ? 1 : level;
      this.inForce.length = depth;
      this.inForce[depth] = text;
    }
  }

  /** Looked up only when an example asks, since most titles have none under them. */
  async language(): Promise<TitleLanguage | undefined> {
    if (this.inForce.length === 0) return undefined;
    const titles = Array.from(this.inForce, (text) => text ?? "");
    this.named ??= import("../titles.js").then(({ languageUnder }) => languageUnder(titles));
    return this.named;
  }
}

// The lists of abbreviations that a document prints or declares.

interface List {
  file: string | undefined;
  level: number;
  lines: string[];
  /** It belongs to one paper of an edited volume. */
  isLocal: boolean;
}

/** Far more than any grammar has. */
const MOST_LINES = 5_000;

export class AbbreviationLists {
  private readonly lists: List[] = [];
  /** By `\newleipzig` and the like. */
  private readonly declared: string[] = [];
  private current: List | undefined;
  private papers = 0;
  private readonly tables = new Map<string | undefined, GramTable | undefined>();

  get isInList(): boolean {
    return this.current !== undefined;
  }

  read({ file, nodes }: Pick<Passage, "file" | "nodes">): void {
    const titles = [...titlesIn(nodes)];
    for (const { level, text } of titles) {
      if (level === 0) this.papers++;
      if (level === "subtitle" || level > (this.current?.level ?? level)) continue;
      this.current = ABBREVIATIONS_TITLE.test(text) ? { file, level, lines: [], isLocal: this.papers > 1 } : undefined;
      if (this.current) this.lists.push(this.current);
    }
    const [hasExample, declares] = ["gloss", "abbreviation"].map((role) =>
      someNode(nodes, (node) => roleOf(node) === role),
    );
    if (hasExample || (this.current?.lines.length ?? 0) > MOST_LINES) this.current = undefined;
    if (this.current && titles.length === 0) this.current.lines.push(...rowsIn(nodes));
    if (declares && this.declared.length < MOST_LINES) this.declared.push(...declarationsIn(nodes));
    if (this.current || declares) this.tables.clear();
  }

  /** A file's own lists come first, then the book's. */
  tableFor(file: string | undefined): GramTable | undefined {
    const own = this.lists.filter((list) => list.isLocal && list.file === file);
    const key = own.length > 0 ? file : "";
    const lists = [...own, ...this.lists.filter(({ isLocal }) => !isLocal)].map(({ lines }) => lines);
    if (!this.tables.has(key)) {
      const definitions = [...lists, this.declared].flatMap(gramsInList);
      this.tables.set(key, definitions.length > 0 ? new GramTable(definitions) : undefined);
    }
    return this.tables.get(key);
  }
}

const print = (nodes: TexNode[]): string => new TextPrinter().print(nodes, "prose").replace(/ ?\([§,\s]*\)/g, "");

function* declarationsIn(nodes: TexNode[]): Generator<string> {
  const cursor = new Cursor(nodes);
  for (const node of cursor) {
    if (roleOf(node) !== "abbreviation") continue;
    cursor.option();
    yield `${print(cursor.argument()).toUpperCase()}\t${print(cursor.argument())}`;
  }
}

/** The rows of a table, a tabbing or a description list, with tabs between their cells. */
function rowsIn(nodes: TexNode[]): string[] {
  const endsCell = (node: TexNode): boolean => isCharacter(node, "&") || isCommand(node, ">") || isCommand(node, "tab");
  const endsRow = (node: TexNode): boolean =>
    node.kind === "paragraph" ||
    (node.kind === "command" && /^(\\|item|kill|newline|tabularnewline)$/.test(node.value));
  const isTable = (node: TexNode): boolean => someNode(node.children, endsRow);
  const cursor = new Cursor(nodes);
  const rows: string[][] = [[]];
  while (cursor.peek()) {
    rows[rows.length - 1].push(print(cursor.until((node) => endsCell(node) || endsRow(node) || isTable(node))));
    const end = cursor.next();
    if (end?.children) cursor.putBack(end.children);
    if (!end || !endsRow(end)) continue;
    if (end.value === "kill") rows.pop();
    if (end.value === "\\") takeLength(cursor);
    cursor.endCommand();
    rows.push(end.value === "item" ? [print(cursor.option() ?? [])] : []);
  }
  // A row whose first cell is empty only finishes the meaning above it.
  const entries = rows.filter((cells) => cells.length < 2 || cells[0] !== "" || cells.filter(Boolean).length > 1);
  return entries.map((cells) => cells.filter(Boolean).join("\t")).filter(Boolean);
}
