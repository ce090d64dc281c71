import { IgtView } from "../../src/adapter/view.js";
import { rawImporter } from "../../src/formats/odin-reader.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { encode } from "../../src/formats/xigt/encode.js";
import { applyStage } from "../../src/pipeline/apply-stage.js";
import { cleanExample } from "../../stages/clean/cleaner.js";
import { clean } from "../../stages/clean/stage.js";
import { segmentExample } from "../../stages/segment/segmenter.js";
import { segment } from "../../stages/segment/stage.js";
import { notesOf } from "../stored.js";

/** Imports lines written `TAG |text`, of an example in Turkish. */
function imported(lines) {
  return encode(
    rawImporter()({
      docId: "1",
      language: { name: "Turkish", code: "tur" },
      raw: lines.map((line, i) => {
        const bar = line.indexOf("|");
        return { line: i + 1, tag: line.slice(0, bar).trim(), text: line.slice(bar + 1) };
      }),
    }),
  );
}

/** Runs both stages on the IGT itself. */
export function segmented(igt) {
  const read = decode(igt);
  const warnings = [
    ...applyStage(clean, cleanExample, read, "2026"),
    ...applyStage(segment, segmentExample, read, "2026"),
  ];
  const view = new IgtView(Object.assign(igt, encode(read)));
  const linesOf = (tier) =>
    view
      .tier(tier)
      .items.map(({ attributes: { tag, judgment }, text }) => `${tag}${judgment ? ` ${judgment}` : ""}|${text}`);
  const notes = (name) => notesOf(igt, name).map(({ text }) => text);
  return { igt, view, warnings, linesOf, notes };
}

export const example = (...lines) => segmented(imported(lines));

/** The normalized lines, as `TAG|text` or `TAG judgment|text`. */
export const normalized = (...lines) => example(...lines).linesOf("n");
