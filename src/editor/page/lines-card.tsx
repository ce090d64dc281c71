import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Detail } from "../protocol.js";
import { Button } from "./controls.js";
import { ManualMark } from "./phrase-card.js";
import { makeEdit } from "./state.js";

interface LineProps {
  detail: Detail;
  /** Absent for the unsegmented line, which has no tier and no tag. */
  position?: number;
  tag?: string;
  text: string;
  /** Given for a line that is being added. */
  onDone?(): void;
}

/** Enter, or leaving the row, makes the edit; Escape takes the typing back. */
function Line({ detail, position, tag = "", text, onDone }: LineProps): JSX.Element {
  const [typed, setTyped] = useState<{ tag: string; text: string }>();
  const draft = typed ?? { tag, text };
  const sent = useRef(typed);
  const input = useRef<HTMLTextAreaElement>(null);
  useEffect(() => setTyped(undefined), [tag, text]);
  useEffect(() => void (onDone && input.current?.focus()), []);

  const commit = async (): Promise<void> => {
    const isChanged = draft.tag !== tag || draft.text !== text;
    if (!isChanged || sent.current === typed || (onDone && draft.text === "")) return;
    sent.current = typed;
    await makeEdit(
      detail,
      position === undefined ? { kind: "unsegmented", ...draft } : { kind: "line", line: position, ...draft },
    );
    setTyped((current) => (current === typed ? undefined : current));
    onDone?.();
  };
  const handlers = {
    spellcheck: false,
    autocomplete: "off",
    onKeyDown(event: KeyboardEvent): void {
      if (event.key === "Enter" && !event.isComposing) {
        event.preventDefault();
        commit();
      }
      if (event.key !== "Escape") return;
      sent.current = typed;
      setTyped(undefined);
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
          onInput={({ currentTarget }) => setTyped({ ...draft, tag: currentTarget.value })}
        />
      )}
      <div class="line-text" data-text={draft.text}>
        <textarea
          {...handlers}
          ref={input}
          rows={1}
          aria-label={position === undefined ? "Unsegmented line" : `Line ${position + 1}`}
          value={draft.text}
          onInput={({ currentTarget }) => setTyped({ ...draft, text: currentTarget.value })}
        />
      </div>
    </div>
  );
}

export function LinesCard({ detail }: { detail: Detail }): JSX.Element | null {
  const { igt, hasNormalizedLines, rawLines, unsegmented } = detail;
  const [isAdding, setAdding] = useState(false);
  const [showsRaw, setShowsRaw] = useState(false);
  if (igt.lines.length === 0 && !hasNormalizedLines) return null;
  const lacking = ["L", "G", "T"].find((tag) => !igt.lines.some((line) => line.tag?.startsWith(tag))) ?? "M";
  const fixed = hasNormalizedLines ? (showsRaw ? rawLines : []) : igt.lines;
  // Where the counts of words and glosses differ, columns pair them, and only a fixed width shows columns.
  const hasColumns = igt.phrases.some(({ words, glossWords }) => glossWords[0] && glossWords.length !== words.length);
  return (
    <section class={hasColumns ? "card lines columns" : "card lines"} aria-label="Lines">
      <div class="line-rows">
        {unsegmented && <Line detail={detail} tag="L" text={unsegmented} />}
        {hasNormalizedLines &&
          igt.lines.map((line, i) => <Line key={line.id} detail={detail} position={i} {...line} />)}
        {isAdding && (
          <Line detail={detail} position={igt.lines.length} tag={lacking} text="" onDone={() => setAdding(false)} />
        )}
        {fixed.length > 0 && <pre>{fixed.map(({ tag = "", text }) => `${tag.padEnd(8)}${text}`).join("\n")}</pre>}
      </div>
      {hasNormalizedLines && (
        <div class="line-tools">
          <ManualMark of={["n"]} />
          <Button text="Add a line" class="quiet" onClick={() => setAdding(!isAdding)} />
          {rawLines.length > 0 && (
            <Button text="Original" class="quiet" aria-pressed={showsRaw} onClick={() => setShowsRaw(!showsRaw)} />
          )}
        </div>
      )}
    </section>
  );
}
