/** Stores each word's lemma and features in the IGT, where a person can correct them. */

import { featuresOf } from "../gloss/gloss.js";
import { lemmaOfWord } from "../gloss/lemma.js";
import type { Attributes } from "../xigt/model.js";
import { notesOf } from "./notes.js";
import { glossingOf } from "./sentence.js";
import type { IgtView } from "./view.js";
import { joinValues } from "./word-notes.js";
import { WordRecords } from "./word-records.js";

type NoteArguments = [name: string, text: string, attributes: Attributes];

/** `tags` has the UPOS of each phrase's words. What the input itself gives is not stored again. */
export function morphologyNotes(view: IgtView, tags: (string | undefined)[][]): NoteArguments[] {
  if (view.tier("w-pos") && notesOf(view.igt, "lemmas").length > 0) return [];
  const records = new WordRecords(view);
  const [lemmas, features]: [item: string, value: string][][] = [[], []];
  view.phrases.forEach((phrase, p) => {
    const [glossing, inEnglish] = [glossingOf(phrase), view.inEnglish.phrases[p]];
    const standard = inEnglish === phrase ? glossing : glossingOf(inEnglish);
    glossing.forEach(({ gloss, morphemes }, i) => {
      const [word, tag] = [phrase.words[i], tags[p][i]];
      if (word.id === "") return;
      const forms = morphemes.map(({ form }) => ({ text: form }));
      const glossed = { form: word.text, gloss, tag, morphemes: forms, glossed: () => morphemes, isFirst: i === 0 };
      if (records.citation(word) === undefined) lemmas.push([word.id, lemmaOfWord(glossed, records.citations(word))]);
      if (records.givenFeatures(word, tag) === undefined) features.push([word.id, featuresOf(standard[i].gloss, tag)]);
    });
  });
  const notes: NoteArguments[] = [
    ["lemmas", joinValues(lemmas), { method: "stem" }],
    ["features", joinValues(features), { method: "grams" }],
  ];
  return notes.filter(([, text]) => text !== "");
}
