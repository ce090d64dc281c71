/** Buttons, dialogs, and the small forms that finish an action: a label or a text to type, or a place to cut. */
import type { ButtonHTMLAttributes, ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Format, LabelKind } from "../protocol.js";
import { Key } from "./keys.js";
import { closeDialog, settings } from "./state.js";

type ButtonProps = ButtonHTMLAttributes<HTMLButtonElement> & { text: string; shortcut?: string };

export const Button = ({ text, shortcut, ...attributes }: ButtonProps): JSX.Element => (
  <button type="button" {...attributes}>
    {shortcut && <Key name={shortcut} />} {text}
  </button>
);

export const Submit = (props: ButtonProps): JSX.Element => <Button type="submit" class="primary" {...props} />;

/** Why a form's input was refused, if it was. */
export const Alert = ({ text }: { text?: string }): JSX.Element | null =>
  text ? (
    <p class="warning" role="alert">
      {text}
    </p>
  ) : null;

/** What the inputs with this `list` complete from. */
export const Suggestions = ({ list, values }: { list: string; values: string[] }): JSX.Element => (
  <datalist id={list}>
    {values.map((value) => (
      <option key={value} value={value} />
    ))}
  </datalist>
);

interface DialogProps {
  title: string;
  /** An element to stand beside, in place of the middle of the window. */
  beside?: Element | null;
  onClose?(): void;
  children: ComponentChildren;
}

const CLEARANCE = 10;

/** A modal dialog, which Escape or a click outside closes. The focus goes back to where it was. */
export function Dialog({ title, beside, onClose = closeDialog, children }: DialogProps): JSX.Element {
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
        {!beside && <Button text="✕" class="quiet close" aria-label="Close" onClick={onClose} />}
      </div>
    </dialog>
  );
}

type PromptProps = { value?: string; offer?: LabelKind; hint?: string; onDone(typed: string): void };

/** A text, or a label of the kind that is on `offer`. */
export function Prompt({ value = "", offer, hint, onDone }: PromptProps): JSX.Element {
  const offered: Format[] = offer ? settings.labels[offer] : [];
  // Enter completes a beginning. But among categories, `V` is more likely meant than `VP`.
  const completes = offer === "tag" || offer === "relation";
  const [typed, setTyped] = useState<string>();
  const [active, setActive] = useState(offered.findIndex(({ name }) => name === value));
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.select(), []);
  useLayoutEffect(() => document.querySelector(".offers .active")?.scrollIntoView({ block: "nearest" }), [active]);

  const start = typed?.trim().toLowerCase() ?? "";
  const byName = offered.filter(({ name }) => name.toLowerCase().startsWith(start));
  const matches = [...new Set([...byName, ...offered.filter(({ description }) => description.startsWith(start))])];
  // The user's own label comes last, so that any label can be given.
  const isNew = offer && typed && start !== "" && !matches.some(({ name }) => name === typed.trim());
  const isUnknown = completes && !offered.some(({ name }) => name === typed?.trim().split(":")[0]);
  const choices = isNew
    ? [...matches, { name: typed.trim(), description: isUnknown ? "as typed: not one of UD’s" : "as typed" }]
    : matches;
  const exact = choices.findIndex(({ name }) => name.toLowerCase() === start);
  const current = active >= 0 || start === "" ? active : completes && exact === matches.length ? 0 : exact;

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = offer && { ArrowDown: 1, ArrowUp: -1 }[event.key];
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
        aria-label={offer ? "Label" : "Value"}
        size={offer ? undefined : Math.max(value.length + 6, 30)}
        spellcheck={false}
        value={typed ?? value}
        {...{ onInput, onKeyDown }}
      />
      {hint && <p class="note">{hint}</p>}
      {offer && <Offers choices={choices} active={current} onChoose={onDone} />}
    </>
  );
}

/** With an `active` one, the keys go to the input above. */
type OffersProps = { choices: Format[]; active?: number; onChoose(name: string): void };

export function Offers({ choices, active, onChoose }: OffersProps): JSX.Element {
  const [style, tabIndex] = active === undefined ? ["offers formats", 0] : ["offers", -1];
  return (
    <div class={style}>
      {choices.map(({ name, description }, i) => (
        <button
          key={name}
          type="button"
          tabIndex={tabIndex}
          class={i === active ? "active" : ""}
          onClick={() => onChoose(name)}
        >
          <b>{name}</b> <span>{description}</span>
        </button>
      ))}
    </div>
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
