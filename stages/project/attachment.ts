/** Scores an arc by the kinds of its two words and what stands between them, with no help from English. */
import { ROOT } from "../../src/example/structures.js";
import { lazy, readTable } from "../../src/resources.js";
import { allKinds, isVerbal, type Kind } from "./kinds.js";

export interface Attachment {
  left: number;
  right: number;
  order: number;
  decay: number;
  label: string;
}

/** Lost for each verb that an arc passes over, since a word seldom leaves its clause. */
const CLAUSE_BARRIER = 1;

/** By the word's kind, then the head's; the root comes last. */
const attachments = lazy(() => {
  const rows = readTable("attachment.tsv").map((row) => ({ words: row[0].split(" "), heads: row[1].split(" "), row }));
  const names = allKinds().map(({ name }) => name);
  const lists = (column: string[], name: string): boolean => column[0] === "*" || column.includes(name);
  return names.map((word) =>
    [...names, "root"].map((head): Attachment => {
      const [, , left, right, order, decay, label] =
        rows.find(({ words, heads }) => lists(words, word) && lists(heads, head))?.row ?? [];
      return { left: Number(left), right: Number(right), order: Number(order), decay: Number(decay), label };
    }),
  );
});

export function attachmentOf(kinds: Kind[], head: number, word: number): Attachment {
  const row = attachments()[kinds[word].index];
  return row[head === ROOT ? row.length - 1 : kinds[head].index];
}

export function attachmentScorer(kinds: Kind[], finality: number): (head: number, word: number) => number {
  const widthBefore = [0];
  const verbsBefore = [0];
  kinds.forEach((kind, i) => {
    widthBefore.push(widthBefore[i] + kind.width);
    verbsBefore.push(verbsBefore[i] + (isVerbal(kind) ? 1 : 0));
  });
  return (head, word) => {
    const { left, right, order, decay } = attachmentOf(kinds, head, word);
    if (head === ROOT) return left;
    const [from, to] = head < word ? [head + 1, word] : [word + 1, head];
    const side = head < word ? left - order * finality : right + order * finality;
    return (
      side - decay * (widthBefore[to] - widthBefore[from]) - CLAUSE_BARRIER * (verbsBefore[to] - verbsBefore[from])
    );
  };
}
