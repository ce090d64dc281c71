/** LaTeX source as characters, commands and groups. */
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { InputLine } from "../lines.js";

export interface TexNode {
  kind: "character" | "space" | "paragraph" | "command" | "group";
  /** The character, or the command's name without its backslash. */
  value: string;
  line: number;
  children?: TexNode[];
  /** A group that the source does not close. */
  unclosed?: boolean;
  /** Of a space or a command that a macro brought in: that expansion's number, counted through the document. */
  expansion?: number;
  /** A command that keeps its built-in meaning, since `\let` saved it before it was redefined. */
  builtIn?: boolean;
}

const TOKEN = /\\verb\*?([^a-zA-Z\s]).{0,200}?\1|\\([a-zA-Z@][\p{L}@]*)[ \t]*|\\(.?)|(%.*)|([ \t]+)|./gsu;

export const isCommand = (node: TexNode | undefined, name: string): boolean =>
  node?.kind === "command" && node.value === name;

export const isCharacter = (node: TexNode | undefined, character: string): boolean =>
  node?.kind === "character" && node.value === character;

export const isBlank = ({ kind }: TexNode): boolean => kind === "space" || kind === "paragraph";

/** The space that ends a command's name. TeX swallows it, but authors often mean it: those who read it decide. */
export const isSoftSpace = (node: TexNode | undefined): boolean => node?.value === AFTER_COMMAND;

/** The characters and command names as they are typed, without braces: a key, a path or an environment's name. */
export function spelling(nodes: TexNode[]): string {
  const spell = (node: TexNode): string => {
    if (node.children) return node.children.map(spell).join("");
    return isSoftSpace(node) ? "" : isBlank(node) ? " " : node.value;
  };
  return nodes.map(spell).join("").trim();
}

/** Whether the test holds of any node, or of any inside their groups. */
export const someNode = (nodes: TexNode[] | undefined, test: (node: TexNode) => boolean): boolean =>
  nodes?.some((node) => test(node) || someNode(node.children, test)) ?? false;

export function parseTex(lines: InputLine[]): TexNode[] {
  const open: TexNode[] = [{ kind: "group", value: "", line: 0, children: [] }];
  for (const { number: line, text } of lines) {
    const add = (kind: TexNode["kind"], value = ""): TexNode => {
      const node: TexNode = { kind, value, line };
      open[open.length - 1].children?.push(node);
      return node;
    };
    if (text.trim() === "") add("paragraph");
    let endsInSpace = text.trim() !== "";
    let endsInWord = false;
    for (const [token, verbatim, word, symbol, comment, space] of text.trim().matchAll(TOKEN)) {
      endsInSpace = comment === undefined;
      endsInWord = word !== undefined;
      if (comment !== undefined || verbatim !== undefined) continue;
      if (word !== undefined) {
        add("command", word);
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
    if (endsInSpace) add("space", endsInWord ? AFTER_COMMAND : "");
  }
  // A brace that is never closed holds nothing, so that it costs only the example that it stands in.
  return open.flatMap((group) => group.children?.splice(0) ?? []);
}

const AFTER_COMMAND = "after a command";

/** Walks through nodes, taking a command's arguments as TeX does. */
export class Cursor {
  /** What is still to come, last first, so that a macro's expansion is put back cheaply. */
  private readonly ahead: TexNode[];

  constructor(nodes: TexNode[]) {
    this.ahead = nodes.toReversed();
  }

  peek(offset = 0): TexNode | undefined {
    return this.ahead[this.ahead.length - 1 - offset];
  }

  next(): TexNode | undefined {
    return this.ahead.pop();
  }

  /** Takes each node in turn, so the loop's body may take more, or put some back. */
  *[Symbol.iterator](): Generator<TexNode> {
    for (let node = this.next(); node; node = this.next()) yield node;
  }

  putBack(nodes: TexNode[]): void {
    for (let i = nodes.length - 1; i >= 0; i--) this.ahead.push(nodes[i]);
  }

  skipSpaces(): void {
    while (this.peek()?.kind === "space") this.ahead.pop();
  }

  skipBlanks(): void {
    this.until((node) => !isBlank(node));
  }

  /** Skips the space that only ends a command's name. */
  endCommand(): void {
    if (isSoftSpace(this.peek())) this.ahead.pop();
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
    return this.between("[", "]");
  }

  /** What stands between two characters, of which the first follows at once. */
  between(open: string, close: string): TexNode[] | undefined {
    if (!isCharacter(this.peek(), open)) return undefined;
    return this.upTo((node) => isCharacter(node, close), 1)?.slice(1);
  }

  /** What stands before a delimiter, which is taken too. Nothing is taken unless it comes soon. */
  upTo(isDelimiter: (node: TexNode) => boolean, from = 0): TexNode[] | undefined {
    const length = this.distanceTo(isDelimiter, from);
    return length === undefined ? undefined : this.take(length + 1).slice(0, -1);
  }

  /** How many nodes come before the one that is looked for, if it comes soon. */
  distanceTo(matches: (node: TexNode) => boolean, from = 0): number | undefined {
    for (let offset = from; offset < LONGEST_SEARCH && offset < this.ahead.length; offset++) {
      if (matches(this.peek(offset) as TexNode)) return offset;
    }
    return undefined;
  }

  take(count: number): TexNode[] {
    return this.ahead.splice(Math.max(this.ahead.length - count, 0)).reverse();
  }
}

/** In nodes. Keeps the search for a closing mark short where it never comes. */
const LONGEST_SEARCH = 500;
