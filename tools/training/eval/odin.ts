/** Measures on ODIN's dumps, which have no gold answers but their languages' word orders. */

import { adaptTo, sampleInputs } from "../../../src/adapt/adapt.js";
import { Typology } from "../../../src/analysis/typology/typology.js";
import type { Example, Line } from "../../../src/example/example.js";
import { hasLayer } from "../../../src/example/layers.js";
import { metalanguagesOf } from "../../../src/example/metalanguages.js";
import { listInputs } from "../../../src/io/inputs.js";
import { ENGLISH } from "../../../src/languages/metalanguages.js";
import { tally } from "../../../src/learn/tally.js";
import { readTable } from "../../../src/resources.js";
import { corpusPath, examplesIn, odinDumps } from "../corpora.js";
import { type Figures, share } from "../treebanks/score.js";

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
function isUsable({ normalized }: Example): boolean {
  const [language, gloss, translation] = MAIN_TAGS.map((tag) =>
    lines(normalized, tag).map((line) => line.split(/\s+/).filter((word) => LETTER_OR_DIGIT.test(word)).length),
  );
  return language.length > 0 && translation.length > 0 && language.join() === gloss.join();
}

/** Letters of its raw words are neither in the normalized tier nor in the notes. */
function isLossy({ raw, normalized, notes, language }: Example): boolean {
  const kept = [...normalized, ...notes].map(({ text }) => text).concat(language.name);
  const words = MAIN_TAGS.flatMap((tag) => lines(raw, tag)).flatMap((line) => line.match(LONG_WORD) ?? []);
  const keptCounts = tally(kept.join("").match(LETTER) ?? []);
  const lost = [...tally(words.join(""))].map(([letter, count]) => Math.max(count - (keptCounts.get(letter) ?? 0), 0));
  return lost.reduce((sum, count) => sum + count, 0) >= LOSSY_LETTERS;
}

/** How much of the noisy ODIN dumps can be used, of the IGT that have L, G and T lines. */
export async function scoreCleaning(): Promise<Figures> {
  const all = await examplesIn(odinDumps(), {});
  const whole = all.filter(({ raw }) => MAIN_TAGS.every((tag) => lines(raw, tag).length > 0));
  const hasBothTrees = (example: Example): boolean => hasLayer(example, "w-ds") && hasLayer(example, "w-ps");
  return { usable: share(whole, isUsable), lossy: share(whole, isLossy), both_trees: share(whole, hasBothTrees) };
}

/** How many of ODIN's IGT are left as English. Nearly all of them are English, so the rest are mostly mistakes. */
export async function scoreEnglishKept(): Promise<Figures> {
  const languages = (await examplesIn(odinDumps(), { tiers: ["w", "gw", "t"] })).map(metalanguagesOf);
  return { english: share(languages, ({ glosses, translation }) => glosses === ENGLISH && translation === ENGLISH) };
}

/** How many languages' word orders `intent typology` gets right. */
export async function scoreTypology(): Promise<Figures> {
  const paths = [...odinDumps(), ...["xl", "chintang", "ud"].map((name) => corpusPath(`gold/${name}.txt`))];
  const adapted = await adaptTo(await sampleInputs(listInputs(paths), {}), {});
  const known = readTable("../tools/training/eval/word-orders.tsv");
  const typologies = new Map(known.map(([code]) => [code, new Typology()]));
  for (const example of await examplesIn(paths, { adapted })) typologies.get(example.language.code)?.add(example);
  const orders = known.map(([code, order, name]) => {
    const found = typologies.get(code)?.profile().wordOrder;
    if (found !== order) console.error(`${name} is ${order}, not ${found}`);
    return { order, found };
  });
  return {
    word_order: share(orders, ({ order, found }) => found === order),
    not_wrong: share(orders, ({ order, found }) => found === order || found === "unknown"),
  };
}
