/** Makes of any dependencies one tree that UD accepts. */
import { mainRelation, toContentHeads } from "../../igt/heads.js";
import { type Dependencies, ROOT, UNATTACHED } from "../../igt/structures.js";
import { lazy, readTable } from "../../resources.js";
import { opens } from "../punctuation.js";
import type { TextToken } from "../written-sentence.js";

const relations: () => Map<string, string> = lazy(
  () =>
    new Map(
      readTable("ud-relations.tsv").flatMap(([relation, older = ""]) =>
        [relation, ...older.split(" ").filter(Boolean)].map((name) => [name, relation] as const),
      ),
    ),
);

/** In UD these always point rightwards. */
const HEAD_FIRST: string[] = ["conj", "flat", "fixed", "appos"];

function udLabel(label: string): string {
  const lower = label.toLowerCase();
  const main = relations().get(mainRelation(lower));
  return main === mainRelation(lower) && /^[a-z]+(:[a-z]+)?$/.test(lower) ? lower : (main ?? "dep");
}

/**
 * `tree` is over the phrase's words, and the result over its tokens; `tags` are the tokens'.
 * A treebank's own heads stay as they are; others follow UD's conventions.
 */
export function udTree(
  tree: Dependencies | undefined,
  tokens: TextToken[],
  tags: string[],
  isTreebank: boolean,
): Dependencies {
  const places = tokens.flatMap(({ word }, place) => (word === undefined ? [] : [place]));
  const given =
    tree && !isTreebank
      ? toContentHeads(
          tree,
          places.map((place) => tags[place]),
        )
      : tree;
  const heads = tokens.map(() => UNATTACHED);
  const labels = tokens.map(() => "dep");
  given?.heads.forEach((head, word) => {
    heads[places[word]] = head < 0 ? head : places[head];
    labels[places[word]] = udLabel(given.labels[word]);
  });
  if (!isTreebank) {
    detachPunctuation(heads, tags);
    putHeadsFirst(heads, labels);
  }

  const candidates = [
    heads.indexOf(ROOT),
    heads.findIndex((head, i) => head < 0 && tags[i] === "VERB"),
    heads.findIndex((head, i) => head < 0 && tags[i] !== "PUNCT"),
    heads.indexOf(UNATTACHED),
  ];
  const root = candidates.find((place) => place >= 0) ?? 0;
  const hosts = hostsOfPunctuation(tokens, tags, root);
  return {
    heads: heads.map((head, i) => (i === root ? ROOT : head >= 0 ? head : tags[i] === "PUNCT" ? hosts[i] : root)),
    labels: labels.map((label, i) => {
      if (i === root) return "root";
      if (tags[i] === "PUNCT") return "punct";
      return heads[i] === ROOT ? "parataxis" : label === "root" || label === "punct" ? "dep" : label;
    }),
  };
}

/** Punctuation has no dependents, and is attached afresh so that it crosses nothing. */
function detachPunctuation(heads: number[], tags: string[]): void {
  for (let i = 0; i < heads.length; i++) while (tags[heads[i]] === "PUNCT") heads[i] = heads[heads[i]];
  for (let i = 0; i < heads.length; i++) if (tags[i] === "PUNCT") heads[i] = UNATTACHED;
}

/** Projection keeps English's first conjunct as the head, wherever the language puts it. */
function putHeadsFirst(heads: number[], labels: string[]): void {
  for (let word = 0; word < heads.length; word++) {
    while (heads[word] > word && HEAD_FIRST.includes(mainRelation(labels[word]))) {
      const head = heads[word];
      for (let other = 0; other < heads.length; other++) {
        if (other !== word && heads[other] === head && HEAD_FIRST.includes(mainRelation(labels[other])))
          heads[other] = word;
      }
      [heads[word], heads[head]] = [heads[head], word];
      [labels[word], labels[head]] = [labels[head], labels[word]];
    }
  }
}

/** A mark at either end of the sentence hangs on the root, and any other on the word that it touches. */
function hostsOfPunctuation(tokens: TextToken[], tags: string[], root: number): number[] {
  const isWord = tags.map((tag) => tag !== "PUNCT");
  const [first, last] = [isWord.indexOf(true), isWord.lastIndexOf(true)];
  let [before, after] = [first, first];
  return tokens.map(({ written }, i) => {
    if (isWord[i]) [before, after] = [i, isWord.indexOf(true, i + 1)];
    return i < first || i > last ? root : opens(written) ? after : before;
  });
}
