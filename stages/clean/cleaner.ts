/** Makes the cleaned and normalized lines from the raw ones. */

import { type Example, type Line as ExampleLine, newLine } from "../../src/example/example.js";
import { addLayer, hasLayer } from "../../src/example/layers.js";
import type { StepReport } from "../../src/pipeline/stage.js";
import { type Line, lineOf } from "./line.js";
import { normalize } from "./normalize.js";
import { repair } from "./repair.js";

export function cleanExample(example: Example, { note, skip }: StepReport): void {
  const isCleaned = hasLayer(example, "c");
  const lines = repair((isCleaned ? example.cleaned : example.raw).map(lineOf));
  if (lines.length === 0) {
    skip(["c", "n"], isCleaned || hasLayer(example, "r") ? "the lines are blank" : "no raw lines to clean");
    return;
  }
  if (!isCleaned) {
    example.cleaned = addLines(example, "c", lines);
    for (const [i, line] of lines.entries()) line.sources = [example.cleaned[i].id];
  }
  if (hasLayer(example, "n")) return;
  const normalized = normalize(lines, example.language.name);
  for (const [name, text] of normalized.notes) note(name, text);
  example.normalized = addLines(example, "n", normalized.lines);
}

function addLines(example: Example, layer: string, lines: Line[]): ExampleLine[] {
  const { id } = addLayer(example, layer, "clean");
  return lines.map(({ kind, tags, text, sources, numbers, judgment }, i) =>
    newLine(id + (i + 1), text, sources.includes("") ? [] : sources, {
      tag: tags.length === 0 ? kind : `${kind}+${tags.join("+")}`,
      numbers: numbers.join(" ") || "0",
      judgment: judgment || undefined,
    }),
  );
}
