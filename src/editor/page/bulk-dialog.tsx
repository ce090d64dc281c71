/** Sets a tag, lemma or features for many words, after showing what would change. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DisplayWord } from "../../draw/display.js";
import type { BulkRequest } from "../edits/kinds.js";
import type { BulkPreview } from "../protocol.js";
import { post, useAnswer } from "./api.js";
import { Dialog, Submit, Suggestions } from "./controls.js";
import { closeDialog, counted, settings, sweep } from "./state.js";

/** `word` is the one whose values are offered. */
type Props = { scope: BulkRequest["scope"]; word?: DisplayWord; onClose?(): void };

const FIELDS: BulkRequest["field"][] = ["tag", "lemma", "features"];

export function BulkDialog({ scope, word, onClose = closeDialog }: Props): JSX.Element {
  const [field, setField] = useState(FIELDS.find((name) => word?.corrections?.[name] !== undefined) ?? "tag");
  const { upos: tag = "", lemma = "", features = "" } = word ?? {};
  const [values, setValues] = useState({ tag, lemma, features });
  const [overrules, setOverrules] = useState(false);
  const request: BulkRequest = { scope, field, value: values[field], overrules };
  const ask = async (signal: AbortSignal): Promise<BulkPreview | undefined> =>
    request.value.trim() ? post("preview", {}, request, signal) : undefined;
  const { answer: preview, fault, isCurrent } = useAnswer(ask, [request]);
  const canApply = isCurrent && !!preview?.words;
  const apply = (event: Event): void => {
    event.preventDefault();
    if (!canApply) return;
    onClose();
    sweep("bulk", request);
  };
  const tags = settings.labels.tag.map(({ name }) => name);
  const isUnknown = field === "tag" && preview?.changes[0] && !tags.includes(preview.changes[0].value);
  const title = "gloss" in scope ? `Every word glossed “${scope.gloss}”` : `Every word found by “${scope.query}”`;

  return (
    <Dialog title={title} onClose={onClose}>
      <form class="bulk" onSubmit={apply}>
        <div class="buttons">
          <select
            aria-label="Field"
            value={field}
            onChange={({ currentTarget }) => setField(FIELDS[currentTarget.selectedIndex])}
          >
            {FIELDS.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
          <input
            data-first
            aria-label="Value"
            spellcheck={false}
            list={field === "tag" ? "tags" : undefined}
            value={values[field]}
            onFocus={({ currentTarget }) => currentTarget.select()}
            onInput={({ currentTarget }) => setValues({ ...values, [field]: currentTarget.value })}
          />
          <Suggestions list="tags" values={tags} />
          <Submit text={`Set ${counted(preview?.words ?? 0, "word")}`} disabled={!canApply} />
        </div>
        {field === "features" && <p class="note">A word keeps its other features. “Case=” removes one, and “_” all.</p>}
        {(fault || isUnknown) && <p class="warning">{fault ?? "That tag is not one of UD’s."}</p>}
        {preview && (
          <p class="note">
            {counted(preview.words, "word")} in {counted(preview.examples, "example")} will be pinned, and{" "}
            {preview.differing} of them will change.
          </p>
        )}
        {!!preview?.corrected && (
          <label>
            <input type="checkbox" checked={overrules} onChange={() => setOverrules(!overrules)} /> Also change{" "}
            {counted(preview.corrected, "word")} that I pinned or checked with another value
          </label>
        )}
        <div class="table">{preview && <Changes {...preview} />}</div>
      </form>
    </Dialog>
  );
}

function Changes({ changes, words }: BulkPreview): JSX.Element {
  return (
    <table aria-label="Preview">
      <tbody>
        {changes.map(({ index, form, gloss, old, value }, i) => (
          <tr key={i}>
            <td class="note">{index + 1}</td>
            <td class="row-text">{form}</td>
            <td>{gloss}</td>
            <td class={old === value ? "note" : ""}>
              {old === value ? value : `${old || "none"} → ${value || "none"}`}
            </td>
          </tr>
        ))}
      </tbody>
      {words > changes.length && <caption class="note">The first {changes.length}</caption>}
    </table>
  );
}
