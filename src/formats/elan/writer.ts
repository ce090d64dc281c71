/** Writes ELAN: into the input's own file, or as a new one of sentences, text, words, morphemes, glosses and translations. */

import { runDate } from "../../example/layers.js";
import { addTo, groupBy } from "../../learn/tally.js";
import type { Attributes } from "../../xigt/model.js";
import type { Writer } from "../format.js";
import { ASSOCIATION, annotationXml, constraintXml, elementXml, SUBDIVISION, typeXml } from "./document.js";
import { OWN_FIELDS, ownAnnotation, typeOf } from "./own-tiers.js";
import { recordsOf, type SentenceRecord, type WordRecord } from "./record.js";
import { type ElanOriginal, writeBack } from "./write-back.js";

/** A sentence that has no times gets this long for each word, so that ELAN has room to show it. */
const MILLISECONDS_PER_WORD = 1000;

const MEDIA_TYPES: Record<string, string> = { wav: "audio/x-wav", mp3: "audio/*", mp4: "video/mp4", mpg: "video/mpeg" };

/** In order of time. Sentences without times follow all the others. */
function withTimes(records: SentenceRecord[]): SentenceRecord[] {
  let free = records.reduce((latest, { end }) => Math.max(latest, end), 0);
  for (const record of records.filter(({ start, end }) => start >= end)) {
    record.start = free;
    free += Math.max(record.words.length, 1) * MILLISECONDS_PER_WORD;
    record.end = free;
  }
  return records.toSorted((first, second) => first.start - second.start);
}

type TierKind = [type: string, parent?: string, language?: keyof SentenceRecord["languages"]];

/** By their names. A tier with any other name holds notes. */
const TIERS = new Map<string, TierKind>([
  ["ref", ["ref"]],
  ["tx", ["text", "ref", "words"]],
  ["word", ["word", "tx", "words"]],
  ["mb", ["morpheme", "word", "words"]],
  ["ge", ["gloss", "mb", "glosses"]],
  ["ft", ["translation", "ref", "translation"]],
  ...OWN_FIELDS.map((field): [string, TierKind] => [typeOf(field), [typeOf(field), "word"]]),
]);

const TYPES = ["ref", "text", "word", "morpheme", "gloss", "translation", "note", ...OWN_FIELDS.map(typeOf)];
const constraintOf = (type: string): string | undefined =>
  type === "ref" ? undefined : type === "word" || type === "morpheme" ? SUBDIVISION : ASSOCIATION;

/** The tiers of one speaker in one language. Annotations of a tier may not overlap, so a speaker may need several sets. */
class TierSet {
  end = 0;
  private readonly annotations = new Map<string, string[]>();

  constructor(
    private readonly suffix: string,
    private readonly record: SentenceRecord,
    private readonly nextSerial: () => number,
  ) {}

  add(sentence: SentenceRecord, slots: [string, string]): void {
    this.end = sentence.end;
    const ref = this.annotate("ref", sentence.id, { TIME_SLOT_REF1: slots[0], TIME_SLOT_REF2: slots[1] });
    const text = this.annotate("tx", sentence.text, { ANNOTATION_REF: ref });
    let previous: string | undefined;
    for (const word of sentence.words) previous = this.addWord(word, text, previous);
    if (sentence.translation) this.annotate("ft", sentence.translation, { ANNOTATION_REF: ref });
    for (const [name, fields] of groupBy(sentence.fields, ([field]) => field)) {
      const tier = TIERS.has(name) || name.startsWith("intent-") ? `note-${name}` : name;
      this.annotate(tier, fields.map(([, value]) => value).join("; "), { ANNOTATION_REF: ref });
    }
  }

  xml(): string[] {
    const { speaker, languages } = this.record;
    const idOf = (name: string | undefined): string | undefined => name && `${name}@${this.suffix}`;
    return Array.from(this.annotations, ([name, annotations]) => {
      const [type, parent, line]: TierKind = TIERS.get(name) ?? ["note", "ref"];
      const kind = { LANG_REF: line && languages[line], LINGUISTIC_TYPE_REF: type };
      const place = { PARENT_REF: idOf(parent), PARTICIPANT: speaker || undefined, TIER_ID: idOf(name) };
      return elementXml(1, "TIER", { ...kind, ...place }, annotations.join(""));
    });
  }

