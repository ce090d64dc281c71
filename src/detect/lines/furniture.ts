/** Page numbers and running heads, which may stand in the middle of an example. */

const PAGE_NUMBER = /^(?:[-–—] ?)?(?:\d{1,4}|[ivx]{1,6})(?: ?[-–—])?$/;
/** A running head is seen at the edge of at least this many pages. */
const REPEATS = 3;

const isBlank = (line: string): boolean => line.trim() === "";

/** What a running head has in common from page to page. */
export function headKey(line: string): string {
  return line.replace(/[\d\s]+/g, "");
}

/** The places of the lines that belong to the page and not to the text. Pages end at form feeds or at their numbers. */
export function findFurniture(lines: string[]): Set<number> {
  const filled = lines.flatMap((line, i) => (isBlank(line) ? [] : [i]));
  const furniture = new Set<number>();
  const edges = new Map<string, Set<number>>();
  const noteEdge = (i: number | undefined): void => {
    if (i === undefined || !isBlank(lines[i + 1] ?? "")) return;
    const key = headKey(lines[i]);
    edges.set(key, (edges.get(key) ?? new Set()).add(i));
  };
  filled.forEach((i, place) => {
    const startsPage = lines.slice((filled[place - 1] ?? -1) + 1, i + 1).some((line) => line.includes("\f"));
    if (startsPage) noteEdge(i);
    const standsApart = isBlank(lines[i - 1] ?? "") && (isBlank(lines[i + 1] ?? "") || lines[i + 1].includes("\f"));
    if ((standsApart || startsPage) && PAGE_NUMBER.test(lines[i].trim())) {
      furniture.add(i);
      noteEdge(filled[place + 1]);
    }
  });
  for (const places of edges.values()) if (places.size >= REPEATS) for (const i of places) furniture.add(i);
  return furniture;
}
