/** Expands the macros that a document defines, and those of well-known packages. */

import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { commandNamed } from "./commands.js";
import {
  builtInMacro,
  chooseArgument,
  chooseBranch,
  isProgram,
  lastArgumentOf,
  type Macro,
  readArguments,
  readMacro,
} from "./definitions.js";
import { Cursor, isBlank, isCharacter, isCommand, someNode, spelling, type TexNode } from "./syntax.js";

/** How many nodes macros may add for each node of source. Real ones add a few; only a macro that calls itself adds more. */
const GROWTH = 200;
/** In nodes. A line with one short call may still stand for a long text. */
const LEAST_ALLOWANCE = 20_000;
const GREATEST_ALLOWANCE = 2_000_000;
/** Each endless macro costs a second pass, so a document with more is refused. */
const MOST_ENDLESS = 10;

/** Authors redefine these only to change their looks. */
const ALWAYS_BUILT_IN = /^(gll+|glt|ea|z|ex|textsc|begin|end)$/;
/** The same holds for commands in these roles, unless the author defines one as new. */
const KEPT_ROLES = /^(example|gloss|row|translation|title|include|define|note|cite|caps|drop|break)$/;
/** The roles that make a line matter to a survey of the book. */
const SURVEYED_ROLES = /^(define|include|title|abbreviation)$/;

const sizeOf = (nodes: TexNode[]): number => nodes.reduce((sum, node) => sum + 1 + sizeOf(node.children ?? []), 0);

export class Macros {
  private defined = new Map<string, Macro>();
  /** What `\newif` made, by the name of the test. */
  private switches = new Map<string, boolean>();
  private readonly endless = new Set<string>();
  private budget = 0;
  private expansions = 0;
  /** A package's definitions replace nothing that the reader knows: it may be a copy of gb4e itself. */
  private inPackage = false;

  copy(): Macros {
    const copy = new Macros();
    copy.defined = new Map(this.defined);
    copy.switches = new Map(this.switches);
    return copy;
  }

  /** Whether the command defines, includes or titles anything, itself or through other macros. */
  shapesDocument(name: string, seen: Set<string> = new Set()): boolean {
    const macro = this.defined.get(name) ?? builtInMacro(name);
    if (!macro) return SURVEYED_ROLES.test(commandNamed(name)?.role ?? "") || this.switchSetBy(name) !== undefined;
    if (seen.has(name)) return false;
    seen.add(name);
    return someNode(macro.body, ({ kind, value }) => kind === "command" && this.shapesDocument(value, seen));
  }

  /** Learns the definitions among the nodes, and returns the rest with macros replaced by what they stand for. */
  expand(nodes: TexNode[], isPackage: boolean, warn: (message: string, line: number) => void): TexNode[] {
    this.inPackage = isPackage;
    const allowance = Math.min(LEAST_ALLOWANCE + GROWTH * sizeOf(nodes), GREATEST_ALLOWANCE);
    for (;;) {
      this.budget = allowance;
      try {
        return this.expandAll(nodes, 0);
      } catch (error) {
        if (!(error instanceof Runaway)) throw error;
        // A package's programs may well call themselves, and hold no examples.
        if (isPackage) return [];
        const { name, line } = error.call;
        if (this.endless.size >= MOST_ENDLESS || this.endless.has(name)) throw error;
        this.endless.add(name);
        this.defined.delete(name);
        warn(`\\${name} expands without end, so its definition is not used`, line);
      }
    }
  }

  private expandAll(nodes: TexNode[], depth: number, within?: Call): TexNode[] {
    const cursor = new Cursor(nodes);
    const expanded: TexNode[] = [];
    let call = within;
    for (const node of cursor) {
      if (node.children) {
        if (call && depth > 2 * LIMITS.depth) throw new Runaway(call);
        expanded.push({ ...node, children: this.expandAll(node.children, depth + 1, call) });
        continue;
      }
      const name = node.kind === "command" ? this.nameAt(node, cursor) : undefined;
      const own = name === undefined || node.builtIn ? undefined : this.defined.get(name);
      const macro = name === undefined ? undefined : (own ?? builtInMacro(name));
      if (name !== undefined && macro) {
        // A built-in macro never runs away by itself, so the blame stays with the document's own.
        call = own || !call ? { name, line: node.line } : call;
        const values = readArguments(macro, cursor);
        if (printsOneLetter(macro)) cursor.endCommand();
        cursor.putBack(this.substitute(macro, values, { name: call.name, line: node.line }));
      } else if (name === undefined || !this.obey(node, cursor, expanded)) expanded.push(node);
    }
    return expanded;
  }

  /** `\begin{name}` and `\end{name}` of the document's own environment are calls of `\name` and `\endname`. */
  private nameAt({ value }: TexNode, cursor: Cursor): string {
    if (value !== "begin" && value !== "end") return value;
    const name = (value === "end" ? "end" : "") + spelling(cursor.peek()?.children ?? []);
    if (!this.defined.has(`${value === "end" ? "" : "end"}${name}`) || !this.defined.has(name)) return value;
    cursor.next();
    return name;
  }

