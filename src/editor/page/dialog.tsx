/** A dialog, and the small forms in it that finish an action: a label or a text to type, or a place to cut. */
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Format } from "../protocol.js";

interface Props {
  title: string;
  /** An element to stand beside, in place of the middle of the window. */
  beside?: Element | null;
  onClose(): void;
  children: ComponentChildren;
}

const CLEARANCE = 10;

/** A modal dialog, which Escape or a click outside closes. The focus goes back to where it was. */
export function Dialog({ title, beside, onClose, children }: Props): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current as HTMLDialogElement;
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    dialog.querySelector<HTMLElement>("[data-first]")?.focus();
    if (beside) {
      const { left, top, bottom } = beside.getBoundingClientRect();
      const { offsetWidth: width, offsetHeight: height } = dialog;
      const y = bottom + height + 2 * CLEARANCE < innerHeight ? bottom + CLEARANCE : top - height - CLEARANCE;
      const x = Math.min(left - CLEARANCE, innerWidth - width - CLEARANCE);
      dialog.style.margin = `${Math.max(y, CLEARANCE)}px 0 0 ${Math.max(x, CLEARANCE)}px`;
    }
    return () => {
      dialog.close();
      opener?.focus({ preventScroll: true });
    };
  }, []);

  return (
    <dialog
      ref={element}
      class={beside ? "beside" : ""}
      aria-label={title}
      onCancel={onClose}
      onPointerDown={({ target }) => target === element.current && onClose()}
    >
      <div class="dialog-body">
        <h2>{title}</h2>
        {children}
        {!beside && (
          <button type="button" class="quiet close" aria-label="Close" onClick={onClose}>
            ✕
          </button>
        )}
      </div>
    </dialog>
  );
}

interface LabelProps {
  value: string;
  offered: Format[];
  /** Whether Enter completes a beginning. Among categories, `V` is more likely meant than `VP`. */
  completes: boolean;
  onDone(label: string): void;
}

export function LabelPrompt({ value, offered, completes, onDone }: LabelProps): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const [active, setActive] = useState(offered.findIndex(({ name }) => name === value));
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.select(), []);
  useLayoutEffect(() => document.querySelector(".offers .active")?.scrollIntoView({ block: "nearest" }), [active]);

  const start = typed?.trim().toLowerCase() ?? "";
  const byName = offered.filter(({ name }) => name.toLowerCase().startsWith(start));
  const matches = [...new Set([...byName, ...offered.filter(({ description }) => description.startsWith(start))])];
  // The user's own label comes last, so that any label can be given.
  const isNew = typed !== undefined && start !== "" && !matches.some(({ name }) => name === typed.trim());
  const isUnknown = completes && !offered.some(({ name }) => name === typed?.trim().split(":")[0]);
  const choices = isNew
    ? [...matches, { name: typed.trim(), description: isUnknown ? "as typed: not one of UD’s" : "as typed" }]
    : matches;
  const exact = choices.findIndex(({ name }) => name.toLowerCase() === start);
  const current = active >= 0 || start === "" ? active : completes && exact === matches.length ? 0 : exact;

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActive(Math.min(Math.max(current + step, 0), choices.length - 1));
    else if (event.key === "Enter" && !event.isComposing) onDone(choices[current]?.name ?? typed ?? value);
    else return;
    event.preventDefault();
  };
  const onInput = (): void => {
    setTyped(input.current?.value);
    setActive(-1);
  };
  return (
    <>
      <input
        ref={input}
        data-first
        aria-label="Label"
        spellcheck={false}
        value={typed ?? value}
        {...{ onInput, onKeyDown }}
      />
      <div class="offers">
        {choices.map(({ name, description }, i) => (
          <button
            key={name}
            type="button"
            tabIndex={-1}
            class={i === current ? "active" : ""}
            onClick={() => onDone(name)}
          >
            <b>{name}</b> <span>{description}</span>
          </button>
        ))}
      </div>
    </>
  );
}

type TextProps = { value: string; hint: string; onDone(text: string): void };

export function TextPrompt({ value, hint, onDone }: TextProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.select(), []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    onDone(input.current?.value ?? value);
  };
  return (
    <>
      <input
        ref={input}
        data-first
        aria-label="Value"
        size={Math.max(value.length + 6, 30)}
        spellcheck={false}
        defaultValue={value}
        onKeyDown={onKeyDown}
      />
      {hint && <p class="note">{hint}</p>}
    </>
  );
}

export function CutPrompt({ text, onDone }: { text: string; onDone(at: number): void }): JSX.Element {
  // A letter is never parted from its diacritics.
  const letters = Array.from(new Intl.Segmenter().segment(text));
  const boundary = letters.findIndex(({ segment }, i) => i > 0 && /[\s=~.-]/.test(segment));
  const onKeyDown = (event: KeyboardEvent): void => {
    const cuts = [...document.querySelectorAll<HTMLElement>(".cut")];
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key] ?? 0;
    cuts[cuts.indexOf(event.target as HTMLElement) + step]?.focus();
  };
  return (
    <>
      <div class="letters">
        {letters.map(({ segment, index }, i) => [
          i > 0 && (
            <button
              key={index}
              type="button"
              class="cut"
              data-first={i === Math.max(boundary, 1) || undefined}
              aria-label={`${text.slice(0, index)} | ${text.slice(index)}`}
              onKeyDown={onKeyDown}
              onClick={() => onDone([...text.slice(0, index)].length)}
            />
          ),
          <span key={`${index} letter`}>{segment}</span>,
        ])}
      </div>
      <p class="note">
        Click between two letters, or use <kbd>←</kbd> <kbd>→</kbd> and <kbd>Enter</kbd>.
      </p>
    </>
  );
}
