import type { Example, Line } from "../example/example.js";
import { hasLayer, layerOf } from "../example/layers.js";
import { hasNote, IMPORTED_FROM, notesOf } from "../example/notes.js";
import { EMPTY_CELL } from "../lines/columns.js";
import type { WriteContext, Writer } from "./format.js";
import type { TaggedLine } from "./given.js";
import { oneLine, oneToken } from "./lines.js";
import { cellsOf, extrasOf, writtenSentencesOf } from "./written-sentence.js";

export const odinWriter: Writer = {
  name: "odin",
  description: "ODIN text",
  // Not plain .txt, so that `enrich -o out.txt` does not quietly drop all that it made.
  extensions: [".odin.txt", ".odin"],
  needs: ["w", "gw", "t"],
  write(example, context): string {
    const { lines, areRaw } = linesOf(example, context);
    if (lines.length === 0 && !areRaw) return "";
    const { "doc-id": document = "", "line-range": range = "", "tag-types": types } = example.attributes;
    const declared = areRaw ? /^(\d+)\D+(\d+)$/.exec(range) : null;
    const [, first = lines[0]?.line ?? 0, last = lines.at(-1)?.line ?? 0] = declared ?? [];
    const tags = oneLine((areRaw && types) || lines.map(({ tag }) => tag).join(" "));
    const headers = notesOf(example, "header").map(({ text, attributes: { name } }) => [name, oneLine(text)]);
    // Raw lines have the extras among them.
    for (const [name, text] of areRaw ? [] : extrasOf(example))
      headers.push(isHeaderName(name) ? [name, text] : ["note", `${name}: ${text}`]);
    const igtId = headers.find(([name]) => name === "igt_id")?.[1];
    const { name, code } = example.language;
    return [
      `doc_id=${oneToken(document) || 0}${igtId ? ` igt_id=${oneToken(igtId)}` : ""} ${first} ${last} ${tags}`.trimEnd(),
      ...(name || code !== "und" ? [oneLine(`language: ${name} (${code})`)] : []),
      ...headers.flatMap(([key, text]) => (key === "igt_id" ? [] : `${isHeaderName(key) ? key : "note"}: ${text}`)),
      ...lines.map(({ line, tag, text }) => `line=${line} tag=${tag}:${text.replace(/[\r\n]/g, " ")}`),
      "\n",
    ].join("\n");
  },
};

const isHeaderName = (name = ""): boolean => /^(?!(doc_id|line|tag|language)$)[\w-]+$/i.test(name);

/** The raw lines, unless they are another format's markup or someone has corrected the normalized ones. */
function linesOf(example: Example, context: WriteContext): { lines: TaggedLine[]; areRaw: boolean } {
  if (layerOf(example, "n")?.author === "correction") return { lines: tagged(example.normalized, true), areRaw: false };
  if (!hasLayer(example, "n") || !hasNote(example, IMPORTED_FROM)) {
    if (hasLayer(example, "r")) return { lines: tagged(example.raw), areRaw: true };
    if (hasLayer(example, "n")) return { lines: tagged(example.normalized, true), areRaw: false };
    if (hasLayer(example, "c")) return { lines: tagged(example.cleaned), areRaw: false };
  }

  const lines = writtenSentencesOf(example, context).flatMap((sentence) => {
    const { forms, glosses } = cellsOf(sentence, context);
    const filled = glosses.map((gloss) => oneToken(gloss, ".") || EMPTY_CELL);
    return [
      { tag: "L", text: sentence.judgment + forms.map((form) => oneToken(form) || EMPTY_CELL).join(" ") },
      { tag: "G", text: glosses.some(Boolean) ? filled.join(" ") : "" },
      { tag: "T", text: sentence.translation && `‘${sentence.translation}’` },
    ].filter(({ text }) => text !== "");
  });
  const first = Number(/^\d+/.exec(example.raw[0]?.numbers ?? "") ?? 1);
  return { lines: lines.map((line, i) => ({ ...line, line: first + i })), areRaw: false };
}

/** Only normalized lines have had their judgments taken off. */
function tagged(lines: Line[], areNormalized = false): TaggedLine[] {
  return lines.map(({ numbers = "", tag = "", judgment = "", text }, i) => ({
    line: /^\d+/.exec(numbers)?.[0] ?? i + 1,
    tag: tag.replace(/[\s:]/g, "") || "M",
    text: areNormalized ? judgment + text : text,
  }));
}
