/** What the page tells the user: progress, outcomes, warnings, and the question before a loss. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Learning } from "../protocol.js";
import { Dialog } from "./dialog.js";
import type { Editor, PendingDiscard } from "./use-editor.js";

const TIER_NAMES: Partial<Record<string, string>> = {
  n: "lines",
  p: "phrases",
  w: "words",
  m: "morphemes",
  gw: "word glosses",
  g: "morpheme glosses",
  t: "translation",
  tw: "English words",
  "tw-pos": "English tags",
  "tw-ds": "English dependencies",
  "tw-ps": "English phrase structure",
  a: "links",
  "gw-pos": "gloss tags",
  "w-pos": "tags",
  "w-ds": "dependencies",
  "w-ps": "phrase structure",
};

export function tierName(role: string): string {
  return TIER_NAMES[role] ?? `tier “${role}”`;
}

export function listOf(names: string[]): string {
  return new Intl.ListFormat("en-GB").format(names);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function JobProgress({ editor: { job, status } }: { editor: Editor }): JSX.Element {
  const progress = status?.progress;
  return (
    <div class="progress">
      {progress ? <progress value={progress.fraction} /> : <progress />}
      <span>
        {job?.name}… {progress && counted(progress.done, "example")}
      </span>
      <button type="button" class="quiet" onClick={job?.stop}>
        Stop
      </button>
    </div>
  );
}

export function Notices({ editor }: { editor: Editor }): JSX.Element {
  const { message, status } = editor;
  const [dismissed, setDismissed] = useState("");
  const warnings = status?.warnings.join("\n") ?? "";
  return (
    <div class="notices">
      {warnings !== "" && warnings !== dismissed && (
        <div class="notice">
          <span>{warnings}</span>
          <button type="button" class="quiet" onClick={() => setDismissed(warnings)}>
            Dismiss
          </button>
        </div>
      )}
      {status?.journalFault && (
        <div class="notice error">
          <span>Edits cannot be journalled, so save often. {status.journalFault}</span>
        </div>
      )}
      {message?.isError && (
        <div class="notice error" role="alert">
          <span>{message.text}</span>
          <button type="button" class="quiet" onClick={() => editor.say(undefined)}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  );
}

export function RecoveryOffer({ editor }: { editor: Editor }): JSX.Element | null {
  const [isDoubting, setDoubting] = useState(false);
  const recovery = editor.status?.recovery;
  if (!recovery) return null;
  const when = new Date(recovery.date).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return (
    <section class="recovery" aria-label="Recovery">
      <span>
        <b>Unsaved edits of {counted(recovery.examples, "example")}</b> were left on {when}.
        {recovery.fileHasChanged &&
          " The file has changed since: each takes the place of the same example there, or else goes to the end."}
      </span>
      <button type="button" class="primary" onClick={() => editor.recover(true)}>
        Recover
      </button>
      <button type="button" onClick={() => (isDoubting ? editor.recover(false) : setDoubting(true))}>
        {isDoubting ? "Discard for good" : "Discard"}
      </button>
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

export function DiscardDialog({ wouldDiscard, answer }: PendingDiscard): JSX.Element {
  return (
    <Dialog title="Discard manual work?" onClose={() => answer(false)}>
      <p>
        After this edit, the manual <b>{listOf(wouldDiscard.map(tierName))}</b> of this example would no longer fit.
        intent will put its own in their place where it can. Undo brings them back.
      </p>
      <div class="buttons">
        <button type="button" data-first onClick={() => answer(false)}>
          Cancel the edit
        </button>
        <button type="button" class="primary" onClick={() => answer(true)}>
          Discard and edit
        </button>
      </div>
    </Dialog>
  );
}
