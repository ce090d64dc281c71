import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Example } from "../example/example.js";
import { resourcePath } from "../resources.js";
import type { Attributes } from "../xigt/model.js";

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
  /** What the first pass of `adapt` learned of a corpus. The tags and trees that a program made are then remade. */
  adapted?: Uint8Array;
  /** Methods to switch off: for measuring what each is worth, or because training has no use for them. */
  without?: string[];
  /** A folder whose models take the place of the shipped ones, for measuring with a language left out. */
  shippedModels?: string;
}

/** Where a stage finds a shipped model, such as `parser.model`. */
export function shippedModelPath(name: string, { shippedModels }: StageOptions): string {
  const other = shippedModels && join(shippedModels, name);
  return other && existsSync(other) ? other : resourcePath(`models/${name}`);
}

/** What a stage may say of the example that it is working on. */
export interface StageReport {
  /** Says why these layers were not made. The summary counts by reason, so keep numbers and words out of it. */
  skip(layers: string[], reason: string): void;
  /** Records a fault in the example's notes, and reports it. */
  warn(message: string): void;
  /** Keeps text in the example's notes, such as an example number. */
  note(name: string, text: string, attributes?: Attributes): void;
}

/** Lemmas, features and confidences have no layer, so a note says who made them. */
export interface StepReport extends StageReport {
  noteGuesses(name: "lemmas" | "features" | "confidence", attributes: Attributes): void;
}

/** Changes the example in place, and adds each layer that it has made. A layer that is there already stays as it is. */
export type Step = (example: Example, report: StepReport) => void;

/** What the planner knows of a stage. */
export interface StagePlan {
  name: string;
  description?: string;
  /** Layers without which the stage is skipped. */
  needs: string[];
  /** Layers that it reads if the example allows them. They are made first, like those that it needs. */
  uses?: string[];
  makes: string[];
  /** Whether it reads glosses of other languages carried over to English. Provenance then names the dictionary. */
  englishGlosses?: boolean;
}

export interface ExampleStage extends StagePlan {
  /** Layers of other stages whose guesses it revises. Such a stage always runs. */
  changes?: string[];
  /** Called once in each thread, when the first example needs the stage. */
  prepare(options: StageOptions): Step | Promise<Step>;
}
