/** Builds the IGT of one record, for ODIN text and for every format that is read as tagged lines. */

import { addItem } from "../adapter/tiers.js";
import { type Language, languageMetadata } from "../languages/language.js";
import type { Igt, Tier } from "../xigt/model.js";

export interface TaggedLine {
  line: number | string;
  /** Such as `L` or `T+AC`. */
  tag: string;
  text: string;
}

export interface OdinRecord {
  docId: string;
  lines: TaggedLine[];
  language?: Language;
  /** Default: from the lines. */
  lineRange?: string;
  tagTypes?: string;
}

/** Returns a function that turns each record of one input into an IGT with a raw tier and a unique id. */
export function recordImporter(): (record: OdinRecord) => Igt {
  const counts = new Map<string, number>();
  return ({ docId, lines, language, lineRange, tagTypes }) => {
    const document = docId.replace(/[^\w.]/g, "_");
    const number = (counts.get(document) ?? 0) + 1;
    counts.set(document, number);
    const raw: Tier = { id: "r", type: "odin", attributes: { state: "raw" }, items: [] };
    for (const { line, tag, text } of lines) addItem(raw, { line: String(line), tag }, text);
    return {
      id: `igt${document}-${number}`,
      attributes: {
        "doc-id": docId,
        "line-range": lineRange ?? `${lines[0]?.line ?? 0}-${lines.at(-1)?.line ?? 0}`,
        "tag-types": tagTypes ?? lines.map(({ tag }) => tag).join(" "),
      },
      metadata: language ? [languageMetadata(language)] : [],
      tiers: [raw],
    };
  };
}
