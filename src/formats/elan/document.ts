/** An ELAN file (EAF) as a forest of tiers, in which each annotation knows its parent and its children. */

import { InputError } from "../../errors.js";
import { addTo } from "../../learn/tally.js";
import { escapeAttribute, escapeText } from "../../xigt/escape.js";
import { childElements, isElement, textOf, type XmlElement } from "../../xigt/model.js";
import { readXmlEvents } from "../../xigt/xml-events.js";
import type { ReadContext } from "../format.js";
import { oneLine } from "../lines.js";
import { profileOfTier, type TierProfile } from "./tier-profile.js";
import { linkByTime, timeAnnotations } from "./time.js";

export interface Annotation {
  id: string;
  value: string;
  line: number;
  /** In milliseconds: its own, its parent's, or an estimate where a time slot is unaligned. */
  start: number;
  end: number;
  /** Only on a tier that is aligned with time. */
  slots?: [start: string, end: string];
  /** On any other tier, the ids of its parent and of the sister before it. */
  parentId?: string;
  previousId?: string;
  parent?: Annotation;
  /** In order, by tier. */
  children: Map<ElanTier, Annotation[]>;
}

export class ElanTier {
  parent?: ElanTier;
  /** Each annotation is the only one of its parent, so the two tiers describe the same units. */
  isAssociation = false;
  readonly annotations: Annotation[] = [];
  private known?: TierProfile;

  /** `language` is the code that `LANG_REF` gives. */
  constructor(
    readonly id: string,
    readonly participant = "",
    readonly type = "",
    readonly language?: string,
  ) {}

  /** Made once, so all annotations must be in by then. */
  get profile(): TierProfile {
    this.known ??= profileOfTier(this);
    return this.known;
  }
}

export interface ElanDocument {
  /** Each after its parent. */
  tiers: ElanTier[];
  media: string[];
}

const STREAMED: string[] = ["ANNOTATION_DOCUMENT", "HEADER", "TIME_ORDER", "TIER"];

export async function readDocument(text: AsyncIterable<string>, { warn }: ReadContext): Promise<ElanDocument> {
  const parents = new Map<ElanTier, string | undefined>();
  const times = new Map<string, number | undefined>();
  const constraints = new Map<string, string | undefined>();
  const media: string[] = [];
  let tier: ElanTier | undefined;
  for await (const event of readXmlEvents(text, (name, depth) => depth === 0 || STREAMED.includes(name))) {
    if (event.kind === "open" && !STREAMED.includes(event.name)) {
      throw new InputError(`expected ELAN's <ANNOTATION_DOCUMENT>, but found <${event.name}>`, { line: event.line });
    }
    if (event.kind === "open" && event.name === "TIER") {
      const { TIER_ID = "", PARTICIPANT = "", LINGUISTIC_TYPE_REF, LANG_REF, PARENT_REF } = event.attributes;
      tier = new ElanTier(TIER_ID, oneLine(PARTICIPANT), LINGUISTIC_TYPE_REF, LANG_REF);
      parents.set(tier, PARENT_REF);
    }
    if (event.kind !== "node" || !isElement(event.node)) continue;
    const { name, attributes } = event.node;
    if (name === "ANNOTATION" && tier) addAnnotation(tier, event.node, event.line);
    else if (name === "TIME_SLOT") times.set(attributes.TIME_SLOT_ID, timeOf(attributes.TIME_VALUE));
    else if (name === "LINGUISTIC_TYPE") constraints.set(attributes.LINGUISTIC_TYPE_ID, attributes.CONSTRAINTS);
    else if (name === "MEDIA_DESCRIPTOR") media.push(attributes.RELATIVE_MEDIA_URL || attributes.MEDIA_URL || "");
  }

  const tiers = parentsFirst(parents);
  timeAnnotations(tiers, times, warn);
  for (const next of tiers) {
    if (!next.parent) continue;
    if (next.annotations[0]?.slots) linkByTime(next, next.parent);
    else linkByReference(next, next.parent);
    const orphan = next.annotations.find(({ parent, value }) => !parent && value !== "");
    if (orphan)
      warn(`an annotation of tier "${next.id}" belongs to none of "${next.parent.id}", and is left out`, orphan.line);
    next.isAssociation = constraints.get(next.type) === ASSOCIATION || isOneToOne(next, next.parent);
  }
  return { tiers, media: media.filter(Boolean) };
}

const timeOf = (value: string | undefined): number | undefined =>
  /^\d+$/.test(value ?? "") ? Number(value) : undefined;

function addAnnotation(tier: ElanTier, wrapper: XmlElement, line: number): void {
  for (const element of childElements(wrapper)) {
    const { ANNOTATION_ID: id = "", TIME_SLOT_REF1: first, TIME_SLOT_REF2: second } = element.attributes;
    const slots: Annotation["slots"] = first === undefined ? undefined : [first, second];
    const { ANNOTATION_REF: parentId, PREVIOUS_ANNOTATION: previousId } = element.attributes;
    const value = oneLine(textOf(element));
    tier.annotations.push({ id, value, line, start: 0, end: 0, slots, parentId, previousId, children: new Map() });
  }
}

