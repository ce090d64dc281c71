/** A gloss word while it is being tagged, the English word whose tag it may take over, and what the rules ask of it. */

import type { Phrase } from "../../src/example/example.js";
import type { GlossRewriter } from "../../src/example/own-grams.js";
import { asUpos } from "../../src/example/tags.js";
import { type Gloss, glossOf, perGloss } from "../../src/gloss/gloss.js";
import type { GlossProfile } from "../../src/gloss/profile.js";
import { type Lexeme, lexemeOf } from "../../src/languages/english/lexeme.js";
import { lazy, readTable } from "../../src/resources.js";

/** The traits of a gloss, as bits. A rule is asked only about the words that have one of its traits. */
export const TRAIT = {
  any: 1,
  /** Its stem is in `data/gloss-words.tsv`. */
  listed: 2,
  gramsOnly: 4,
  /** It has a stem and grams. */
  inflected: 8,
  bareStem: 16,
  /** Its stem is not in the dictionary. */
  unknownStem: 32,
  capitalised: 64,
  initial: 128,
  describedAsParticle: 256,
  unintelligible: 512,
} as const;

const TRAITS_OF_SPELLING: [trait: number, pattern: RegExp][] = [
  [TRAIT.initial, /^\p{Lu}\.?(?:[-=]|$)/u],
  [TRAIT.describedAsParticle, /\bparticle\W*$/i],
  // How transcribers mark what they could not make out, and a false start.
  [TRAIT.unintelligible, /^(?:X+|FS)$/],
];

export const CAPITAL_FIRST = /^\P{L}*\p{Lu}/u;

/** The English word that translates a gloss's stem, and not an affix; or the whole gloss, if it is only grams. */
interface Counterpart {
  text: string;
  tag: string;
  /** Whether it is the very word that the gloss uses. */
  isSameWord: boolean;
}

export class TaggedWord {
  /** UPOS. */
  tag: string;
  /** From 0 to 1. */
  confidence = 0;
  /** The name of the last rule that gave it its tag, or empty. */
  rule = "";
  /** The language's word, if the gloss is paired with one. */
  form: string | undefined;
  /** Its morpheme that the gloss's stem stands for, which `form` does not show where it is not segmented. */
  root: string | undefined;
  linked: Counterpart | undefined;
  /** The same, unless the shipped tagger is measured `without` links. */
  english: Counterpart | undefined;
  /** The UPOS that a person or a tier has given it. It stands, and the words around are tagged to fit. */
  known: string | undefined;
  /** The UPOS that the input's own part-of-speech line gives its stem. */
  stemTag: string | undefined;
  /** Whether its sentence is a question. */
  asks = false;
  readonly position: number;
  readonly profile: GlossProfile;
  readonly entry: Entry;

  /** Adds itself to the end of its `line`. */
  constructor(
    readonly gloss: Gloss,
    readonly line: TaggedWord[],
  ) {
    this.position = line.push(this) - 1;
    this.profile = gloss.profile;
    this.entry = entryOf(gloss);
    this.tag = this.profile.tag;
  }
}

/** Gives a tag, or passes. */
export type Rule = (word: TaggedWord) => string | undefined;

/** What the rules know of a gloss in any sentence. */
interface Entry {
  /** The row of its stem in `data/gloss-words.tsv`. */
  listing: { kind: string; upos: string } | undefined;
  /** The kind of a gloss that is one listed word, or a listed phrase such as `like.this`. */
  kind: string | undefined;
  traits: number;
}

const listedWords = lazy(() => {
  const rows = readTable("gloss-words.tsv");
  return new Map(rows.flatMap(([kind, upos, words]) => words.split(" ").map((word) => [word, { kind, upos }])));
});

const entryOf = perGloss(({ text, parse: { lexemes }, profile: { stem, grams } }): Entry => {
  // `OK` looks like a gram.
  const head = stem?.word.lowerCase ?? (text === "OK" && grams.length === 1 ? "ok" : undefined);
  const phrase = stem && listedWords().get(lexemes.join("_").toLowerCase());
  const listing = phrase ?? (head === undefined ? undefined : listedWords().get(head));
  let traits = TRAIT.any | (!stem ? TRAIT.gramsOnly : grams.length > 0 ? TRAIT.inflected : TRAIT.bareStem);
  if (listing) traits |= TRAIT.listed;
  if (stem?.tags.length === 0) traits |= TRAIT.unknownStem;
  if (stem && CAPITAL_FIRST.test(stem.head)) traits |= TRAIT.capitalised;
  for (const row of TRAITS_OF_SPELLING) if (row[1].test(text)) traits |= row[0];
  return { listing, kind: stem && (phrase || !stem.isPhrase) ? listing?.kind : undefined, traits };
});

