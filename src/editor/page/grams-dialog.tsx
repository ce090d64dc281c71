/** The corpus's table of grams. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { GramEntry } from "../../analysis/gram-inventory.js";
import { messageOf } from "../../errors.js";
import type { GramDefinition } from "../../gloss/grams/definition.js";
import { get, post, useAnswer } from "./api.js";
import { Alert, Dialog, Submit, Suggestions } from "./controls.js";
import { closeDialog, counted, settings, sweep } from "./state.js";

const FIELDS = ["meaning", "category", "features", "tag"] as const;
const BLANK = { meaning: "", category: "", features: "", tag: "", count: 0, example: "", note: "" };

export function GramsDialog(): JSX.Element {
  const { answer: entries, fault } = useAnswer<GramEntry[]>((signal) => get("grams", {}, signal), []);
  /** Only the cells that were typed in. The rest of such a row is then read from its meaning. */
  const [typed, setTyped] = useState<Record<string, GramDefinition>>({});
  const [added, setAdded] = useState<string[]>([]);
  const [refusal, setRefusal] = useState<string>();
  const rows: GramEntry[] = [...added.map((gram) => ({ gram, ...BLANK })), ...(entries ?? [])];
  const definitions = rows.flatMap((row) => (typed[row.gram] ? [definitionOf(row, typed[row.gram])] : []));
  const onChecked = (): void => {
    closeDialog();
    sweep("grams", definitions);
  };
  const apply = (event: Event): void => {
    event.preventDefault();
    post("grams/check", {}, definitions).then(onChecked, (error) => setRefusal(messageOf(error)));
  };
  const addRow = (event: KeyboardEvent): void => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    const input = event.currentTarget as HTMLInputElement;
    const gram = input.value.trim();
    if (gram && !rows.some((row) => row.gram === gram)) setAdded([gram, ...added]);
    input.value = "";
  };

  return (
    <Dialog title="Grams">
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
                        list={`gram-${field}`}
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
        <Suggestions list="gram-category" values={settings.gramCategories} />
        <Suggestions list="gram-tag" values={settings.labels.tag.map(({ name }) => name)} />
        <Alert text={refusal} />
        <div class="buttons">
          <input aria-label="Another gram" placeholder="Another gram, then Enter" onKeyDown={addRow} />
          <Submit text={`Apply ${counted(definitions.length, "change")}`} disabled={definitions.length === 0} />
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
