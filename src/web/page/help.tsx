import type { JSX } from "preact";
import { Key } from "./keys.js";
import { COMMAND_KEY } from "./wording.js";

const HELP: Record<string, [keys: string[], meaning: string][]> = {
  Corpus: [
    [["j", "k"], "Next, previous example"],
    [["/"], "Search"],
    [["n"], "Only those that need review"],
    [["a"], "Add examples"],
    [["d"], "Download"],
    [[`${COMMAND_KEY}+S`], "Save"],
    [[`${COMMAND_KEY}+Z`], "Undo"],
    [[`${COMMAND_KEY}+⇧Z`], "Redo"],
  ],
  "Moving about": [
    [["f"], "Go to the first figure"],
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
  Dependencies: [
    [["Enter"], "On a word, then on its new head"],
    [["l"], "Change the label"],
    [["r"], "Make the word the root"],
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
