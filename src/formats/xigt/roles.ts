/** What each tier is, by its type and references, since other tools give them other ids; and who made it. */

import type { Author } from "../../example/example.js";
import type { Attributes, Igt, Tier, XmlElement } from "../../xigt/model.js";
import { childElements, element } from "../../xigt/model.js";

/** Tiers by the names of their layers. */
export type Roles = Map<string, Tier>;

type Fits = (tier: Tier, roles: Roles, igt: Igt) => boolean;

const odin =
  (state: string): Fits =>
  (tier) =>
    tier.attributes.state === state;

const over =
  (attribute: string, role: string): Fits =>
  (tier, roles) =>
    roles.has(role) && tier.attributes[attribute] === roles.get(role)?.id;

const always: Fits = () => true;

function refersToType(tier: Tier, igt: Igt, type: string): boolean {
  const { segmentation, content, alignment } = tier.attributes;
  return igt.tiers.some(
    (other) => other.type === type && (other.id === segmentation || other.id === content || other.id === alignment),
  );
}

const holdsSourceWords: Fits = (tier, _roles, igt) =>
  !refersToType(tier, igt, "translations") && !refersToType(tier, igt, "glosses");

const holdsEnglishWords: Fits = (tier, roles, igt) =>
  over("segmentation", "t")(tier, roles, igt) ||
  over("content", "t")(tier, roles, igt) ||
  over("alignment", "t")(tier, roles, igt);

const glossesMorphemes: Fits = (tier, roles, igt) =>
  refersToType(tier, igt, "morphemes") ||
  refersToType(tier, igt, "glosses") ||
  (tier.attributes.alignment === "m" && !roles.has("m"));

const glossesWords: Fits = (tier, roles, igt) =>
  !glossesMorphemes(tier, roles, igt) && !refersToType(tier, igt, "phrases");

const linksEnglish: Fits = (tier, roles, igt) =>
  over("source", "tw")(tier, roles, igt) || over("target", "tw")(tier, roles, igt);

// In an order in which each test needs only the roles above it.
const TESTS: [role: string, type: string, fits: Fits][] = [
  ["r", "odin", odin("raw")],
  ["c", "odin", odin("cleaned")],
  ["n", "odin", odin("normalized")],
  ["p", "phrases", always],
  ["w", "words", holdsSourceWords],
  ["m", "morphemes", always],
  ["gw", "glosses", glossesWords],
  ["g", "glosses", glossesMorphemes],
  ["t", "translations", always],
  ["tw", "words", holdsEnglishWords],
  ["tw-pos", "pos", over("alignment", "tw")],
  ["tw-ds", "dependencies", over("dep", "tw")],
  ["tw-ps", "phrase-structure", over("alignment", "tw")],
  ["a", "bilingual-alignments", linksEnglish],
  ["gw-pos", "pos", over("alignment", "gw")],
  ["w-pos", "pos", over("alignment", "w")],
  ["w-ds", "dependencies", over("dep", "w")],
  ["w-ps", "phrase-structure", over("alignment", "w")],
];

const TYPES: string[] = [...new Set(TESTS.map(([, type]) => type))];
const TYPE_OF_TEST: number[] = TESTS.map(([, type]) => TYPES.indexOf(type));

/** Of several tiers that fit a role, the one with the role's own id wins, or else the first. */
export function findRoles(igt: Igt): Roles {
  const roles: Roles = new Map();
  const { tiers } = igt;
  // A type that was read from a file is compared letter by letter, so that is done once.
  const types = tiers.map(({ type }) => TYPES.indexOf(type));
  for (let test = 0; test < TESTS.length; test++) {
    for (let i = types.indexOf(TYPE_OF_TEST[test]); i >= 0; i = types.indexOf(TYPE_OF_TEST[test], i + 1)) {
      const [role, , fits] = TESTS[test];
      const tier = tiers[i];
      if ((tier.id === role || !roles.has(role)) && fits(tier, roles, igt)) roles.set(role, tier);
    }
  }
  return roles;
}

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

export function markProvenance(tier: Tier, provenance: Attributes): Tier {
  const attributes: Attributes = { type: "data-provenance" };
  for (const name in provenance) attributes[name] = provenance[name];
  const meta = tier.metadata && provenanceMeta(tier);
  if (meta) meta.attributes = attributes;
  else {
    const record = element("metadata", { type: "xigt-meta" }, [element("meta", attributes)]);
    tier.metadata = tier.metadata ? [record, ...tier.metadata] : [record];
  }
  return tier;
}

/** A tier with no provenance may be someone's work, so it is never taken for a program's. */
export function authorOfTier(tier: Tier): Author {
  const provenance = provenanceOf(tier);
  if (!provenance) return "source";
  return BY_A_PERSON.test(provenance.method ?? "") || BY_A_PERSON.test(provenance.source ?? "")
    ? "correction"
    : "program";
}
