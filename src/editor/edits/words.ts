/** Edits of what has no tier: lemmas, features, pins and the mark of a checked sentence. */

import { morphologyNotes } from "../../adapter/morphology-notes.js";
import { addNote } from "../../adapter/notes.js";
import { GramTable } from "../../adapter/own-grams.js";
import { isChecked, isCorrected, setChecked } from "../../adapter/review.js";
import { type Sentence, sentencesOf } from "../../adapter/sentence.js";
import { IgtView } from "../../adapter/view.js";
import { PINNED_FIELDS } from "../../adapter/word-notes.js";
import type { GramDefinition } from "../../gloss/grams/definition.js";
import { replaceForbidden } from "../../xigt/escape.js";
import { effectOfPins } from "./annotations.js";
import { type Effect, existing, Refusal } from "./edit.js";
import { pin } from "./pins.js";

/** As UD has it: `Case=Erg`, `Number[psor]=Sing`, `Gender=Fem,Masc`. */
const FEATURE = /^([a-z][a-z0-9]*(?:\[[a-z0-9]+\])?)=([a-z0-9]+(?:,[a-z0-9]+)*)$/i;

const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

export function checkedLemma(typed: string): string {
  const lemma = replaceForbidden(typed).trim().replace(/\s+/g, " ");
  if (lemma === "") throw new Refusal("A lemma cannot be empty.");
  return lemma;
}

/** `number=plur case=Erg` → `Case=Erg|Number=Plur`. Of two values for one feature, the later holds. */
export function checkedFeatures(typed: string): string {
  const features = new Map<string, string>();
  for (const pair of typed.split(/[\s|]+/).filter((part) => part !== "" && part !== "_")) {
    const [, name, values] = FEATURE.exec(pair) ?? [];
    if (!name) throw new Refusal(`“${pair}” is no feature: write a name and a value, as in Case=Erg|Number=Plur.`);
    features.set(name.toLowerCase(), `${capitalised(name)}=${values.split(",").map(capitalised).sort().join(",")}`);
  }
  const names = [...features.keys()].sort();
  return names.map((name) => features.get(name)).join("|");
}

export function editMorphology(
  view: IgtView,
  { words }: Sentence,
  field: "lemma" | "features",
  word: number,
  typed: string,
): Effect {
  const value = field === "lemma" ? checkedLemma(typed) : checkedFeatures(typed);
  pin(view.igt, field, existing(words[word], "a word").id, value);
  return {};
}

export function unpinWord(view: IgtView, { words, phrase }: Sentence, word: number): Effect {
  const ids = [
    existing(words[word], "a word").id,
    ...phrase.glossWords.flatMap((gloss) => (gloss.word === word ? gloss.id : [])),
  ];
  for (const field of PINNED_FIELDS) for (const id of ids) pin(view.igt, field, id);
  return effectOfPins(view, ["a", "gw-pos", "w-pos", "w-ds"]);
}

/** Lemmas and features that were only read off the glosses are stored, so that they stay as they were seen. */
export function check(view: IgtView, checked: boolean): Effect {
  if (checked) {
    const tags = sentencesOf(view).map(({ words }) => words.map(({ tag }) => tag));
    for (const [name, text, attributes] of view.tier("w-pos") ? morphologyNotes(view, tags) : []) {
      addNote(view.igt, name, text, { stage: "classify", ...attributes });
    }
  }
  setChecked(view.igt, checked);
  return {};
}

/** The drafts are made again with the new meanings. A checked sentence keeps even its features. */
export function defineGrams(view: IgtView, definitions: GramDefinition[]): Effect {
  const { igt } = view;
  const wordsNow = (): Sentence["words"] => sentencesOf(new IgtView(igt)).flatMap(({ words }) => words);
  const vouched = isChecked(igt) ? wordsNow() : [];
  new GramTable(definitions).addTo(igt);
  for (const [i, { id, features }] of vouched.length > 0 ? wordsNow().entries() : []) {
    if (features !== vouched[i].features) pin(igt, "features", id, vouched[i].features);
  }
  const drafts = ["a", "gw-pos", "w-pos", "w-ds"].filter((role) => view.tier(role) && !isCorrected(view, role));
  return { outdated: drafts };
}
