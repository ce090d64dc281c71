/** Builds ELAN files for tests, and checks the ones that are written. */
import { expect } from "vitest";

const CONSTRAINTS = {
  time: undefined,
  timeParts: "Time_Subdivision",
  unalignedParts: "Time_Subdivision",
  included: "Included_In",
  parts: "Symbolic_Subdivision",
  association: "Symbolic_Association",
};
export type Kind = keyof typeof CONSTRAINTS;

interface Made {
  id: string;
  start: number;
  end: number;
  slots: [string, string];
}

const escaped = (text: string) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/"/g, "&quot;");

export class Eaf {
  private readonly slots: (number | undefined)[] = [];
  private readonly made = new Map<string, Made[]>();
  private readonly tiers: string[] = [];
  private readonly kinds = new Set<Kind>();
  private count = 0;

  /** An independent tier. */
  timed(id: string, values: [start: number, end: number, value: string][], attributes = "") {
    return this.add(id, "time", undefined, attributes, () =>
      values.map(([start, end, value]) => this.aligned(value, start, end, [this.slot(start), this.slot(end)])),
    );
  }

  /** `values` has one entry for each annotation of the parent. */
  under(parent: string, id: string, kind: Kind, values: (string | string[])[], attributes = "") {
    const parents = this.made.get(parent)!;
    return this.add(id, kind, parent, attributes, () =>
      values.flatMap((parts, i) => this.children(parents[i], kind, [parts].flat())),
    );
  }

  toString() {
    const slots = this.slots.map(
      (time, i) => `<TIME_SLOT TIME_SLOT_ID="ts${i}"${time === undefined ? "" : ` TIME_VALUE="${time}"`}/>\n`,
    );
    const types = [...this.kinds].map(
      (kind) =>
        `<LINGUISTIC_TYPE ${CONSTRAINTS[kind] ? `CONSTRAINTS="${CONSTRAINTS[kind]}" ` : ""}LINGUISTIC_TYPE_ID="t-${kind.length}${kind[0]}"/>\n`,
    );
    const constraints = [...new Set([...this.kinds].flatMap((kind) => CONSTRAINTS[kind] ?? []))].map(
      (name) => `<CONSTRAINT STEREOTYPE="${name}"/>\n`,
    );
    return `<?xml version="1.0" encoding="UTF-8"?>
<ANNOTATION_DOCUMENT AUTHOR="" DATE="2024-01-01T00:00:00Z" FORMAT="3.0" VERSION="3.0">
<HEADER TIME_UNITS="milliseconds"><MEDIA_DESCRIPTOR MEDIA_URL="file:///rec/story.wav" MIME_TYPE="audio/x-wav" RELATIVE_MEDIA_URL="./story.wav"/></HEADER>
<TIME_ORDER>\n${slots.join("")}</TIME_ORDER>
${[...this.tiers, ...types, ...constraints].join("")}</ANNOTATION_DOCUMENT>\n`;
  }

  private add(id: string, kind: Kind, parent: string | undefined, attributes: string, make: () => [Made, string][]) {
    const annotations = make();
    this.kinds.add(kind);
    this.made.set(
      id,
      annotations.map(([made]) => made),
    );
    // A subdivision's order is in its references, so the file's own order is made useless.
    const inFile = kind === "parts" ? annotations.toReversed() : annotations;
    const body = inFile.map(([, xml]) => `<ANNOTATION>${xml}</ANNOTATION>\n`).join("");
    const place = `${parent ? `PARENT_REF="${escaped(parent)}" ` : ""}${attributes}`;
    this.tiers.push(
      `<TIER LINGUISTIC_TYPE_REF="t-${kind.length}${kind[0]}" ${place} TIER_ID="${escaped(id)}">\n${body}</TIER>\n`,
    );
    return this;
  }

  private slot(time?: number) {
    return `ts${this.slots.push(time) - 1}`;
  }

  private aligned(value: string, start: number, end: number, slots: [string, string]): [Made, string] {
    const id = `a${++this.count}`;
    const place = `ANNOTATION_ID="${id}" TIME_SLOT_REF1="${slots[0]}" TIME_SLOT_REF2="${slots[1]}"`;
    const xml = `<ALIGNABLE_ANNOTATION ${place}><ANNOTATION_VALUE>${escaped(value)}</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION>`;
    return [{ id, start, end, slots }, xml];
  }

