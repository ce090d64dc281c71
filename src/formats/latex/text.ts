/** The text that LaTeX would print. Small capitals become capitals. */

import { parseGloss } from "../../gloss/gloss.js";
import { oneLine } from "../lines.js";
import { accented, characters, commandNamed, raised, roleOf, takeLigature } from "./commands.js";
import { Cursor, isBlank, isCharacter, isSoftSpace, spelling, type TexNode } from "./syntax.js";

/** Which line is printed: quotes are letters in the language's own, and unknown macros are grams in the glosses. */
export type LineKind = "language" | "gloss" | "prose";

interface Style {
  caps?: boolean;
  lower?: boolean;
  ipa?: boolean;
  math?: boolean;
}

/** The roles of commands that print their argument in another style. */
const STYLES: Record<string, Style | undefined> = {
  caps: { caps: true, math: false },
  lower: { lower: true },
  plain: { caps: false, math: false, ipa: false },
  ipa: { ipa: true },
};

/** What authors call their own small-capitals macro. */
const CAPS_MACRO = /^(t?sc|gl|gloss|gr|gram|abbr|abv|cat|feat|mcap|lgr)$/i;
/** `i`, `*j`, `i/*j`, `1`, `i+j` */
const CO_INDEX = /^(?:[*?#(]*(?:[h-nxyz]|\d|arb)[/,+&) ]*)+$/;
const ENVIRONMENT_WITH_ARGUMENTS = /^(tabular|array|minipage|multicols|adjustwidth|otherlanguage|spacing|CJK)/;
const LENGTH = /^-?[\d.]+(?:pt|em|ex|cm|mm|in|mu)?/;
/** In nodes, as in `-12.25pt`. */
const LONGEST_NUMBER = 10;
/** In letters. A longer unknown command in a gloss line is taken for layout. */
const LONGEST_GRAM = 7;

export class TextPrinter {
  /** Footnotes, citations, labels and subscripts that stood in the text. */
  readonly asides: { name: string; text: string }[] = [];
  /** Each use of a command that nothing defines. */
  readonly unknown: TexNode[] = [];
  private kind: LineKind = "prose";
  private isQuoteOpen = false;

  /** `isGerman` turns on all of babel's German shorthands. */
  constructor(private readonly isGerman = false) {}

  /** A printer for a trial, whose asides are not kept. */
  scratch(): TextPrinter {
    return new TextPrinter(this.isGerman);
  }

  /** Returns what is printed in its place: nothing. */
  putAside(name: string, text: string): string {
    this.asides.push({ name, text });
    return "";
  }

  print(nodes: TexNode[], kind: LineKind): string {
    [this.kind, this.isQuoteOpen] = [kind, false];
    return oneLine(this.run(nodes, {}));
  }

  /** The words of an aligned line, which end at each space that `divides`. Braces hold a word together, and `{}` is an empty one. */
  cells(nodes: TexNode[], kind: LineKind, divides: (space: TexNode) => boolean): string[] {
    const cells: string[] = [];
    const cursor = new Cursor(nodes);
    const style: Style = {};
    let cell: string | undefined;
    [this.kind, this.isQuoteOpen] = [kind, false];
    for (const node of cursor) {
      if (isBlank(node) && !style.math && divides(node)) {
        if (cell !== undefined) cells.push(oneLine(cell));
        cell = undefined;
        // Each word is set in a box of its own, which ends a declaration such as \sc.
        style.caps = false;
      } else if (!isSoftSpace(node)) {
        const text = this.printNode(node, cursor, style, cell ?? "");
        const takesRoom = node.kind !== "command" || /phantom|hspaceThis/.test(node.value);
        if (text !== "" || takesRoom) cell = (cell ?? "") + text;
      }
    }
    return cell === undefined ? cells : [...cells, oneLine(cell)];
  }

  private run(nodes: TexNode[], outer: Style, before = ""): string {
    const cursor = new Cursor(nodes);
    const style = { ...outer };
    let text = "";
    let last = before;
    for (const node of cursor) {
      if (this.kind !== "prose" && isSoftSpace(node)) continue;
      const piece = this.printNode(node, cursor, style, last);
      text += piece;
      last = piece || last;
    }
    return text;
  }

  /** `before` ends with what was printed last. */
  private printNode(node: TexNode, cursor: Cursor, style: Style, before: string): string {
    if (node.children) return this.run(node.children, style, before);
    if (node.kind === "command") return this.printCommand(node, cursor, style, before);
    if (node.kind !== "character") return style.math ? "" : " ";
    const { value } = node;
    if (value === "$") {
      style.math = !style.math;
      return "";
    }
    if (value === "~" || value === "&") return " ";
    // ExPex and gb4e let these work outside a formula too.
    const isScript = style.math || cursor.peek()?.kind === "group";
    if (value === "^" && isScript) return this.superscript(cursor, style, before);
    if (value === "_" && isScript) return this.subscript(cursor, style, before);
    if (style.math) return value === "'" ? "′" : value;
    if (style.ipa) return value === '"' && cursor.takeCharacter('"') ? "ˌ" : (characters("tipa").get(value) ?? value);
    if (value === '"') return this.shorthand(cursor, before);
    const ligature =
      value === "'" && this.kind !== "prose" && !this.isQuoteOpen ? undefined : takeLigature(value, cursor);
    if (ligature === "“" || ligature === "”") this.isQuoteOpen = ligature === "“";
    return ligature ?? (style.caps ? value.toUpperCase() : style.lower ? value.toLowerCase() : value);
  }

  private shorthand(cursor: Cursor, before: string): string {
    const next = cursor.peek()?.kind === "character" ? (cursor.peek()?.value ?? "") : "";
    const isInWord = /\S$/.test(before) && !this.isQuoteOpen;
    const closesQuote = (node: TexNode): boolean => isCharacter(node, '"');
    const closing = this.isGerman && !isInWord ? cursor.distanceTo(closesQuote) : undefined;
    const opensQuote = closing !== undefined && !/[\p{L}'=]/u.test(cursor.peek(closing + 1)?.value.slice(0, 1) ?? "");
    const printed =
      (isInWord ? characters("hyphen").get(next) : undefined) ??
      (this.isGerman && !opensQuote && !this.isQuoteOpen ? characters("german").get(next) : undefined);
    if (printed !== undefined) cursor.next();
    else this.isQuoteOpen = !this.isQuoteOpen && !/[\p{L}\p{M}]$/u.test(before);
    return printed ?? '"';
  }

  private printCommand(node: TexNode, cursor: Cursor, style: Style, before: string): string {
    const name = node.value;
    if (style.ipa && /^[:;!*]$/.test(name)) {
      const letter = spelling(cursor.argument());
      return characters("tipa").get(name + letter) ?? letter;
    }
    const { role, value = "", body } = commandNamed(name) ?? {};
    const argument = (change: Style = {}): string => this.run(cursor.argument(), { ...style, ...change }, before);
    const nothing = (): string => {
      cursor.endCommand();
      return "";
    };
    if (role && STYLES[role]) return argument(STYLES[role]);
    switch (role) {
      case "symbol":
        // TeX swallows the space after `sm\o r`, but macros for grams, zero and dots put it back.
        if (!/^[\dA-Z…∅]/.test(value)) cursor.endCommand();
        return value;
      case "accent":
        return accented(this.letter(cursor, style), value);
      case "font":
      case "unglossed":
        return argument(name === "text" || name === "mbox" ? { math: false } : {});
      case "caps-on":
      case "caps-off":
        style.caps = role === "caps-on";
        return nothing();
      case "ipa-on":
        style.ipa = true;
        return nothing();
      case "math":
        style.math = name === "(";
        return "";
      case "index":
        return this.subscript(cursor, style, before);
      case "raise":
        return this.superscript(cursor, style, before);
      case "note":
      case "cite":
      case "label":
        return this.aside(role, cursor);
      case "code":
        return characterOf(
          name === "char" ? takeMatch(cursor, /^(?:"[\dA-F]+|'?\d+|`.)/) : spelling(cursor.argument()),
        );
      case "glue":
        takeMatch(cursor, LENGTH);
        return "";
      case "xspace":
        return this.kind === "prose" && isSoftSpace(cursor.peek()) ? " " : "";
      case "break":
        if (name === "\\") cursor.takeCharacter("*");
        if (name === "\\" || name === "linebreak") takeLength(cursor);
        return " ";
      case "environment":
        if (!ENVIRONMENT_WITH_ARGUMENTS.test(spelling(cursor.argument())) || name === "end") return "";
        while (cursor.option() ?? cursor.group());
        return "";
      case "drop":
        if (value !== "0") cursor.takeCharacter("*");
        if (value !== "0" || body === "optional") cursor.option();
        for (let i = 0; i < Number(value); i++) cursor.argument();
        return value === "0" && /^(..|\w+(shape|series|family))$/.test(name) ? nothing() : "";
      case undefined:
        return /^[a-zA-Z@]/.test(name) ? this.printUnknown(node, cursor, style, before) : name;
      default:
        return " ";
    }
  }

  /** A macro from a file that we were not given. It prints its arguments, or with none, the gram that it is named for. */
  private printUnknown(node: TexNode, cursor: Cursor, style: Style, before: string): string {
    const name = node.value;
    this.unknown.push(node);
    const afterOption = isCharacter(cursor.peek(), "[")
      ? cursor.distanceTo((next) => isCharacter(next, "]"))
      : undefined;
    if (afterOption !== undefined && cursor.peek(afterOption + 1)?.kind === "group") cursor.option();
    const parts: string[] = [];
    for (let group = cursor.group(); group; group = cursor.group()) parts.push(this.run(group, style));
    const text = parts.filter((part) => part !== "").join(" ");
    // What follows a quotation is its source.
    if (this.kind !== "gloss") return this.kind === "prose" && /[’'”]$/.test(before) ? ` ${text}` : text;
    const isFont = /^(text|math)|box$/i.test(name);
    if (text === "") return !isFont && (name.length <= LONGEST_GRAM || isAllGrams(name)) ? name.toUpperCase() : "";
    return CAPS_MACRO.test(name) || (!isFont && isAllGrams(text)) ? text.toUpperCase() : text;
  }

  /** What an accent stands on. Accents may be stacked without braces, but not without end. */
  private letter(cursor: Cursor, style: Style): string {
    cursor.skipSpaces();
    const node = cursor.next();
    if (node?.kind === "command" && roleOf(node) !== "symbol") {
      const takesLetter = roleOf(node) === "accent" && cursor.peek()?.kind === "character";
      const operand = takesLetter || cursor.peek()?.kind === "group" ? [cursor.next() as TexNode] : [];
      return this.run([node, ...operand], style);
    }
    return node ? this.printNode(node, cursor, style, "") : "";
  }

  private script(cursor: Cursor, style: Style): string {
    cursor.skipSpaces();
    const node = cursor.next();
    return node ? oneLine(this.printNode(node, cursor, { ...style }, "")) : "";
  }

  /** A label or a co-index is a note. Only in a gloss may a subscript be a part: `we\textsubscript{incl}`. */
  private subscript(cursor: Cursor, style: Style, before: string): string {
    const text = this.script(cursor, style);
    const isCoIndex = CO_INDEX.test(text);
    if (this.kind === "gloss" && !isCoIndex && !/[[\]]$/.test(before))
      return /\p{L}$/u.test(before) ? `.${text}` : text;
    return this.putAside(isCoIndex ? "co-index" : "markup", text);
  }

  /** In the language it is a tone or a secondary articulation. */
  private superscript(cursor: Cursor, style: Style, before: string): string {
    const text = this.script(cursor, style);
    if (/[[\]]$/.test(before)) return this.putAside("markup", text);
    return this.kind === "language" ? raised(text) : text;
  }

  private aside(role: string, cursor: Cursor): string {
    cursor.takeCharacter("*");
    const options = [cursor.option(), cursor.option()].map((option) => this.scratch().print(option ?? [], "prose"));
    const nodes = cursor.argument();
    const pages = options.filter((option) => option !== "").join(", ");
    if (role === "label") return this.putAside("label", spelling(nodes));
    if (role === "cite") return this.putAside("citation", spelling(nodes) + (pages && `[${pages}]`));
    // A footnote is prose, whose own macros are no fault of the example.
    const printer = this.scratch();
    this.putAside("comment", printer.print(nodes, "prose"));
    this.asides.push(...printer.asides.filter(({ name }) => name === "citation"));
    return "";
  }
}

/** Asked as of a suffix, since `acc` alone could be a word. */
function isAllGrams(text: string): boolean {
  return parseGloss(`stem-${text}`).lexemes.length === 1;
}

/** Takes the characters at the cursor that match. */
function takeMatch(cursor: Cursor, pattern: RegExp): string {
  cursor.endCommand();
  let ahead = "";
  while (ahead.length < LONGEST_NUMBER && cursor.peek(ahead.length)?.kind === "character") {
    ahead += cursor.peek(ahead.length)?.value[0];
  }
  const match = pattern.exec(ahead)?.[0] ?? "";
  cursor.take(match.length);
  return match;
}

/** The `[2pt]` after `\\`. Other brackets there are text. */
export function takeLength(cursor: Cursor): void {
  const first = isCharacter(cursor.peek(), "[") ? cursor.distanceTo((node) => isCharacter(node, "]")) : undefined;
  if (first === undefined) return;
  const option = cursor.take(first + 1);
  if (!/^\[[-+\d. ]*(pt|em|ex|cm|mm|in|\w+skip|\w+amount)?\]$/.test(spelling(option))) cursor.putBack(option);
}

/** TeX's ways to write a character's number: `"5B`, `'133`, `91` and `` `[ ``. */
function characterOf(number: string): string {
  if (number.startsWith("`")) return number.slice(1);
  const code = Number.parseInt(number.replace(/^["']/, ""), { '"': 16, "'": 8 }[number[0]] ?? 10);
  const character = code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "";
  return /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u.test(character) ? "" : character;
}
