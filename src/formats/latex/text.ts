/** The text that LaTeX would print. Small capitals become capitals. */
import { parseGloss } from "../../igt/leipzig.js";
import { lazy, readTable } from "../../resources.js";
import { oneLine } from "../spacing.js";
import { commandNamed } from "./commands.js";
import { Cursor, isCharacter, type TexNode } from "./syntax.js";

/** Which line is printed: quotes are letters in the language's own, and unknown macros are grams in the glosses. */
export type LineKind = "language" | "gloss" | "prose";

interface Style {
  caps?: boolean;
  ipa?: boolean;
  math?: boolean;
}

const tipa: () => Map<string, string> = lazy(() => new Map(readTable("latex-tipa.tsv") as [string, string][]));

/** What authors call their own small-capitals macro. */
const CAPS_MACRO = /^(t?sc|gl|gloss|gr|gram|abbr|abv|cat|feat|mcap|lgr)$/i;
const LIGATURES: [typed: string, printed: string][] = [
  ["---", "—"],
  ["--", "–"],
  ["``", "“"],
  ["''", "”"],
  ["?`", "¿"],
  ["!`", "¡"],
  ["`", "‘"],
];

export class TextPrinter {
  /** Footnotes and citations that stood in the text. */
  readonly asides: { name: string; text: string }[] = [];

  print(nodes: TexNode[], kind: LineKind): string {
    return oneLine(this.run(nodes, kind, {}));
  }

  /** The words of an aligned line. Braces hold a word together, and `{}` is an empty one. */
  cells(nodes: TexNode[], kind: LineKind): string[] {
    const cells: string[] = [];
    const cursor = new Cursor(nodes);
    const style: Style = {};
    let cell: string | undefined;
    for (let node = cursor.next(); node; node = cursor.next()) {
      if (node.kind === "space" || node.kind === "paragraph") {
        if (cell !== undefined) cells.push(oneLine(cell));
        cell = undefined;
        // Each word is set in a box of its own, which ends a declaration such as \sc.
        style.caps = false;
        continue;
      }
      const text = this.printNode(node, cursor, kind, style);
      if (text !== "" || node.kind !== "command") cell = (cell ?? "") + text;
    }
    return cell === undefined ? cells : [...cells, oneLine(cell)];
  }

  private run(nodes: TexNode[], kind: LineKind, outer: Style): string {
    const cursor = new Cursor(nodes);
    const style = { ...outer };
    let text = "";
    for (let node = cursor.next(); node; node = cursor.next()) text += this.printNode(node, cursor, kind, style);
    return text;
  }

  private printNode(node: TexNode, cursor: Cursor, kind: LineKind, style: Style): string {
    if (node.children) return this.run(node.children, kind, style);
    if (node.kind === "command") return this.printCommand(node.value, cursor, kind, style);
    if (node.kind !== "character") return style.math ? "" : " ";
    const { value } = node;
    if (value === "$") {
      style.math = !style.math;
      return "";
    }
    if (value === "~") return " ";
    if (value === "^" && style.math) return "";
    if (value === "_" && style.math) return this.subscript(cursor, kind);
    if (style.ipa) return tipa().get(value) ?? value;
    for (const [typed, printed] of LIGATURES) {
      if (typed[0] !== value || (typed === "''" && kind !== "prose")) continue;
      if (![...typed.slice(1)].every((character, i) => isCharacter(cursor.peek(i), character))) continue;
      for (let i = 1; i < typed.length; i++) cursor.next();
      return printed;
    }
    return style.caps ? value.toUpperCase() : value;
  }

