import { IMPORTED_FROM, notesOf } from "../adapter/notes.js";
import { provenanceOf } from "../adapter/provenance.js";
import { IgtView } from "../adapter/view.js";
import { languageOf } from "../languages/language.js";
import type { Tier } from "../xigt/model.js";
import { cellsOf } from "./cells.js";
import { EMPTY_CELL } from "./example-tiers.js";
import { extrasOf } from "./extras.js";
import type { WriteContext, Writer } from "./format.js";
import type { TaggedLine } from "./odin-record.js";
import { oneLine, oneToken } from "./spacing.js";
import { writtenSentencesOf } from "./written-sentence.js";

export const odinWriter: Writer = {
  name: "odin",
  description: "ODIN text",
  // Not plain .txt, so that `enrich -o out.txt` does not quietly drop all that it made.
  extensions: [".odin.txt", ".odin"],
  needs: ["w", "gw", "t"],
  start: () => "",
  igt(igt, context): string {
    const view = new IgtView(igt);
    const { lines, areRaw } = linesOf(view, context);
    if (lines.length === 0 && !areRaw) return "";
    const { "doc-id": document = "", "line-range": range = "", "tag-types": types } = igt.attributes;
    const [, first, last] = (areRaw && /^(\d+)\D+(\d+)$/.exec(range)) || [
      "",
      lines[0]?.line ?? 0,
      lines.at(-1)?.line ?? 0,
    ];
    const tags = oneLine((areRaw && types) || lines.map(({ tag }) => tag).join(" "));
    const headers = notesOf(igt, "header").map(({ text, attributes: { name } }) => [name, oneLine(text)]);
    // Raw lines have the extras among them.
    if (!areRaw)
      headers.push(
        ...extrasOf(igt).map(([name, text]) => (isHeaderName(name) ? [name, text] : ["note", `${name}: ${text}`])),
      );
    const igtId = headers.find(([name]) => name === "igt_id")?.[1];
    const { name, code } = languageOf(igt);
    return [
      `doc_id=${oneToken(document) || 0}${igtId ? ` igt_id=${oneToken(igtId)}` : ""} ${first} ${last} ${tags}`.trimEnd(),
      ...(name || code !== "und" ? [oneLine(`language: ${name} (${code})`)] : []),
      ...headers.flatMap(([key, text]) => (key === "igt_id" ? [] : `${isHeaderName(key) ? key : "note"}: ${text}`)),
      ...lines.map(({ line, tag, text }) => `line=${line} tag=${tag}:${text.replace(/[\r\n]/g, " ")}`),
      "\n",
    ].join("\n");
  },
  end: () => "",
};

const isHeaderName = (name = ""): boolean => /^(?!(doc_id|line|tag|language)$)[\w-]+$/i.test(name);

/** The raw lines, unless they are another format's markup or someone has corrected the normalized ones. */
function linesOf(view: IgtView, context: WriteContext): { lines: TaggedLine[]; areRaw: boolean } {
  const [raw, normalized] = [view.tier("r"), view.tier("n")];
  const isMarkup = notesOf(view.igt, IMPORTED_FROM).length > 0 && normalized !== undefined;
  const isCorrected = normalized && provenanceOf(normalized)?.method === "manual";
  const tier = isCorrected ? normalized : isMarkup ? undefined : (raw ?? normalized ?? view.tier("c"));
  if (tier) return { lines: tierLines(view, tier), areRaw: tier === raw };

  const lines = writtenSentencesOf(view, context).flatMap((sentence) => {
    const { forms, glosses } = cellsOf(sentence, context);
    const filled = glosses.map((gloss) => oneToken(gloss, ".") || EMPTY_CELL);
    return [
      { tag: "L", text: sentence.judgment + forms.map((form) => oneToken(form) || EMPTY_CELL).join(" ") },
      { tag: "G", text: glosses.some(Boolean) ? filled.join(" ") : "" },
      { tag: "T", text: sentence.translation && `‘${sentence.translation}’` },
    ].filter(({ text }) => text !== "");
  });
  const first = Number(/^\d+/.exec(raw?.items[0]?.attributes.line ?? "") ?? 1);
  return { lines: lines.map((line, i) => ({ ...line, line: first + i })), areRaw: false };
}

function tierLines(view: IgtView, tier: Tier): TaggedLine[] {
  return tier.items.map((item, i) => {
    const { line = "", tag = "", judgment = "" } = item.attributes;
    const text = (tier.attributes.state === "normalized" ? judgment : "") + view.text(tier, item);
    return { line: /^\d+/.exec(line)?.[0] ?? i + 1, tag: tag.replace(/[\s:]/g, "") || "M", text };
  });
}