  private children(parent: Made, kind: Kind, values: string[]): [Made, string][] {
    const at = (part: number) => Math.round(parent.start + ((parent.end - parent.start) * part) / values.length);
    let slot = parent.slots[0];
    return values.map((value, i) => {
      if (kind === "included")
        return this.aligned(value, at(i), at(i + 1), [this.slot(at(i) + 1), this.slot(at(i + 1) - 1)]);
      if (kind === "timeParts" || kind === "unalignedParts") {
        const first = slot;
        slot = i === values.length - 1 ? parent.slots[1] : this.slot(kind === "timeParts" ? at(i + 1) : undefined);
        return this.aligned(value, at(i), at(i + 1), [first, slot]);
      }
      const previous = i > 0 ? ` PREVIOUS_ANNOTATION="a${this.count}"` : "";
      const id = `a${++this.count}`;
      const xml = `<REF_ANNOTATION ANNOTATION_ID="${id}" ANNOTATION_REF="${parent.id}"${previous}><ANNOTATION_VALUE>${escaped(value)}</ANNOTATION_VALUE></REF_ANNOTATION>`;
      return [{ ...parent, id }, xml];
    });
  }
}

export const STORY = [
  ["çocuk-lar bahçe-de oyna-dı", "child-PL garden-LOC play-PST", "The children played in the garden."],
  ["kadın kitab-ı oku-yor", "woman book-ACC read-PROG", "The woman is reading the book."],
  ["köpek ev-den çık-tı", "dog house-ABL leave-PST", "The dog left the house."],
];
export const TIMES = STORY.map((_, i): [number, number] => [i * 3000, i * 3000 + 2400]);
export const lines = (row: number) => STORY.map((sentence) => sentence[row]);
export const plain = (text: string) => text.replaceAll("-", "");
export const words = (row: number) => lines(row).map((line) => line.split(" "));
/** For each word, its morphemes or glosses, as Toolbox cites them. */
export const parts = (row: number) =>
  words(row)
    .flat()
    .map((word) => word.split(/(?=-)/));
export const inTime = (values: string[], shift = 0) =>
  values.map((value, i): [number, number, string] => [TIMES[i][0] + shift, TIMES[i][1] + shift, value]);

/** Sentence, words, morphemes, glosses and translation, under the given names. */
export function usual(names = ["tx", "wd", "mb", "ge", "ft"], wordKind: Kind = "parts", eaf = new Eaf(), shift = 0) {
  const [text, word, morpheme, gloss, translation] = names;
  return eaf
    .timed(text, inTime(lines(0).map(plain), shift))
    .under(
      text,
      word,
      wordKind,
      words(0).map((sentence) => sentence.map(plain)),
    )
    .under(word, morpheme, "parts", parts(0))
    .under(morpheme, gloss, "association", parts(1).flat())
    .under(text, translation, "association", lines(2));
}

const valuesOf = (xml: string, attribute: string) =>
  [...xml.matchAll(new RegExp(`\\s${attribute}="([^"]*)"`, "g"))].map(([, value]) => value);

/** What EAF 3.0 asks beyond well-formed XML: unique ids, declared types and constraints, and valid references. */
export function expectValidEaf(xml: string) {
  const references = {
    ANNOTATION_ID: ["ANNOTATION_REF", "PREVIOUS_ANNOTATION"],
    TIME_SLOT_ID: ["TIME_SLOT_REF1", "TIME_SLOT_REF2"],
    TIER_ID: ["PARENT_REF"],
    LINGUISTIC_TYPE_ID: ["LINGUISTIC_TYPE_REF"],
    STEREOTYPE: ["CONSTRAINTS"],
    LANG_ID: ["LANG_REF"],
  };
  for (const [declaration, uses] of Object.entries(references)) {
    const ids = valuesOf(xml, declaration);
    expect(new Set(ids).size, declaration).toBe(ids.length);
    expect(uses.flatMap((use) => valuesOf(xml, use)).filter((id) => !ids.includes(id))).toEqual([]);
  }
  for (const id of valuesOf(xml, "ANNOTATION_ID")) expect(id).toMatch(/^[A-Za-z_][\w.-]*$/);
  const order = ["HEADER", "TIME_ORDER", "TIER", "LINGUISTIC_TYPE", "LANGUAGE", "CONSTRAINT"];
  const ranks = [...xml.matchAll(new RegExp(`<(${order.join("|")})[\\s>/]`, "g"))].map(([, name]) =>
    order.indexOf(name),
  );
  expect(ranks).toEqual(ranks.toSorted());
}

/** The values of one tier, in the file's order. */
export function tierValues(xml: string, id: string) {
  const tier = xml.split(/<TIER\s/).find((text) => text.split(">", 1)[0].includes(`TIER_ID="${id}"`)) ?? "";
  return [...tier.matchAll(/<ANNOTATION_VALUE>([^<]*)/g)].map(([, value]) => value);
}
