/**
 * Edits of dependencies. In the language line each is kept as a correction of its word, and a program's tree is then
 * made again around it. In a checked sentence, a person's tree or the translation, only what was edited changes.
 */
import { type Side, WORDS } from "../../draw/display.js";
import type { Example, Phrase, Word } from "../../example/example.js";
import { isAbove, ROOT, UNATTACHED } from "../../example/example.js";
import { standardRewriter } from "../../example/metalanguages.js";
import { asUpos } from "../../example/tags.js";
import { correct, morphologyOf, uncorrect, uposOf } from "../../example/words.js";
import { defaultRelation, HEAD_FIRST, mainRelation, mayDependOn, type UdWord } from "../../ud/relations.js";
import { checkedLabel, type Effect, effectOfCorrections, ensureLayer, existing, Refusal } from "./edit.js";

const IN_ENGLISH: Effect = { changed: ["tw-ds"], manual: ["tw-ds"] };

export function editHead(example: Example, phrase: Phrase, side: Side, position: number, head: number): Effect {
  const words = phrase[WORDS[side]];
  const { text } = existing(words[position], "a word");
  if (head !== ROOT) existing(words[head], "a head");
  if (head === position) throw new Refusal(`“${text}” cannot be its own head: that would make a cycle.`);
  const old = udWordsOf(example, phrase, side);
  const arcs = withHead(old, position, head);
  setArcs(words, arcs);
  if (side === "tw") return IN_ENGLISH;

  for (const [i, word] of words.entries()) {
    const isReversed = i === head && old[i].head === position;
    if (i === position || isReversed) correct(word, { head: word.head });
    else if (word.head !== old[i].head) uncorrect(word, "head");
    if (arcs[i].relation !== old[i].relation) uncorrect(word, "relation");
  }
  return effectOfCorrections(example, ["w-ds"], "w-ds");
}

/** A relation is to one head, so correcting it also settles that head. */
export function editRelation(example: Example, phrase: Phrase, side: Side, position: number, typed: string): Effect {
  const word = existing(phrase[WORDS[side]][position], "a word");
  const relation = checkedLabel(typed);
  if (relation === "root" && word.head !== ROOT) return editHead(example, phrase, side, position, ROOT);
  if (word.head === UNATTACHED) throw new Refusal(`“${word.text}” has no head yet: choose one first.`);
  word.relation = relation;
  if (side === "tw") return IN_ENGLISH;
  correct(word, { head: word.head, relation });
  return effectOfCorrections(example, ["w-ds"], "w-ds");
}

/** A stage may have been skipped, or be a plugin that ignores corrections. They hold all the same. */
export function imposeCorrections(example: Example): void {
  const revise = (layer: string): void => {
    ensureLayer(example, layer, "pins");
    example.isRevised = true;
  };
  for (const phrase of example.phrases) {
    const { words } = phrase;
    for (const [i, word] of words.entries()) {
      const { tag = word.tag, head = word.head } = word.corrections ?? {};
      if (tag !== word.tag) revise("w-pos");
      word.tag = tag;
      if (head === word.head) continue;
      revise("w-ds");
      setArcs(words, withCorrectedHead(udWordsOf(example, phrase, "w"), words, i));
    }
    for (const word of words) {
      const { relation = word.relation } = word.corrections ?? {};
      if (word.head === UNATTACHED || relation === word.relation) continue;
      revise("w-ds");
      word.relation = relation;
    }
  }
}

/** The words with what UD's rules need to choose a relation. */
function udWordsOf(example: Example, phrase: Phrase, side: Side): UdWord[] {
  if (side === "tw")
    return phrase.englishWords.map(({ tag, head, relation }) => ({ tag: asUpos(tag), head, relation }));
  return morphologyOf(example, phrase, standardRewriter(example)).map(({ features }, i) => {
    const { head, relation } = phrase.words[i];
    return { tag: uposOf(phrase, phrase.words[i]), head, relation, features };
  });
}

/** An unlabelled tree stays so. */
function setArcs(words: Word[], arcs: UdWord[]): void {
  const isLabelled = words.every(({ head }) => head === UNATTACHED) || words.some(({ relation }) => relation !== "");
  for (const [i, { head, relation }] of arcs.entries()) {
    words[i].head = head;
    if (isLabelled) words[i].relation = head === UNATTACHED ? "" : relation;
  }
}

/** Where the corrected head hangs below the word, the way up is cut at a word whose head is not corrected. */
function withCorrectedHead(arcs: UdWord[], words: Word[], word: number): UdWord[] {
  const head = words[word].corrections?.head as number;
  const heads = arcs.map((arc) => arc.head);
  if (head === ROOT || !isAbove(heads, word, head)) return withHead(arcs, word, head);
  let free = head;
  while (heads[free] !== word && words[free].corrections?.head === heads[free]) free = heads[free];
  const lifted = arcs.with(free, { ...arcs[free], head: heads[word], relation: arcs[word].relation });
  return withHead(lifted, word, head);
}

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
