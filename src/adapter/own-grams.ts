import { newExample } from "../example/example.js";
import * as model from "../example/own-grams.js";
import type { GlossRewriter } from "../example/rewrite-glosses.js";
import type { GramDefinition } from "../gloss/grams/definition.js";
import { UNDETERMINED } from "../languages/language.js";
import type { Igt } from "../xigt/model.js";
import { addNote, allNotesOf, removeNotes } from "./notes.js";
import { isStageValues } from "./word-notes.js";

export const gramsOf = (igt: Igt): GramDefinition[] => model.gramsOf({ notes: allNotesOf(igt) });
export const ownGramsOf = (igt: Igt): GlossRewriter | undefined => model.ownGramsOf({ notes: allNotesOf(igt) });

export class GramTable {
  private readonly table: model.GramTable;

  constructor(readonly definitions: readonly GramDefinition[]) {
    this.table = new model.GramTable(definitions);
  }

  addTo(igt: Igt): void {
    const notes = allNotesOf(igt).filter(({ name }) => name === "gram");
    const example = { ...newExample("", {}, UNDETERMINED), notes };
    this.table.addTo(example, glossTextsOf(igt));
    if (example.notes === notes) return;
    removeNotes(igt, (note) => note.name === "gram" || (note.name === "features" && isStageValues(note)));
    for (const { name, text, attributes } of example.notes) addNote(igt, name, text, attributes);
  }
}

function glossTextsOf({ tiers }: Igt): string[] {
  const items = tiers.flatMap(({ type, items }) => (type === "odin" || type === "glosses" ? items : []));
  const isOtherLine = (tag: string | undefined): boolean => tag !== undefined && !tag.split("+")[0].includes("G");
  const glosses = items.filter(({ attributes }) => !isOtherLine(attributes.tag));
  return (glosses.length > 0 ? glosses : items).flatMap(({ text }) => text ?? []);
}
