/** The lines of an input, and the spaces within a line. */

import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { joinAtNoBreakSpaces } from "../lines/characters.js";

export interface InputLine {
  /** Counted from 1. */
  number: number;
  text: string;
}

/** The lines of decoded text, a batch for each chunk, since waiting for each line would cost more than reading it. */
export async function* readLines(text: AsyncIterable<string>): AsyncGenerator<InputLine[]> {
  let unfinished = "";
  let count = 0;
  const refuseIfLong = (line: string): void => {
    if (line.length <= LIMITS.lineLength) return;
    const message = `the line is over the line length limit of ${LIMITS.lineLength} characters: check the file's format`;
    throw new InputError(message, { line: count + 1 });
  };
  for await (const chunk of text) {
    const texts = (unfinished + chunk).split("\n");
    unfinished = texts.pop() ?? "";
    yield texts.map((line) => {
      refuseIfLong(line);
      return { number: ++count, text: line };
    });
    refuseIfLong(unfinished);
  }
  if (unfinished !== "") yield [{ number: count + 1, text: unfinished }];
}

/** One by one, for a format that spends more on a line than the wait costs. */
export async function* eachLine(text: AsyncIterable<string>): AsyncGenerator<InputLine> {
  for await (const lines of readLines(text)) yield* lines;
}

export interface RecordLine extends InputLine {
  afterBlank: boolean;
}

/** Gathers the lines that are not blank into records. Title lines above the first record are passed over. */
export async function* readRecords(
  text: AsyncIterable<string>,
  isTitle: (text: string) => boolean,
  begins: (line: RecordLine, record: RecordLine[]) => boolean,
): AsyncGenerator<RecordLine[]> {
  const record: RecordLine[] = [];
  let afterBlank = false;
  for await (const lines of readLines(text)) {
    for (const { number, text } of lines) {
      const line = { number, text, afterBlank };
      afterBlank = text.trim() === "";
      if (afterBlank || (record.length === 0 && isTitle(text))) continue;
      if (record.length > 0 && begins(line, record)) yield record.splice(0);
      checkRecordSize(record.push(line), record[0].number);
    }
  }
  if (record.length > 0) yield record;
}

/** Refuses a record that has grown past the limit. */
export function checkRecordSize(lineCount: number, firstLine: number): void {
  if (lineCount <= LIMITS.igtLines) return;
  const message = `the record is over the IGT size limit of ${LIMITS.igtLines} lines: check where records begin`;
  throw new InputError(message, { line: firstLine });
}

/** A string as the stream that readers take. */
export async function* streamOf(text: string): AsyncGenerator<string> {
  yield text;
}

/** Stands for a space within a cell while a line is cut into cells. No input has it, and it has a no-break space's width. */
export const HELD_SPACE = "\x80";

// biome-ignore lint/suspicious/noControlCharactersInRegex: other tools end lines and fields at these
const SPACES = /[\s\x1C-\x1F\x80\x85]+/g;
const HAS_SPACE = new RegExp(SPACES.source);
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const TOKEN = /[^\s\x1C-\x1F\x85]+/g;

/** Text on one line, with single spaces. */
export function oneLine(text: string): string {
  return HAS_SPACE.test(text) ? text.replace(SPACES, " ").trim() : text;
}

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

/** No-break spaces hold a gloss or a word together if that evens the counts. Else they are spaces like any other. */
export function heldTogether(forms: string, glosses: string): [forms: string, glosses: string] {
  const [heldForms, heldGlosses] = [forms, glosses].map((line) => joinAtNoBreakSpaces(line, HELD_SPACE));
  if (heldForms === forms && heldGlosses === glosses) return [forms, glosses];
  const pairs: [string, string][] = [
    [forms, glosses],
    [forms, heldGlosses],
    [heldForms, glosses],
    [heldForms, heldGlosses],
  ];
  return pairs.find(([upper, lower]) => tokensOf(upper).length === tokensOf(lower).length) ?? [forms, glosses];
}

/** Text as one token, for formats in which a space divides. */
export function oneToken(text: string, joiner = "_"): string {
  return HAS_SPACE.test(text) ? tokensOf(text).join(joiner) : text;
}
