/** How many languages' word orders `intent typology` gets right. */
import { join } from "node:path";
import { percent } from "../../../src/analysis/eval/evaluation.js";
import { Typology } from "../../../src/analysis/typology/typology.js";
import { decode } from "../../../src/formats/xigt/decode.js";
import { listInputs } from "../../../src/io/inputs.js";
import { languageOf } from "../../../src/languages/language.js";
import { readTable } from "../../../src/resources.js";
import { adapted, CHINTANG, UD, XL } from "./corpora.js";

export async function scoreTypology(shared: string): Promise<Record<string, number>> {
  const known = readTable("../tools/training/eval/word-orders.tsv");
  const typologies = new Map(known.map(([code]) => [code, new Typology()]));
  const dumps = listInputs([join(shared, "odin/by-language")]).map(({ path }) => path);
  const gold = [XL, CHINTANG, UD].map(({ input }) => join(shared, "gold", input));
  for await (const entry of adapted([...dumps, ...gold])) {
    if (entry.kind === "igt") typologies.get(languageOf(entry.igt).code)?.add(decode(entry.igt));
  }
  const wrong = known.filter(([code, order]) => typologies.get(code)?.profile().wordOrder !== order);
  for (const [code, order, name] of wrong)
    console.error(`${name} is ${order}, not ${typologies.get(code)?.profile().wordOrder}`);
  const misjudged = wrong.filter(([code]) => typologies.get(code)?.profile().wordOrder !== "unknown");
  const shareBut = ({ length }: unknown[]): number => percent({ right: known.length - length, total: known.length });
  return { word_order: shareBut(wrong), not_wrong: shareBut(misjudged) };
}
