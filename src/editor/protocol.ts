/** What the page and the server say to each other. Unlike `POST /api/enrich`, it may change in any release. */

import type { DisplayIgt } from "../draw/display.js";
import type { ReviewStatus } from "../example/layers.js";
import type { Job } from "./job.js";

export interface Format {
  name: string;
  description: string;
}

export type LabelKind = "tag" | "relation" | "category" | "penn" | "layer";

export interface Settings {
  readers: Format[];
  writers: Format[];
  /** The labels that the page offers, beside which the user may type any other, and its names for the layers. */
  labels: Record<LabelKind, Format[]>;
  gramCategories: string[];
  /** In bytes. */
  uploadLimit: number;
  /** The message for an upload over the limit. */
  tooLarge: string;
}

export type ListFilter = "all" | "review" | ReviewStatus;

/** Of the IGT that have been read so far. */
export type Counts = Record<ListFilter | "unenriched", number>;

export interface Learning {
  isRunning: boolean;
  /** How many models have been learned. */
  round: number;
  /** How many checked sentences the latest learned from, and how many drafts it has changed. */
  checked: number;
  changed: number;
  fault?: string;
}

/** Edits that an earlier run did not save. */
export interface Recovery {
  examples: number;
  /** Of the last edit, in ISO form. */
  date: string;
  fileHasChanged: boolean;
}

export interface Status {
  /** The name of the file that the server was given. */
  file?: string;
  /** Why there is no Save. */
  cannotSave?: string;
  /** Changes whenever an IGT does. */
  revision: number;
  count: number;
  counts: Counts;
  /** Whether there are edits to lose. */
  unsaved: boolean;
  /** Whether a save would change the file, if only its drafts. */
  canSave: boolean;
  learning: Learning;
  recovery?: Recovery;
  /** Why edits are not being journalled. */
  journalFault?: string;
  canUndo: boolean;
  canRedo: boolean;
  progress?: Job["progress"];
  /** What the readers had to say of the input that was last added. */
  warnings: string[];
}

export interface Row {
  index: number;
  id: string;
  language: string;
  text: string;
  translation: string;
  /** The speaker and the time. */
  recording: string;
  status: ReviewStatus;
  /** How many words are. */
  doubtful: number;
  /** Why the IGT needs review. */
  review: string[];
  unsaved: boolean;
}

export interface Found {
  indexes: number[];
  /** How many words match. */
  words: number;
}

/** By a word's id, the values that it had before an edit of something else. A head is given by its form. */
export type Moved = Record<string, Partial<Record<"tag" | "head" | "relation", string>>>;

export interface WordMarks {
  /** The chance that its tag or head is wrong. */
  doubt: number;
  doubtful: ("tag" | "head")[];
  faults: string[];
  was: Moved[string];
  /** Whether the search found it. */
  isHit?: boolean;
}

export interface Detail {
  index: number;
  /** An edit names the version that it was made on. */
  version: number;
  igt: DisplayIgt;
  status: ReviewStatus;
  /** By phrase and word. */
  marks: WordMarks[][];
  /** The sentence as it is ordinarily written, if the input has that line. */
  unsegmented?: string;
  /** Whether `igt.lines` are normalized ones, which can be corrected. */
  hasNormalizedLines: boolean;
  rawLines: DisplayIgt["lines"];
  /** The layers that no program made. */
  manual: string[];
  review: string[];
  unenriched: boolean;
}

export type EditResult = { done: true; remade: string[]; moved: number } | { done: false; wouldDiscard: string[] };

export interface Added {
  /** The index of the first new IGT. */
  first: number;
  count: number;
}

export interface BulkChange {
  index: number;
  form: string;
  gloss: string;
  old: string;
  value: string;
  corrected: boolean;
}

export interface BulkPreview {
  /** How many would be set, and how many of those have another value now. */
  words: number;
  differing: number;
  examples: number;
  /** How many corrected words have another value. */
  corrected: number;
  /** The first ones. */
  changes: BulkChange[];
}

export interface BulkOutcome {
  examples: number;
  /** Those that were left as they were: edited meanwhile, or with a layer that would have been lost. */
  left: number;
}
