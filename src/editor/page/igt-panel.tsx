/** The chosen IGT, and under it the bar that says what can be done to the chosen item. */
import type { JSX } from "preact";
import { languageName, referenceOf } from "../../draw/display.js";
import type { Detail } from "../protocol.js";
import { describe } from "./actions.js";
import { BulkDialog } from "./bulk-dialog.js";
import { CutPrompt, Dialog, LabelPrompt, TextPrompt } from "./dialog.js";
import { Key, useKeys } from "./keys.js";
import { needsALook } from "./lighting.js";
import { LinesCard } from "./lines-card.js";
import { counted } from "./messages.js";
import { PhraseCard } from "./phrase-card.js";
import type { Editor } from "./use-editor.js";
import { elementAt, keyOf, type Place, type Selection, useSelection } from "./use-selection.js";

interface Props {
  detail: Detail;
  editor: Editor;
  /** Marks the sentence as checked, and goes to the next. */
  onCheck(): void;
}

export function IgtPanel({ detail, editor, onCheck }: Props): JSX.Element {
  const { igt, review, unenriched, status } = detail;
  const selection = useSelection(igt, editor.edit);
  const { pending, actions, finish, cancel } = selection;
  const lettered = actions.filter(({ key }) => key !== "Enter");
  const uncheck = (): void => void (status === "checked" && editor.edit({ kind: "check", checked: false }));
  useKeys({
    ...Object.fromEntries(lettered.map(({ key, step }) => [key, () => selection.take(step)])),
    Escape: cancel,
    f: () => document.querySelector<SVGElement>('.figure [tabindex="0"]')?.focus(),
    w: () => elementAt(nextToLookAt(detail, selection.chosen))?.focus(),
    c: onCheck,
    C: uncheck,
    ...(!selection.chosen && { ArrowRight: () => elementAt(wordPlaces(detail)[0])?.focus() }),
    ...(!selection.chosen && { ArrowLeft: () => elementAt(wordPlaces(detail).at(-1))?.focus() }),
  });
  const others = editor.status?.counts.unenriched ?? 0;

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
          <span class={`status ${status}`}>{status}</span>
          {status === "checked" ? (
            <button type="button" onClick={uncheck}>
              <Key name="C" /> Uncheck
            </button>
          ) : (
            <button type="button" onClick={onCheck}>
              <Key name="c" /> Checked, next
            </button>
          )}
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
        {igt.phrases.map((_, phrase) => (
          <PhraseCard key={phrase} {...{ detail, phrase, selection }} />
        ))}
        <LinesCard {...{ detail, editor }} />
      </article>
      <ActionBar {...{ detail, selection }} />
      {pending?.kind === "bulk" && (
        <BulkDialog
          editor={editor}
          word={pending.word}
          scope={{ gloss: pending.word.gloss, index: detail.index }}
          onClose={cancel}
        />
      )}
      {(pending?.kind === "label" || pending?.kind === "text" || pending?.kind === "cut") && (
        <Dialog title={pending.title} beside={elementAt(selection.chosen)} onClose={cancel}>
          {pending.kind === "cut" ? (
            <CutPrompt text={pending.text} onDone={(at) => finish(pending.finish(at))} />
          ) : pending.kind === "text" ? (
            <TextPrompt {...pending} onDone={(text) => finish(pending.finish(text))} />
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

function wordPlaces({ marks }: Detail): (Place & { isMarked: boolean })[] {
  return marks.flatMap((words, phrase) =>
    words.map((mark, word) => ({
      phrase,
      target: { kind: "dependent", side: "w", word } as const,
      isMarked: needsALook(mark) || !!mark.isHit,
    })),
  );
}

/** The next word that is doubtful, faulty, moved or found, going round. */
function nextToLookAt(detail: Detail, chosen: Place | undefined): Place | undefined {
  const places = wordPlaces(detail);
  const from = places.findIndex((place) => chosen && keyOf(place) === keyOf(chosen)) + 1;
  return [...places.slice(from), ...places.slice(0, from)].find(({ isMarked }) => isMarked);
}

function ActionBar({ detail, selection }: { detail: Detail; selection: Selection }): JSX.Element {
  const { chosen, actions, pending } = selection;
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
