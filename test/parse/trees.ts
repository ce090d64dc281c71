import fc from "fast-check";

/** `Cats/NOUN/NNS/2/nsubj slept/VERB/VBD/0/root`: word, UPOS, Penn tag, head counted from 1, label. */
export function sentence(text: string) {
  const rows = text.split(/\s+/).map((word) => word.split("/"));
  const column = (i: number) => rows.map((row) => row[i]);
  const heads = column(3).map((head) => Number(head) - 1);
  return { words: column(0), upos: column(1), penn: column(2), heads, labels: column(4) };
}

/** `Cats>slept slept>ROOT` */
export const arcs = (words: string[], heads: number[]) =>
  words.map((word, i) => `${word}>${words[heads[i]] ?? "ROOT"}`).join(" ");

export function isTree(heads: number[]) {
  const reachesRoot = (word: number, steps: number): boolean =>
    word === -1 || (steps > 0 && reachesRoot(heads[word], steps - 1));
  return heads.filter((head) => head === -1).length === 1 && heads.every((head) => reachesRoot(head, heads.length));
}

const TAGS = "NOUN/NN VERB/VBD VERB/VBG AUX/MD ADP/IN SCONJ/IN PART/TO PART/POS PRON/WP ADJ/JJ CCONJ/CC PUNCT/,";
const LABELS = "nsubj obj obl nmod xcomp ccomp conj cc case mark cop aux flat fixed punct det advmod parataxis";

/** Projective trees with any tags and labels, sensible or not. */
export const anyTree = fc
  .array(fc.tuple(fc.nat(), fc.constantFrom(...TAGS.split(" ")), fc.constantFrom(...LABELS.split(" "))), {
    minLength: 1,
    maxLength: 12,
    size: "max",
  })
  .map((rows) => {
    const heads: number[] = [];
    const attach = (from: number, to: number, head: number) => {
      if (from >= to) return;
      const end = head === -1 ? to : from + 1 + (rows[to - 1][0] % (to - from));
      const top = from + (rows[from][0] % (end - from));
      heads[top] = head;
      attach(from, top, top);
      attach(top + 1, end, top);
      attach(end, to, head);
    };
    attach(0, rows.length, -1);
    return sentence(
      rows.map(([, tags, label], i) => `w${i}/${tags}/${heads[i] + 1}/${heads[i] < 0 ? "root" : label}`).join(" "),
    );
  });
