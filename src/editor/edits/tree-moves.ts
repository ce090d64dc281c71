/** Gives a word a new head so that a tree stays a tree, whichever head is chosen. */

import { mainRelation } from "../../example/heads.js";
import { isAbove, ROOT } from "../../example/structures.js";
import { defaultRelation, HEAD_FIRST, mayDependOn, type UdWord } from "../../ud/relations.js";

/** These join equals, so they still hold when their arc is turned round. */
const SYMMETRIC: string[] = [...HEAD_FIRST, "parataxis", "compound", "list"];

/** A copy of the words with `word` under `head`, or as the root. A head from below the word first takes its place. */
export function withHead(given: readonly UdWord[], word: number, head: number): UdWord[] {
  const words = given.map(({ tag, head, relation, features }): UdWord => ({ tag, head, relation, features }));
  const heads = words.map((each) => each.head);
  if (head === ROOT) {
    for (const root of heads.keys()) if (heads[root] === ROOT && root !== word) changePlaces(words, root, word);
    Object.assign(words[word], { head, relation: "root" });
  } else if (isAbove(heads, word, head)) changePlaces(words, word, head);
  else {
    const { relation } = words[word];
    const isKept = relation !== "" && relation !== "root";
    Object.assign(words[word], { head, relation: isKept ? relation : defaultRelation(words[word], words[head]) });
  }
  return words;
}

/** `lower` takes the head and relation of `upper`, which goes under it, as do the dependents that it cannot keep. */
function changePlaces(words: UdWord[], upper: number, lower: number): void {
  const [demoted, promoted] = [words[upper], words[lower]];
  const isSymmetric = promoted.head === upper && SYMMETRIC.includes(mainRelation(promoted.relation));
  const relation = isSymmetric ? promoted.relation : defaultRelation(demoted, promoted);
  Object.assign(promoted, { head: demoted.head, relation: demoted.relation });
  Object.assign(demoted, { head: lower, relation });
  for (const word of words) {
    const follows = word.relation === "punct" || !mayDependOn(word, demoted);
    if (word.head === upper && follows) word.head = lower;
  }
}