  private addWord(word: WordRecord, text: string, previous: string | undefined): string {
    const id = this.annotate("word", word.form, { ANNOTATION_REF: text, PREVIOUS_ANNOTATION: previous });
    let before: string | undefined;
    for (const { form, gloss } of word.morphemes) {
      before = this.annotate("mb", form, { ANNOTATION_REF: id, PREVIOUS_ANNOTATION: before });
      this.annotate("ge", gloss, { ANNOTATION_REF: before });
    }
    for (const field of OWN_FIELDS) {
      const own = ownAnnotation(field, this.nextSerial(), [word.values[field]]);
      this.annotate(typeOf(field), own.value, { ANNOTATION_REF: id }, own.id);
    }
    return id;
  }

  private annotate(tier: string, value: string, place: Partial<Attributes>, id = `a${this.nextSerial()}`): string {
    addTo(this.annotations, tier, annotationXml({ ANNOTATION_ID: id, ...place }, value));
    return id;
  }
}

function newFile(records: SentenceRecord[]): string {
  const timed = withTimes(records);
  const times = timed.flatMap(({ start, end }) => [start, end]);
  const order = times.map((_, i) => i).sort((first, second) => times[first] - times[second]);
  const slotIds: string[] = [];
  for (const [rank, at] of order.entries()) slotIds[at] = `ts${rank + 1}`;

  let serial = 0;
  const sets = new Map<string, TierSet[]>();
  const suffixes = new Set<string>();
  timed.forEach((record, i) => {
    const key = JSON.stringify([record.speaker, record.languages]);
    let set = sets.get(key)?.find(({ end }) => end <= record.start);
    if (!set) {
      const name = record.speaker || (record.languages.words ?? "unknown");
      let suffix = name;
      for (let count = 2; suffixes.has(suffix); count++) suffix = `${name}-${count}`;
      suffixes.add(suffix);
      set = new TierSet(suffix, record, () => ++serial);
      addTo(sets, key, set);
    }
    set.add(record, [slotIds[2 * i], slotIds[2 * i + 1]]);
  });

  const media = [...new Set(records.flatMap((record) => record.media))].map((url) =>
    elementXml(2, "MEDIA_DESCRIPTOR", {
      MEDIA_URL: url,
      MIME_TYPE: MEDIA_TYPES[url.split(".").pop()?.toLowerCase() ?? ""] ?? "unknown",
    }),
  );
  const lastId = `        <PROPERTY NAME="lastUsedAnnotationId">${serial}</PROPERTY>\n`;
  const slots = order.map((at) => elementXml(2, "TIME_SLOT", { TIME_SLOT_ID: slotIds[at], TIME_VALUE: times[at] }));
  const languages = new Set(records.flatMap((record) => Object.values(record.languages)));
  const body = [
    elementXml(1, "HEADER", { MEDIA_FILE: "", TIME_UNITS: "milliseconds" }, media.join("") + lastId),
    elementXml(1, "TIME_ORDER", {}, slots.join("")),
    ...[...sets.values()].flat().flatMap((set) => set.xml()),
    ...TYPES.map((type) => typeXml(type, constraintOf(type))),
    ...[...languages].map((code) => elementXml(1, "LANGUAGE", { LANG_ID: code })),
    ...[SUBDIVISION, ASSOCIATION].map(constraintXml),
  ];
  const root = {
    AUTHOR: "",
    DATE: runDate(),
    FORMAT: "3.0",
    VERSION: "3.0",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:noNamespaceSchemaLocation": "http://www.mpi.nl/tools/elan/EAFv3.0.xsd",
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${elementXml(0, "ANNOTATION_DOCUMENT", root, body.join(""))}`;
}

export const elanWriter: Writer = {
  name: "elan",
  description: "ELAN (.eaf): the input's own file with tiers added, or a new one",
  extensions: [".eaf"],
  needs: ["w", "m", "gw", "g", "t", "w-pos", "w-ds"],
  write: (example, context) => `${JSON.stringify(recordsOf(example, context))}\n`,
  assemble(text, header): string {
    const igts = text.split("\n").flatMap((line): SentenceRecord[][] => (line === "" ? [] : [JSON.parse(line)]));
    const original = header?.original?.format === "elan" ? (header.original as ElanOriginal) : undefined;
    // A selection of its sentences is no longer the user's file.
    const isWhole = original && original.igtIds.join() === igts.map(([{ igtId }]) => igtId).join();
    return isWhole ? writeBack(original, igts) : newFile(igts.flat());
  },
};
