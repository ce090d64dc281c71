/** One run of training: the model so far, and a record of what it has learned from how much. */

import type { Example, Phrase } from "../example/example.js";
import type { Arrays } from "../learn/model-file.js";
import type { LanguageModel } from "../pipeline/language-model.js";
import type { StageOptions } from "../pipeline/stage.js";
import type { Answers } from "./corpus.js";

export const DEFAULT_SEED = 1;

export interface TrainingOptions extends Pick<StageOptions, "heads" | "shippedModels"> {
  seed?: number;
  /** Leaves out the word tagger and parser, which glossed lines do not use. */
  glossedOnly?: boolean;
  /** Leaves out the aligner, where the links will not be remade. */
  keepsLinks?: boolean;
  /** Gets the share of the work that is done. */
  onProgress?(share: number): void;
}

export interface TrainingSentence extends Answers {
  example: Example;
  phrase: Phrase;
}

/**
 * What can be learned, in the order of learning: what it is learned from, the fewest such sentences that are worth
 * learning from, and roughly how much of the work is done when it starts.
 */
export const PARTS = {
  aligner: { from: "glossed and translated", least: 10, starts: 0 },
  "self-trained gloss tagger": { from: "glossed", least: 10, starts: 0.15 },
  "supervised gloss tagger": { from: "with corrected tags", least: 3, starts: 0.25 },
  "word tagger": { from: "tagged", least: 3, starts: 0.3 },
  "head directions": { from: "glossed", least: 10, starts: 0.35 },
  "divergence patterns": { from: "with corrected trees", least: 3, starts: 0.45 },
  parser: { from: "with corrected trees", least: 3, starts: 0.5 },
  "word parser": { from: "with trees", least: 3, starts: 0.8 },
} as const;

export type Part = keyof typeof PARTS;

export interface Learned {
  part: Part;
  sentences: number;
  /** False if there were too few. */
  learned: boolean;
}

export class Session {
  readonly model: LanguageModel;
  /** The phrases that are not marked as ungrammatical. */
  readonly sentences: TrainingSentence[];
  readonly options: TrainingOptions & { seed: number };
  readonly parts: Learned[] = [];
  readonly warnings: string[] = [];

  constructor(model: LanguageModel, sentences: TrainingSentence[], options: TrainingOptions) {
    this.model = model;
    this.sentences = sentences;
    this.options = { ...options, seed: options.seed ?? DEFAULT_SEED };
  }

  /** Begins a part. */
  hasEnough(part: Part, sentences: number): boolean {
    const learned = sentences >= PARTS[part].least;
    this.parts.push({ part, sentences, learned });
    this.advance(0);
    return learned;
  }

  /** Reports the share of the current part that is done. */
  advance(share: number): void {
    const { starts } = PARTS[this.parts[this.parts.length - 1].part];
    const ends = Object.values(PARTS).find((next) => next.starts > starts)?.starts ?? 1;
    this.options.onProgress?.(starts + share * (ends - starts));
  }

  keep(arrays: Arrays): void {
    Object.assign(this.model.arrays, arrays);
  }
}
