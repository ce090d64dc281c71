/** Passes the cells of a structured example through the normalization that the clean stage gives to lines. */
import { plainForm, plainGloss, plainText, withoutInvisibles } from "../igt/characters.js";
import { UNSEGMENTED } from "../igt/line-notes.js";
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
  for (const note of example.notes) if (note.name === UNSEGMENTED) note.text = plainSpelling(note.text);
  example.unpairedGlosses &&= plainGloss(example.unpairedGlosses);
  example.translation &&= plainText(example.translation);
}

function normalizeCell(cell: Pick<ExampleWord, "form" | "gloss">): void {
  cell.gloss &&= plainGloss(cell.gloss).trim();
  cell.form = plainForm(cell.form, cell.gloss).trim();
}
