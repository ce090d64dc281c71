/** Annotated documents: NAME.txt, and NAME.tsv with a row for each IGT (first line, last line, code, name, tags). */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { DetectedIgt } from "../../../src/detect/detect.js";

export type AnnotatedExample = DetectedIgt;

export interface AnnotatedDocument {
  name: string;
  lines: string[];
  examples: AnnotatedExample[];
}

export function readAnnotatedDocuments(folder: string): AnnotatedDocument[] {
  const names = readdirSync(folder)
    .filter((file) => file.endsWith(".tsv"))
    .map((file) => basename(file, ".tsv"));
  return names.sort().map((name) => {
    const linesOf = (extension: string): string[] => readFileSync(join(folder, name + extension), "utf8").split("\n");
    return { name, lines: linesOf(".txt"), examples: linesOf(".tsv").filter(Boolean).map(parseRow) };
  });
}

function parseRow(row: string): AnnotatedExample {
  const [, , code, name, tags] = row.split("\t");
  const lines = [...tags.matchAll(/(\d+):(\S+)/g)].map(([, number, tag]) => ({ index: Number(number) - 1, tag }));
  return { lines, language: { name, code } };
}

/** The corpus stars the tags that it could not carry over from an older conversion of the PDF with any certainty. */
export function isDoubtful({ lines }: AnnotatedExample): boolean {
  return lines.some(({ tag }) => tag.startsWith("*"));
}

/** Tags that have slipped by a line: the example does not start with its language line, or has nothing else. */
export function isMalformed({ lines }: AnnotatedExample): boolean {
  return !/^L.*[GT]/.test(lines.map(({ tag }) => /^[LGT](-[GT])?/.exec(tag)?.[0] ?? "").join(""));
}

/** Where a quarter of the examples are doubtful, the tags of the rest are on the wrong lines too. */
export function isReliable({ examples }: AnnotatedDocument): boolean {
  return examples.filter(isDoubtful).length < examples.length / 4;
}
