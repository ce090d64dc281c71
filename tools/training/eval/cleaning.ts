/** How much of the noisy ODIN dumps can be used, of the IGT that have L, G and T lines. */
import { join } from "node:path";
import { percent } from "../../../src/analysis/eval/evaluation.js";
import type { Example, Line } from "../../../src/example/example.js";
import { hasLayer } from "../../../src/example/layers.js";
import { decode } from "../../../src/formats/xigt/decode.js";
import { listInputs } from "../../../src/io/inputs.js";
import { enriched } from "./corpora.js";

const MAIN_TAGS: string[] = ["L", "G", "T"];
const LETTER = /\p{L}/gu;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const LONG_WORD = /\p{L}{3,}/gu;
/** Fewer lost letters than this are a label or an index. */
const LOSSY_LETTERS = 4;

/** Tags count as they are written, so that the figures are those of `score.py`: a line tagged `*L` is left out. */
function lines(all: Line[], wanted: string): string[] {
  return all.filter(({ tag }) => tag?.split("+")[0] === wanted).map(({ text }) => text);
}

/** It has a translation, and as many words in each language line as in its gloss line. */
function isUsable(normalized: Line[]): boolean {
  const [language, gloss, translation] = MAIN_TAGS.map((tag) =>
    lines(normalized, tag).map((line) => line.split(/\s+/).filter((word) => LETTER_OR_DIGIT.test(word)).length),
  );
  return language.length > 0 && translation.length > 0 && language.join() === gloss.join();
}

/** Letters of its raw words are neither in the normalized tier nor in the notes. */
function isLossy({ raw, normalized, notes, language }: Example): boolean {
  const kept = [...normalized, ...notes].map(({ text }) => text).concat(language.name);
  const words = MAIN_TAGS.flatMap((tag) => lines(raw, tag)).flatMap((line) => line.match(LONG_WORD) ?? []);
  const lost = new Map<string, number>();
  for (const letter of words.join("")) lost.set(letter, (lost.get(letter) ?? 0) + 1);
  for (const letter of kept.join("").match(LETTER) ?? []) lost.set(letter, (lost.get(letter) ?? 0) - 1);
  return [...lost.values()].reduce((sum, count) => sum + Math.max(count, 0), 0) >= LOSSY_LETTERS;
}

export async function scoreCleaning(shared: string): Promise<Record<string, number>> {
  const paths = listInputs([join(shared, "odin/by-language")]).map(({ path }) => path);
  const counts = { usable: 0, lossy: 0, both_trees: 0 };
  let total = 0;
  for await (const entry of enriched(paths, {})) {
    if (entry.kind !== "igt") continue;
    const example = decode(entry.igt);
    if (MAIN_TAGS.some((tag) => lines(example.raw, tag).length === 0)) continue;
    total++;
    if (isUsable(example.normalized)) counts.usable++;
    if (isLossy(example)) counts.lossy++;
    if (hasLayer(example, "w-ds") && hasLayer(example, "w-ps")) counts.both_trees++;
  }
  return Object.fromEntries(Object.entries(counts).map(([name, right]) => [name, percent({ right, total })]));
}
