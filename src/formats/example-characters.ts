/** Passes the cells of a structured example through the normalization that the clean stage gives to lines. */

import { withoutBrackets } from "../gloss/punctuation.js";
import { plainForm, plainGloss, plainText, withoutInvisibles } from "../lines/characters.js";
import { UNSEGMENTED } from "../lines/versions.js";
import type { Example, ExampleWord } from "./example.js";

export function normalizeCharacters(example: Example): void {
  // A treebank's forms are its authors' tokens, and its full-width digits and dashes are meant.
  const plainSpelling = example.tokenized ? withoutInvisibles : plainText;
  for (const word of example.words) {
    const { form } = word;
    normalizeCell(word);
    if (example.tokenized) word.form = withoutInvisibles(form) || form;
    for (const morpheme of word.morphemes ?? []) normalizeCell(morpheme);
  }
  if (!example.tokenized) takeBrackets(example);
  for (const note of example.notes) if (note.name === UNSEGMENTED) note.text = plainSpelling(note.text);
  example.unpairedGlosses &&= plainGloss(example.unpairedGlosses);
  example.translation &&= plainText(example.translation);
}

/** The raw tier keeps them. A gloss loses only those that its word had. */
function takeBrackets(example: Example): void {
  example.words = example.words.filter((word) => {
    const bare = withoutBrackets(word.form);
    if (bare === word.form || word.morphemes) return true;
    [word.form, word.gloss] = [bare, word.gloss && withoutBrackets(word.gloss)];
    return bare !== "" || Boolean(word.gloss);
  });
}

function normalizeCell(cell: Pick<ExampleWord, "form" | "gloss">): void {
  cell.gloss &&= plainGloss(cell.gloss).trim();
  cell.form = plainForm(cell.form, cell.gloss).trim();
}
