/** What the parser sees of an arc: the words and their tags, their glosses, and what projection made of them. */

import { ROOT } from "../../../src/example/example.js";
import { profileOf } from "../../../src/gloss/gloss.js";
import { spellingOf } from "../../../src/gloss/punctuation.js";
import type { ArcGraph } from "../../../src/learn/arc-model.js";
import { combine, hashString } from "../../../src/learn/hash.js";
import { kindOf, markerOf } from "../kinds.js";
import { type DraftTree, isContentTag, kinship, type SourceWord } from "../sentence.js";

/** Each takes in the one before. */
export type Evidence = "words" | "glosses" | "projection";

/** A word's properties, as hashes. */
interface Traits {
  tag: number;
  /** Its kind, or with no gloss its tag and ending. */
  kind: number;
  /** Its gloss if it is a function word, or else its kind. */
  role: number;
  lexeme: number;
  form: number;
  /** Its last gram, or its last letters. */
  ending: number;
  /** Its grams, or its first and last letters. */
  parts: number[];
  isVerb: boolean;
  isContent: boolean;
}

const MOST_GRAMS = 6;
/** The words between the ends of a longer arc are counted, but not named. */
const MOST_BETWEEN = 8;
/** A projected arc starts about 20 to 1 ahead, so the parser keeps it wherever the corpus says nothing. */
const PROJECTED_ODDS = 3;

const outsider = (name: string): Traits => {
  const hash = hashString(name);
  const named = { tag: hash, kind: hash, role: hash, lexeme: hash, form: hash, ending: hash };
  return { ...named, parts: [], isVerb: false, isContent: false };
};
const ROOT_TRAITS: Traits = outsider("<root>");
const EDGE: Traits = outsider("<edge>");

export function traitsOf(word: SourceWord, evidence: Evidence): Traits {
  const spelling = spellingOf(word.text);
  const [tag, form, isContent] = [hashString(word.tag), hashString(spelling), isContentTag(word.tag)];
  if (evidence === "words" || word.gloss === undefined) {
    const kind = combine(tag, hashString(spelling.slice(-2)));
    const [lexeme, ending] = [spelling.slice(0, 4), spelling.slice(-3)].map(hashString);
    const parts = [`${spelling.slice(0, 2)}-`, `-${spelling.slice(-1)}`, `-${spelling.slice(-4)}`].map(hashString);
    const role = isContent ? tag : form;
    return { tag, kind, role, lexeme, form, ending, parts, isVerb: word.tag === "VERB", isContent };
  }
  const { stem, grams } = profileOf(word.gloss);
  const kind = kindOf(word);
  return {
    tag,
    kind: hashString(kind.name),
    role: hashString(markerOf(word) ?? kind.name),
    lexeme: hashString(stem?.head.toLowerCase() ?? grams[0] ?? ""),
    form,
    ending: combine(tag, hashString(grams.at(-1) ?? "")),
    parts: [...new Set(grams)].slice(-MOST_GRAMS).map(hashString),
    isVerb: kind.isVerbal,
    isContent,
  };
}

/** One feature's hash, cheaper than a chain of `combine`. The factors are xxHash's five primes. */
function mix(template: number, a: number, b: number, c: number, d: number): number {
  const sum =
    Math.imul(template, 0x9e3779b1) +
    Math.imul(a, 0x85ebca77) +
    Math.imul(b, 0xc2b2ae3d) +
    Math.imul(c, 0x27d4eb2f) +
    Math.imul(d, 0x165667b1);
  return Math.imul(sum ^ (sum >>> 15), 0x85ebca77);
}

/** Packs a value from 0 to 2, and any other, into one number. */
const ternary = (digit: number, rest: number): number => digit + 3 * rest;

/** Of the words between an arc's ends: none, one, two, three to five, or more. */
const lengthBucket = (between: number): number => (between > 5 ? 4 : Math.min(between, 3));

function runningCounts(traits: Traits[], counts: (word: Traits) => boolean): number[] {
  const before = [0];
  for (const word of traits) before.push(before[before.length - 1] + (counts(word) ? 1 : 0));
  return before;
}

