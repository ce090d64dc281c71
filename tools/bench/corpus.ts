import { closeSync, openSync, readFileSync, writeSync } from "node:fs";
import { listInputs } from "../../src/io/inputs.js";

/** The ODIN records of every `.txt` file in a folder, or of one file. */
export function readRecords(path: string): string[] {
  const files = listInputs([path]).filter((input) => input.path.endsWith(".txt"));
  const pieces = files.flatMap((input) => readFileSync(input.path, "utf8").split(/^(?=doc_id=)/m));
  return pieces.filter((piece) => piece.startsWith("doc_id=")).map((record) => `${record.trimEnd()}\n\n`);
}

/** Writes the records over and over, until there are `count`. */
export function writeRepeated(records: string[], count: number, path: string): void {
  const file = openSync(path, "w");
  for (let i = 0; i < count; i++) writeSync(file, records[i % records.length]);
  closeSync(file);
}
