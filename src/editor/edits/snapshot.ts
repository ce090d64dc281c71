/** The words of both languages as they were before an edit. A word keeps its id through every edit. */

import type { Side } from "../../draw/display.js";
import type { Example, Word } from "../../example/example.js";
import { ROOT } from "../../example/example.js";
import { glossWordsByWord, joinedGloss, uposOf } from "../../example/words.js";
import type { Moved } from "../protocol.js";

export interface WordState {
  text: string;
  gloss: string;
  /** UPOS. */
  tag?: string;
  /** The head's id. */
  head?: string;
  isRoot: boolean;
  relation: string;
}

/** By the words' ids. */
export type Snapshot = Record<Side, Map<string, WordState>>;

export function snapshotOf({ phrases }: Example): Snapshot {
  const snapshot: Snapshot = { w: new Map(), tw: new Map() };
  for (const phrase of phrases) {
    const glossWords = glossWordsByWord(phrase);
    const add = (side: Side, words: Word[]): void =>
      words.forEach((word, i) => {
        const { id, text, head, relation } = word;
        const [gloss, tag] = [side === "w" ? joinedGloss(glossWords[i]) : "", uposOf(phrase, word)];
        snapshot[side].set(id, { text, gloss, tag, head: words[head]?.id, isRoot: head === ROOT, relation });
      });
    add("w", phrase.words);
    add("tw", phrase.englishWords);
  }
  return snapshot;
}

/** The old tags, heads and relations of the words that have others now, and not by a correction. */
export function movedSince({ w: before }: Snapshot, example: Example): Moved {
  const { w: after } = snapshotOf(example);
  const moved: Moved = {};
  for (const { id, corrections } of example.phrases.flatMap(({ words }) => words)) {
    const [old, now] = [before.get(id), after.get(id)];
    if (!old || !now) continue;
    const was = { ...old, head: old.isRoot ? "root" : before.get(old.head ?? "")?.text };
    for (const field of ["tag", "head", "relation"] as const) {
      if (old[field] !== now[field] && was[field] && corrections?.[field] === undefined)
        moved[id] = { ...moved[id], [field]: was[field] };
    }
  }
  return moved;
}