/** `standard` is from `standardRewriter`. */
export function glossedWords(phrase: Phrase, standard: GlossRewriter | undefined): TaggedWord[] {
  const asks = (phrase.translation?.text ?? phrase.words.at(-1)?.text ?? "").includes("?");
  const words: TaggedWord[] = [];
  for (const { text, word: glossed, glosses } of phrase.glossWords) {
    const word = new TaggedWord(glossOf(standard ? standard(text) : text), words);
    const { stem } = word.profile;
    const root = glosses[stem?.morpheme ?? 0]?.morpheme;
    if (glossed !== undefined) word.form = phrase.words[glossed].text;
    if (stem || glosses.length === 1) word.stemTag = asUpos(root?.tag);
    word.root = root?.text;
    word.asks = asks;
  }
  for (const { english, glossWord, gloss } of phrase.links) {
    const { text, tag: written } = phrase.englishWords[english];
    const word = words[glossWord];
    const tag = asUpos(written);
    if (!tag || word.linked?.isSameWord) continue;
    const { stem } = word.profile;
    const isOfStem = !stem || (gloss ?? stem.morpheme) === stem.morpheme;
    if (stem && isSameWord(lexemeOf(text), stem.word, tag)) word.linked = { text, tag, isSameWord: true };
    else if (isOfStem && isWeightier(tag, word.linked?.tag)) word.linked = { text, tag, isSameWord: false };
  }
  return words;
}

/** The order of precedence of Georgi, Xia and Lewis (2015, §3), in UPOS. */
const PRECEDENCE = "VERB NOUN PROPN ADV ADJ AUX PRON DET ADP CCONJ SCONJ PART NUM INTJ SYM PUNCT X".split(" ");

export function isWeightier(tag: string, other: string | undefined): boolean {
  return other === undefined || PRECEDENCE.indexOf(tag) < PRECEDENCE.indexOf(other);
}

const isSameWord = (first: Lexeme, second: Lexeme, tag: string): boolean =>
  first.lowerCase === second.lowerCase || first.lemma(tag) === second.lemma(tag);

/** The word so many steps further on, or back. Absent beyond the ends of the line. */
export function beside({ line, position }: TaggedWord, steps: number): TaggedWord | undefined {
  return position + steps >= 0 && position + steps < line.length ? line[position + steps] : undefined;
}

export function clauseAround({ line, position }: TaggedWord): TaggedWord[] {
  return line.slice(Math.max(0, position - CLAUSE_REACH), position + CLAUSE_REACH);
}

/** The step from a clitic that is written as a word to its host: -1 for `=de`, 1 for `al=`, and else 0. */
export function hostSide({ form = "", gloss: { text: gloss } }: TaggedWord): number {
  if (!form.includes("=") && !gloss.includes("=")) return 0;
  return form.startsWith("=") || gloss.startsWith("=") ? -1 : form.endsWith("=") || gloss.endsWith("=") ? 1 : 0;
}

/** The word that a clitic leans on, past other clitics. */
export function hostOf(clitic: TaggedWord): TaggedWord | undefined {
  const side = hostSide(clitic);
  for (let step = 1; step <= CLAUSE_REACH; step++) {
    const word = beside(clitic, side * step);
    if (!word || hostSide(word) !== side) return word;
  }
  return undefined;
}

/** How far to look for a word of the same clause. */
const CLAUSE_REACH = 10;
const NOMINALS: string[] = ["NOUN", "PROPN", "PRON", "DET", "ADJ", "NUM"];

export const isNoun = (word?: TaggedWord): boolean => word?.tag === "NOUN" || word?.tag === "PROPN";
export const isNominal = (word?: TaggedWord): boolean => NOMINALS.includes(word?.tag ?? "");
export const isVerb = (word?: TaggedWord): boolean => word?.tag === "VERB" || word?.tag === "AUX";
export const isOnlyGrams = ({ profile }: TaggedWord, category: string): boolean =>
  !profile.stem && profile.categories.has(category);
