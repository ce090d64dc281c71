/** Looks into an IGT, and changes it, as a person with a text editor would. */
import { isTrusted } from "../src/example/layers.js";
import { decode } from "../src/formats/xigt/decode.js";
import { notesIn } from "../src/formats/xigt/notes.js";
import { authorOfTier } from "../src/formats/xigt/roles.js";
import { element } from "../src/xigt/model.js";

export const notesOf = (igt, name: string) =>
  notesIn(igt.metadata).flatMap(({ isOfWords: _, ...note }) => (note.name === name ? note : []));

export function addNote(igt, name: string, text: string, attributes = {}) {
  let meta = igt.metadata.flatMap(({ children }) => children).find((child) => child.attributes?.id === "notes");
  if (!meta) {
    meta = element("meta", { id: "notes" });
    igt.metadata.push(element("metadata", {}, [meta]));
  }
  meta.children.push(element(name, attributes, [text]));
}

function valuesOf(igt, name: string, field: string): [string, string][] {
  const notes = notesOf(igt, name).filter(({ attributes }) => attributes.field === field);
  return notes.flatMap(({ text }) => text.split(" ").map((pair) => pair.split(":") as [string, string]));
}

export const pinsOf = (igt, field: string) => new Map(valuesOf(igt, "pinned", field));

export const confidencesOf = (igt, field: string) =>
  new Map(valuesOf(igt, "confidence", field).map(([id, value]) => [id, Number(value)]));

export function addPins(igt, field: string, pins: Map<string, string>) {
  if (pins.size > 0) addNote(igt, "pinned", [...pins].map((pair) => pair.join(":")).join(" "), { field });
}

export const markChecked = (igt) => addNote(igt, "review", "checked");
export const isProgramMade = (tier) => authorOfTier(tier) === "program";
export const isCorrected = ({ igt }, name: string) => isTrusted(decode(igt), name);
