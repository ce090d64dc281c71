/** The chosen IGT, and under it the bar that says what can be done to the chosen item. */
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Detail } from "../protocol.js";
import { describe, type Place } from "./actions.js";
import { BulkDialog } from "./bulk-dialog.js";
import { Button, CutPrompt, Dialog, Prompt } from "./controls.js";
import { Key, useKeys } from "./keys.js";
import { needsALook } from "./lighting.js";
import { LinesCard } from "./lines-card.js";
import { PhraseCard } from "./phrase-card.js";
import { actionsAt, cancel, elementAt, finish, keyOf, resume, take } from "./selection.js";
import { check, counted, enrich, makeEdit, state } from "./state.js";

/** `next` is the example to go to once this one is checked. */
export function IgtPanel({ detail, next }: { detail: Detail; next?: number }): JSX.Element {
  const { igt, index, review, unenriched, status } = detail;
  const { chosen, pending } = state.selection;
  const lettered = actionsAt(chosen).filter(({ key }) => key !== "Enter");
  const uncheck = (): void => void (status === "checked" && makeEdit(detail, { kind: "check", checked: false }));
  useLayoutEffect(resume, [igt]);
  useKeys({
    ...Object.fromEntries(lettered.map(({ key, step }) => [key, () => take(step)])),
    Escape: cancel,
    f: () => document.querySelector<SVGElement>('.figure [tabindex="0"]')?.focus(),
    w: () => elementAt(nextToLookAt(detail, chosen))?.focus(),
    c: () => check(index, next),
    C: uncheck,
    ...(!chosen && { ArrowRight: () => elementAt(wordPlaces(detail)[0])?.focus() }),
    ...(!chosen && { ArrowLeft: () => elementAt(wordPlaces(detail).at(-1))?.focus() }),
  });
  const [all, isBusy] = [state.status.counts.unenriched, state.job !== undefined];

  return (
    <>
      <article class={pending?.kind === "choose" ? "choosing" : ""} data-version={detail.version}>
        <header>
          <h1>{igt.language || "Unnamed language"}</h1>
          <span class="note">{igt.reference}</span>
          {review.map((reason) => (
            <span key={reason} class="reason">
              {reason}
            </span>
          ))}
          <span class={`status ${status}`}>{status}</span>
          {status === "checked" ? (
            <Button shortcut="C" text="Uncheck" onClick={uncheck} />
          ) : (
            <Button shortcut="c" text="Checked, next" onClick={() => check(index, next)} />
          )}
        </header>
        {unenriched && (
          <p class="banner">
            <span>This example lacks tiers that intent can make.</span>
            <Button text="Enrich it" disabled={isBusy} onClick={() => enrich(index)} />
            {all > 1 && (
              <Button text={`Enrich all ${counted(all, "such example")}`} disabled={isBusy} onClick={() => enrich()} />
            )}
          </p>
        )}
        {igt.warnings.map((warning) => (
          <p key={warning} class="warning">
            Warning: {warning}
          </p>
        ))}
        {igt.skipped.length > 0 && <p class="note">Some tiers could not be made: {igt.skipped.join("; ")}.</p>}
        {igt.phrases.map((_, phrase) => (
          <PhraseCard key={phrase} {...{ detail, phrase }} />
        ))}
        <LinesCard detail={detail} />
      </article>
      <ActionBar {...detail} />
      {pending?.kind === "bulk" && (
        <BulkDialog word={pending.word} scope={{ gloss: pending.word.gloss, index }} onClose={cancel} />
      )}
      {(pending?.kind === "type" || pending?.kind === "cut") && (
        <Dialog title={pending.title} beside={elementAt(chosen)} onClose={cancel}>
          {pending.kind === "cut" ? (
            <CutPrompt text={pending.text} onDone={(at) => finish(pending.finish(at))} />
          ) : (
            <Prompt {...pending} onDone={(typed) => finish(pending.finish(typed))} />
          )}
        </Dialog>
      )}
    </>
  );
}

function wordPlaces({ marks }: Detail): Place[] {
  return marks.flatMap((words, phrase) =>
    words.map((_, word): Place => ({ phrase, kind: "dependent", side: "w", word })),
  );
}

/** The next word that is doubtful, faulty, moved or found, going round. */
function nextToLookAt(detail: Detail, chosen: Place | undefined): Place | undefined {
  const [places, marks] = [wordPlaces(detail), detail.marks.flat()];
  const from = places.findIndex((place) => keyOf(place) === keyOf(chosen));
  return places.find((_, i) => i > from && needsALook(marks[i])) ?? places.find((_, i) => needsALook(marks[i]));
}

function ActionBar({ igt }: Detail): JSX.Element {
  const { chosen, pending } = state.selection;
  if (!chosen) {
    return (
      <footer class="note">
        <span>
          Click a word and then its head, or a tag or relation to change it. <Key name="→" /> first word{" "}
          <Key name="w" /> next marked word
        </span>
        <span class="legend">
          <span class="doubtful">doubtful</span> <span class="moved">moved</span> <span class="pinned">pinned</span>{" "}
          <span class="faulty">UD fault</span>
        </span>
      </footer>
    );
  }
  const isChoosing = pending?.kind === "choose";
  const actions = actionsAt(chosen).filter(({ key }) => !isChoosing || key !== "Enter");
  return (
    <footer>
      <b>{describe(igt.phrases[chosen.phrase], chosen)}</b>
      {isChoosing && <span class="instruction">{pending.instruction}</span>}
      {actions.map(({ key, name, step }) => (
        <Button key={key} shortcut={key} text={name} class="quiet" onClick={() => take(step)} />
      ))}
      {isChoosing && <Button shortcut="Esc" text="Cancel" class="quiet" onClick={cancel} />}
    </footer>
  );
}
