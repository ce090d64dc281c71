/** Gives a corpus's own abbreviations to each example that is read. */

import { GramTable } from "../example/own-grams.js";
import type { InputEntry } from "../formats/format.js";
import { NoGramListError, parseGramList } from "../formats/gram-list.js";
import { igtOf, opened, unreadExample } from "../formats/xigt/format.js";
import type { GramDefinition } from "../gloss/grams/definition.js";
import { statOf } from "./paths.js";

/** A printed list has a few hundred short lines. */
const MOST_GRAM_LIST_CHARACTERS = 500_000;

/** A run over a folder asks for the same file once for each input, and a pipe can be read only once. */
let last: { version: string; table: Promise<GramTable> } | undefined;

export function gramTableOf(
  grams: string | readonly GramDefinition[],
  open: (path: string) => AsyncIterable<string>,
): Promise<GramTable> {
  if (typeof grams !== "string") return Promise.resolve(new GramTable(grams));
  const stat = statOf(grams);
  const version = stat?.isFile() ? `${grams} ${stat.mtimeMs} ${stat.size}` : grams;
  if (last?.version !== version) last = { version, table: readTable(grams, open(grams)) };
  return last.table;
}

async function readTable(file: string, chunks: AsyncIterable<string>): Promise<GramTable> {
  let text = "";
  for await (const chunk of chunks) {
    text += chunk;
    if (text.length > MOST_GRAM_LIST_CHARACTERS)
      throw new NoGramListError("this is too long for a list of abbreviations: give a file with the list alone", {
        file,
      });
  }
  return new GramTable(await parseGramList(text, file));
}

export async function* withGrams(entries: AsyncIterable<InputEntry>, table: GramTable): AsyncGenerator<InputEntry> {
  for await (const entry of entries) {
    if (entry.kind === "example") {
      const example = opened(entry.example);
      table.addTo(example);
      // Xigt stays unread, as those who join corpora expect.
      if (example !== entry.example) entry.example = unreadExample(igtOf(example));
    }
    yield entry;
  }
}
