/**
 * What projection says of an arc. The parser takes each fact alone and with the two tags, which for the first fact are
 * the BOOL and TAG features of Georgi, Xia and Lewis (2012).
 */
import { ROOT, UNATTACHED } from "../../../src/igt/structures.js";
import { combine, hashString } from "../../../src/learn/hash.js";
import type { Attached } from "../labels.js";

/** A projected arc starts about 20 to 1 ahead, so the parser keeps it wherever the corpus says nothing. */
const PROJECTED_ODDS = 3;

export function projectionPrior({ heads }: Attached, head: number, word: number): number {
  return heads[word] === head ? PROJECTED_ODDS : 0;
}

/** What `head` is to `word` in a tree: 1 its head, 2 its dependent, 3 its head's head, 4 its sister, 5 itself. */
function kinship(heads: number[], head: number, word: number): number {
  if (head === word) return 5;
  if (heads[word] === head) return 1;
  if (head !== ROOT && heads[head] === word) return 2;
  if (heads[word] >= 0 && heads[heads[word]] === head) return 3;
  return head !== ROOT && heads[head] === heads[word] && heads[word] !== UNATTACHED ? 4 : 0;
}

type Facts = (head: number, word: number, add: (fact: number) => void) => void;

export function projectionFeatures({ sentence, arcs, heads, kinds }: Attached): Facts {
  const english = sentence.english.dependencies;
  const labels = arcs.map((arc) => hashString((arc && english?.labels[arc.anchor]) ?? "unlinked"));
  return (head, word, add) => {
    const projected = kinship(heads, head, word);
    const [anchor, headAnchor] = [arcs[word]?.anchor, head === ROOT ? ROOT : arcs[head]?.anchor];
    const inEnglish =
      anchor === undefined
        ? -1
        : headAnchor === undefined || !english
          ? -2
          : kinship(english.heads, headAnchor, anchor);
    add(combine(1, projected));
    add(combine(combine(2, projected === 1 ? 1 : 0), inEnglish));
    add(combine(combine(3, inEnglish), labels[word]));
    add(combine(combine(4, projected), head === ROOT ? 0 : labels[head]));
    add(combine(combine(5, projected), hashString(kinds[heads[word]]?.name ?? "root")));
  };
}
