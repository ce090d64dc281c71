/** LaTeX source as characters, commands and groups. */
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { Line } from "../lines.js";

export interface TexNode {
  kind: "character" | "space" | "paragraph" | "command" | "group";
  /** The character, or the command's name without its backslash. */
  value: string;
  line: number;
  children?: TexNode[];
  /** A group that the source does not close. */
  unclosed?: boolean;
}

const TOKEN = /\\verb\*?([^a-zA-Z\s]).{0,200}?\1|\\([a-zA-Z@]+)[ \t]*|\\(.?)|(%.*)|([ \t]+)|./gsu;

export function isCommand(node: TexNode | undefined, name: string): boolean {
  return node?.kind === "command" && node.value === name;
}

export function isCharacter(node: TexNode | undefined, character: string): boolean {
  return node?.kind === "character" && node.value === character;
}

export function parseTex(lines: Line[]): TexNode[] {
  const open: TexNode[] = [{ kind: "group", value: "", line: 0, children: [] }];
  for (const { number: line, text } of lines) {
    const add = (kind: TexNode["kind"], value = ""): TexNode => {
      const node: TexNode = { kind, value, line };
      open[open.length - 1].children?.push(node);
      return node;
    };
    if (text.trim() === "") add("paragraph");
    let endsInSpace = text.trim() !== "";
    for (const [token, verbatim, word, symbol, comment, space] of text.trim().matchAll(TOKEN)) {
      endsInSpace = comment === undefined;
      if (comment !== undefined || verbatim !== undefined) continue;
      if (word !== undefined) {
        add("command", word);
        // TeX swallows this space, but in a gloss line the author meant it. Those who read the command decide.
        if (token.length > word.length + 1) add("space", AFTER_COMMAND);
      } else if (symbol !== undefined) add("command", symbol || " ");
      else if (space !== undefined) add("space");
      else if (token === "{") {
        if (open.length > LIMITS.depth) {
          throw new InputError(`braces are nested past the depth limit of ${LIMITS.depth}: close them`, { line });
        }
        open.push(Object.assign(add("group"), { children: [], unclosed: true }));
      } else if (token !== "}") add("character", token);
      else if (open.length > 1) (open.pop() as TexNode).unclosed = false;
    }
    if (endsInSpace) add("space");
  }
  // A brace that is never closed holds nothing, so that it costs only the example that it stands in.
  return open.flatMap((group) => group.children?.splice(0) ?? []);
}

const AFTER_COMMAND = "after a command";

/** Walks through nodes, taking a command's arguments as TeX does. */
export class Cursor {
  /** What is still to come, last first, so that a macro's expansion is put back cheaply. */
  private readonly ahead: TexNode[];
  /** The line of the last node taken. */
  line = 0;

  constructor(nodes: TexNode[]) {
    this.ahead = nodes.toReversed();
  }

  peek(offset = 0): TexNode | undefined {
    return this.ahead[this.ahead.length - 1 - offset];
  }

  next(): TexNode | undefined {
    const node = this.ahead.pop();
    if (node) this.line = node.line;
    return node;
  }

  putBack(nodes: TexNode[]): void {
    for (let i = nodes.length - 1; i >= 0; i--) this.ahead.push(nodes[i]);
  }

  skipSpaces(): void {
    while (this.peek()?.kind === "space") this.ahead.pop();
  }

  /** Skips the space that only ends a command's name. */
  endCommand(): void {
    if (this.peek()?.value === AFTER_COMMAND) this.ahead.pop();
  }

  takeCharacter(character: string): boolean {
    return isCharacter(this.peek(), character) && this.next() !== undefined;
  }

  until(stops: (node: TexNode) => boolean): TexNode[] {
    const taken: TexNode[] = [];
    for (let node = this.peek(); node && !stops(node); node = this.peek()) taken.push(this.next() as TexNode);
    return taken;
  }

  argument(): TexNode[] {
    this.skipSpaces();
    const node = this.next();
    return node ? (node.children ?? [node]) : [];
  }

  /** A group that follows at once. */
  group(): TexNode[] | undefined {
    return this.peek()?.kind === "group" ? this.next()?.children : undefined;
  }

  /** An argument in square brackets that follows at once. */
  option(): TexNode[] | undefined {
    if (!isCharacter(this.peek(), "[")) return undefined;
    for (let offset = 1; offset < LONGEST_OPTION && this.peek(offset); offset++) {
      if (!isCharacter(this.peek(offset), "]")) continue;
      return Array.from({ length: offset + 1 }, () => this.next() as TexNode).slice(1, -1);
    }
    return undefined;
  }
}

/** In nodes. Keeps the search for `]` short where it never comes. */
const LONGEST_OPTION = 200;
