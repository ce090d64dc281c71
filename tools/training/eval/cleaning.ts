/** How much of the noisy ODIN dumps can be used, of the IGT that have L, G and T lines. */
import { join } from "node:path";
import { IgtView } from "../../../src/adapter/view.js";
import { percent } from "../../../src/analysis/eval/scoreboard.js";
import { listInputs } from "../../../src/io/inputs.js";
import { type Tier, textOf } from "../../../src/xigt/model.js";
import { enriched } from "./corpora.js";

const MAIN_TAGS: string[] = ["L", "G", "T"];
const LETTER = /\p{L}/gu;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const LONG_WORD = /\p{L}{3,}/gu;
/** Fewer lost letters than this are a label or an index. */
const LOSSY_LETTERS = 4;

/** Tags count as they are written, so that the figures are those of `score.py`: a line tagged `*L` is left out. */
function lines(tier: Tier | undefined, tag: string): string[] {
  return (tier?.items ?? [])
    .filter(({ attributes }) => attributes.tag?.split("+")[0] === tag)
    .map(({ text = "" }) => text);
}

/** It has a translation, and as many words in each language line as in its gloss line. */
function isUsable(normalized: Tier | undefined): boolean {
  const [language, gloss, translation] = MAIN_TAGS.map((tag) =>
    lines(normalized, tag).map((line) => line.split(/\s+/).filter((word) => LETTER_OR_DIGIT.test(word)).length),
  );
  return language.length > 0 && translation.length > 0 && language.join() === gloss.join();
}

/** Letters of its raw words are neither in the normalized tier nor in the metadata. */
function isLossy(view: IgtView): boolean {
  const kept = [...(view.tier("n")?.items ?? []).map(({ text }) => text ?? ""), ...view.igt.metadata.map(textOf)];
  const words = MAIN_TAGS.flatMap((tag) => lines(view.tier("r"), tag)).flatMap((line) => line.match(LONG_WORD) ?? []);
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
    const view = new IgtView(entry.igt);
    if (MAIN_TAGS.some((tag) => lines(view.tier("r"), tag).length === 0)) continue;
    total++;
    if (isUsable(view.tier("n"))) counts.usable++;
    if (isLossy(view)) counts.lossy++;
    if (view.tier("w-ds") && view.tier("w-ps")) counts.both_trees++;
  }
  return Object.fromEntries(Object.entries(counts).map(([name, right]) => [name, percent({ right, total })]));
}
