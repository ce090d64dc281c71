/** Reads `\newcommand`, `\def`, `\NewDocumentCommand` and their like, and the arguments of a call. */
import { commandNamed } from "./commands.js";
import { Cursor, descendants, isBlank, isCharacter, parseTex, spelling, type TexNode } from "./syntax.js";

type Parameter =
  /** With `until`, it runs up to that node, as in `\def\x#1/{…}`. */
  | { kind: "mandatory"; until?: TexNode }
  | { kind: "optional"; fallback?: TexNode[]; open: string; close: string }
  | { kind: "star" };

export interface Macro {
  /** What a `\def` wants before its first parameter. */
  prefix?: TexNode[];
  parameters: Parameter[];
  body: TexNode[];
}

/** An optional argument or star that a call leaves out has no value. */
export type Argument = TexNode[] | undefined;

const MOST_PARAMETERS = 9;
const MANDATORY: Parameter = { kind: "mandatory" };
const optional = (fallback?: TexNode[], open = "[", close = "]"): Parameter => ({
  kind: "optional",
  fallback,
  open,
  close,
});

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
  for (let node = cursor.next(); node; node = cursor.next()) {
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

export function readArguments({ prefix = [], parameters }: Macro, cursor: Cursor): Argument[] {
  if (prefix.length + parameters.length > 0) cursor.endCommand();
  for (const { value } of prefix) if (cursor.peek()?.value === value) cursor.next();
  return parameters.map((parameter) => {
    if (parameter.kind === "star") return cursor.takeCharacter("*") ? [] : undefined;
    if (parameter.kind === "optional") return cursor.between(parameter.open, parameter.close) ?? parameter.fallback;
    const { until } = parameter;
    const length =
      until && cursor.distanceTo((node) => node.kind === until.kind && (isBlank(node) || node.value === until.value));
    return length === undefined ? cursor.argument() : cursor.take(length + 1).slice(0, -1);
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
export function isProgram({ body }: Macro): boolean {
  for (const { kind, value } of descendants(body)) {
    if (kind === "command" && (commandNamed(value)?.role === "program" || /^@\w/.test(value))) return true;
  }
  return false;
}

/** Stands in for a program: it takes the same arguments, and prints the last that it needs. */
export function lastArgumentOf(macro: Macro): Macro {
  const number = macro.parameters.findLastIndex(({ kind }) => kind === "mandatory") + 1;
  const setsCapitals = [...descendants(macro.body)].some(
    ({ kind, value }) => kind === "command" && /^caps(-on)?$/.test(commandNamed(value)?.role ?? ""),
  );
  const argument = setsCapitals ? `\\textsc{#${number}}` : `{#${number}}`;
  return { ...macro, body: number === 0 ? [] : texOf(argument) };
}
