/** Reads `\newcommand`, `\def`, `\NewDocumentCommand` and their like, the arguments of a call, and conditionals. */

import { commandNamed, roleOf } from "./commands.js";
import { Cursor, isBlank, isCharacter, isCommand, parseTex, someNode, spelling, type TexNode } from "./syntax.js";

type Parameter =
  /** With `until`, it runs up to that node, as in `\def\x#1/{…}`. */
  | { kind: "mandatory"; until?: TexNode }
  | { kind: "optional"; fallback: TexNode[]; open: string; close: string }
  | { kind: "star" };

export interface Macro {
  /** What a `\def` wants before its first parameter. */
  prefix?: TexNode[];
  parameters: Parameter[];
  body: TexNode[];
}

const MOST_PARAMETERS = 9;
/** Stands for an optional argument or a star that a call leaves out. It prints nothing. */
const NO_VALUE = "NoValue";
const LEFT_OUT: TexNode[] = [{ kind: "command", value: NO_VALUE, line: 0 }];
const MANDATORY: Parameter = { kind: "mandatory" };
function optional(fallback = LEFT_OUT, open = "[", close = "]"): Parameter {
  return { kind: "optional", fallback, open, close };
}

const texOf = (text: string): TexNode[] => parseTex([{ number: 0, text: `${text}%` }]);

/** Reads what follows the name in a definition. `syntax` is the defining command's value in the table. */
export function readMacro(syntax: string, cursor: Cursor): Macro {
  cursor.skipSpaces();
  if (syntax === "def")
    return { ...readPattern(cursor.until(({ kind }) => kind === "group")), body: cursor.argument() };
  if (syntax === "xparse") return { parameters: readSignature(cursor.argument()), body: cursor.argument() };
  const count = Math.min(Number(spelling(cursor.option() ?? [])) || 0, MOST_PARAMETERS);
  cursor.skipSpaces();
  const fallback = cursor.option();
  const parameters = Array.from({ length: count }, (_, i) => (i === 0 && fallback ? optional(fallback) : MANDATORY));
  return { parameters, body: cursor.argument() };
}

/** The parameter text of a `\def`: `[#1]#2`. Of a longer delimiter, the first node is enough. */
function readPattern(pattern: TexNode[]): Omit<Macro, "body"> {
  const starts = pattern.flatMap((node, i) => (isCharacter(node, "#") ? [i] : [])).slice(0, MOST_PARAMETERS);
  const parameters = starts.map(
    (start): Parameter =>
      isCharacter(pattern[start + 2], "#") ? MANDATORY : { kind: "mandatory", until: pattern[start + 2] },
  );
  return { prefix: pattern.slice(0, starts[0]).filter((node) => !isBlank(node)), parameters };
}

/** An xparse signature: `s O{default} m`. */
function readSignature(signature: TexNode[]): Parameter[] {
  const cursor = new Cursor(signature);
  const parameters: Parameter[] = [];
  const mark = (): string => spelling(cursor.argument());
  for (const node of cursor) {
    const letter = node.value;
    if (letter === "m" || letter === "v") parameters.push(MANDATORY);
    else if (letter === "s") parameters.push({ kind: "star" });
    else if (letter === "o") parameters.push(optional());
    else if (letter === "O") parameters.push(optional(cursor.argument()));
    else if (/^[dr]$/i.test(letter)) {
      const [open, close] = [mark(), mark()];
      parameters.push(optional(/[DR]/.test(letter) ? cursor.argument() : undefined, open, close));
    }
  }
  return parameters;
}

export function readArguments({ prefix = [], parameters }: Macro, cursor: Cursor): TexNode[][] {
  if (prefix.length + parameters.length > 0) cursor.endCommand();
  for (const { value } of prefix) if (cursor.peek()?.value === value) cursor.next();
  return parameters.map((parameter) => {
    if (parameter.kind === "star") return cursor.takeCharacter("*") ? [] : LEFT_OUT;
    if (parameter.kind === "optional") return cursor.between(parameter.open, parameter.close) ?? parameter.fallback;
    const { until } = parameter;
    const isEnd = (node: TexNode): boolean =>
      node.kind === until?.kind && (isBlank(node) || node.value === until.value);
    return (until && cursor.upTo(isEnd)) ?? cursor.argument();
  });
}

