import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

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
