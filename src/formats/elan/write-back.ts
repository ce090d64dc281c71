/** Adds the annotation to the user's own ELAN file, whose text is otherwise left as it is. */

import { ROOT } from "../../example/example.js";
import { groupBy } from "../../learn/tally.js";
import { escapeAttribute } from "../../xigt/escape.js";
import type { Annotation } from "./document.js";
import { ASSOCIATION, annotationXml, constraintXml, type ElanTier, elementXml, typeXml } from "./document.js";
import type { ElanExample } from "./examples.js";
import {
  fieldOfType,
  hasCorrection,
  OWN_FIELDS,
  type OwnField,
  type OwnValue,
  ownAnnotation,
  ownChild,
  ownValues,
  typeOf,
} from "./own-tiers.js";
import type { SentenceRecord, WordRecord } from "./record.js";
import { positionsBySource } from "./words.js";

/** What the reader keeps of the file. */
export interface ElanOriginal {
  format: "elan";
  text: string;
  tiers: ElanTier[];
  examples: ElanExample[];
  igtIds: string[];
}

/** Words are numbered as the file has them, so a clitic that was split off counts with its host. */
function guessFor(field: OwnField, position: number, words: WordRecord[]): string {
  const numberOf = (at: number): number => (at === ROOT ? 0 : Number.parseInt(words[at].id.slice(1), 10));
  const parts = words.filter((_, at) => numberOf(at) === position + 1);
  const top = parts.find(({ head }) => head === undefined || numberOf(head) !== position + 1);
  if (field === "head") return top?.head === undefined ? "" : String(numberOf(top.head));
  const word = field === "relation" ? top : parts.find(({ id }) => id === `w${position + 1}`);
  return word?.values[field].text ?? "";
}

/** For the words at `positions`, which `source` holds. What a person typed stays, even if it could not be used. */
function valuesFor(field: OwnField, source: Annotation, positions: number[], words: WordRecord[]): OwnValue[] {
  const earlier = ownChild(source, field);
  const theirs = earlier && hasCorrection(earlier) ? ownValues(earlier, positions.length) : [];
  if (!theirs) return [{ text: earlier?.value ?? "", isCorrected: true }];
  return positions.map((position, i) =>
    theirs[i]?.isCorrected && (theirs[i].text !== "" || field === "features")
      ? theirs[i]
      : { text: guessFor(field, position, words), isCorrected: false },
  );
}

/** That of an earlier run's tier, which a user may have changed, or else one that is not `taken`. */
function tierIdFor(field: OwnField, wordTier: ElanTier, tiers: ElanTier[], taken: Set<string>): string {
  const earlier = tiers.find(({ parent, type }) => parent === wordTier && fieldOfType(type) === field);
  let name = `${typeOf(field)}@${wordTier.participant || wordTier.id}`;
  while (!earlier && taken.has(name)) name += "+";
  taken.add(name);
  return earlier?.id ?? name;
}

/** An encoding other than UTF-8, in which the file is written. */
const OTHER_ENCODING = /^(<\?xml[^>]*encoding=["'])(?![^"']*utf-?8["'])[^"']*/i;
const TIER = /[ \t]*<TIER\s([^>]*?)(?:\/>|>[\s\S]*?<\/TIER>)[ \t]*(?:\r?\n)?/g;
const FIRST_TYPE = /[ \t]*<LINGUISTIC_TYPE\s|[ \t]*<\/ANNOTATION_DOCUMENT>/;
/** What the schema puts after the constraints. */
const AFTER_CONSTRAINTS =
  /[ \t]*<(?:CONSTRAINT|CONTROLLED_VOCABULARY|LEXICON_REF|REF_LINK_SET|EXTERNAL_REF|\/ANNOTATION_DOCUMENT)[\s>]/;

/** `igts` are what has become of the original's examples. */
export function writeBack(original: ElanOriginal, igts: SentenceRecord[][]): string {
  const text = original.text.replace(OTHER_ENCODING, "$1UTF-8");
  const sentences = original.examples.flatMap(({ wordTier, items }, i) =>
    items.length > 0 ? { wordTier, items, words: igts[i][0].words } : [],
  );
  const taken = new Set(original.tiers.map(({ id }) => id));
  const renamed = new Map<string | undefined, string>();
  const tiers = new Map<string, string>();
  let serial = 0;
  for (const [parent, own] of groupBy(sentences, ({ wordTier }) => wordTier.id)) {
    const [{ wordTier }] = own;
    for (const field of OWN_FIELDS) {
      const annotations = own.flatMap(({ items, words }) =>
        Array.from(positionsBySource(items), ([source, positions]) => {
          const { id, value } = ownAnnotation(field, ++serial, valuesFor(field, source, positions, words));
          renamed.set(ownChild(source, field)?.id, id);
          return annotationXml({ ANNOTATION_ID: id, ANNOTATION_REF: source.id }, value);
        }),
      );
      const id = tierIdFor(field, wordTier, original.tiers, taken);
      const place = { PARENT_REF: parent, PARTICIPANT: wordTier.participant || undefined, TIER_ID: id };
      const xml = elementXml(1, "TIER", { LINGUISTIC_TYPE_REF: typeOf(field), ...place }, annotations.join(""));
      tiers.set(escapeAttribute(id), xml);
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
