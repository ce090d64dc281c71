/** Runs one stage on one IGT, and records in the IGT what came of it. */
import { messageOf } from "../errors.js";
import { dictionariesUsed } from "../example/metalanguage.js";
import { addNote, type Note, notesOf, removeNotes, sameNote } from "../example/notes.js";
import { provenanceOf, setProvenance } from "../example/provenance.js";
import type { IgtView } from "../example/view.js";
import { isStageValues } from "../example/word-notes.js";
import type { Igt, Tier } from "../xigt/model.js";
import type { Stage, StageContext, StageFunction } from "./stage.js";

/** Why an IGT lacks a tier, as its metadata says. */
export function skipReason(igt: Igt, tier: string): string | undefined {
  return notesOf(igt, "skipped").find(({ attributes }) => attributes.tiers?.split(" ").includes(tier))?.text;
}

/** `run` is absent if the IGT lacks a tier that the stage needs. Returns the stage's warnings. */
export function applyStage(stage: Stage, run: StageFunction | undefined, view: IgtView, date: string): string[] {
  const { igt } = view;
  const missing = stage.makes.filter((name) => !view.tier(name));
  let notes: Note[] = [];
  const context: StageContext = {
    view: stage.englishGlosses ? view.inEnglish : view,
    note: (name, text, attributes) => void notes.push({ name, text, attributes: { stage: stage.name, ...attributes } }),
    warn: (message) => context.note("warning", message),
    skip: (tiers, reason) => {
      const lacking = tiers.filter((name) => missing.includes(name));
      if (lacking.length > 0) context.note("skipped", reason, { tiers: lacking.join(" ") });
    },
  };

  if (run) {
    try {
      const used = stage.englishGlosses && view.tier("gw") ? dictionariesUsed(view.metalanguages.glosses) : "";
      addTiers(igt, stage, run(igt, context), missing, date, used);
    } catch (error) {
      notes = [];
      context.warn(`the ${stage.name} stage failed: ${messageOf(error)}`);
      context.skip(missing, `the ${stage.name} stage failed`);
    }
    const explained = notes.flatMap(({ name, attributes }) => (name === "skipped" ? attributes.tiers.split(" ") : []));
    context.skip(
      missing.filter((name) => !explained.includes(name) && !view.tier(name)),
      `the ${stage.name} stage found nothing to make it from`,
    );
  } else {
    const absent = stage.needs.find((name) => !view.tier(name)) ?? "";
    context.skip(missing, skipReason(igt, absent) ?? `no ${absent} tier`);
  }

  recordNotes(igt, stage, notes);
  return notes.filter(({ name }) => name === "warning").map(({ text }) => text);
}

/** `used` is added to each tier's method. */
function addTiers(igt: Igt, stage: Stage, made: Tier[], missing: string[], date: string, used: string): void {
  // `w_b` is `w` in an IGT where that id was taken.
  const wanted = made.filter(({ id }) => missing.some((name) => id === name || id.startsWith(`${name}_`)));
  for (const tier of wanted) {
    const provenance = provenanceOf(tier);
    if (provenance) Object.assign(provenance, { date: provenance.date || date, method: provenance.method + used });
    else setProvenance(tier, stage.name + used, { date });
  }
  igt.tiers.push(...wanted);
}

/** A note that an earlier run left stays where it is, so that a second run changes nothing. */
function recordNotes(igt: Igt, stage: Stage, notes: Note[]): void {
  const isSuperseded = (old: Note): boolean =>
    isStageValues(old) &&
    notes.some(({ name, attributes }) => name === old.name && attributes.field === old.attributes.field);
  removeNotes(
    igt,
    (old) =>
      old.attributes.stage === stage.name &&
      (old.name === "skipped" || isSuperseded(old) || old.text.startsWith(`the ${stage.name} stage failed`)) &&
      !notes.some((note) => sameNote(note, old)),
  );
  for (const note of notes) {
    if (!notesOf(igt, note.name).some((old) => sameNote(note, old)))
      addNote(igt, note.name, note.text, note.attributes);
  }
}
