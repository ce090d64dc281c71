/** Recognises ELAN's tab-delimited export, also after a spreadsheet has saved it with commas. */

/** `Begin Time - ss.msec` */
export const TIME_COLUMN = /^"?(?:begin|end) time\b/i;
const TIME = /^"?\d+(?:[:.,]\d+){0,3}"?$/;

/** A tier's name, perhaps a speaker, two times or more, and a value. */
function isAnnotationRow(cells: string[]): boolean {
  const first = cells.findIndex((cell, i) => i > 0 && TIME.test(cell) && TIME.test(cells[i + 1] ?? ""));
  return (first === 1 || first === 2) && cells.length > first + 2 && /\p{L}/u.test(cells[0]);
}

/** The delimiter, if the lines are such an export. */
export function tabExportDelimiter(lines: string[]): string | undefined {
  const filled = lines.filter((line) => /[^\s,;]/.test(line) && !/^"?#/.test(line));
  return ["\t", ";", ","].find((delimiter) => {
    const rows = filled.map((line) => line.split(delimiter, 20));
    if (rows.some((cells) => cells.filter((cell) => TIME_COLUMN.test(cell)).length > 1)) return true;
    const annotations = rows.filter(isAnnotationRow);
    // The rows of a table have names of their own, and those of an export share their tier or their times.
    const differ = (key: (cells: string[]) => string): boolean =>
      new Set(annotations.map(key)).size === annotations.length;
    const isShared = !differ(([tier]) => tier) || !differ((cells) => cells.filter((cell) => TIME.test(cell)).join());
    return annotations.length * 3 > rows.length * 2 && isShared;
  });
}
