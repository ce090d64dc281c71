/** UD relations: the English word's where it can hold, or else the one that the gloss implies. */
import { mainRelation } from "../../src/example/heads.js";
import { type Dependencies, ROOT } from "../../src/example/structures.js";
import { gramInfo } from "../../src/gloss/grams/table.js";
import { attachmentOf } from "./attachment.js";
import type { ProjectedArc } from "./direct-projection.js";
import { gramsOf, isConjunction, isNominal, isVerbal, type Kind } from "./kinds.js";
import type { SentencePair, SourceWord } from "./sentence.js";

/** The English relations that a word may take over, by its tag. Any other word is labelled by what it is. */
const NOMINAL = /^(nsubj|obj|iobj|obl|vocative|dislocated|nmod|appos|conj|flat|compound|xcomp|ccomp|advcl|parataxis)\b/;
const CLAUSAL = /^(csubj|ccomp|xcomp|advcl|acl|conj|parataxis|amod)\b/;
const INHERITED: Record<string, RegExp> = {
  NOUN: NOMINAL,
  PROPN: NOMINAL,
  PRON: new RegExp(`${NOMINAL.source}|^expl`),
  X: NOMINAL,
  NUM: new RegExp(`${NOMINAL.source}|^nummod`),
  VERB: CLAUSAL,
  ADJ: new RegExp(`${NOMINAL.source}|${CLAUSAL.source}`),
  ADV: /^(advmod|conj|compound:prt)\b/,
  ADP: /^(case|mark|obl|nmod|compound:prt)\b/,
  AUX: /^(aux|cop)\b/,
  PART: /^(mark|case)\b/,
};
const ARGUMENT = /^(nsubj|obj|obl)\b/;
const CORE_CASES: Record<string, string> = { NOM: "nsubj", ERG: "nsubj", ACC: "obj", DAT: "iobj", VOC: "vocative" };
const EXCLUDING_CASE: Record<string, string | undefined> = { nsubj: "ACC", obj: "ERG" };

const isCase = (gram: string): boolean => gramInfo(gram)?.category === "case";

/** The tree that the rules give a sentence, with what they made it from. */
export interface DraftTree {
  sentence: SentencePair;
  kinds: Kind[];
  arcs: (ProjectedArc | undefined)[];
  heads: number[];
  /** What the rules think of each arc, laid out as for `bestTree`. */
  scores?: Float64Array;
}

/** A projected tree, and the tree that is wanted, which may be partial or unlabelled. */
export interface TreeExample {
  tree: DraftTree;
  wanted: Dependencies;
}

/** Case outweighs English: `3PL.ACC` is no subject, and `dog-ERG` no object. */
export function contradictsCase(word: SourceWord, label: string): boolean {
  const excluding = EXCLUDING_CASE[mainRelation(label)];
  return excluding !== undefined && gramsOf(word).findLast(isCase) === excluding;
}

export function labelArcs(tree: DraftTree): string[] {
  const { kinds, heads } = tree;
  const labels = heads.map((head, word) => {
    if (head === ROOT) return "root";
    if (kinds[word].name === "punctuation") return "punct";
    const label = englishLabel(tree, word) ?? glossLabel(tree, word);
    if (label === undefined || !contradictsCase(tree.sentence.words[word], label)) return label;
    return mainRelation(label) === "obj" ? "nsubj" : "obj";
  });
  // Arguments that neither English nor a case names: a subject precedes an object in nearly all languages.
  const named = labels.map((label, word) => {
    const isTaken = (relation: string): boolean =>
      labels.some((other, i) => heads[i] === heads[word] && mainRelation(other ?? "") === relation);
    const hasSubject = (): boolean => isTaken("nsubj") || hasSilentSubject(tree, heads[word]);
    labels[word] = label ?? (!hasSubject() ? "nsubj" : isTaken("obj") ? "obl" : "obj");
    return labels[word];
  });
  return withSingleArguments(tree, named);
}

