import type { Author } from "../example/example.js";
import { type Attributes, childElements, element, type Tier, type XmlElement } from "../xigt/model.js";

const METADATA_TYPES: string[] = ["xigt-meta", "intent-meta"];
const BY_A_PERSON = /^(manual|gold|supervised|corrected|hand)/i;

function provenanceMeta(tier: Tier): XmlElement | undefined {
  for (const metadata of tier.metadata ?? []) {
    if (!METADATA_TYPES.includes(metadata.attributes.type)) continue;
    const meta = childElements(metadata).find(({ attributes }) => attributes.type === "data-provenance");
    if (meta) return meta;
  }
  return undefined;
}

/** `date`, `source`, `method` and perhaps `projected-from`, as intent or INTENT wrote them. */
export function provenanceOf(tier: Tier): Attributes | undefined {
  return provenanceMeta(tier)?.attributes;
}

/** Records how a tier was made, in place of any earlier record. The runner dates a stage's tiers. */
export function setProvenance(tier: Tier, method: string, details: Attributes = {}): Tier {
  return markProvenance(tier, { date: "", source: "intent", method, ...details });
}

export function markProvenance(tier: Tier, provenance: Attributes): Tier {
  const attributes = { type: "data-provenance", ...provenance };
  const meta = provenanceMeta(tier);
  if (meta) meta.attributes = attributes;
  else
    tier.metadata = [
      element("metadata", { type: "xigt-meta" }, [element("meta", attributes)]),
      ...(tier.metadata ?? []),
    ];
  return tier;
}

export function markManual(tier: Tier, date: string): Tier {
  return setProvenance(tier, "manual", { date });
}

/** A tier with no provenance may be someone's work, so it is never taken for a program's. */
export function authorOfTier(tier: Tier): Author {
  const provenance = provenanceOf(tier);
  if (!provenance) return "source";
  return BY_A_PERSON.test(provenance.method ?? "") || BY_A_PERSON.test(provenance.source ?? "")
    ? "correction"
    : "program";
}

export const isProgramMade = (tier: Tier): boolean => authorOfTier(tier) === "program";
export { runDate } from "../example/layers.js";
