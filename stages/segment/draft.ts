/** What the makers of the tiers share: each phrase as far as it has been segmented. */
import type { Phrase } from "../../src/example/structures.js";
import type { IgtView } from "../../src/example/view.js";
import type { StageContext } from "../../src/pipeline/stage.js";
import type { Tier } from "../../src/xigt/model.js";
import { type ExampleLines, examplesOfPhrases, normalizedExamples } from "./examples.js";

/** A phrase as it grows, with the normalized lines that it is made from. */
export interface Draft extends Omit<Phrase, "englishWords"> {
  lines: ExampleLines;
}

export interface Workspace extends StageContext {
  drafts: Draft[];
  /** Makes a reference attribute of `tier` name the tier of a role, old or new, if there is one. */
  refer(tier: Tier, attribute: string, role: string): void;
}

/** Fills an empty tier, and adds its items to the drafts. */
export type TierMaker = (tier: Tier, workspace: Workspace) => void;

/** Begins with the tiers that the IGT already has. */
export function draftsOf(view: IgtView): Draft[] {
  const examples = normalizedExamples(view);
  const phrases = view.tier("p");
  const lines = phrases ? examplesOfPhrases(phrases.items, examples) : examples;
  const known = view.phrases;
  return Array.from({ length: Math.max(lines.length, known.length) }, (_, i) => ({
    lines: lines[i] ?? {},
    line: known[i]?.line?.id ? known[i].line : undefined,
    words: known[i]?.words.map((word) => ({ ...word })) ?? [],
    glossWords: known[i]?.glossWords ?? [],
    translation: known[i]?.translation,
  }));
}
