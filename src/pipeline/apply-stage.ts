/** Runs one stage on one example, and records in the example what came of it. */

import { messageOf } from "../errors.js";
import type { Example, Note } from "../example/example.js";
import { hasLayer } from "../example/layers.js";
import { dictionariesUsed, metalanguagesOf } from "../example/metalanguages.js";
import { addNote, hasNote, isNoteOfGuesses, removeNotes, sameNote, skipReason } from "../example/notes.js";
import { decodeInto, encode, mayReferToNewWords } from "../formats/xigt/encode.js";
import type { Attributes } from "../xigt/model.js";
import type { ExampleStage, Step, StepReport } from "./stage.js";

/** `step` is absent if the example lacks a layer that the stage needs. Returns the stage's warnings. */
export function applyStage(stage: ExampleStage, step: Step | undefined, example: Example, date: string): string[] {
  const report = new Report(stage, example);
  if (step) {
    const { had } = report;
    try {
      step(example, report);
      finishLayers(stage, example, had, date);
    } catch (error) {
      example.layers.length = had;
      decodeInto(example, encode(example));
      report.notes = [];
      report.warn(`the ${stage.name} stage failed: ${messageOf(error)}`);
      report.skip(stage.makes, `the ${stage.name} stage failed`);
    }
    if (example.layers.length - had < stage.makes.length) report.explainTheRest();
  } else {
    const absent = stage.needs.find((name) => !hasLayer(example, name)) ?? "";
    report.skip(stage.makes, skipReason(example, absent) ?? `no ${absent} tier`);
  }
  recordNotes(example, stage, report.notes);
  if (!hasNote(report, "warning")) return [];
  return report.notes.filter(({ name }) => name === "warning").map(({ text }) => text);
}

/** Its methods are properties, since plugins take them out of it. */
class Report implements StepReport {
  notes: Note[] = [];
  /** How many layers the example had before the stage. */
  readonly had: number;

  constructor(
    private readonly stage: ExampleStage,
    private readonly example: Example,
  ) {
    this.had = example.layers.length;
  }

  note = (name: string, text: string, attributes?: Attributes): void =>
    addNote(this, name, text, this.signed(attributes));

  noteGuesses = (name: string, attributes: Attributes): void =>
    void this.notes.push({ name, attributes: this.signed(attributes), text: "", isOfWords: true });

  warn = (message: string): void => this.note("warning", message);

  skip = (layers: string[], reason: string): void => {
    const lacking = layers.filter(
      (name) =>
        this.stage.makes.includes(name) && !this.example.layers.some((layer, i) => i < this.had && layer.name === name),
    );
    if (lacking.length > 0) this.note("skipped", reason, { tiers: lacking.join(" ") });
  };

  private signed(attributes: Attributes = {}): Attributes {
    const signed: Attributes = { stage: this.stage.name };
    for (const name in attributes) signed[name] = attributes[name];
    return signed;
  }

  explainTheRest(): void {
    const unexplained = this.stage.makes.filter((name) => !hasLayer(this.example, name) && !skipReason(this, name));
    if (unexplained.length > 0) this.skip(unexplained, `the ${this.stage.name} stage found nothing to make it from`);
  }
}

/** Dates what the stage made, which are the layers from the position `had` on. */
function finishLayers(stage: ExampleStage, example: Example, had: number, date: string): void {
  const used =
    stage.englishGlosses && hasLayer(example, "gw") ? dictionariesUsed(metalanguagesOf(example).glosses) : "";
  const { layers } = example;
  for (let i = stage.changes ? 0 : had; i < layers.length; i++) {
    const { provenance } = layers[i];
    if (provenance && !provenance.date) provenance.date = date;
    if (provenance && used && i >= had) provenance.method += used;
  }
  if (mayReferToNewWords(example, had)) decodeInto(example, encode(example));
}

/** A note that an earlier run left stays where it is, so that a second run changes nothing. */
function recordNotes(example: Example, stage: ExampleStage, notes: Note[]): void {
  if (example.notes.some(({ attributes }) => attributes.stage === stage.name)) {
    const isOfLastRun = ({ name, attributes, text }: Note): boolean =>
      attributes.stage === stage.name && (name === "skipped" || text.startsWith(`the ${stage.name} stage failed`));
    removeNotes(example, (old) => isOfLastRun(old) && !notes.some((note) => sameNote(note, old)));
  }
  for (const note of notes) {
    const isSuperseded = (old: Note): boolean =>
      old.name === note.name &&
      isNoteOfGuesses(old) &&
      old.attributes.field === note.attributes.field &&
      (note.isOfWords || old.attributes.stage === stage.name);
    const at = example.notes.findIndex((old) => isSuperseded(old) || (!note.isOfWords && sameNote(note, old)));
    example.notes[at < 0 ? example.notes.length : at] = note;
  }
}
