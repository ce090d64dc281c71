/** Finds the standard tiers by type and references, since other tools give them other ids. */
import type { Igt, Tier } from "../xigt/model.js";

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
  assignRoles(igt, igt.tiers, roles);
  return roles;
}

/** Gives roles to `tiers`, which may be just those that were appended since `roles` was found. */
export function assignRoles(igt: Igt, tiers: Tier[], roles: Roles): void {
  // A type that was read from a file is compared letter by letter, so that is done once.
  const types = tiers.map(({ type }) => TYPES.indexOf(type));
  for (let test = 0; test < TESTS.length; test++) {
    for (let i = types.indexOf(TYPE_OF_TEST[test]); i >= 0; i = types.indexOf(TYPE_OF_TEST[test], i + 1)) {
      const [role, , fits] = TESTS[test];
      const tier = tiers[i];
      if ((tier.id === role || !roles.has(role)) && fits(tier, roles, igt)) roles.set(role, tier);
    }
  }
}

export { LAYERS as ROLES, primaryTag } from "../example/example.js";
