/** The keyboard: shortcuts, and their list. */
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";

export const COMMAND_KEY: string = /Mac|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";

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

const HELP: Record<string, [keys: string[], meaning: string][]> = {
  Corpus: [
    [["j", "k"], "Next, previous example"],
    [["c", "C"], "Checked, and on to the next; uncheck"],
    [["/"], "Search: words, or tag: gram: relation: gloss: word: lemma: head-tag: construction:"],
    [["o"], "Most doubtful first"],
    [["G"], "The table of grams"],
    [["n"], "Only those that need review"],
    [["a"], "Add examples"],
    [["d"], "Download"],
    [[`${COMMAND_KEY}+S`], "Save"],
    [[`${COMMAND_KEY}+Z`], "Undo"],
    [[`${COMMAND_KEY}+⇧Z`], "Redo"],
  ],
  "Moving about": [
    [["f"], "Go to the first word"],
    [["w"], "Next doubtful, moved, faulty or found word"],
    [["Tab"], "Next line or figure"],
    [["←", "→", "↑", "↓"], "Move within a figure"],
    [["Enter"], "Act on the item, or choose it"],
    [["Esc"], "Cancel"],
  ],
  "Words and links": [
    [["Enter"], "On a gloss, then an English word: link or unlink. On a link: remove. On a tag: change"],
    [["s", "m"], "Split, merge words"],
    [["S", "M"], "Split, merge morphemes or glosses"],
  ],
  "A word in its tree": [
    [["Enter"], "Then on its new head"],
    [["t", "l"], "Tag, relation"],
    [["e", "g"], "Lemma, features"],
    [["r", "v"], "Make it the root, reverse its arc"],
    [["b"], "Set a value for every word with its gloss"],
    [["="], "Split off its clitics"],
    [["u"], "Unpin: hand it back to the program"],
  ],
  "Phrase structure": [
    [["l"], "Relabel the node"],
    [["g", "u"], "Group with sisters, ungroup"],
    [["m"], "Move under another node"],
  ],
};

export function Help(): JSX.Element {
  return (
    <div class="help">
      {Object.entries(HELP).map(([topic, rows]) => (
        <section key={topic}>
          <h3>{topic}</h3>
          <dl>
            {rows.map(([keys, meaning]) => [
              <dt key={keys}>
                {keys.map((name) => (
                  <Key key={name} name={name} />
                ))}
              </dt>,
              <dd key={meaning}>{meaning}</dd>,
            ])}
          </dl>
        </section>
      ))}
    </div>
  );
}
