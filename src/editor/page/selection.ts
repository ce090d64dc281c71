/** What is chosen in the figures, and the action that is under way on it. */
import type { Edit } from "../edits/kinds.js";
import { type Action, actionsFor, FIELD_KEYS, type Place, type Step } from "./actions.js";
import { makeEdit, state, update } from "./state.js";

export const keyOf = (place: Place | undefined): string => JSON.stringify(place ?? null);

export const elementAt = (place: Place | undefined): SVGElement | null =>
  document.querySelector(`[data-place="${CSS.escape(keyOf(place))}"][tabindex]`);

export function select(changes: typeof state.selection): void {
  update({ selection: { ...state.selection, ...changes } });
}

export function actionsAt(place: Place | undefined): Action[] {
  return place && state.detail ? actionsFor(state.detail.igt.phrases[place.phrase], place) : [];
}

/** An arc, and what stands under a word, are reached through the word. */
const throughItsWord = (place: Place): Place => (place.kind === "dependent" ? { ...place, field: undefined } : place);

/** What choosing this place would lead to, if a choice is under way. */
export function nextStep(place: Place): Step | undefined {
  const { pending, chosen } = state.selection;
  return pending?.kind === "choose" && place.phrase === chosen?.phrase ? pending.next(place) : undefined;
}

export function finish(edit: Edit): void {
  select({ pending: undefined });
  if (state.detail) makeEdit(state.detail, edit);
}

export function take(step: Step | undefined): void {
  elementAt(state.selection.chosen)?.focus();
  if (step?.kind === "edit") finish(step.edit);
  else select({ pending: step });
}

export function focus(place: Place): void {
  select({ focused: place, hovered: undefined, ...(!state.selection.pending && { chosen: place }) });
}

/** A click or Enter: ends a choice if it can, and otherwise starts the place's main action. */
export function activate(place: Place, byKey: boolean): void {
  const { pending, chosen } = state.selection;
  const field = place.kind === "dependent" ? place.field : undefined;
  const next = field === "relation" ? undefined : nextStep(place);
  const actions = actionsAt(place);
  const main = actions.find(({ key }) => key === (field ? FIELD_KEYS[field] : "Enter"));
  const isSecondClick = pending && keyOf(chosen) === keyOf(place);
  const first = isSecondClick ? undefined : (main ?? (byKey ? actions[0] : undefined))?.step;
  if (!next) select({ chosen: throughItsWord(place) });
  take(next ?? first);
}

export function cancel(): void {
  if (state.selection.pending) take(undefined);
  else select({ chosen: undefined, focused: undefined });
}

/** After an edit, work goes on from the same place, or from the nearest that is left. */
export function resume(): void {
  const last = state.selection.chosenBeforeEdit;
  if (!last || !document.activeElement?.matches("body, [data-place]")) return;
  const near = [last];
  if (last.kind === "link") near.push({ phrase: last.phrase, kind: "token", side: "tw", word: last.link.english });
  if (last.kind === "token") near.push({ ...last, part: last.side === "gw" ? 0 : undefined });
  if (last.kind === "node") near.push({ ...last, path: last.path.slice(0, -1) }, { ...last, path: [] });
  const place = near.find(elementAt);
  elementAt(place)?.focus({ preventScroll: true });
  select({ chosen: place, focused: place });
}
