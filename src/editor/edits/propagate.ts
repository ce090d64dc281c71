/** After an edit, remakes what programs derived from the corrected tiers, and keeps what people made. */
import { allNotesOf, removeNotes } from "../../adapter/notes.js";
import { isProgramMade } from "../../adapter/provenance.js";
import { isChecked, isCorrected, setChecked } from "../../adapter/review.js";
import { findRoles, ROLES } from "../../adapter/roles.js";
import { IgtView } from "../../adapter/view.js";
import type { PinnedField } from "../../adapter/word-notes.js";
import { skipReason } from "../../example/notes.js";
import { derivedFrom } from "../../pipeline/planner.js";
import type { Igt, Tier } from "../../xigt/model.js";
import { describeFault, validateIgt } from "../../xigt/validate.js";
import type { Enrichment } from "../enrichment.js";
import { imposePins } from "./annotations.js";
import { carryOver, outwardReferences, type Succession, successionOf } from "./carry-over.js";
import { type Effect, Refusal } from "./edit.js";
import { carryNotes, carryPins, pinAll } from "./pins.js";

/** What a stage derives from a tier of its own making, which the planner cannot know. */
const WITHIN_A_STAGE: Partial<Record<string, string[]>> = {
  "tw-pos": ["tw-ds", "tw-ps"],
  "tw-ds": ["tw-ps"],
  "w-ds": ["w-ps"],
};

/** The tiers that a checked sentence vouches for, and the pins that stand in for each when the words change. */
const PINS_OF_TIERS: Partial<Record<string, PinnedField[]>> = {
  "gw-pos": [],
  "w-pos": ["tag"],
  "w-ds": ["head", "relation"],
};
const WORD_ROLES: string[] = ["w", "gw", "tw"];

export interface Propagated {
  igt: Igt;
  /** The roles of the tiers that stages made again. */
  remade: string[];
  /** The roles, or else ids, of tiers that no stage made and that no longer fit. The user is to be asked first. */
  discarded: string[];
  /** What the words of all three lines have become, by their ids. */
  successors: Map<string, string>;
}

const referentIds = (tier: Tier): string[] => outwardReferences(tier).map((attribute) => tier.attributes[attribute]);

/** `igt` is `before` with the edit made, and is changed further. */
export async function propagate(before: Igt, igt: Igt, effect: Effect, enrichment: Enrichment): Promise<Propagated> {
  const { changed = [], outdated = [] } = effect;
  const oldRoles = findRoles(before);
  const roleOf = new Map(Array.from(oldRoles, ([role, { id }]) => [id, role]));
  const nameOf = ({ id }: Tier): string => roleOf.get(id) ?? id;
  const canMake = (role: string): boolean => enrichment.stages.some(({ makes }) => makes.includes(role));
  const siblings = [...changed, ...outdated].flatMap((role) => WITHIN_A_STAGE[role] ?? []);
  const derived = [...siblings, ...derivedFrom(enrichment.stages, [...changed, ...outdated, ...siblings])];
  const stale = [...outdated, ...derived.filter((role) => !changed.includes(role))].filter(canMake);
  const isDraft = (tier: Tier): boolean => isProgramMade(tier) && !(isChecked(igt) && nameOf(tier) in PINS_OF_TIERS);

  const dropped = igt.tiers.filter(
    (tier) => stale.includes(nameOf(tier)) && (isDraft(tier) || outdated.includes(nameOf(tier))),
  );
  const discarded = dropped.filter((tier) => !isProgramMade(tier)).map(nameOf);
  const edited = igt.tiers.filter((tier) => changed.includes(nameOf(tier)) || effect.manual?.includes(nameOf(tier)));
  const setAside = tiersBuiltOn([...edited.filter(({ type }) => type !== "odin"), ...dropped], igt.tiers);
  igt.tiers = igt.tiers.filter((tier) => !dropped.includes(tier) && !setAside.includes(tier));
  const forgetNotesOf = (roles: string[]): void => {
    const rerun = enrichment.stages.filter(({ makes }) => makes.some((role) => roles.includes(role)));
    removeNotes(igt, ({ attributes }) => rerun.some(({ name }) => name === attributes.stage));
  };
  forgetNotesOf(dropped.map(nameOf));

  const kept = new Set(igt.tiers);
  const successionOfId = (id: string): Succession | undefined => {
    const old = before.tiers.find((tier) => tier.id === id);
    const tier = roleOf.has(id)
      ? new IgtView(igt).tier(roleOf.get(id) ?? id)
      : igt.tiers.find((each) => each.id === id);
    return old && tier && successionOf(before, old, igt, tier, !kept.has(tier));
  };
  await makeOnly(
    igt,
    WORD_ROLES.filter((role) => stale.includes(role) && oldRoles.has(role)),
    enrichment,
  );
  const successions = WORD_ROLES.map((role) => successionOfId(oldRoles.get(role)?.id ?? ""));
  const successors = new Map(successions.flatMap((succession) => [...(succession?.ids ?? [])]));

  // A tree over other words is nobody's as a whole, but each of its arcs still is.
  const [words] = successions;
  const isRecut = words && (words.added.length > 0 || words.ids.size < (oldRoles.get("w")?.items.length ?? 0));
  const unpicked = isRecut ? setAside.filter((tier) => nameOf(tier) in PINS_OF_TIERS && canMake(nameOf(tier))) : [];
  carryPins(withPinsFor(unpicked.map(nameOf), before, igt), igt, successors, effect.merged);
  if (isRecut) setChecked(igt, false);
  forgetNotesOf(unpicked.map(nameOf));

  for (const tier of setAside.filter((each) => !unpicked.includes(each))) {
    const referents = referentIds(tier).map((id) => roleOf.get(id) ?? id);
    await makeOnly(igt, referents, enrichment);
    const carried = carryOver(tier, igt, successionOfId);
    if (carried) {
      igt.tiers.push(carried);
      kept.add(carried);
    } else if (!isProgramMade(tier) || isChecked(igt)) discarded.push(nameOf(tier));
    else dropped.push(tier);
  }
  if (discarded.includes("w-ds")) setChecked(igt, false);
  carryNotes(before, igt, successors, effect.lineIsMended ?? false);

  const wanted = stale.filter((name) => skipReason({ notes: allNotesOf(before) }, name) !== undefined);
  await enrichment.enrich(igt, [...wanted, ...[...dropped, ...unpicked].map(nameOf), ...discarded]);
  if (stale.length > 0) imposePins(igt);
  tidy(igt, before);
  refuseNewFaults(before, igt);
  const remade = Array.from(findRoles(igt)).flatMap(([role, tier]) => (kept.has(tier) ? [] : [role]));
  return { igt, remade, discarded, successors };
}

/** The old words with the pins of `edited`, and with one for everything in these tiers. */
function withPinsFor(roles: string[], before: Igt, edited: Igt): Igt {
  if (roles.length === 0) return edited;
  const copy = structuredClone(before);
  const view = new IgtView(copy);
  const fields = roles.flatMap((role) => (isCorrected(view, role) ? (PINS_OF_TIERS[role] ?? []) : []));
  const pinned = { ...copy, metadata: structuredClone(edited.metadata) };
  pinAll(pinned, fields);
  return pinned;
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
  if (names.length === 0) return;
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
