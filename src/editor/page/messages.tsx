/** What the page tells the user: progress, outcomes, warnings, and the question before a loss. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Learning, Recovery } from "../protocol.js";
import { Button, Dialog } from "./controls.js";
import { counted, recover, settings, state, update } from "./state.js";

/** `["w", "a"]` → “words and links”. */
export function tierNames(layers: string[]): string {
  const described = (layer: string): string =>
    settings.labels.layer.find(({ name }) => name === layer)?.description ?? `tier “${layer}”`;
  return new Intl.ListFormat("en-GB").format(layers.map(described));
}

export function JobProgress(): JSX.Element {
  const { progress } = state.status;
  return (
    <div class="progress">
      {progress ? <progress value={progress.fraction} /> : <progress />}
      <span>
        {state.job?.name}… {progress && counted(progress.done, "example")}
      </span>
      <Button text="Stop" class="quiet" onClick={state.job?.stop} />
    </div>
  );
}

export function Notices(): JSX.Element {
  const { message, status } = state;
  const [dismissed, setDismissed] = useState("");
  const warnings = status.warnings.join("\n");
  return (
    <div class="notices">
      {warnings !== "" && warnings !== dismissed && (
        <div class="notice">
          <span>{warnings}</span>
          <Button text="Dismiss" class="quiet" onClick={() => setDismissed(warnings)} />
        </div>
      )}
      {status.journalFault && (
        <div class="notice error">
          <span>Edits cannot be journalled, so save often. {status.journalFault}</span>
        </div>
      )}
      {message?.isError && (
        <div class="notice error" role="alert">
          <span>{message.text}</span>
          <Button text="Dismiss" class="quiet" onClick={() => update({ message: undefined })} />
        </div>
      )}
    </div>
  );
}

export function RecoveryOffer({ date, examples, fileHasChanged }: Recovery): JSX.Element {
  const [isDoubting, setDoubting] = useState(false);
  const when = new Date(date).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const discard = (): unknown => (isDoubting ? recover(false) : setDoubting(true));
  return (
    <section class="recovery" aria-label="Recovery">
      <span>
        <b>Unsaved edits of {counted(examples, "example")}</b> were left on {when}.
        {fileHasChanged &&
          " The file has changed since: each takes the place of the same example there, or else goes to the end."}
      </span>
      <Button text="Recover" class="primary" onClick={() => recover(true)} />
      <Button text={isDoubting ? "Discard for good" : "Discard"} onClick={discard} />
    </section>
  );
}

export function LearningNote({ isRunning, round, checked, changed, fault }: Learning): JSX.Element {
  const source = checked > 0 ? counted(checked, "checked sentence") : "the corpus";
  const outcome = round > 0 ? `Learned from ${source}: ${counted(changed, "draft")} changed` : "";
  return (
    <output class={fault ? "learning warning" : "learning"}>
      {isRunning ? "Learning…" : fault ? `Learning failed: ${fault}` : outcome}
    </output>
  );
}

export function DiscardDialog({ wouldDiscard, answer }: NonNullable<typeof state.pendingDiscard>): JSX.Element {
  return (
    <Dialog title="Discard manual work?" onClose={() => answer(false)}>
      <p>
        After this edit, the manual <b>{tierNames(wouldDiscard)}</b> of this example would no longer fit. intent will
        put its own in their place where it can. Undo brings them back.
      </p>
      <div class="buttons">
        <Button text="Cancel the edit" data-first onClick={() => answer(false)} />
        <Button text="Discard and edit" class="primary" onClick={() => answer(true)} />
      </div>
    </Dialog>
  );
}
