/**
 * What projection says of an arc. The parser takes each fact alone and with the two tags, which for the first fact are
 * the BOOL and TAG features of Georgi, Xia and Lewis (2012).
 */
import { ROOT } from "../../../src/example/structures.js";
import { combine, hashString } from "../../../src/learn/hash.js";
import { kinship } from "../kinship.js";
import type { DraftTree } from "../labels.js";

/** A projected arc starts about 20 to 1 ahead, so the parser keeps it wherever the corpus says nothing. */
const PROJECTED_ODDS = 3;

export function projectionPrior({ heads }: DraftTree, head: number, word: number): number {
  return heads[word] === head ? PROJECTED_ODDS : 0;
}

type Facts = (head: number, word: number, add: (fact: number) => void) => void;

export function projectionFeatures({ sentence, arcs, heads, kinds }: DraftTree): Facts {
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
