/** The columns of CoNLL-U, as the reader and the writer both know them. */

export const COLUMNS: readonly string[] = "id form lemma upos xpos feats head deprel deps misc".split(" ");

/** A row, by the names in `COLUMNS`. A column that is `_` is absent. */
export type Row = Record<string, string | undefined>;

/** The comment of a sentence whose heads only fill the columns, because UD requires a tree. */
export const NO_TREE = "tree = none";

/** MISC has no escape of its own for the bar that parts its entries. */
const BAR = "&#124;";

export function miscEntry(name: string, value: string): string {
  return `${name}=${value.includes("|") ? value.replaceAll("|", BAR) : value}`;
}

/** Removes an entry from a list of them, and returns its value. */
export function takeEntry(entries: string[], name: string): string | undefined {
  const at = entries.findIndex((entry) => entry.toLowerCase().startsWith(`${name.toLowerCase()}=`));
  return at < 0
    ? undefined
    : entries
        .splice(at, 1)[0]
        .slice(name.length + 1)
        .replaceAll(BAR, "|");
}
