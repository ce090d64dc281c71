/** What the page marks on a word: doubt, UD's faults, and what the last edit moved. */

import { type SentenceWord, sentencesOf } from "../../adapter/sentence.js";
import { IgtView } from "../../adapter/view.js";
import type { Example, Phrase } from "../../example/example.js";
import { confidenceOf } from "../../example/layers.js";
import { ROOT } from "../../example/structures.js";
import { exportedFaults } from "../../ud/validate.js";
import type { Igt } from "../../xigt/model.js";
import type { Moved, MovedField, WordMarks } from "../protocol.js";

/** A tag or head is doubtful below this confidence: of those, about half are wrong. */
const DOUBTFUL_BELOW = 0.6;

const MOVED_FIELDS: MovedField[] = ["tag", "head", "relation"];

export function marksOf(example: Example, phrase: Phrase, moved: Moved = {}): WordMarks[] {
  const faults = exportedFaults(phrase);
  const confidences = phrase.words.map((word) => ({
    tag: confidenceOf(example, word, "tag"),
    head: confidenceOf(example, word, "head"),
  }));
  return confidences.map(({ tag = 1, head = 1 }, i) => ({
    doubt: 1 - tag * head,
    doubtful: [...(tag < DOUBTFUL_BELOW ? ["tag" as const] : []), ...(head < DOUBTFUL_BELOW ? ["head" as const] : [])],
    faults: faults.flatMap(({ word, message }) => (word === i ? message : [])),
    was: moved[phrase.words[i].id] ?? {},
  }));
}

interface PlacedWord extends SentenceWord {
  above?: SentenceWord;
}

function wordsById(igt: Igt): Map<string, PlacedWord> {
  const sentences = sentencesOf(new IgtView(igt));
  return new Map(
    sentences.flatMap(({ words }) => words.map((word) => [word.id, { ...word, above: words[word.head] }])),
  );
}

/** What differs in `after` without the user having set it. `successors` gives the new id of each old word. */
export function movedBetween(before: Igt, after: Igt, successors: Map<string, string>): Moved {
  const current = wordsById(after);
  const moved: Moved = {};
  for (const old of wordsById(before).values()) {
    const word = current.get(successors.get(old.id) ?? "");
    if (!word) continue;
    const was = { tag: old.tag, head: old.head === ROOT ? "root" : old.above?.form, relation: old.relation };
    const differs = {
      tag: old.tag !== word.tag,
      head: (old.above && successors.get(old.above.id)) !== word.above?.id,
      relation: old.relation !== word.relation,
    };
    const fields = MOVED_FIELDS.filter((field) => differs[field] && was[field] && word.pinned[field] === undefined);
    if (fields.length > 0) moved[word.id] = Object.fromEntries(fields.map((field) => [field, was[field]]));
  }
  return moved;
}