const builtIns = new Map<string, Macro>();

/** A command of LaTeX or of a package that the table gives as a macro. */
export function builtInMacro(name: string): Macro | undefined {
  const command = commandNamed(name);
  if (command?.role !== "macro") return undefined;
  const macro = builtIns.get(name) ?? { parameters: readSignature(texOf(command.value)), body: texOf(command.body) };
  builtIns.set(name, macro);
  return macro;
}

/** Whether the body measures, loops or draws, which only TeX itself can follow. */
export const isProgram = ({ body }: Macro): boolean =>
  someNode(body, (node) => roleOf(node) === "program" || (node.kind === "command" && /^@\w/.test(node.value)));

/** Stands in for a program: it takes the same arguments, and prints the last that it needs. */
export function lastArgumentOf(macro: Macro): Macro {
  const number = macro.parameters.findLastIndex(({ kind }) => kind === "mandatory") + 1;
  const setsCapitals = someNode(macro.body, (node) => /^caps(-on)?$/.test(roleOf(node) ?? ""));
  const argument = setsCapitals ? `\\textsc{#${number}}` : `{#${number}}`;
  return { ...macro, body: number === 0 ? [] : texOf(argument) };
}

// The tests that authors' macros make, mostly of whether an argument was given.

/** Takes the test's operands. A test that is not understood fails. */
function holds(test: string, cursor: Cursor): boolean {
  const operand = (): string => spelling(cursor.argument());
  const areSame = (take: () => string): boolean => new Set([take(), take()]).size === 1;
  if (test === "empty") return operand() === "";
  if (test === "filled") return operand() !== "";
  if (test === "absent") return operand() === NO_VALUE;
  if (test === "given") return operand() !== NO_VALUE;
  if (test === "equal") return areSame(operand);
  if (test === "same-token") return areSame(() => tokenAt(cursor));
  if (test === "ifthen") {
    const inner = new Cursor(cursor.argument());
    inner.skipSpaces();
    return holds({ equal: "equal", isempty: "empty" }[inner.next()?.value ?? ""] ?? "false", inner);
  }
  if (test === "unknown") cursor.argument();
  return test === "true";
}

/** `\detokenize{}` gives no token, which is how `\if\relax\detokenize{#1}\relax` finds an empty argument. */
function tokenAt(cursor: Cursor): string {
  cursor.endCommand();
  if (!isCommand(cursor.peek(), "detokenize")) return cursor.next()?.value ?? "";
  cursor.next();
  return spelling(cursor.argument()) || tokenAt(cursor);
}

/** For a test whose branches are arguments: `\IfNoValueTF{#1}{…}{…}`. `branches` is `TF`, `T` or `F`. */
export function chooseArgument(test: string, branches: string, cursor: Cursor): TexNode[] {
  const wanted = holds(test, cursor) ? "T" : "F";
  return [...branches].flatMap((branch) => {
    const nodes = cursor.argument();
    return branch === wanted ? nodes : [];
  });
}

/** For TeX's own `\if… … \else … \fi`. If the `\fi` does not come soon, both branches stay. */
export function chooseBranch(test: string, cursor: Cursor, isSwitch: (name: string) => boolean): TexNode[] {
  const isTrue = holds(test, cursor);
  cursor.endCommand();
  let depth = 0;
  let otherwise: TexNode | undefined;
  const nodes = cursor.upTo((node) => {
    if (node.kind !== "command") return false;
    if (commandNamed(node.value)?.role === "if" || isSwitch(node.value)) depth++;
    if (node.value === "else" && depth === 0) otherwise = node;
    return node.value === "fi" && depth-- === 0;
  });
  if (!nodes) return [];
  const split = otherwise ? nodes.indexOf(otherwise) : nodes.length;
  const branch = isTrue ? nodes.slice(0, split) : nodes.slice(split + 1);
  return !isTrue && branch[0] && isBlank(branch[0]) ? branch.slice(1) : branch;
}
