/** As much of a sentence as a search looks at. */

import { notesOf } from "../../adapter/notes.js";
import {
  type Sentence,
  type SentenceWord,
  sentencesOf,
  type TreeWord,
  withContentHeads,
} from "../../adapter/sentence.js";
import type { IgtView } from "../../adapter/view.js";
import { UNSEGMENTED } from "../../formats/example.js";
import { spellingOf } from "../../gloss/punctuation.js";
import { pairUp } from "../pair-up.js";
import { isWord } from "../words.js";

export interface SearchedWord
  extends Pick<SentenceWord, "form" | "gloss" | "grams" | "tag" | "head" | "relation" | "lemma"> {
  /** What stands for it in the input's unsegmented line: `raqru` for `r-oq-ru`. */
  written?: string;
}

export interface SearchedSentence {
  words: SearchedWord[];
  translation: string;
  translationWords: Pick<TreeWord, "form" | "relation">[];
  phrase: { glossWords: { text: string }[] };
}

/** With content words as heads, whichever convention the file has. */
export function searchedSentencesOf(
  view: IgtView,
  sentences: Sentence[] = sentencesOf(view),
): (Sentence & SearchedSentence)[] {
  const converted = sentences.map(withContentHeads);
  const unsegmented = notesOf(view.igt, UNSEGMENTED)[0]?.text;
  if (!unsegmented) return converted;
  const words = converted.flatMap((sentence) => sentence.words.filter(({ form }) => isWord(form)));
  const spellings = spellingsFor(words, unsegmented.split(/\s+/).filter(isWord));
  return converted.map((sentence) => ({
    ...sentence,
    words: sentence.words.map((word) => ({ ...word, written: spellings.get(word) })),
  }));
}

/** Where the lines differ in their number of words, a written word with no partner goes with the one before it. */
function spellingsFor(words: SentenceWord[], written: string[]): Map<SentenceWord, string> {
  if (written.length === words.length) return new Map(words.map((word, i) => [word, written[i]]));
  const partners = pairUp(
    written.map(spellingOf),
    words.map(({ form }) => spellingOf(form)),
  );
  const spellings = new Map<SentenceWord, string>();
  let position = 0;
  for (const [i, spelling] of written.entries()) {
    position = partners.get(i) ?? position;
    spellings.set(words[position], `${spellings.get(words[position]) ?? ""} ${spelling}`.trim());
  }
  return spellings;
}
