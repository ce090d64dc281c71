/** A tier that is there is used and not replaced, so a flag about it may change nothing. The user should hear of that. */
import { isCorrected } from "../example/review.js";
import type { IgtView } from "../example/view.js";
import type { StageOptions } from "./stage.js";

/** Each flag, with the tiers that it shapes, and the first stage that makes one of them. */
const FLAGS: [flag: "model" | "tagset" | "heads", tiers: string[], stage: string][] = [
  ["model", ["w-pos", "w-ds"], "classify"],
  ["tagset", ["gw-pos", "w-pos"], "classify"],
  ["heads", ["tw-ds", "w-ds"], "parse"],
];

/** `view` is the IGT before the stages run, and without the tiers that are being remade. */
export function idleFlags(view: IgtView, options: StageOptions, wanted: readonly string[]): string[] {
  return FLAGS.flatMap(([flag, shaped, stage]) => {
    const tiers = shaped.filter((tier) => wanted.includes(tier));
    if (options[flag] === undefined || tiers.length === 0 || !tiers.every((tier) => view.tier(tier))) return [];
    const lead = `--${flag} changed nothing in an IGT that already has ${tiers.join(" and ")}`;
    const areCorrected = tiers.every((tier) => isCorrected(view, tier));
    return areCorrected ? `${lead}: corrections stay as they are` : `${lead}: add --redo ${stage} to remake them`;
  });
}
