import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { DisplayLine } from "../../draw/display.js";
import type { Detail } from "../protocol.js";
import { ManualMark } from "./phrase-card.js";
import type { Editor } from "./use-editor.js";

interface LineProps {
  /** Absent for the unsegmented line, which has no tier and no tag. */
  position?: number;
  line: Omit<DisplayLine, "id">;
  editor: Editor;
  onDone?(): void;
}

/** Enter, or leaving the row, makes the edit; Escape takes the typing back. */
function Line({ position, line, editor, onDone }: LineProps): JSX.Element {
  const [draft, setDraft] = useState(line);
  const sent = useRef<unknown>(undefined);
  const input = useRef<HTMLTextAreaElement>(null);
  useEffect(() => setDraft(line), [line.tag, line.text]);
  useEffect(() => void (onDone && input.current?.focus()), []);
  const isChanged = draft.tag !== line.tag || draft.text !== line.text;

  const commit = async (): Promise<void> => {
    if (!isChanged || sent.current === draft || (onDone && draft.text === "")) return;
    sent.current = draft;
    await editor.edit(
      position === undefined
        ? { kind: "unsegmented", text: draft.text }
        : { kind: "line", line: position, tag: draft.tag, text: draft.text },
    );
    setDraft((current) => (current === draft ? latest.current : current));
    onDone?.();
  };
  const latest = useRef(line);
  latest.current = line;
  const handlers = {
    spellcheck: false,
    autocomplete: "off",
    onKeyDown(event: KeyboardEvent): void {
      if (event.key === "Enter" && !event.isComposing) {
        event.preventDefault();
        commit();
      }
      if (event.key !== "Escape") return;
      sent.current = draft;
      setDraft(line);
      onDone?.();
      (event.target as HTMLElement).blur();
    },
    onBlur({ currentTarget, relatedTarget }: FocusEvent): void {
      if (!(currentTarget as Element).parentElement?.contains(relatedTarget as Node)) commit();
    },
  };

  return (
    <div class="line-row" data-tag={draft.tag[0]}>
      {position === undefined ? (
        <span class="line-tag">text</span>
      ) : (
        <input
          {...handlers}
          class="line-tag"
          aria-label={`Tag of line ${position + 1}`}
          title="L language, G gloss, T translation, M other"
          value={draft.tag}
          onInput={({ currentTarget }) => setDraft({ ...draft, tag: currentTarget.value })}
        />
      )}
      <div class="line-text" data-text={draft.text}>
        <textarea
          {...handlers}
          ref={input}
          rows={1}
          aria-label={position === undefined ? "Unsegmented line" : `Line ${position + 1}`}
          value={draft.text}
          onInput={({ currentTarget }) => setDraft({ ...draft, text: currentTarget.value })}
        />
      </div>
    </div>
  );
}

export function LinesCard({ detail, editor }: { detail: Detail; editor: Editor }): JSX.Element | null {
  const { igt, hasNormalizedLines, rawLines, manual, unsegmented } = detail;
  const [isAdding, setAdding] = useState(false);
  const [showsRaw, setShowsRaw] = useState(false);
  if (igt.lines.length === 0 && !hasNormalizedLines) return null;
  const lacking = ["L", "G", "T"].find((tag) => !igt.lines.some((line) => line.tag.startsWith(tag))) ?? "M";
  const fixed = hasNormalizedLines ? (showsRaw ? rawLines : []) : igt.lines;
  // Where the counts of words and glosses differ, columns pair them, and only a fixed width shows columns.
  const hasColumns = igt.phrases.some(({ words, glossWords }) => glossWords[0] && glossWords.length !== words.length);
  return (
    <section class={hasColumns ? "card lines columns" : "card lines"} aria-label="Lines">
      <div class="line-rows">
        {unsegmented && <Line line={{ tag: "L", text: unsegmented }} editor={editor} />}
        {hasNormalizedLines && igt.lines.map((line, i) => <Line key={line.id} position={i} {...{ line, editor }} />)}
        {isAdding && (
          <Line
            position={igt.lines.length}
            line={{ tag: lacking, text: "" }}
            editor={editor}
            onDone={() => setAdding(false)}
          />
        )}
        {fixed.length > 0 && <pre>{fixed.map(({ tag, text }) => `${tag.padEnd(8)}${text}`).join("\n")}</pre>}
      </div>
      {hasNormalizedLines && (
        <div class="line-tools">
          <ManualMark tiers={manual.filter((role) => role === "n")} />
          <button type="button" class="quiet" onClick={() => setAdding(!isAdding)}>
            Add a line
          </button>
          {rawLines.length > 0 && (
            <button type="button" class="quiet" aria-pressed={showsRaw} onClick={() => setShowsRaw(!showsRaw)}>
              Original
            </button>
          )}
        </div>
      )}
    </section>
  );
}
