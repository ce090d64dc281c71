import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** Runs the handler for a key: `j`, `S`, `?`, or `Mod+s` with Ctrl or ⌘. While the user types, only Save counts. */
export function useKeys(handlers: Record<string, (() => void) | undefined>): void {
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      if (event.altKey || event.defaultPrevented || document.querySelector("dialog[open]")) return;
      // Shift decides a letter's case, whatever Caps Lock says.
      const key = event.key.length > 1 ? event.key : event.shiftKey ? event.key.toUpperCase() : event.key.toLowerCase();
      const name = event.ctrlKey || event.metaKey ? `Mod+${key}` : key;
      const isTyping = (event.target as Element).matches("input:not([type=checkbox]), textarea, select");
      if (!handlers[name] || (isTyping && name !== "Mod+s")) return;
      event.preventDefault();
      handlers[name]();
    };
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  });
}

export function Key({ name }: { name: string }): JSX.Element {
  const isShifted = /^[A-Z]$/.test(name);
  return <kbd>{isShifted ? `⇧${name}` : name.length === 1 ? name.toUpperCase() : name}</kbd>;
}
