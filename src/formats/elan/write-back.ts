/** Adds the annotation to the user's own ELAN file, whose text is otherwise left as it is. */

import { ROOT } from "../../example/example.js";
import { escapeAttribute } from "../../xigt/escape.js";
import { ASSOCIATION, annotationXml, constraintXml, type ElanTier, tierXml, typeXml } from "./document.js";
import type { ElanExample } from "./examples.js";
import {
  fieldOfType,
  hasCorrection,
  OWN_FIELDS,
  type OwnAnnotation,
  type OwnField,
  type OwnValue,
  ownAnnotation,
  ownChild,
  ownValues,
  typeOf,
} from "./own-tiers.js";
import type { IgtRecord, WordRecord } from "./record.js";
import { positionsBySource } from "./words.js";

/** An annotation that holds words, and what an earlier run hung under it. */
interface Holder {
  id: string;
  /** Positions in the sentence. */
  words: number[];
  earlier: Partial<Record<OwnField, OwnAnnotation>>;
}

interface WordTier {
  participant: string;
  /** The id of each tier to write, which a user may have changed. */
  names: Record<OwnField, string>;
  /** By the id of their IGT. */
  holders: Map<string, Holder[]>;
}

export interface ElanOriginal {
  format: "elan";
  text: string;
  igtIds: string[];
  wordTiers: Map<string, WordTier>;
}

export function originalOf(text: string, tiers: ElanTier[], examples: ElanExample[], igtIds: string[]): ElanOriginal {
  const wordTiers = new Map<string, WordTier>();
  const taken = new Set(tiers.map(({ id }) => id));
  examples.forEach(({ wordTier, items }, i) => {
    if (items.length === 0) return;
    const { participant } = wordTier;
    const nameOf = (field: OwnField): string => {
      const earlier = tiers.find(({ parent, type }) => parent === wordTier && fieldOfType(type) === field);
      let name = `${typeOf(field)}@${participant || wordTier.id}`;
      while (!earlier && taken.has(name)) name += "+";
      taken.add(name);
      return earlier?.id ?? name;
    };
    const known = wordTiers.get(wordTier.id) ?? { participant, names: byField(nameOf), holders: new Map() };
    wordTiers.set(wordTier.id, known);
    const holders = [...positionsBySource(items)].map(([source, words]): Holder => {
      const earlier = byField((field) => {
        const own = ownChild(source, field);
        return own && { id: own.id, value: own.value };
      });
      return { id: source.id, words, earlier };
    });
    known.holders.set(igtIds[i], holders);
  });
  return { format: "elan", text, igtIds, wordTiers };
}

function byField<T>(make: (field: OwnField) => T): Record<OwnField, T> {
  return Object.fromEntries(OWN_FIELDS.map((field) => [field, make(field)])) as Record<OwnField, T>;
}

/** Words are numbered as the file has them, so a clitic that was split off counts with its host. */
function valueFor(field: OwnField, position: number, words: WordRecord[]): OwnValue {
  const numberOf = ({ id }: WordRecord): number => Number.parseInt(id.slice(1), 10);
  const parts = words.filter((word) => numberOf(word) === position + 1);
  const isTop = ({ head }: WordRecord): boolean =>
    head === undefined || head === ROOT || numberOf(words[head]) !== position + 1;
  const word =
    field === "head" || field === "relation" ? parts.find(isTop) : parts.find(({ id }) => id === `w${position + 1}`);
  if (!word) return { text: "", isCorrected: false };
  if (field !== "head" || word.head === undefined) return word.values[field];
  return { ...word.values.head, text: String(word.head === ROOT ? 0 : numberOf(words[word.head])) };
}

/** What a person typed stays as they typed it, even if it could not be used. */
function annotationFor(field: OwnField, serial: number, holder: Holder, words: WordRecord[]): OwnAnnotation {
  const earlier = holder.earlier[field];
  const theirs = earlier && hasCorrection(earlier) ? ownValues(earlier, holder.words.length) : [];
  if (!theirs) return ownAnnotation(field, serial, [{ text: earlier?.value ?? "", isCorrected: true }]);
  const values = holder.words.map((position, i) =>
    theirs[i]?.isCorrected && (theirs[i].text !== "" || field === "features")
      ? theirs[i]
      : { ...valueFor(field, position, words), isCorrected: false },
  );
  return ownAnnotation(field, serial, values);
}

const TIER = /[ \t]*<TIER\s([^>]*?)(?:\/>|>[\s\S]*?<\/TIER>)[ \t]*(?:\r?\n)?/g;
const FIRST_TYPE = /[ \t]*<LINGUISTIC_TYPE\s|[ \t]*<\/ANNOTATION_DOCUMENT>/;
/** What the schema puts after the constraints. */
const AFTER_CONSTRAINTS =
  /[ \t]*<(?:CONSTRAINT|CONTROLLED_VOCABULARY|LEXICON_REF|REF_LINK_SET|EXTERNAL_REF|\/ANNOTATION_DOCUMENT)[\s>]/;

export function writeBack({ text, wordTiers }: ElanOriginal, records: IgtRecord[]): string {
  const wordsOf = new Map(records.map(({ id, sentences }) => [id, sentences[0]?.words ?? []]));
  const renamed = new Map<string, string>();
  const tiers = new Map<string, string>();
  let serial = 0;
  for (const [parent, { participant, names, holders }] of wordTiers) {
    for (const field of OWN_FIELDS) {
      const annotations = [...holders].flatMap(([igtId, ofIgt]) =>
        ofIgt.map((holder) => {
          const { id, value } = annotationFor(field, ++serial, holder, wordsOf.get(igtId) ?? []);
          renamed.set(holder.earlier[field]?.id ?? "", id);
          return annotationXml({ ANNOTATION_ID: id, ANNOTATION_REF: holder.id }, value);
        }),
      );
      const tier = { type: typeOf(field), parent, annotations };
      tiers.set(escapeAttribute(names[field]), tierXml(names[field], participant, tier));
    }
  }
  if (tiers.size === 0) return text;

  const withLineEnds = (added: string): string => (text.includes("\r\n") ? added.replaceAll("\n", "\r\n") : added);
  const lacks = (attribute: string, value: string): boolean => !new RegExp(`${attribute}=["']${value}["']`).test(text);
  const types = OWN_FIELDS.map(typeOf).filter((type) => lacks("LINGUISTIC_TYPE_ID", type));
  const added = [...tiers.values(), ...types.map((type) => typeXml(type, ASSOCIATION))].join("");
  const constraint = lacks("STEREOTYPE", ASSOCIATION) ? constraintXml(ASSOCIATION) : "";
  return (
    text
      .replace(TIER, (tier, attributes) =>
        tiers.has(/\bTIER_ID=(["'])(.*?)\1/.exec(attributes)?.[2] ?? "") ? "" : tier,
      )
      // The user's own tiers may hang under ours.
      .replace(/(?<=\sANNOTATION_REF=")[^"]+/g, (id) => renamed.get(id) ?? id)
      .replace(AFTER_CONSTRAINTS, (next) => withLineEnds(constraint) + next)
      .replace(FIRST_TYPE, (next) => withLineEnds(added) + next)
  );
}
