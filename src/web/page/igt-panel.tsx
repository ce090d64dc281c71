/** The chosen IGT, and under it the bar that says what can be done to the chosen item. */
import type { JSX } from "preact";
import { languageName, referenceOf } from "../../draw/display.js";
import type { Detail } from "../protocol.js";
import { describe } from "./actions.js";
import { Dialog } from "./dialog.js";
import { Key, useKeys } from "./keys.js";
import { LinesCard } from "./lines-card.js";
import { PhraseCard } from "./phrase-card.js";
import { CutPrompt, LabelPrompt } from "./prompts.js";
import type { Editor } from "./use-editor.js";
import { elementAt, type Selection, useSelection } from "./use-selection.js";
import { counted } from "./wording.js";

interface Props {
  detail: Detail;
  editor: Editor;
}

export function IgtPanel({ detail, editor }: Props): JSX.Element {
  const { igt, review, unenriched } = detail;
  const selection = useSelection(igt, editor.edit);
  const { pending, actions, finish, cancel } = selection;
  const lettered = actions.filter(({ key }) => key !== "Enter");
  useKeys({
    ...Object.fromEntries(lettered.map(({ key, step }) => [key, () => selection.take(step)])),
    Escape: cancel,
    f: () => document.querySelector<SVGElement>('.figure [tabindex="0"]')?.focus(),
  });
  const others = editor.status?.unenriched ?? 0;

  return (
    <>
      <article class={pending?.kind === "choose" ? "choosing" : ""} data-version={detail.version}>
        <header>
          <h1>{languageName(igt.language) || "Unnamed language"}</h1>
          <span class="note">{referenceOf(igt)}</span>
          {review.map((reason) => (
            <span key={reason} class="reason">
              {reason}
            </span>
          ))}
        </header>
        {unenriched && (
          <p class="banner">
            <span>This example lacks tiers that intent can make.</span>
            <button type="button" disabled={!!editor.job} onClick={() => editor.enrich(detail.index)}>
              Enrich it
            </button>
            {others > 1 && (
              <button type="button" disabled={!!editor.job} onClick={() => editor.enrich()}>
                Enrich all {counted(others, "such example")}
              </button>
            )}
          </p>
        )}
        {igt.warnings.map((warning) => (
          <p key={warning} class="warning">
            Warning: {warning}
          </p>
        ))}
        {igt.skipped.length > 0 && <p class="note">Some tiers could not be made: {igt.skipped.join("; ")}.</p>}
        <LinesCard {...{ detail, editor }} />
        {igt.phrases.map((_, phrase) => (
          <PhraseCard key={phrase} {...{ detail, phrase, selection }} />
        ))}
      </article>
      <ActionBar {...{ detail, selection }} />
      {(pending?.kind === "label" || pending?.kind === "cut") && (
        <Dialog title={pending.title} beside={elementAt(selection.chosen)} onClose={cancel}>
          {pending.kind === "cut" ? (
            <CutPrompt text={pending.text} onDone={(at) => finish(pending.finish(at))} />
          ) : (
            <LabelPrompt
              value={pending.value}
              completes={pending.offer === "tag" || pending.offer === "relation"}
              offered={editor.settings?.labels[pending.offer] ?? []}
              onDone={(label) => finish(pending.finish(label))}
            />
          )}
        </Dialog>
      )}
    </>
  );
}

function ActionBar({ detail, selection }: { detail: Detail; selection: Selection }): JSX.Element {
  const { chosen, actions, pending } = selection;
  if (!chosen) {
    return (
      <footer class="note">
        Click a gloss and then an English word to link them. Click a link to remove it, or a tag, word or node to change
        it. <Key name="f" /> starts from the keyboard.
      </footer>
    );
  }
  const isChoosing = pending?.kind === "choose";
  return (
    <footer>
      <b>{describe(detail.igt.phrases[chosen.phrase], chosen.target)}</b>
      {isChoosing && <span class="instruction">{pending.instruction}</span>}
      {actions
        .filter(({ key }) => !isChoosing || key !== "Enter")
        .map(({ key, name, step }) => (
          <button key={key} type="button" class="quiet" onClick={() => selection.take(step)}>
            <Key name={key} /> {name}
          </button>
        ))}
      {isChoosing && (
        <button type="button" class="quiet" onClick={selection.cancel}>
          <Key name="Esc" /> Cancel
        </button>
      )}
    </footer>
  );
}
