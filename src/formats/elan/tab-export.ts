/** ELAN's tab-delimited text: a row for each annotation, or a column for each tier. Only times tie the tiers together. */

import { RowSplitter } from "../cldf/table.js";
import type { ReadContext } from "../format.js";
import { type GivenExample, millisecondsOf } from "../given.js";
import { eachLine, type InputLine, oneLine } from "../lines.js";
import { type Annotation, ElanTier } from "./document.js";
import { examplesOf } from "./examples.js";
import { checkSize, checkTierCount, reportedLayouts } from "./reader.js";
import { TIME_COLUMN, tabExportDelimiter } from "./tab-layout.js";
import { hangByTime } from "./time.js";

interface Entry {
  tier: string;
  participant: string;
  start: number;
  end: number;
  value: string;
}

const IS_TIME = /^\d[\d:.,]*$/;
/** A first line that names the recording. */
const MEDIA_LINE = /^"?#(file:[^"]*?)(?: -- offset:.*)?"?\s*$/;
const FILE_COLUMN = /^file(?: ?(?:path|name))?$/i;
const DURATION_COLUMN = /^duration/i;
const SPEAKER_COLUMN = /^participant$/i;

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<GivenExample> {
  const { tiers, media } = tiersOf(await allLines(text), context);
  hangByTime(tiers);
  yield* await examplesOf({ tiers, media }, reportedLayouts(tiers, context));
}

async function allLines(text: AsyncIterable<string>): Promise<InputLine[]> {
  const all: InputLine[] = [];
  let size = 0;
  for await (const line of eachLine(text)) {
    size += line.text.length;
    checkSize(size, "export", line.number);
    all.push(line);
  }
  return all;
}

function tiersOf(lines: InputLine[], { warn }: ReadContext): { tiers: ElanTier[]; media: string[] } {
  const media = lines.flatMap(({ text }) => MEDIA_LINE.exec(text)?.[1] ?? []);
  const splitter = new RowSplitter(tabExportDelimiter(lines.slice(0, 20).map(({ text }) => text)) ?? "\t");
  const body = lines.filter(({ text }) => !MEDIA_LINE.test(text));
  const tiers = new Map<string, ElanTier>();
  let header: string[] | undefined;
  for (const row of [...body.flatMap((line) => [...splitter.take(line)]), ...splitter.take()]) {
    const [{ number: line }] = row.lines;
    const cells = row.cells?.map(oneLine) ?? [];
    if (cells.some((cell) => TIME_COLUMN.test(cell))) {
      header = cells;
      continue;
    }
    const entries = header ? entriesUnder(header, cells) : entryIn(cells);
    if (!entries) warn("the row has no start and end, and is left out", line);
    for (const { tier: id, participant, start, end, value } of entries ?? []) {
      const key = `${id}\t${participant}`;
      const tier = tiers.get(key) ?? new ElanTier(id, participant);
      checkTierCount(tiers.set(key, tier).size, line);
      const last = tier.annotations.at(-1);
      // In a column of its own, a sentence may be repeated in each row of those that it spans.
      const isRepeated = header && /[ \d]/.test(value) && last?.value === value && start <= last.end;
      const slots: Annotation["slots"] = [String(start), String(end)];
      if (isRepeated) last.end = Math.max(last.end, end);
      else tier.annotations.push({ id: "", value, line, start, end, slots, children: new Map() });
    }
  }
  for (const { annotations } of tiers.values()) annotations.sort((first, second) => first.start - second.start);
  return { tiers: [...tiers.values()], media };
}

/** Whole numbers are milliseconds, since ELAN writes seconds with a point. */
const timeOf = (cell = ""): number | undefined => (/^\d+$/.test(cell) ? Number(cell) : millisecondsOf(cell));

/** The tier, perhaps its speaker, the start and the end in one or more notations, perhaps the duration, and the value. */
function entryIn(cells: string[]): Entry[] | undefined {
  const first = cells.findIndex((cell, i) => i > 0 && IS_TIME.test(cell) && IS_TIME.test(cells[i + 1] ?? ""));
  if (first < 0) return undefined;
  const notation = (cell: string): string => cell.replace(/\d+/g, "0");
  const next = cells.findIndex((cell, i) => i > first && notation(cell) === notation(cells[first]));
  const notations = next > first && IS_TIME.test(cells[2 * next - first - 1] ?? "") ? next - first : 1;
  const [start, end] = [timeOf(cells[first]), timeOf(cells[first + notations])];
  if (start === undefined || end === undefined) return undefined;
  const after = first + 2 * notations;
  const hasDuration = cells.length > after + notations && Math.abs((timeOf(cells[after]) ?? -9) - (end - start)) <= 1;
  const value = cells[hasDuration ? after + notations : after] ?? "";
  return [{ tier: cells[0], participant: first > 1 ? cells[1] : "", start, end, value }];
}

function entriesUnder(header: string[], cells: string[]): Entry[] | undefined {
  const cell = (name: RegExp): string | undefined => cells[header.findIndex((column) => name.test(column))];
  const [start, end] = [timeOf(cell(/^begin/i)), timeOf(cell(/^end/i))];
  if (start === undefined || end === undefined) return undefined;
  const participant = cell(SPEAKER_COLUMN) ?? "";
  const [tier, value] = [cell(/^tier/i), cell(/^(?:annotation|value)/i)];
  if (tier && value !== undefined) return [{ tier, participant, start, end, value }];
  return header.flatMap((column, i) =>
    !cells[i] || [TIME_COLUMN, DURATION_COLUMN, FILE_COLUMN, SPEAKER_COLUMN].some((name) => name.test(column))
      ? []
      : { tier: column, participant, start, end, value: cells[i] },
  );
}