  private substitute({ body }: Macro, values: TexNode[][], call: Call): TexNode[] {
    const { line } = call;
    const expansion = ++this.expansions;
    const fill = (nodes: TexNode[], depth: number): TexNode[] => {
      const filled: TexNode[] = [];
      for (let i = 0; i < nodes.length; i++) {
        if (--this.budget < 0 || depth > 2 * LIMITS.depth) throw new Runaway(call);
        const node = nodes[i];
        const number = isCharacter(node, "#") ? Number(nodes[i + 1]?.value) : 0;
        if (number >= 1 && number <= values.length) {
          const value = values[number - 1];
          this.budget -= sizeOf(value);
          for (const part of value) filled.push({ ...part, line: Math.max(part.line, line), expansion });
          i++;
          continue;
        }
        // `##1` is the parameter of a definition within this one.
        if (isCharacter(node, "#") && isCharacter(nodes[i + 1], "#")) i++;
        filled.push({ ...node, line, expansion, children: node.children && fill(node.children, depth + 1) });
      }
      return filled;
    };
    const filled = fill(body, 0);
    if (--this.budget < 0) throw new Runaway(call);
    return filled;
  }

  /** Carries out a definition or a test. False if the command is neither. */
  private obey(node: TexNode, cursor: Cursor, expanded: TexNode[]): boolean {
    const { role, value = "", body = "" } = commandNamed(node.value) ?? {};
    const isSwitch = (name: string): boolean => this.switches.has(name);
    const setSwitch = role === undefined ? this.switchSetBy(node.value) : undefined;
    if (role === "define") this.define(node, value, cursor, expanded);
    else if (role === "test") cursor.putBack(chooseArgument(value, body, cursor));
    else if (role === "if") cursor.putBack(chooseBranch(value, cursor, isSwitch));
    else if (isSwitch(node.value)) cursor.putBack(chooseBranch(`${this.switches.get(node.value)}`, cursor, isSwitch));
    else if (setSwitch) this.switches.set(setSwitch, node.value.endsWith("true"));
    else if (node.value === "csname") cursor.putBack([builtName(node, cursor)]);
    else return false;
    return true;
  }

  /** `drafttrue` → `ifdraft`. */
  private switchSetBy(name: string): string | undefined {
    if (this.switches.size === 0) return undefined;
    const test = `if${name.replace(/(true|false)$/, "")}`;
    return /(true|false)$/.test(name) && this.switches.has(test) ? test : undefined;
  }

  private define(definer: TexNode, syntax: string, cursor: Cursor, expanded: TexNode[]): void {
    cursor.takeCharacter("*");
    const learn = (name: string | undefined, macro: Macro): void => this.learn(definer.value, name, macro);
    if (syntax === "leipzig") {
      cursor.option();
      const [label, short, long] = [spelling(cursor.argument()), cursor.argument(), cursor.argument()];
      const group = (children: TexNode[]): TexNode => ({ ...definer, kind: "group", value: "", children });
      const body = [{ ...definer, value: "textsc" }, group(short)];
      learn(label.charAt(0).toUpperCase() + label.slice(1), { parameters: [], body });
      expanded.push({ ...definer, value: "abbreviation", builtIn: true });
      cursor.putBack([group(short), group(long)]);
    } else if (syntax === "environment") {
      const name = spelling(cursor.argument());
      const [begin, end] = [readMacro("newcommand", cursor), { parameters: [], body: cursor.argument() }];
      if (commandNamed(name) || this.inPackage) return;
      learn(name, begin);
      learn(`end${name}`, end);
    } else {
      const name = definedName(cursor);
      if (syntax === "newif") this.switches.set(name ?? "", false);
      else learn(name, syntax === "let" ? this.meaningAt(cursor) : readMacro(syntax, cursor));
    }
  }

  /** What `\let` copies: the meaning that a command has now. */
  private meaningAt(cursor: Cursor): Macro {
    cursor.skipSpaces();
    cursor.takeCharacter("=");
    const body = cursor.argument();
    const own = body[0]?.kind === "command" ? this.defined.get(body[0].value) : undefined;
    return own ?? { parameters: [], body: body.map((node) => ({ ...node, builtIn: true })) };
  }

  private learn(definer: string, name: string | undefined, macro: Macro): void {
    if (!name || ALWAYS_BUILT_IN.test(name) || this.endless.has(name)) return;
    const known = commandNamed(name);
    if (/^provide/i.test(definer) && (known || this.defined.has(name))) return;
    const replaces = /^(renew|let)/i.test(definer) || known?.role === "define";
    const program = isProgram(macro);
    if (known && (this.inPackage || program || (replaces && KEPT_ROLES.test(known.role)))) return;
    this.defined.set(name, program ? lastArgumentOf(macro) : macro);
  }
}

/** Like `\o` in `sm\o r`, such a macro stands inside a word. */
function printsOneLetter({ parameters, body }: Macro): boolean {
  return parameters.length === 0 && body.length === 1 && body[0].kind === "character" && /\p{Ll}/u.test(body[0].value);
}

/** `\csname name\endcsname` → `\name`. */
function builtName(start: TexNode, cursor: Cursor): TexNode {
  return { ...start, value: spelling(cursor.upTo((node) => isCommand(node, "endcsname")) ?? []) || "relax" };
}

function definedName(cursor: Cursor): string | undefined {
  const name = cursor.argument().find((node) => !isBlank(node));
  if (name?.kind !== "command") return undefined;
  return name.value === "csname" ? builtName(name, cursor).value : name.value;
}

interface Call {
  name: string;
  line: number;
}

class Runaway extends InputError {
  constructor(readonly call: Call) {
    super(`\\${call.name} expands without end: mend its definition`, { line: call.line });
  }
}
