import { Refusal } from "../edits/edit.js";
import type { Contents } from "./contents.js";

/** Versions share their entries, so a step costs one pointer for each IGT. */
const MOST_STEPS = 500;

/** The versions of a corpus, for undo and redo. */
export class History {
  current: Contents;
  /** Changes whenever `current` does. */
  revision = 0;
  private readonly steps: Record<"undo" | "redo", Contents[]> = { undo: [], redo: [] };

  constructor(contents: Contents) {
    this.current = contents;
  }

  can(direction: "undo" | "redo"): boolean {
    return this.steps[direction].length > 0;
  }

  record(contents: Contents): void {
    if (this.steps.undo.push(this.current) > MOST_STEPS) this.steps.undo.shift();
    this.steps.redo = [];
    this.current = contents;
    this.revision++;
  }

  /** Returns the indexes of the IGT that this changes. */
  travel(direction: "undo" | "redo"): number[] {
    const left = this.current;
    const reached = this.steps[direction].pop();
    if (!reached) throw new Refusal(`There is nothing to ${direction}.`);
    this.steps[direction === "undo" ? "redo" : "undo"].push(left);
    this.current = reached;
    this.revision++;
    return [...reached.entries.keys()].filter((i) => reached.entries[i] !== left.entries[i]);
  }
}