/** The graph's words are those of the tree at `positions`. */
export function arcGraph(tree: DraftTree, positions: number[], evidence: Evidence): ArcGraph {
  const size = positions.length;
  const traits = positions.map((position) => traitsOf(tree.sentence.words[position], evidence));
  const verbs = runningCounts(traits, ({ isVerb }) => isVerb);
  const contents = runningCounts(traits, ({ isContent }) => isContent);
  const at = (position: number): Traits => (position >= 0 && position < size ? traits[position] : EDGE);
  const few = (counts: number[], from: number, to: number): number => Math.min(counts[to] - counts[from], 2);
  /** Whether verbs, and content words, come before and after. */
  const places = traits.map((_, i) =>
    ternary(few(verbs, 0, i), ternary(few(verbs, i + 1, size), Math.min(few(contents, i + 1, size), 1))),
  );
  const projected = evidence === "projection" ? projectionFeatures(tree) : undefined;

  const features: ArcGraph["features"] = (head, word, add) => {
    const isRoot = head === ROOT;
    const [h, d] = [isRoot ? ROOT_TRAITS : traits[head], traits[word]];
    const [beforeHead, afterHead] = isRoot ? [ROOT_TRAITS, ROOT_TRAITS] : [at(head - 1), at(head + 1)];
    const [before, after] = [at(word - 1), at(word + 1)];
    const [from, to] = isRoot ? [word + 1, size] : head < word ? [head + 1, word] : [word + 1, head];
    const side = isRoot ? 0 : head < word ? 1 : 2;
    // Each of these also holds the side. The 1 keeps them apart from the side alone.
    const span = ternary(side, 1 + lengthBucket(to - from));
    const gap = ternary(side, 1 + ternary(few(verbs, from, to), few(contents, from, to)));
    const headPlace = isRoot ? -1 : places[head];

    // A feature is known by its place in this list, so the order is part of the model's format.
    let template = 0;
    const put = (a: number, b: number, c: number, e: number = 0): void => add(mix(++template, a, b, c, e));
    const pair = (ofHead: number, ofWord: number): void => {
      put(side, ofHead, ofWord);
      put(gap, ofHead, ofWord);
    };
    pair(0, 0);
    pair(h.tag, 0);
    pair(0, d.tag);
    pair(h.role, 0);
    pair(0, d.role);
    pair(h.tag, d.tag);
    pair(h.kind, d.kind);
    pair(h.role, d.role);
    pair(h.role, d.tag);
    pair(h.tag, d.role);
    pair(h.ending, d.tag);
    pair(h.tag, d.ending);
    pair(h.lexeme, d.tag);
    pair(h.tag, d.lexeme);
    put(span, 0, 0);
    put(span, 0, d.role);
    put(span, h.role, 0);
    put(span, h.tag, d.tag);
    put(span, h.kind, d.kind);
    put(side, h.ending, d.ending);
    put(side, h.lexeme, d.lexeme);
    put(side, h.lexeme, d.ending);
    put(side, h.form, d.tag);
    put(side, h.tag, d.form);
    put(side, h.tag, d.tag, before.tag);
    put(side, h.tag, d.tag, after.tag);
    put(side, h.tag, d.tag, beforeHead.tag);
    put(side, h.tag, d.tag, afterHead.tag);
    put(side, h.tag, d.kind, before.role);
    put(side, h.tag, d.kind, after.role);
    put(side, h.kind, d.tag, beforeHead.role);
    put(side, h.kind, d.tag, afterHead.role);
    put(side, h.tag, d.role, before.kind);
    put(side, h.tag, d.role, after.kind);
    put(side, h.role, d.tag, beforeHead.kind);
    put(side, h.role, d.tag, afterHead.kind);
    put(side, combine(h.tag, afterHead.tag), d.tag, before.tag);
    put(side, combine(h.tag, beforeHead.tag), d.tag, after.tag);
    put(side, combine(h.tag, afterHead.tag), d.tag, after.tag);
    put(side, combine(h.tag, beforeHead.tag), d.tag, before.tag);
    put(side, h.tag, d.role, places[word]);
    put(side, h.role, d.tag, headPlace);
    put(side, combine(h.tag, headPlace), d.tag, places[word]);

    const putEach = (group: number, value: number, other: number): void => add(mix(-group, side, value, other, 0));
    for (const part of d.parts) putEach(1, part, combine(h.tag, d.tag));
    for (const part of h.parts) putEach(2, part, combine(h.tag, d.kind));
    const shared = d.parts.filter((part) => h.parts.includes(part)).length;
    putEach(3, Math.min(shared, 2), combine(h.tag, d.tag));
    for (let i = from; i < to && to - from <= MOST_BETWEEN; i++) {
      putEach(4, traits[i].role, combine(h.tag, d.tag));
      putEach(5, traits[i].tag, d.role);
    }
    projected?.(isRoot ? ROOT : positions[head], positions[word], (fact) => {
      putEach(6, fact, combine(h.tag, d.tag));
      add(mix(-7, 0, fact, d.role, 0));
      add(mix(-8, 0, fact, 0, 0));
    });
  };
  const prior: ArcGraph["prior"] = (head, word) =>
    projected && tree.heads[positions[word]] === (head === ROOT ? ROOT : positions[head]) ? PROJECTED_ODDS : 0;
  return { size, features, prior };
}

type Facts = (head: number, word: number, add: (fact: number) => void) => void;

/**
 * What projection says of an arc. The parser takes each fact alone and with the two tags, which for the first fact are
 * the BOOL and TAG features of Georgi, Xia and Lewis (2012).
 */
function projectionFeatures({ sentence, arcs, heads, kinds }: DraftTree): Facts {
  const english = sentence.english.dependencies;
  const labels = arcs.map((arc) => hashString(arc?.label ?? "unlinked"));
  return (head, word, add) => {
    const projected = kinship(heads, head, word);
    const [anchor, headAnchor] = [arcs[word]?.anchor, head === ROOT ? ROOT : arcs[head]?.anchor];
    const isInEnglish = english && anchor !== undefined && headAnchor !== undefined;
    const inEnglish = isInEnglish ? kinship(english.heads, headAnchor, anchor) : anchor === undefined ? -1 : -2;
    add(combine(1, projected));
    add(combine(combine(2, projected === 1 ? 1 : 0), inEnglish));
    add(combine(combine(3, inEnglish), labels[word]));
    add(combine(combine(4, projected), head === ROOT ? 0 : labels[head]));
    add(combine(combine(5, projected), hashString(kinds[heads[word]]?.name ?? "root")));
  };
}
