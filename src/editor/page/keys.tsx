/** The keyboard: shortcuts, their list, and moving the focus among a figure's items by where they stand on screen. */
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

/** Items whose middles lie within this many pixels of each other share a row. */
const SAME_ROW = 6;

export const ARROWS: Partial<Record<string, [across: number, down: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The next item in the row, or the nearest in the next row, so that every item can be reached. */
export function neighbour<Item extends Element>(
  from: Element,
  items: Item[],
  [across, down]: [number, number],
): Item | undefined {
  const middle = (element: Element): { x: number; y: number } => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    return { x: (left + right) / 2, y: (top + bottom) / 2 };
  };
  const origin = middle(from);
  const placed = items
    .map((item) => ({ item, ...middle(item) }))
    .sort((a, b) => a.x - b.x)
    .map(({ item, x, y }) => ({ item, dx: x - origin.x, dy: y - origin.y }));
  if (across !== 0) {
    const row = placed.filter(({ dy }) => Math.abs(dy) <= SAME_ROW);
    // Two links that cross may have the same middle, so the order counts where it can.
    const own = row.findIndex(({ item }) => item === from);
    if (own >= 0) return row[own + across]?.item;
    return (across > 0 ? row.find(({ dx }) => dx > 0) : row.findLast(({ dx }) => dx < 0))?.item;
  }
  const ahead = placed.filter(({ dy }) => dy * down > SAME_ROW);
  const nearest = Math.min(...ahead.map(({ dy }) => dy * down));
  const row = ahead.filter(({ dy }) => dy * down <= nearest + SAME_ROW);
  return row.sort((a, b) => Math.abs(a.dx) - Math.abs(b.dx))[0]?.item;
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
