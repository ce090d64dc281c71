/** The corpus's table of grams. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { GramEntry } from "../../analysis/gram-inventory.js";
import { messageOf } from "../../errors.js";
import type { GramDefinition } from "../../gloss/grams/definition.js";
import { get, post, useAnswer } from "./api.js";
import { Dialog } from "./dialog.js";
import { counted } from "./messages.js";
import type { Editor } from "./use-editor.js";

const FIELDS = ["meaning", "category", "features", "tag"] as const;
const BLANK = { meaning: "", category: "", features: "", tag: "", count: 0, example: "", note: "" };

export function GramsDialog({ editor, onClose }: { editor: Editor; onClose(): void }): JSX.Element {
  const { answer: entries, fault } = useAnswer<GramEntry[]>((signal) => get("grams", {}, signal), []);
  /** Only the cells that were typed in. The rest of such a row is then read from its meaning. */
  const [typed, setTyped] = useState<Record<string, GramDefinition>>({});
  const [added, setAdded] = useState<string[]>([]);
  const [refusal, setRefusal] = useState<string>();
  const rows: GramEntry[] = [...added.map((gram) => ({ gram, ...BLANK })), ...(entries ?? [])];
  const definitions = rows.flatMap((row) => (typed[row.gram] ? [definitionOf(row, typed[row.gram])] : []));
  const apply = async (event: Event): Promise<void> => {
    event.preventDefault();
    try {
      await post("grams/check", {}, { body: JSON.stringify(definitions) });
    } catch (error) {
      return setRefusal(messageOf(error));
    }
    onClose();
    editor.sweep("grams", definitions);
  };
  const addRow = (event: KeyboardEvent): void => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    const input = event.currentTarget as HTMLInputElement;
    const gram = input.value.trim();
    if (gram && !rows.some((row) => row.gram === gram)) setAdded([gram, ...added]);
    input.value = "";
  };
  const offers = {
    category: editor.settings?.gramCategories,
    tag: editor.settings?.labels.tag.map(({ name }) => name),
  };

  return (
    <Dialog title="Grams" onClose={onClose}>
      <form class="grams" onSubmit={apply}>
        <p class="note">
          Type what a gram means here, such as “contact case”, and the rest follows; or fill in the other cells too. The
          category “word” is for what is no gram. The drafts that use it are made again.
        </p>
        <div class="table">
          <table>
            <thead>
              <tr>
                {["gram", "uses", ...FIELDS, "example"].map((name) => (
                  <th key={name}>{name}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row) => (
                <tr key={row.gram} class={row.category || typed[row.gram] ? "" : "unknown"}>
                  <th>{row.gram}</th>
                  <td class="note">{row.count || ""}</td>
                  {FIELDS.map((field) => (
                    <td key={field}>
                      <input
                        aria-label={`${field} of ${row.gram}`}
                        list={field in offers ? `gram-${field}` : undefined}
                        spellcheck={false}
                        placeholder={field === "meaning" ? "unknown" : ""}
                        value={(typed[row.gram] ? definitionOf(row, typed[row.gram]) : row)[field] ?? ""}
                        onInput={({ currentTarget: { value } }) =>
                          setTyped({ ...typed, [row.gram]: { ...typed[row.gram], gram: row.gram, [field]: value } })
                        }
                      />
                    </td>
                  ))}
                  <td class="note" title={row.note}>
                    {row.example}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
          {!entries && <p class="note">{fault ?? "Reading the corpus…"}</p>}
        </div>
        {Object.entries(offers).map(([field, values]) => (
          <datalist key={field} id={`gram-${field}`}>
            {values?.map((value) => (
              <option key={value} value={value} />
            ))}
          </datalist>
        ))}
        {refusal && (
          <p class="warning" role="alert">
            {refusal}
          </p>
        )}
        <div class="buttons">
          <input aria-label="Another gram" placeholder="Another gram, then Enter" onKeyDown={addRow} />
          <button type="submit" class="primary" disabled={definitions.length === 0}>
            Apply {counted(definitions.length, "change")}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

/** A new meaning or category drops the cells after it, unless they were typed too. */
function definitionOf(row: GramEntry, typed: GramDefinition): GramDefinition {
  const lastKept = typed.meaning !== undefined ? 0 : typed.category !== undefined ? 1 : FIELDS.length;
  const kept = FIELDS.slice(0, lastKept).flatMap((field) => (row[field] ? [[field, row[field]]] : []));
  return { ...Object.fromEntries(kept), ...typed };
}
