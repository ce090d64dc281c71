/** Phrase structure read off a dependency tree in any word order, for when English has none to project. */
import { mainRelation } from "../../src/example/heads.js";
import type { Dependencies, Tree } from "../../src/example/structures.js";
import { lazy, readTable } from "../../src/resources.js";
import { reorder, type Spanned, spannedLeaf, spannedNode } from "./reorder.js";
import type { SourceWord } from "./sentence.js";

interface PennLabels {
  tag: string;
  phrase: string;
}

const pennLabels = lazy(
  () => new Map(readTable("phrase-labels.tsv").map(([upos, tag, phrase]) => [upos, { tag, phrase }])),
);

export function pennLabelsOf({ tag }: SourceWord): PennLabels {
  return pennLabels().get(tag) as PennLabels;
}

/** Alone, a word in these relations is not a phrase. */
const BARE = new Set("det nummod amod case mark cc aux cop clf punct flat fixed compound discourse".split(" "));
const OUTSIDE_PREDICATE = new Set("nsubj csubj mark cc punct discourse vocative dislocated parataxis conj".split(" "));

export function phrasesFromDependencies(words: SourceWord[], { heads, labels }: Dependencies): Tree {
  const relations = labels.map(mainRelation);
  const all = heads.map((_, word) => word);

  const build = (word: number): Spanned => {
    const { tag, phrase } = pennLabelsOf(words[word]);
    const dependents = all.filter((other) => heads[other] === word);
    const bare = spannedLeaf(tag, word);
    if (dependents.length === 0 && BARE.has(relations[word])) return bare;
    const isClause = phrase === "VP" || dependents.some((dependent) => relations[dependent].endsWith("subj"));
    const isOutside = (dependent: number): boolean =>
      isClause ? OUTSIDE_PREDICATE.has(relations[dependent]) : relations[dependent] === "case";
    const inner = spannedNode(phrase, [bare, ...dependents.filter((dependent) => !isOutside(dependent)).map(build)]);
    const outside = dependents.filter(isOutside).map(build);
    return isClause || outside.length > 0 ? spannedNode(isClause ? "S" : "PP", [inner, ...outside]) : inner;
  };

  // Another tool's tree may have several roots, or leave words out.
  const tops = all.filter((word) => heads[word] < 0).map(build);
  return reorder(tops.length === 1 && tops[0].word === undefined ? tops[0] : spannedNode("S", tops));
}