/** A tier whose parent is missing, or is its own descendant, stands alone. */
function parentsFirst(parents: Map<ElanTier, string | undefined>): ElanTier[] {
  const byId = new Map([...parents.keys()].map((tier) => [tier.id, tier]));
  const ordered = new Set<ElanTier>();
  for (const tier of parents.keys()) {
    const line = new Set<ElanTier>();
    let above: ElanTier | undefined = tier;
    for (; above && !ordered.has(above) && !line.has(above); above = byId.get(parents.get(above) ?? ""))
      line.add(above);
    if (above && line.has(above)) above = undefined;
    for (const next of [...line].reverse()) {
      next.parent = above;
      ordered.add(next);
      above = next;
    }
  }
  return [...ordered];
}

export function addChild(parent: Annotation, tier: ElanTier, child: Annotation): void {
  child.parent = parent;
  addTo(parent.children, tier, child);
}

/** The order of a subdivision is that of `PREVIOUS_ANNOTATION`, not that of the file. */
function linkByReference(tier: ElanTier, above: ElanTier): void {
  const parents = new Map(above.annotations.map((annotation) => [annotation.id, annotation]));
  const own = new Set(tier.annotations.map(({ id }) => id));
  const following = new Map(tier.annotations.map((annotation) => [annotation.previousId ?? "", annotation]));
  const firsts = tier.annotations.filter(({ previousId = "" }) => !own.has(previousId));
  const placed = new Set<Annotation>();
  // After the first of each chain come any that a broken chain never reaches.
  for (const first of [...firsts, ...tier.annotations]) {
    for (let next: Annotation | undefined = first; next && !placed.has(next); next = following.get(next.id)) {
      placed.add(next);
      const parent = parents.get(next.parentId ?? "");
      if (!parent) continue;
      [next.start, next.end] = [parent.start, parent.end];
      addChild(parent, tier, next);
    }
  }
}

/** People often make a subdivision, or an included tier, where they mean an association. */
export function isOneToOne(tier: ElanTier, above: ElanTier): boolean {
  return above.annotations.every(({ children }) => (children.get(tier)?.length ?? 0) <= 1);
}

export function ancestorsOf(tier: ElanTier): ElanTier[] {
  const line: ElanTier[] = [];
  for (let above = tier.parent; above; above = above.parent) line.push(above);
  return line;
}

export const isBelow = (tier: ElanTier, above: ElanTier): boolean =>
  tier === above || ancestorsOf(tier).includes(above);

/** The highest of the tiers that describe the same units as this one. */
export function levelOf(tier: ElanTier): ElanTier {
  let level = tier;
  while (level.isAssociation && level.parent) level = level.parent;
  return level;
}

/** The annotations of `wanted` that lie within one of `tier`, or within that which it is associated with. */
export function within(annotation: Annotation, tier: ElanTier, wanted: ElanTier): Annotation[] {
  const line = [wanted, ...ancestorsOf(wanted)];
  let [top, topTier]: [Annotation | undefined, ElanTier | undefined] = [annotation, tier];
  while (top && topTier && !line.includes(topTier)) [top, topTier] = [top.parent, topTier.parent];
  if (!top || !topTier) return [];
  let found = [top];
  for (const step of line.slice(0, line.indexOf(topTier)).reverse()) {
    found = found.flatMap(({ children }) => children.get(step) ?? []);
  }
  return found;
}

export function valuesOf(annotations: readonly Annotation[], joiner = " "): string {
  return annotations.flatMap(({ value }) => value || []).join(joiner);
}

// The elements of EAF 3.0, laid out as ELAN itself writes them.

type Values = Record<string, string | number | undefined>;

export const ASSOCIATION = "Symbolic_Association";
export const SUBDIVISION = "Symbolic_Subdivision";
const DESCRIPTIONS: Record<string, string> = {
  [ASSOCIATION]: "One annotation for each annotation of the parent tier",
  [SUBDIVISION]: "Ordered parts of an annotation of the parent tier",
};

const indent = (depth: number): string => "    ".repeat(depth);

/** An empty element if there is no `content`, which is whole lines. */
export function elementXml(depth: number, name: string, values: Values, content?: string): string {
  const attributes = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${escapeAttribute(String(value))}"`,
  );
  const opening = `${indent(depth)}<${name}${attributes.join("")}`;
  return content ? `${opening}>\n${content}${indent(depth)}</${name}>\n` : `${opening}/>\n`;
}

export function annotationXml(values: Values, text: string): string {
  const name = values.ANNOTATION_REF === undefined ? "ALIGNABLE_ANNOTATION" : "REF_ANNOTATION";
  const value = `${indent(4)}<ANNOTATION_VALUE>${escapeText(text)}</ANNOTATION_VALUE>\n`;
  return elementXml(2, "ANNOTATION", {}, elementXml(3, name, values, value));
}

/** With no constraint, a type for tiers that are aligned with time. */
export function typeXml(id: string, constraint?: string): string {
  const values = { CONSTRAINTS: constraint, GRAPHIC_REFERENCES: "false", LINGUISTIC_TYPE_ID: id };
  return elementXml(1, "LINGUISTIC_TYPE", { ...values, TIME_ALIGNABLE: String(constraint === undefined) });
}

export function constraintXml(stereotype: string): string {
  return elementXml(1, "CONSTRAINT", { DESCRIPTION: DESCRIPTIONS[stereotype], STEREOTYPE: stereotype });
}
