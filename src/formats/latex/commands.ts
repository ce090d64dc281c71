import { lazy, readTable } from "../../resources.js";
import type { TexNode } from "./syntax.js";

export interface Command {
  /** One of the roles that data/latex-commands.tsv describes. */
  role: string;
  value: string;
  /** A file's own definition does not replace it. */
  fixed: boolean;
}

const commands: () => Map<string, Command> = lazy(
  () =>
    new Map(
      readTable("latex-commands.tsv").map(([name, role, value = ""]) => [
        name,
        { role, value, fixed: /^(gl+t?|ea|z|ex|textsc|begin|end)$/.test(name) },
      ]),
    ),
);

export function commandNamed(name: string): Command | undefined {
  return commands().get(name);
}

export function roleOf(node: TexNode | undefined): string | undefined {
  return node?.kind === "command" ? commandNamed(node.value)?.role : undefined;
}