  private printCommand(name: string, cursor: Cursor, kind: LineKind, style: Style): string {
    const { role, value = "" } = commandNamed(name) ?? {};
    const argument = (change: Style = {}): string => this.run(cursor.argument(), kind, { ...style, ...change });
    switch (role) {
      case "symbol":
        // TeX swallows the space after `sm\o r`, but macros for grams, zero and dots put it back.
        if (!/^[\dA-Z…∅]/.test(value)) cursor.endCommand();
        return value;
      case "accent":
        return accented(this.letter(cursor, kind, style), value);
      case "caps":
        return argument({ caps: true });
      case "plain":
        return argument({ caps: false });
      case "ipa":
        return argument({ ipa: true });
      case "caps-on":
      case "caps-off":
        style.caps = role === "caps-on";
        cursor.endCommand();
        return "";
      case "index":
        return this.subscript(cursor, kind);
      case "quote":
        return `‘${argument()}’`;
      case "note":
      case "cite":
        return this.aside(role, cursor);
      case "drop":
        if (value !== "0") cursor.takeCharacter("*");
        if (value !== "0" || /break|page|mark/.test(name)) cursor.option();
        for (let i = 0; i < Number(value); i++) cursor.argument();
        if (/^(..|\w+(shape|series|family))$/.test(name) && value === "0") cursor.endCommand();
        return "";
      case undefined:
        return /^[a-zA-Z@]/.test(name) ? this.printUnknown(name, cursor, kind, style) : name === "\\" ? " " : name;
      default:
        return " ";
    }
  }

  /** A macro from a file that we were not given. It prints its arguments, or with none, its name. */
  private printUnknown(name: string, cursor: Cursor, kind: LineKind, style: Style): string {
    if (cursor.peek(1) && /box$/.test(name)) while (cursor.option());
    const parts: string[] = [];
    for (let group = cursor.group(); group; group = cursor.group()) parts.push(this.run(group, kind, style));
    const text = parts.filter((part) => part !== "").join(" ");
    if (text === "") return /^(text|math)|box$/.test(name) ? "" : kind === "gloss" ? name.toUpperCase() : name;
    const isFont = /^(text|math|emph|underline|it$|bf$)/i.test(name);
    const marksGrams = CAPS_MACRO.test(name) || (!isFont && isAllGrams(text));
    return kind === "gloss" && marksGrams ? text.toUpperCase() : text;
  }

  /** What an accent stands on. Accents may be stacked without braces, but not without end. */
  private letter(cursor: Cursor, kind: LineKind, style: Style): string {
    cursor.skipSpaces();
    const node = cursor.next();
    if (node?.kind === "command" && commandNamed(node.value)?.role !== "symbol") {
      const group = cursor.peek()?.kind === "group" ? [cursor.next() as TexNode] : [];
      return this.run([node, ...group], kind, style);
    }
    return node ? this.printNode(node, cursor, kind, style) : "";
  }

  private subscript(cursor: Cursor, kind: LineKind): string {
    const index = this.print(cursor.argument(), kind);
    const isCoIndex = /^[*?]?[h-n](?:[/,+][*?]?[h-n])*$/.test(index);
    if (isCoIndex) this.asides.push({ name: "co-index", text: index });
    return isCoIndex ? "" : index;
  }

  private aside(role: string, cursor: Cursor): string {
    cursor.takeCharacter("*");
    const options = [cursor.option(), cursor.option()].map((option) => this.print(option ?? [], "prose"));
    const text = this.print(cursor.argument(), "prose");
    const pages = options.filter((option) => option !== "").join(", ");
    if (role === "cite") this.asides.push({ name: "citation", text: pages ? `${text}[${pages}]` : text });
    else this.asides.push({ name: "comment", text });
    return "";
  }
}

/** Asked as of a suffix, since `acc` alone could be a word. */
function isAllGrams(text: string): boolean {
  return parseGloss(`stem-${text}`).lexemes.length === 1;
}

function accented(base: string, codePoint: string): string {
  const mark = String.fromCodePoint(Number.parseInt(codePoint, 16));
  if (base === "") return { "0303": "~", "0302": "^" }[codePoint] ?? "";
  // The dotless letters are only TeX's way to make room for the accent.
  const [, letter, rest] = /^(.\p{M}*)(.*)$/su.exec(base.replace(/^ı/, "i").replace(/^ȷ/, "j")) ?? [];
  return (letter + mark).normalize("NFC") + rest;
}
