/** After an edit, remakes what programs derived from the corrected tiers, and keeps what people made. */
import { removeNotes } from "../../igt/notes.js";
import { isProgramMade } from "../../igt/provenance.js";
import { findRoles, ROLES } from "../../igt/roles.js";
import { IgtView } from "../../igt/view.js";
import { skipReason } from "../../pipeline/apply-stage.js";
import { derivedFrom } from "../../pipeline/planner.js";
import type { Igt, Tier } from "../../xigt/model.js";
import { describeFault, validateIgt } from "../../xigt/validate.js";
import type { Enrichment } from "../enrichment.js";
import type { Edited } from "./apply-edit.js";
import { carryOver, outwardReferences, type Successor } from "./carry-over.js";
import { Refusal } from "./edit.js";

/** What a stage derives from a tier of its own making, which the planner cannot know. */
const WITHIN_A_STAGE: Partial<Record<string, string[]>> = {
  w: ["m", "g"],
  gw: ["g"],
  "tw-pos": ["tw-ds", "tw-ps"],
  "tw-ds": ["tw-ps"],
  "w-ds": ["w-ps"],
};

/** The tier that a split or merge pairs anew, without correcting it. */
const PAIRED_WITH: Partial<Record<string, string>> = { w: "gw", m: "g" };

export interface Propagated {
  igt: Igt;
  /** The roles of the tiers that stages made again. */
  remade: string[];
  /** The roles, or else ids, of tiers that no stage made and that no longer fit. The user is to be asked first. */
  discarded: string[];
}

const referentIds = (tier: Tier): string[] => outwardReferences(tier).map((attribute) => tier.attributes[attribute]);

export async function propagate(before: Igt, { igt, corrected }: Edited, enrichment: Enrichment): Promise<Propagated> {
  const roleOf = new Map(Array.from(findRoles(before), ([role, { id }]) => [id, role]));
  const nameOf = ({ id }: Tier): string => roleOf.get(id) ?? id;
  const changed = corrected.flatMap((role) => [role, PAIRED_WITH[role] ?? role]);
  const siblings = corrected.flatMap((role) => WITHIN_A_STAGE[role] ?? []);
  const stale = [...siblings, ...derivedFrom(enrichment.stages, [...changed, ...siblings])].filter(
    (name) => !changed.includes(name),
  );

  const dropped = igt.tiers.filter((tier) => stale.includes(nameOf(tier)) && isProgramMade(tier));
  const edited = igt.tiers.filter((tier) => changed.includes(nameOf(tier)));
  const setAside = tiersBuiltOn([...edited, ...dropped], igt.tiers);
  igt.tiers = igt.tiers.filter((tier) => !dropped.includes(tier) && !setAside.includes(tier));
  const rerun = enrichment.stages.filter(({ makes }) => dropped.some((tier) => makes.includes(nameOf(tier))));
  removeNotes(igt, ({ attributes }) => rerun.some(({ name }) => name === attributes.stage));

  const kept = new Set(igt.tiers);
  const successorOf: Successor = (old) => {
    const tier = roleOf.has(old.id) ? new IgtView(igt).tier(nameOf(old)) : igt.tiers.find(({ id }) => id === old.id);
    return { tier, remade: tier !== undefined && !kept.has(tier) };
  };
  const discarded: string[] = [];
  for (const tier of setAside) {
    const referents = referentIds(tier).map((id) => roleOf.get(id) ?? id);
    await makeOnly(igt, referents, enrichment);
    const carried = carryOver(tier, before, igt, successorOf);
    if (carried) {
      igt.tiers.push(carried);
      kept.add(carried);
    } else discarded.push(nameOf(tier));
  }

  const wanted = stale.filter((name) => skipReason(before, name) !== undefined);
  await enrichment.enrich(igt, [...wanted, ...dropped.map(nameOf), ...discarded]);
  tidy(igt, before);
  refuseNewFaults(before, igt);
  const remade = Array.from(findRoles(igt)).flatMap(([role, tier]) => (kept.has(tier) ? [] : [role]));
  return { igt, remade, discarded };
}

/** The other tiers that refer into these, directly or not, each after those that it refers into. */
function tiersBuiltOn(base: Tier[], all: Tier[]): Tier[] {
  const reached = new Set(base);
  for (const { id } of reached) for (const tier of all) if (referentIds(tier).includes(id)) reached.add(tier);
  const roles = new Map(
    Array.from(findRoles({ id: "", attributes: {}, metadata: [], tiers: all }), ([k, v]) => [v, k]),
  );
  const rank = (tier: Tier): number => (roles.has(tier) ? ROLES.indexOf(roles.get(tier) ?? "") : ROLES.length);
  return all.filter((tier) => reached.has(tier) && !base.includes(tier)).sort((a, b) => rank(a) - rank(b));
}

/** Makes these tiers and those under them, but not their stage's others, whose places may be spoken for. */
async function makeOnly(igt: Igt, names: string[], enrichment: Enrichment): Promise<void> {
  const trial = { ...igt, metadata: structuredClone(igt.metadata), tiers: [...igt.tiers] };
  await enrichment.enrich(trial, names);
  const view = new IgtView(trial);
  const needed = new Set(names.map((name) => view.tier(name)));
  for (const tier of needed) {
    for (const id of tier ? referentIds(tier) : []) needed.add(trial.tiers.find((other) => other.id === id));
  }
  igt.tiers = trial.tiers.filter((tier) => igt.tiers.includes(tier) || needed.has(tier));
}

/** Puts tiers back in their old order, and drops the excuses for those that now exist. */
function tidy(igt: Igt, before: Igt): void {
  const places = new Map(before.tiers.map(({ id }, place) => [id, place]));
  igt.tiers.sort((a, b) => (places.get(a.id) ?? places.size) - (places.get(b.id) ?? places.size));
  const view = new IgtView(igt);
  removeNotes(
    igt,
    ({ name, attributes }) =>
      name === "skipped" && (attributes.tiers ?? "").split(" ").every((tier) => view.tier(tier)),
  );
}

/** The faults that a file came with do not stand in the way of correcting it. */
function refuseNewFaults(before: Igt, after: Igt): void {
  const [old, current] = [validateIgt(before), validateIgt(after)];
  const known = new Set(old.map(describeFault));
  const fresh = current.length > old.length && current.map(describeFault).find((fault) => !known.has(fault));
  if (fresh) throw new Refusal(`That would leave the example invalid. ${fresh}.`);
}
