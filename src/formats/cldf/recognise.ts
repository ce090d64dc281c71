/** Knows the inputs that only a dataset's metadata shows to be examples. It is loaded by every run, so it stays light. */
import { headerDelimiter } from "./header.js";
import { describing, isExampleTable } from "./metadata.js";

const ZIPPED_TABLE = /\.(csv|tsv|tab)\.zip$/i;
const TABLE = /\.(csv|tsv|tab)$/i;

export const hasHeader = (head: string): boolean => head.split("\n", 10).some((line) => headerDelimiter(line));

export const isMetadata = (head: string): boolean =>
  /^\uFEFF?\s*\{/.test(head) && /cldf\.clld\.org|www\.w3\.org\/ns\/csvw/.test(head) && !head.includes('"igts"');

export function needsMetadata(head: Buffer, path: string = ""): boolean {
  const start = head.toString();
  if (isMetadata(start)) return true;
  const isZipped = ZIPPED_TABLE.test(path);
  if (!isZipped && (!TABLE.test(path) || hasHeader(start))) return false;
  const { table } = describing(path);
  return table ? isExampleTable(table) : isZipped && /example/i.test(path);
}
