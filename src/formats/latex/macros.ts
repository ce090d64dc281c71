/** The macros that a file defines for itself. */
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { commandNamed } from "./commands.js";
import { Cursor, isCharacter, type TexNode } from "./syntax.js";

interface Macro {
  parameters: number;
  /** The value of the first parameter, if that one is optional. */
  fallback?: TexNode[];
  body: TexNode[];
}

/** How many nodes macros may add for each node of source. Real ones add a few; only a macro that calls itself adds more. */
const GROWTH = 200;
/** Each endless macro costs a second pass, so a file with more is refused. */
const MOST_ENDLESS = 10;

const spelling = (nodes: TexNode[]): string => nodes.map(({ value }) => value).join("");
const sizeOf = (nodes: TexNode[]): number => nodes.reduce((sum, node) => sum + 1 + sizeOf(node.children ?? []), 0);

export class Macros {
  private readonly defined = new Map<string, Macro>();
  private readonly endless = new Set<string>();
  private budget = 0;
  private readonly warn: (message: string, line: number) => void;

  constructor(warn: (message: string, line: number) => void) {
    this.warn = warn;
  }

  /** Learns the definitions among the nodes, and returns the rest with macros replaced by what they stand for. */
  expand(nodes: TexNode[]): TexNode[] {
    const allowance = Math.min(GROWTH * sizeOf(nodes), LIMITS.igtSize / 10);
    for (;;) {
      this.budget = allowance;
      try {
        return this.expandAll(nodes, 0);
      } catch (error) {
        if (!(error instanceof Runaway) || this.endless.size >= MOST_ENDLESS || this.endless.has(error.call.value))
          throw error;
        this.endless.add(error.call.value);
        this.defined.delete(error.call.value);
        this.warn(`\\${error.call.value} expands without end, so its definition is not used`, error.call.line);
      }
    }
  }

  private expandAll(nodes: TexNode[], depth: number, within?: TexNode): TexNode[] {
    const cursor = new Cursor(nodes);
    const expanded: TexNode[] = [];
    let call = within;
    for (let node = cursor.next(); node; node = cursor.next()) {
      const macro = node.kind === "command" ? this.defined.get(node.value) : undefined;
      if (macro) {
        call = node;
        cursor.putBack(this.call(macro, node, cursor));
      } else if (node.children) {
        if (call && depth > 2 * LIMITS.depth) throw new Runaway(call);
        expanded.push({ ...node, children: this.expandAll(node.children, depth + 1, call) });
      } else if (node.kind === "command" && commandNamed(node.value)?.role === "define") this.define(node, cursor);
      else expanded.push(node);
    }
    return expanded;
  }

  private call({ parameters, fallback, body }: Macro, call: TexNode, cursor: Cursor): TexNode[] {
    const values = fallback ? [cursor.option() ?? fallback] : [];
    while (values.length < parameters) values.push(cursor.argument());
    const fill = (nodes: TexNode[], depth: number): TexNode[] =>
      nodes.flatMap((node, i): TexNode[] => {
        if (--this.budget < 0 || depth > 2 * LIMITS.depth) throw new Runaway(call);
        if (isCharacter(node, "#") && values[Number(nodes[i + 1]?.value) - 1]) return [];
        const value = isCharacter(nodes[i - 1], "#") ? values[Number(node.value) - 1] : undefined;
        if (!value) return [{ ...node, line: call.line, children: node.children && fill(node.children, depth + 1) }];
        this.budget -= sizeOf(value);
        return value;
      });
    const expansion = fill(body, 0);
    if (--this.budget < 0) throw new Runaway(call);
    return expansion;
  }

  private define({ value: definer }: TexNode, cursor: Cursor): void {
    cursor.takeCharacter("*");
    const name = cursor.argument().find(({ kind }) => kind !== "space");
    if (!name) return;
    const macro = readDefinition(definer, cursor);
    // What the reader knows by name keeps its meaning: authors redefine \glt and \textsc only to change their looks.
    if (name.kind !== "command" || commandNamed(name.value)?.fixed || this.endless.has(name.value)) return;
    this.defined.set(name.value, macro);
  }
}

function readDefinition(definer: string, cursor: Cursor): Macro {
  cursor.skipSpaces();
  if (definer === "let") {
    cursor.takeCharacter("=");
    return { parameters: 0, body: cursor.argument() };
  }
  if (definer.endsWith("def")) {
    const pattern = cursor.until(({ kind }) => kind === "group");
    return { parameters: pattern.filter((node) => isCharacter(node, "#")).length, body: cursor.argument() };
  }
  if (definer.endsWith("DocumentCommand")) {
    const signature = spelling(cursor.argument()).replace(/[^moO]/g, "");
    return { parameters: signature.length, fallback: /^o/i.test(signature) ? [] : undefined, body: cursor.argument() };
  }
  const parameters = Math.min(Number(spelling(cursor.option() ?? [])) || 0, 9);
  const fallback = cursor.option();
  return { parameters, fallback, body: cursor.argument() };
}

class Runaway extends InputError {
  readonly call: TexNode;

  constructor(call: TexNode) {
    super(`\\${call.value} expands without end: mend its definition`, { line: call.line });
    this.call = call;
  }
}
