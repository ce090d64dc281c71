/** What the page and the server say to each other. Unlike `POST /api/enrich`, it may change in any release. */
import type { DisplayIgt } from "../draw/display.js";
import type { Edit } from "./edits/edit.js";

export interface Format {
  name: string;
  description: string;
}

export type LabelKind = "tag" | "relation" | "category" | "penn";

export interface Settings {
  readers: Format[];
  writers: Format[];
  /** The labels that the page offers; the user may type any other. */
  labels: Record<LabelKind, Format[]>;
  /** In bytes. */
  uploadLimit: number;
  /** The message for an upload over the limit. */
  tooLarge: string;
}

export interface Progress {
  done: number;
  /** From 0 to 1. */
  fraction: number;
}

export interface Status {
  /** The name of the file that the server was given. */
  file?: string;
  /** Why there is no Save. */
  cannotSave?: string;
  /** Changes whenever an IGT does. */
  revision: number;
  count: number;
  /** How many IGT have been read for searching, and how many of those need review or lack tiers. */
  indexed: number;
  needReview: number;
  unenriched: number;
  unsaved: boolean;
  canUndo: boolean;
  canRedo: boolean;
  progress?: Progress;
  /** What the readers had to say of the input that was last added. */
  warnings: string[];
}

export interface Row {
  index: number;
  id: string;
  language: string;
  text: string;
  translation: string;
  /** Why the IGT needs review. */
  review: string[];
  unsaved: boolean;
}

export interface Detail {
  index: number;
  /** An edit names the version that it was made on. */
  version: number;
  igt: DisplayIgt;
  /** Whether `igt.lines` are normalized ones, which can be corrected. */
  hasNormalizedLines: boolean;
  rawLines: DisplayIgt["lines"];
  /** The roles of the tiers that no program made. */
  manual: string[];
  review: string[];
  unenriched: boolean;
}

export interface EditRequest {
  edit: Edit;
  version: number;
  /** The tiers that the user has agreed to lose. */
  discard: string[];
}

export type EditResult = { done: true; remade: string[] } | { done: false; wouldDiscard: string[] };

export interface Added {
  /** The index of the first new IGT. */
  first: number;
  count: number;
}
