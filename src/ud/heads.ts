/**
 * Two conventions for dependency trees. In UD's, content words and first conjuncts are heads. In that of Xia and
 * Lewis's trees, which were read off Penn phrase structure, the heads are adpositions, possessive 's, the last
 * conjunct and the last part of a name, and a small clause holds its own subject.
 */

import { type Dependencies, ROOT, UNATTACHED, type Word } from "../example/example.js";
import { treeOf } from "../example/words.js";
import { REL, relationBit, SUBJECT } from "./relations.js";

type Tags = readonly (string | undefined)[];

export type HeadConvention = "content" | "function";

const ADPOSITIONAL = REL.obl | REL.nmod | REL.advcl | REL.acl;
/** Dependents that a predicate has as the head of a clause, not as the head of its own phrase. */
const CLAUSAL =
  SUBJECT | REL.cop | REL.aux | REL.mark | REL.obl | REL.advcl | REL.parataxis | REL.discourse | REL.vocative;

const ADPOSITION_TAGS: Tags = ["ADP", "SCONJ", "PART"];

class Draft implements Dependencies {
  constructor(
    readonly heads: number[],
    readonly labels: string[],
    readonly upos: Tags,
  ) {}

  is(word: number, relations: number): boolean {
    return (relationBit(this.labels[word]) & relations) !== 0;
  }

  /** Left to right. */
  dependents(head: number, relations?: number): number[] {
    const found: number[] = [];
    for (let word = 0; word < this.heads.length; word++)
      if (this.heads[word] === head && (relations === undefined || this.is(word, relations))) found.push(word);
    return found;
  }

  /** `dependent` takes the place and label of `head`, and those of its dependents that `follow`. */
  promote(dependent: number, head: number, demotedLabel: string, follows: (word: number) => boolean): void {
    const followers = this.dependents(head).filter((word) => word !== dependent && follows(word));
    for (const word of followers) this.heads[word] = dependent;
    const isLabelled = this.labels[dependent] !== "";
    [this.heads[dependent], this.labels[dependent]] = [this.heads[head], this.labels[head]];
    [this.heads[head], this.labels[head]] = [dependent, isLabelled ? demotedLabel : ""];
  }
}

type Rule = (tree: Draft, head: number) => void;

function rewrite(tree: Dependencies, upos: Tags, rules: Rule[]): Dependencies {
  const draft = new Draft(tree.heads.slice(), tree.labels.slice(), upos);
  for (const rule of rules) for (let head = 0; head < tree.heads.length; head++) rule(draft, head);
  return { heads: draft.heads, labels: draft.labels };
}

/** "made *him* leave". The object of "tell" or "persuade" is an `iobj` in UD, and stays. */
const objectJoinsSmallClause: Rule = (tree, verb) => {
  const [object] = tree.dependents(verb, REL.obj);
  const [predicate] = tree.dependents(verb, REL.xcomp);
  if (verb < object && object < predicate) [tree.heads[object], tree.labels[object]] = [predicate, "nsubj"];
};

const subjectLeavesSmallClause: Rule = (tree, predicate) => {
  if (tree.labels[predicate] !== "xcomp") return;
  for (const subject of tree.dependents(predicate, REL.nsubj))
    [tree.heads[subject], tree.labels[subject]] = [tree.heads[predicate], "obj"];
};

/** "San *Diego*", "each *other*" */
const lastPartHeads: Rule = (tree, first) => {
  const last = tree.dependents(first, tree.is(first, REL.case | REL.mark) ? 0 : REL.flat | REL.fixed).at(-1) ?? first;
  if (last > first) tree.promote(last, first, tree.labels[last], () => true);
};

const firstPartHeads: Rule = (tree, last) => {
  const [first] = tree.dependents(last, REL.flat | REL.fixed);
  if (first < last) tree.promote(first, last, tree.labels[first], () => true);
};

/** The last conjunct takes along what the conjuncts share: a subject, an auxiliary or a preposition that it lacks. */
const lastConjunctHeads: Rule = (tree, first) => {
  const last = tree.dependents(first, REL.conj).at(-1) ?? first;
  if (last <= first) return;
  const lacks = (relations: number): boolean => tree.dependents(last, relations).length === 0;
  const subject = lacks(SUBJECT) ? (tree.dependents(first, SUBJECT)[0] ?? -1) : -1;
  const isShared = (word: number): boolean => {
    if (word > last || tree.is(word, REL.conj | REL.cc)) return true;
    if (tree.is(word, REL.case | REL.mark))
      return word < first && (tree.labels[word].includes(":") || lacks(relationBit(tree.labels[word])));
    if (tree.is(word, REL.cop)) return tree.upos[last] !== "VERB" && lacks(REL.cop);
    return word <= subject && word < first;
  };
  tree.promote(last, first, "conj", isShared);
  for (const word of tree.dependents(last, REL.conj))
    for (const conjunction of tree.dependents(word, REL.cc)) tree.heads[conjunction] = last;
};

