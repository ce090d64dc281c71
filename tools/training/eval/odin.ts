/** Measures on ODIN's dumps, which have no gold answers but their languages' word orders. */
import { join } from "node:path";
import { percent } from "../../../src/analysis/eval/evaluation.js";
import { Typology } from "../../../src/analysis/typology/typology.js";
import type { Example, Line } from "../../../src/example/example.js";
import { hasLayer } from "../../../src/example/layers.js";
import { metalanguagesOf } from "../../../src/example/metalanguages.js";
import { listInputs } from "../../../src/io/inputs.js";
import { ENGLISH } from "../../../src/languages/metalanguages.js";
import { readTable } from "../../../src/resources.js";
import { adapted, CHINTANG, enriched, UD, XL } from "./corpora.js";

const MAIN_TAGS: string[] = ["L", "G", "T"];
const LETTER = /\p{L}/gu;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const LONG_WORD = /\p{L}{3,}/gu;
/** Fewer lost letters than this are a label or an index. */
const LOSSY_LETTERS = 4;

const dumpsIn = (shared: string): string[] => listInputs([join(shared, "odin/by-language")]).map(({ path }) => path);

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

/** How much of the noisy ODIN dumps can be used, of the IGT that have L, G and T lines. */
export async function scoreCleaning(shared: string): Promise<Record<string, number>> {
  const counts = { usable: 0, lossy: 0, both_trees: 0 };
  let total = 0;
  for await (const example of enriched(dumpsIn(shared), {})) {
    if (MAIN_TAGS.some((tag) => lines(example.raw, tag).length === 0)) continue;
    total++;
    if (isUsable(example.normalized)) counts.usable++;
    if (isLossy(example)) counts.lossy++;
    if (hasLayer(example, "w-ds") && hasLayer(example, "w-ps")) counts.both_trees++;
  }
  return Object.fromEntries(Object.entries(counts).map(([name, right]) => [name, percent({ right, total })]));
}

/** How many of ODIN's IGT are left as English. Nearly all of them are English, so the rest are mostly mistakes. */
export async function scoreEnglishKept(shared: string): Promise<Record<string, number>> {
  let [kept, all] = [0, 0];
  for await (const example of enriched(dumpsIn(shared), { tiers: ["w", "gw", "t"] })) {
    all++;
    if (Object.values(metalanguagesOf(example)).every((code) => code === ENGLISH)) kept++;
  }
  return { english: percent({ right: kept, total: all }) };
}

/** How many languages' word orders `intent typology` gets right. */
export async function scoreTypology(shared: string): Promise<Record<string, number>> {
  const known = readTable("../tools/training/eval/word-orders.tsv");
  const typologies = new Map(known.map(([code]) => [code, new Typology()]));
  const gold = [XL, CHINTANG, UD].map(({ input }) => join(shared, "gold", input));
  for await (const example of adapted([...dumpsIn(shared), ...gold])) {
    typologies.get(example.language.code)?.add(example);
  }
  const wrong = known.filter(([code, order]) => typologies.get(code)?.profile().wordOrder !== order);
  for (const [code, order, name] of wrong)
    console.error(`${name} is ${order}, not ${typologies.get(code)?.profile().wordOrder}`);
  const misjudged = wrong.filter(([code]) => typologies.get(code)?.profile().wordOrder !== "unknown");
  const shareBut = ({ length }: unknown[]): number => percent({ right: known.length - length, total: known.length });
  return { word_order: shareBut(wrong), not_wrong: shareBut(misjudged) };
}
