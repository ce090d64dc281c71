import { existsSync } from "node:fs";
import { join } from "node:path";
import type { IgtView } from "../example/view.js";
import { resourcePath } from "../resources.js";
import type { Attributes, Igt, Tier } from "../xigt/model.js";

export interface StageOptions {
  /** `content` is UD's convention (default). With `function`, adpositions are heads: see docs/english.md. */
  heads?: "content" | "function";
  /** Default `upos`. */
  tagset?: "upos" | "universal12";
  /** Default `combined`. */
  align?: "heuristic" | "statistical" | "combined";
  /** How the statistical aligner joins its two directions. */
  symmetrize?: "intersection" | "union" | "grow-diag-final";
  /** Default `classifier`. */
  pos?: "classifier" | "projection";
  /** Who tags the English translation. Default `intent`, the parser's own tagger. */
  englishTagger?: "intent" | "wink";
  /** The path of a model from `intent train`. */
  model?: string;
  /** What an `Adaptation` learned of a corpus. The tags and trees that a program made are then remade. */
  adapted?: Uint8Array;
  /** Methods to switch off, for measuring what each is worth. */
  without?: string[];
  /** A folder whose models take the place of the shipped ones, for measuring with a language left out. */
  shippedModels?: string;
}

/** Where a stage finds a shipped model, such as `parser.model`. */
export function shippedModelPath(name: string, { shippedModels }: StageOptions): string {
  const other = shippedModels && join(shippedModels, name);
  return other && existsSync(other) ? other : resourcePath(`models/${name}`);
}

export interface StageContext {
  /** The IGT as phrases, words, links and trees. */
  view: IgtView;
  /** Says why these tiers were not made. The summary counts by reason, so keep numbers and words out of it. */
  skip(tiers: string[], reason: string): void;
  /** Records a fault in the IGT's metadata, and reports it. */
  warn(message: string): void;
  /** Keeps text in the IGT's metadata, such as an example number. */
  note(name: string, text: string, attributes?: Attributes): void;
}

/** Returns new tiers and leaves the IGT as it is. A returned tier that the IGT already has is dropped. */
export type StageFunction = (igt: Igt, context: StageContext) => Tier[];

export interface Stage {
  name: string;
  description?: string;
  /** Tiers without which the stage is skipped. */
  needs: string[];
  /** Tiers that it reads if the IGT allows them. They are made first, like those that it needs. */
  uses?: string[];
  makes: string[];
  /** Its `context.view` then shows glosses of other languages carried over to English, under the same ids. */
  englishGlosses?: boolean;
  /** Called once in each thread, when the first IGT needs the stage. */
  load(options: StageOptions): StageFunction | Promise<StageFunction>;
}
