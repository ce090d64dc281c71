/** The tests that authors' macros make, mostly of whether an argument was given. */
import { commandNamed } from "./commands.js";
import { Cursor, isBlank, isCommand, spelling, type TexNode } from "./syntax.js";

/** Stands for an optional argument or a star that a call leaves out. It prints nothing. */
export const NO_VALUE = "NoValue";

const areSame = (first: string, second: string): boolean => first === second;

/** Takes the test's operands. A test that is not understood fails. */
function holds(test: string, cursor: Cursor): boolean {
  const operand = (): string => spelling(cursor.argument());
  switch (test) {
    case "true":
      return true;
    case "empty":
      return operand() === "";
    case "filled":
      return operand() !== "";
    case "absent":
      return operand() === NO_VALUE;
    case "given":
      return operand() !== NO_VALUE;
    case "equal":
      return areSame(operand(), operand());
    case "same-token":
      return areSame(tokenAt(cursor), tokenAt(cursor));
    case "ifthen": {
      const inner = new Cursor(cursor.argument());
      inner.skipSpaces();
      return holds({ equal: "equal", isempty: "empty" }[inner.next()?.value ?? ""] ?? "false", inner);
    }
    case "unknown":
      cursor.argument();
      return false;
    default:
      return false;
  }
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
  const length = cursor.distanceTo((node) => {
    if (node.kind !== "command") return false;
    if (commandNamed(node.value)?.role === "if" || isSwitch(node.value)) depth++;
    if (node.value === "else" && depth === 0) otherwise = node;
    return node.value === "fi" && depth-- === 0;
  });
  if (length === undefined) return [];
  const nodes = cursor.take(length + 1).slice(0, -1);
  const split = otherwise ? nodes.indexOf(otherwise) : nodes.length;
  const branch = isTrue ? nodes.slice(0, split) : nodes.slice(split + 1);
  return !isTrue && branch[0] && isBlank(branch[0]) ? branch.slice(1) : branch;
}
