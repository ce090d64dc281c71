/** UD relations: the English word's where it can hold, or else the one that the gloss implies. */

import { ROOT } from "../../src/example/example.js";
import { glossOf, perGloss } from "../../src/gloss/gloss.js";
import { gramInfo } from "../../src/gloss/grams/table.js";
import { lazy, readTable } from "../../src/resources.js";
import { mainRelation, REL, relationBit } from "../../src/ud/relations.js";
import { attachmentOf } from "./attachment.js";
import { gramsOf, isConjunction, isPunctuation } from "./kinds.js";
import type { DraftTree, SourceWord } from "./sentence.js";

/** Matches these relations, with any subtype. */
const anyOf = (names: string): RegExp => new RegExp(`^(${names.replaceAll(" ", "|")})\\b`);
/** By tag, the English relations that a word may take over. */
const inherited = lazy(() => new Map(readTable("inherited-relations.tsv").map(([tag, names]) => [tag, anyOf(names)])));
const ARGUMENT = anyOf("nsubj obj obl");
const CORE_CASES: Record<string, string> = { NOM: "nsubj", ERG: "nsubj", ACC: "obj", DAT: "iobj", VOC: "vocative" };

const lastCase = perGloss(({ parse }) => parse.grams.findLast((gram) => gramInfo(gram)?.category === "case") ?? "");
/** The outermost case, or an empty string. */
const caseOf = ({ gloss = "" }: SourceWord): string => lastCase(glossOf(gloss));

/** Case outweighs English: `3PL.ACC` is no subject, and `dog-ERG` no object. */
export function contradictsCase(word: SourceWord, label: string): boolean {
  const relation = relationBit(label);
  return relation === REL.nsubj ? caseOf(word) === "ACC" : relation === REL.obj && caseOf(word) === "ERG";
}

export function labelArcs(tree: DraftTree): string[] {
  const { heads } = tree;
  const labels: string[] = [];
  for (let word = 0; word < heads.length; word++) labels.push(namedLabel(tree, word));
  // Arguments that neither English nor a case names: a subject precedes an object in nearly all languages.
  for (let word = 0; word < heads.length; word++) {
    if (labels[word] !== "") continue;
    let taken = 0;
    for (let other = 0; other < heads.length; other++)
      if (heads[other] === heads[word]) taken |= relationBit(labels[other]);
    const hasSubject = (taken & REL.nsubj) !== 0 || hasSilentSubject(tree, heads[word]);
    labels[word] = !hasSubject ? "nsubj" : taken & REL.obj ? "obl" : "obj";
  }
  return withSingleArguments(tree, labels);
}

/** Empty for a bare argument, whose label depends on the others. */
function namedLabel(tree: DraftTree, word: number): string {
  if (tree.heads[word] === ROOT) return "root";
  if (isPunctuation(tree.kinds[word])) return "punct";
  const label = englishLabel(tree, word) ?? glossLabel(tree, word) ?? "";
  if (!contradictsCase(tree.sentence.words[word], label)) return label;
  return relationBit(label) === REL.obj ? "nsubj" : "obj";
}

/** UD allows a head one subject and one object. It changes the `labels`. */
export function withSingleArguments(tree: DraftTree, labels: string[]): string[] {
  const { heads } = tree;
  for (let word = 1; word < heads.length; word++) {
    const argument = relationBit(labels[word]) & (REL.nsubj | REL.obj);
    for (let other = 0; argument !== 0 && other < word; other++)
      if (heads[other] === heads[word] && relationBit(labels[other]) === argument) relabel(tree, labels, heads[word]);
  }
  return labels;
}

/** Chooses among the rival subjects and objects of one head. */
function relabel({ sentence: { words }, kinds, heads }: DraftTree, labels: string[], head: number): void {
  const hasGram = (word: number, gram: string): boolean =>
    words.some(
      (one, i) => (i === word || (heads[i] === word && kinds[i].name === "adposition")) && gramsOf(one).includes(gram),
    );
  const holders = (relation: string): number[] =>
    labels.map((_, word) => word).filter((word) => heads[word] === head && mainRelation(labels[word]) === relation);

  const subjects = holders("nsubj").filter((word) => labels[word] !== "nsubj:outer");
  const isMarked = (word: number): boolean => hasGram(word, "ERG") || hasGram(word, "NOM");
  const subject = subjects.find((word) => hasGram(word, "ERG")) ?? subjects.findLast(isMarked) ?? subjects[0];
  for (const word of subjects.filter((other) => other !== subject)) {
    const mayBeObject = kinds[head].isVerbal && !isMarked(word) && holders("obj").length === 0;
    labels[word] = mayBeObject ? "obj" : "dislocated";
  }

  // A recipient is dative, or else tends to come first.
  const objects = holders("obj");
  const object = objects.findLast((word) => hasGram(word, "ACC")) ?? objects.findLast((word) => !hasGram(word, "DAT"));
  for (const word of objects.filter((other) => other !== (object ?? objects.at(-1))))
    labels[word] = holders("iobj").length === 0 ? "iobj" : "obl";
}

function englishLabel({ sentence, kinds, arcs, heads }: DraftTree, word: number): string | undefined {
  const arc = arcs[word];
  if (!arc || arc.sharedWith !== undefined || !inherited().get(sentence.words[word].tag)?.test(arc.label))
    return undefined;
  if (arc.head === heads[word] && !arc.bridged) return arc.label;
  return kinds[word].isNominal && kinds[heads[word]].isVerbal && ARGUMENT.test(arc.label) ? arc.label : undefined;
}

function glossLabel({ sentence: { words }, kinds, heads }: DraftTree, word: number): string | undefined {
  const head = heads[word];
  if (kinds[head].name === "governor" && kinds[word].isNominal) return "obl";
  let isSubordinate = false;
  let hasAdposition = false;
  let markedCase = "";
  for (let marker = 0; marker < heads.length; marker++) {
    if (heads[marker] !== word) continue;
    if (head < word && isConjunction(kinds[marker])) return "conj";
    isSubordinate ||= kinds[marker].name === "subordinator";
    if (kinds[marker].name !== "adposition") continue;
    hasAdposition = true;
    markedCase = caseOf(words[marker]) || markedCase;
  }
  const { label } = attachmentOf(kinds, head, word);
  if (kinds[word].isVerbal && kinds[head].isVerbal)
    return isSubordinate ? "advcl" : gramsOf(words[word]).includes("INF") ? "xcomp" : label;
  if (label !== "obj") return label;
  const outermost = markedCase || caseOf(words[word]);
  if (outermost) return outermost === "ABS" ? undefined : (CORE_CASES[outermost] ?? "obl");
  return kinds[word].name === "governor" || hasAdposition ? "obl" : undefined;
}

/** An imperative, an infinitive, or a verb whose English subject is linked only to its own or an auxiliary's affix. */
function hasSilentSubject({ sentence: { words, links, english }, kinds, heads }: DraftTree, verb: number): boolean {
  if (gramsOf(words[verb]).some((gram) => gram === "IMP" || gram === "INF")) return true;
  const isSubject = (linked: number): boolean => english.dependencies?.labels[linked].startsWith("nsubj") ?? false;
  const isCarrier = (word: number): boolean =>
    word === verb || (heads[word] === verb && kinds[word].name === "auxiliary");
  return links.some((linked, word) => isCarrier(word) && linked.some(isSubject));
}
