/** How many of ODIN's IGT are left as English. Nearly all of them are English, so the rest are mostly mistakes. */
import { join } from "node:path";
import { metalanguagesOf } from "../../../src/example/metalanguages.js";
import { decode } from "../../../src/formats/xigt/decode.js";
import { listInputs } from "../../../src/io/inputs.js";
import { ENGLISH } from "../../../src/languages/metalanguages.js";
import { enriched } from "./corpora.js";

export async function scoreEnglishKept(shared: string): Promise<Record<string, number>> {
  const dumps = listInputs([join(shared, "odin/by-language")]).map(({ path }) => path);
  let [kept, all] = [0, 0];
  for await (const entry of enriched(dumps, { tiers: ["w", "gw", "t"] })) {
    if (entry.kind !== "igt") continue;
    all++;
    if (Object.values(metalanguagesOf(decode(entry.igt))).every((code) => code === ENGLISH)) kept++;
  }
  return { english: Math.round((1000 * kept) / all) / 10 };
}
