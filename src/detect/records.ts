import { extname } from "node:path";
import type { DetectedIgt } from "./detect.js";
import type { Document } from "./document.js";

/** The path without `.gz` and its extension. */
export function stemOf(path: string): string {
  const name = path.replace(/\.gz$/i, "");
  return /^\.[a-z]/i.test(extname(name)) ? name.slice(0, -extname(name).length) : name;
}

/** The examples as ODIN text, each record followed by a blank line. */
export function odinText(found: DetectedIgt[], { lines, numbers }: Document, name: string): string {
  const docId = name.replace(/[\s\p{Cc}]+/gu, "_");
  const records = found.map(({ lines: own, language }) => {
    const range = [own[0], own[own.length - 1]].map(({ index }) => numbers[index]).join(" ");
    return [
      `doc_id=${docId} ${range} ${own.map(({ tag }) => tag).join(" ")}`,
      `language: ${`${language.name} (${language.code})`.trim()}`,
      ...own.map(({ index, tag }) => `line=${numbers[index]} tag=${tag}:${lines[index].replaceAll("\f", "")}`),
    ];
  });
  return records.map((record) => `${record.join("\n")}\n\n`).join("");
}
