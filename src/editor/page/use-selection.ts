/** What is chosen in the figures, and the action that is under way on it. */
import { useLayoutEffect, useState } from "preact/hooks";
import type { DisplayIgt, Target } from "../../draw/display.js";
import type { Edit } from "../edits/edit.js";
import { type Action, actionsFor, FIELD_KEYS, type Step } from "./actions.js";

export interface Place {
  phrase: number;
  target: Target;
}

export interface Selection {
  /** What the actions apply to. */
  chosen?: Place;
  /** What is under the pointer, or else has the focus. */
  pointed?: Place;
  actions: Action[];
  pending?: Step;
  point(place?: Place): void;
  focus(place: Place): void;
  /** A click or Enter: ends a choice if it can, and otherwise starts the target's main action. */
  activate(place: Place, byKey: boolean): void;
  take(step: Step): void;
  finish(edit: Edit): void;
  cancel(): void;
  canChoose(place: Place): boolean;
}

export const keyOf = ({ phrase, target }: Place): string => `${phrase} ${JSON.stringify(target)}`;

export function elementAt(place: Place | undefined): SVGElement | null {
  return place ? document.querySelector(`[data-place="${CSS.escape(keyOf(place))}"][tabindex]`) : null;
}

interface State {
  /** Positions mean nothing in another version of the IGT. */
  igt?: DisplayIgt;
  chosen?: Place;
  focused?: Place;
  hovered?: Place;
  pending?: Step;
}

export function useSelection(igt: DisplayIgt, makeEdit: (edit: Edit) => void): Selection {
  const [stored, store] = useState<State>({});
  const { chosen, focused, hovered, pending } = stored.igt === igt ? stored : ({} as State);
  const update = (changes: State): void => store((old) => ({ ...(old.igt === igt && old), igt, ...changes }));
  const actionsAt = ({ phrase, target }: Place): Action[] => actionsFor({ shown: igt.phrases[phrase], phrase }, target);
  const nextStep = ({ phrase, target }: Place): Step | undefined =>
    pending?.kind === "choose" && phrase === chosen?.phrase
      ? pending.next(target.kind === "field" ? throughItsWord(target) : target)
      : undefined;

  // After an edit, work goes on from the same place, or from the nearest that is left.
  useLayoutEffect(() => {
    const last = stored.chosen;
    if (!last || !document.activeElement?.matches("body, [data-place]")) return;
    const place = placesNear(last).find(elementAt);
    elementAt(place)?.focus({ preventScroll: true });
    update({ chosen: place, focused: place });
  }, [igt]);

  const finish = (edit: Edit): void => {
    update({ pending: undefined });
    makeEdit(edit);
  };
  const take = (step: Step): void => {
    elementAt(chosen)?.focus();
    if (step.kind === "edit") finish(step.edit);
    else update({ pending: step });
  };

  return {
    chosen,
    pointed: hovered ?? focused,
    actions: chosen ? actionsAt(chosen) : [],
    pending,
    point: (place) => update({ hovered: place }),
    focus: (place) => update({ focused: place, hovered: undefined, ...(!pending && { chosen: place }) }),
    activate({ phrase, target }, byKey): void {
      const next = nextStep({ phrase, target });
      if (next) {
        take(next);
        return;
      }
      const place: Place = { phrase, target: throughItsWord(target) };
      const actions = actionsAt(place);
      const field = target.kind === "field" ? target.field : target.kind === "relation" ? target.kind : undefined;
      const main = actions.find(({ key }) => key === (field ? FIELD_KEYS[field] : "Enter"));
      const isSecondClick = pending && chosen && keyOf(chosen) === keyOf({ phrase, target });
      const step = isSecondClick ? undefined : (main ?? (byKey ? actions[0] : undefined))?.step;
      elementAt(place)?.focus();
      update({ chosen: place, pending: step });
      if (step?.kind === "edit") finish(step.edit);
    },
    take,
    finish,
    cancel(): void {
      if (pending) elementAt(chosen)?.focus();
      update(pending ? { pending: undefined } : { chosen: undefined, focused: undefined });
    },
    canChoose: (place) => place.target.kind !== "field" && nextStep(place) !== undefined,
  };
}

function throughItsWord(target: Target): Target {
  if (target.kind === "field") return { kind: "dependent", side: "w", word: target.word };
  return target.kind === "relation" ? { ...target, kind: "dependent" } : target;
}

function placesNear({ phrase, target }: Place): Place[] {
  const near: Target[] = [target];
  if (target.kind === "link") near.push({ kind: "word", side: "tw", word: target.link.english });
  if (target.kind === "morpheme") near.push({ kind: "word", side: "w", word: target.word });
  if (target.kind === "gloss") near.push({ ...target, gloss: 0 });
  if (target.kind === "node") near.push({ ...target, path: target.path.slice(0, -1) }, { ...target, path: [] });
  return near.map((each) => ({ phrase, target: each }));
}
