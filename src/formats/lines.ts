import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";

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
