/** What the reader knows of LaTeX's commands and of its packages', from data/latex-commands.tsv. */
import { lazy, readTable } from "../../resources.js";
import type { TexNode } from "./syntax.js";

export interface Command {
  /** One of the roles that the table describes. */
  role: string;
  value: string;
  /** Of a macro, whose `value` is its signature. */
  body: string;
}

const gramCommands = (gram: string): string[] => [gram.toUpperCase(), gram[0].toUpperCase() + gram.slice(1)];

const commands: () => Map<string, Command> = lazy(() => {
  const table = new Map<string, Command>();
  for (const [names, role, value = "", body = ""] of readTable("latex-commands.tsv")) {
    for (const name of names.split(" ")) {
      if (role !== "gram") table.set(name, { role, value, body });
      else for (const form of gramCommands(name)) table.set(form, { role, value: name.toUpperCase(), body });
    }
  }
  for (const [names, value] of readTable("latex-symbols.tsv")) {
    for (const name of names.split(" ")) table.set(name, { role: "symbol", value, body: "" });
  }
  return table;
});

export function commandNamed(name: string): Command | undefined {
  return commands().get(name);
}

export function roleOf(node: TexNode | undefined): string | undefined {
  return node?.kind === "command" ? commandNamed(node.value)?.role : undefined;
}
