/** The lines of an ExPex gloss, put into the shape of gb4e's: cells with spaces between them. */
import { runsOf } from "../../learn/tally.js";
import { roleOf } from "./commands.js";
import { Cursor, isBlank, isCharacter, isCommand, spelling, type TexNode } from "./syntax.js";

type Cell = TexNode[];

const cellsIn = (row: TexNode[]): Cell[] =>
  runsOf(row, (node, [first]) => isBlank(node) === isBlank(first)).filter(([first]) => !isBlank(first));

/** Each cell becomes a group, so that an empty one keeps its place. */
function rowOf(cells: Cell[], line: number): TexNode[] {
  return cells.flatMap((children): TexNode[] => [
    { kind: "group", value: "", line: children.at(-1)?.line ?? line, children },
    { kind: "space", value: "", line: children.at(-1)?.line ?? line },
  ]);
}

/** In `\gla`, `@` joins two columns, `+` breaks the line, and a lone bracket or `\nogloss` takes no gloss. */
export function joinColumns([first, ...others]: TexNode[][]): TexNode[][] {
  const isMark = (cell: Cell, marks: string): boolean =>
    cell.length === 1 && cell[0].kind === "character" && marks.includes(cell[0].value);
  const takesNoGloss = (cell: Cell): boolean => isMark(cell, "[]") || roleOf(cell[0]) === "unglossed";
  const words = cellsIn(first ?? []);
  if (!words.some((cell) => isMark(cell, "@+") || takesNoGloss(cell))) return first ? [first, ...others] : [];
  const sources = others.map(cellsIn);
  const rows: Cell[][] = [[], ...others.map(() => [])];
  let joins = false;
  for (const cell of words) {
    if (!isMark(cell, "@+")) {
      const column = [cell, ...sources.map((cells) => (takesNoGloss(cell) ? [] : (cells.shift() ?? [])))];
      for (const [i, row] of rows.entries()) row.push([...((joins && row.pop()) || []), ...column[i]]);
    }
    joins = isMark(cell, "@");
  }
  return rows.map((row, i) => rowOf([...row, ...(sources[i - 1] ?? [])], first[0].line));
}

/** The `nlevel` style gives each word with its glosses: `kedi-ler[cat-PL/N]`. */
export function splitLevels(nodes: TexNode[]): TexNode[][] {
  const cursor = new Cursor(nodes);
  const rows: Cell[][] = [[]];
  while (cursor.peek()) {
    const word = cursor.until((node) => isCharacter(node, "["));
    const glosses = new Cursor(cursor.option() ?? []);
    if (spelling(word) === "" && !glosses.peek()) {
      cursor.next();
      continue;
    }
    const joins = cursor.takeCharacter("@");
    cursor.takeCharacter("+");
    const column = [word.filter((node, i) => i > 0 || !isBlank(node))];
    do column.push(glosses.until((node) => isCharacter(node, "/")));
    while (glosses.next());
    while (rows.length < column.length) rows.push(rows[0].map(() => []));
    for (const [i, row] of rows.entries()) row.push(column[i] ?? []);
    if (joins) rows[0].push([{ ...nodes[0], kind: "character", value: "@", children: undefined }]);
  }
  const [words, ...glosses] = rows.map((row) => rowOf(row, nodes[0]?.line ?? 0));
  const withBareJoiners = words.map((node) => (spelling([node]) === "@" ? (node.children?.[0] ?? node) : node));
  return joinColumns([withBareJoiners, ...glosses]);
}

export const endsGloss = (node: TexNode): boolean => isCommand(node, "endgl") || isCommand(node, "glft");