const firstConjunctHeads: Rule = (tree, last) => {
  const before = tree.dependents(last).filter((word) => word < last && tree.upos[word] !== "PUNCT");
  // Without labels, a conjunct shows by standing before the conjunction.
  const first = before.find(
    (word, i) => tree.labels[word] === "conj" || (tree.labels[word] === "" && tree.upos[before[i + 1]] === "CCONJ"),
  );
  if (first === undefined) return;
  const endsSentence = (word: number): boolean => word > last && tree.upos[word] === "PUNCT";
  tree.promote(first, last, "conj", (word) => word < first || tree.is(word, REL.conj) || endsSentence(word));
};

/** The `case` words of a nominal, or the `mark` of a gerund ("by running"), from the outermost in. */
function adpositionsOf(tree: Draft, head: number): number[] {
  const isGerund = tree.upos[head] === "VERB" && tree.dependents(head, SUBJECT).length === 0;
  const marks = isGerund ? tree.dependents(head, REL.mark) : [];
  const found = [
    ...tree.dependents(head, REL.case),
    ...(marks.every((word) => tree.upos[word] !== "PART") ? marks : []),
  ];
  return found
    .flatMap((word) => [word, ...tree.dependents(word, REL.fixed)])
    .sort((first, second) => Math.abs(second - head) - Math.abs(first - head));
}

/** The noun keeps its `obl` or `nmod` too, so that it has the right label wherever the adposition is dropped. */
const adpositionHeads: Rule = (tree, head) => {
  for (const adposition of adpositionsOf(tree, head)) {
    const governor = tree.heads[head];
    if (head < governor && governor < adposition) {
      // Stranded: "What did you talk *about*?"
      [tree.heads[adposition], tree.labels[adposition]] = [governor, "obl"];
      continue;
    }
    const isPredicate = tree.dependents(head, REL.cop).length > 0;
    const isOutside = (word: number): boolean =>
      (adposition < head ? word < adposition : word > adposition) ||
      (word > head && (tree.is(word, REL.conj) || (governor === ROOT && tree.is(word, REL.punct)))) ||
      (isPredicate && tree.upos[head] !== "VERB" && tree.is(word, CLAUSAL));
    const label = tree.is(head, ADPOSITIONAL) ? tree.labels[head] : tree.upos[head] === "VERB" ? "advcl" : "obl";
    tree.promote(adposition, head, label, isOutside);
  }
};

/** The nearest content word after an adposition or, failing that, before it, through any further adpositions. */
function complementOf(tree: Draft, word: number): number | undefined {
  const isAdposition = (other: number): boolean => ADPOSITION_TAGS.includes(tree.upos[other]);
  if (!isAdposition(word)) return undefined;
  const candidates = tree
    .dependents(word, ADPOSITIONAL | REL.unlabelled)
    .filter((other) => !["PUNCT", "AUX", "CCONJ"].includes(tree.upos[other] ?? ""));
  const nearestFirst = [
    ...candidates.filter((other) => other > word),
    ...candidates.filter((other) => other < word).reverse(),
  ];
  return nearestFirst.find((other) => !isAdposition(other) || complementOf(tree, other) !== undefined);
}

const complementHeads: Rule = (tree, adposition) => {
  const complement = complementOf(tree, adposition);
  if (complement === undefined) return;
  complementHeads(tree, complement);
  const content = complementOf(tree, adposition) ?? complement;
  tree.promote(content, adposition, tree.upos[content] === "VERB" ? "mark" : "case", () => true);
};

/** Takes a labelled UD tree. A promoted word takes the label of the word that it displaces. */
export function toFunctionHeads(tree: Dependencies, upos: Tags): Dependencies {
  return rewrite(tree, upos, [objectJoinsSmallClause, lastPartHeads, lastConjunctHeads, adpositionHeads]);
}

/** Whether a word shows that one of `toContentHeads`'s rules may apply to its head. In most trees none does. */
function mayNeedRewriting({ heads, labels }: Dependencies, upos: Tags): boolean {
  return heads.some((head, word) => {
    if (head < 0) return false;
    const relation = relationBit(labels[word]);
    if (relation & REL.unlabelled) return true;
    if (relation & ADPOSITIONAL) return ADPOSITION_TAGS.includes(upos[head]);
    if (relation & (REL.conj | REL.flat | REL.fixed)) return word < head;
    return relation === REL.nsubj && labels[head] === "xcomp";
  });
}

/** The inverse, also for trees that are partial, unlabelled or not English. It leaves a labelled UD tree alone. */
export function toContentHeads(tree: Dependencies, upos: Tags): Dependencies {
  if (!mayNeedRewriting(tree, upos)) return { heads: tree.heads.slice(), labels: tree.labels.slice() };
  return rewrite(tree, upos, [complementHeads, firstConjunctHeads, firstPartHeads, subjectLeavesSmallClause]);
}

/** A tree that is the same in both conventions counts as `content`. */
export function headConvention(tree: Dependencies, upos: Tags): HeadConvention {
  return toContentHeads(tree, upos).heads.every((head, word) => head === tree.heads[word]) ? "content" : "function";
}

/** The words' tree in UD's convention, whichever the file has. `tags` are their UPOS. */
export function contentTreeOf(words: readonly Word[], tags: Tags): Dependencies {
  const tree = treeOf(words);
  return tree ? toContentHeads(tree, tags) : { heads: words.map(() => UNATTACHED), labels: words.map(() => "") };
}