/** UD allows a head one subject and one object. */
export function withSingleArguments({ sentence: { words }, kinds, heads }: DraftTree, given: string[]): string[] {
  const labels = [...given];
  const hasGram = (word: number, gram: string): boolean =>
    words.some(
      (one, i) => (i === word || (heads[i] === word && kinds[i].name === "adposition")) && gramsOf(one).includes(gram),
    );
  const holders = (head: number, relation: string): number[] =>
    [...heads.keys()].filter((word) => heads[word] === head && mainRelation(labels[word]) === relation);

  for (const head of new Set(heads.filter((_, word) => ARGUMENT.test(labels[word])))) {
    const subjects = holders(head, "nsubj").filter((word) => labels[word] !== "nsubj:outer");
    const isMarked = (word: number): boolean => hasGram(word, "ERG") || hasGram(word, "NOM");
    const subject = subjects.find((word) => hasGram(word, "ERG")) ?? subjects.findLast(isMarked) ?? subjects[0];
    for (const word of subjects.filter((other) => other !== subject)) {
      const mayBeObject = isVerbal(kinds[head]) && !isMarked(word) && holders(head, "obj").length === 0;
      labels[word] = mayBeObject ? "obj" : "dislocated";
    }

    // A recipient is dative, or else tends to come first.
    const objects = holders(head, "obj");
    const object =
      objects.findLast((word) => hasGram(word, "ACC")) ?? objects.findLast((word) => !hasGram(word, "DAT"));
    for (const word of objects.filter((other) => other !== (object ?? objects.at(-1))))
      labels[word] = holders(head, "iobj").length === 0 ? "iobj" : "obl";
  }
  return labels;
}

function englishLabel({ sentence, kinds, arcs, heads }: DraftTree, word: number): string | undefined {
  const arc = arcs[word];
  const label = arc && sentence.english.dependencies?.labels[arc.anchor];
  if (!arc || !label || arc.sharedWith !== undefined || !INHERITED[sentence.words[word].tag]?.test(label))
    return undefined;
  if (arc.head === heads[word] && !arc.bridged) return label;
  return isNominal(kinds[word]) && isVerbal(kinds[heads[word]]) && ARGUMENT.test(label) ? label : undefined;
}

/** Absent for a bare argument, whose label depends on the others. */
function glossLabel({ sentence: { words }, kinds, heads }: DraftTree, word: number): string | undefined {
  const { label } = attachmentOf(kinds, heads[word], word);
  const markers = heads.flatMap((head, i) => (head === word ? [i] : []));
  const has = (name: string): boolean => markers.some((marker) => kinds[marker].name === name);
  if (kinds[heads[word]].name === "governor" && isNominal(kinds[word])) return "obl";
  if (heads[word] < word && markers.some((marker) => isConjunction(kinds[marker]))) return "conj";
  if (isVerbal(kinds[word]) && isVerbal(kinds[heads[word]])) {
    return has("subordinator") ? "advcl" : gramsOf(words[word]).includes("INF") ? "xcomp" : label;
  }
  if (label !== "obj") return label;
  const cases = [word, ...markers.filter((marker) => kinds[marker].name === "adposition")]
    .flatMap((marked) => gramsOf(words[marked]))
    .filter(isCase);
  const outermost = cases.at(-1);
  if (outermost) return outermost === "ABS" ? undefined : (CORE_CASES[outermost] ?? "obl");
  return kinds[word].name === "governor" || has("adposition") ? "obl" : undefined;
}

/** An imperative, an infinitive, or a verb whose English subject is linked only to its own or an auxiliary's affix. */
function hasSilentSubject({ sentence: { words, links, english }, kinds, heads }: DraftTree, verb: number): boolean {
  if (gramsOf(words[verb]).some((gram) => gram === "IMP" || gram === "INF")) return true;
  const isSubject = (linked: number): boolean => english.dependencies?.labels[linked].startsWith("nsubj") ?? false;
  const carriers = heads.flatMap((head, word) => (head === verb && kinds[word].name === "auxiliary" ? [word] : []));
  return [verb, ...carriers].some((word) => links[word].some(isSubject));
}
