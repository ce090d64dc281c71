/** The Penn Treebank's bracketing, stated over UD relations: where each dependent joins its head, and under what name. */

import { type Dependencies, ROOT, type Tree } from "../../src/example/example.js";
import { REL, SUBJECT } from "../../src/ud/relations.js";

export interface ParsedSentence extends Dependencies {
  upos: string[];
  penn: string[];
}

export interface IndexedSentence extends ParsedSentence {
  /** The `relationBit` of each word. */
  relations: number[];
  dependents: number[][];
}

/** From the inside out. Each auxiliary adds a VP of its own between `verbPhrase` and `verbCoordination`. */
export const Layer = {
  word: 0,
  core: 1,
  postmodifier: 2,
  coordination: 3,
  adposition: 4,
  phraseCoordination: 5,
  verbPhrase: 6,
  verbCoordination: 1000,
  clause: 1001,
  clauseCoordination: 1002,
  complementiser: 1003,
  sentenceCoordination: 1004,
  outside: 1005,
} as const;

const AUXILIARY = REL.aux | REL.cop;
const CLAUSE = REL.ccomp | REL.advcl | REL.csubj | REL.acl | REL.xcomp;
const PART_OF_WORD = REL.flat | REL.fixed | REL.goeswith;
const PREMODIFIER = REL.det | REL.amod | REL.compound | REL.nummod;
const FUNCTION_WORD = REL.aux | REL.cop | REL.case | REL.mark | REL.cc | REL.det | REL.punct | PART_OF_WORD;
const PHRASE_OF_TAG: Record<string, string> = {
  VERB: "VP",
  AUX: "VP",
  ADJ: "ADJP",
  ADV: "ADVP",
  ADP: "PP",
  INTJ: "INTJ",
};

export class Projection {
  private readonly own: number[];
  private readonly relation: number;
  private readonly isVerb: boolean;
  private readonly subject: number | undefined;
  /** Auxiliaries, the copula and "to", except one that is inverted with the subject. */
  private readonly auxiliaries: number[];
  private readonly inverted: number | undefined;
  private readonly isClause: boolean;
  /** A fronted phrase with a wh-word. */
  private readonly fronted: number | undefined;

  constructor(
    private readonly sentence: IndexedSentence,
    private readonly head: number,
  ) {
    const { upos, penn, relations, dependents } = sentence;
    this.own = dependents[head];
    this.relation = relations[head];
    this.isVerb = (upos[head] === "VERB" || upos[head] === "AUX") && !this.is(head, FUNCTION_WORD | PREMODIFIER);
    let subject: number | undefined;
    let opener: number | undefined;
    const helpers: number[] = [];
    for (const word of this.own) {
      if (subject === undefined && this.isSubject(word)) subject = word;
      if (this.is(word, AUXILIARY) || (this.is(word, REL.mark) && penn[word] === "TO")) helpers.push(word);
      if (word < head && !this.is(word, REL.cc | REL.discourse | REL.advcl | REL.vocative)) opener ??= word;
    }
    const first = helpers.length > 0 ? helpers[0] : this.isVerb && upos[head] === "AUX" ? head : upos.length;
    this.subject = subject;
    this.isClause = this.isVerb || helpers.length > 0 || subject !== undefined;
    this.inverted = subject !== undefined && first < subject ? first : undefined;
    this.auxiliaries = this.inverted === undefined ? helpers : helpers.slice(1);
    this.fronted = opener !== undefined && this.isClause && this.hasWhWord(opener) ? opener : undefined;
  }

  layerOf(word: number): number {
    const { head } = this;
    if (this.is(word, PART_OF_WORD)) return Layer.word;
    if (this.is(word, REL.conj)) return this.layerOfConjunct(word);
    if (this.is(word, REL.case) && word < head) return Layer.adposition;
    if (word === this.fronted) return Layer.complementiser;
    if (this.auxiliaries.includes(word)) return this.layerOfAuxiliary(word);
    if (this.is(word, REL.mark)) return Layer.complementiser;
    if (this.is(word, REL.parataxis) && this.isClause) return word > head ? Layer.clauseCoordination : Layer.clause;
    if (this.isClause && word < head) {
      if (word === this.inverted || word <= (this.subject ?? -1)) return Layer.clause;
      if (!this.isVerb && this.modifiesPredicate(word)) return Layer.core;
      const before = this.auxiliaries.findLast((auxiliary) => auxiliary < word);
      if (before !== undefined) return this.layerOfAuxiliary(before);
      const isInPredicate = this.inverted !== undefined || (this.relation === REL.conj && this.subject === undefined);
      return isInPredicate ? Layer.core : Layer.clause;
    }
    if (word === this.subject && this.inverted !== undefined) return Layer.clause;
    if (this.isVerb) return Layer.core;
    const copula = this.auxiliaries.at(-1);
    if (copula !== undefined && !this.modifiesPredicate(word)) return this.layerOfAuxiliary(copula);
    if (word < head) return this.is(word, REL.advmod) && this.precedesAdposition(word) ? Layer.adposition : Layer.core;
    const isInBase =
      this.is(word, REL.case | REL.nummod | REL.compound) || this.isPartOfDate(word) || this.coreCategory() !== "NP";
    return isInBase ? Layer.core : Layer.postmodifier;
  }

  /** Absent where the layer adds no bracket. */
  categoryAt(layer: number, isJoined: boolean, parts: Tree[]): string | undefined {
    if (layer === Layer.word) return undefined;
    if (layer === Layer.core) return this.isBare(isJoined) ? undefined : this.withWh(this.coreCategory());
    if (layer === Layer.clause) return this.clauseCategory(isJoined);
    if (layer === Layer.complementiser) return this.complementiserCategory(isJoined);
    if (layer === Layer.adposition) return this.withWh("PP");
    if (layer === Layer.postmodifier) return "NP";
    if (layer >= Layer.verbPhrase && layer <= Layer.verbCoordination) return "VP";
    if (layer === Layer.clauseCoordination) return "S";
    const categories = parts.filter(({ word }) => word === undefined).map(({ label }) => label);
    return layer === Layer.coordination && categories.some((label) => label !== categories[0])
      ? "UCP"
      : (categories[0] ?? "NP");
  }

  private is(word: number, relations: number): boolean {
    return (this.sentence.relations[word] & relations) !== 0;
  }

  private has(word: number, relations: number): boolean {
    for (const dependent of this.sentence.dependents[word]) if (this.is(dependent, relations)) return true;
    return false;
  }

  /** Also of a small clause, where UD's head for it is the verb above. */
  private isSubject(word: number): boolean {
    return this.is(word, SUBJECT) || this.sentence.heads[word] !== this.head;
  }

  private hasWhWord(word: number): boolean {
    if (this.is(word, CLAUSE)) return false;
    for (const other of this.sentence.dependents[word]) if (other < word && this.hasWhWord(other)) return true;
    return this.sentence.penn[word][0] === "W";
  }

  private withWh(category: string): string {
    const canBeWh = !this.isVerb && category !== "PRT" && category !== "QP" && category !== "INTJ";
    const { heads } = this.sentence;
    const isInSitu = heads[this.head] !== ROOT && heads[this.head] < this.head;
    return canBeWh && !this.isClause && !isInSitu && this.hasWhWord(this.head) ? `WH${category}` : category;
  }

  /** "5 *May* *1990*" */
  private isPartOfDate(word: number): boolean {
    const { labels, upos, heads } = this.sentence;
    return labels[word] === "nmod:unmarked" && (upos[word] === "NUM" || upos[heads[word]] === "NUM");
  }

  private precedesAdposition(word: number): boolean {
    return this.own.some((other) => word < other && other < this.head && this.is(other, REL.case));
  }

  private modifiesPredicate(word: number): boolean {
    if (this.is(word, PREMODIFIER | REL.nmod | REL.acl | REL.appos | REL.case)) return true;
    if (this.coreCategory() === "NP") return false;
    if (word > this.head) return this.is(word, REL.obl | REL.xcomp | REL.ccomp);
    return this.is(word, REL.advmod | REL.obl) && word === this.head - 1 && this.sentence.upos[word] !== "PART";
  }

  private layerOfAuxiliary(word: number): number {
    return Layer.verbCoordination - 1 - this.auxiliaries.indexOf(word);
  }

  private layerOfConjunct(conjunct: number): number {
    const { upos, penn } = this.sentence;
    if (this.isFlatConjunct(conjunct)) return Layer.core;
    const hasMark = this.sentence.dependents[conjunct].some((word) => this.is(word, REL.mark) && penn[word] !== "TO");
    if (hasMark) return Layer.sentenceCoordination;
    if (this.isClause && this.has(conjunct, SUBJECT)) return Layer.clauseCoordination;
    if (this.isClause && this.has(conjunct, AUXILIARY | REL.mark)) return Layer.verbCoordination;
    if (this.isClause && upos[conjunct] === "VERB")
      return this.isVerb && penn[conjunct] === penn[this.head] ? Layer.verbPhrase : Layer.verbCoordination;
    return this.sentence.dependents[conjunct].some((word) => this.is(word, REL.case) && word < conjunct)
      ? Layer.phraseCoordination
      : Layer.coordination;
  }

  /** "cats and dogs": single words are joined with no brackets of their own. */
  private isFlatConjunct(conjunct: number): boolean {
    const { heads, upos } = this.sentence;
    const first = heads[conjunct];
    if (upos[first] === "PRON" || (upos[first] === "VERB" && conjunct === this.sentence.dependents[first].at(-1)))
      return false;
    return this.sentence.dependents[first].every((word) =>
      word < first
        ? !this.is(word, REL.amod | REL.compound)
        : this.is(word, REL.conj)
          ? this.sentence.dependents[word].length === 0 && upos[word] === upos[first]
          : word > conjunct,
    );
  }

  /** Whether the word and what has joined it so far stand loose in the phrase above. */
  private isBare(isJoined: boolean): boolean {
    const { labels, penn, upos, heads } = this.sentence;
    const { head } = this;
    if (this.inverted === head) return true;
    if (this.relation === REL.conj) return this.isFlatConjunct(head);
    if (this.isClause || labels[head] === "compound:prt") return false;
    const isStranded = this.relation === REL.case && head > heads[head] && upos[head] === "ADP";
    if (this.is(head, FUNCTION_WORD)) return !isStranded;
    if (this.relation === REL.compound || this.isPartOfDate(head)) return true;
    if (isJoined) return false;
    if (this.relation === REL.advmod) {
      const above = heads[head];
      const isInPhrase = upos[above] !== "VERB" && (above === head + 1 || !this.has(above, AUXILIARY));
      return upos[head] === "PART" || (isInPhrase && upos[above] !== "AUX" && head < above);
    }
    const isPossessivePronoun = penn[head].endsWith("$") && this.relation === REL.nmod;
    const isPremodifier = isPossessivePronoun || this.is(head, PREMODIFIER) || labels[head] === "nmod:desc";
    return isPremodifier && this.own.length === 0;
  }

  private coreCategory(): string {
    const { labels, upos } = this.sentence;
    const { head } = this;
    if (this.isVerb) return "VP";
    if (labels[head] === "compound:prt") return "PRT";
    if (this.relation === REL.nummod) return "QP";
    if (this.relation === REL.amod) return "ADJP";
    if (this.relation === REL.advmod) return "ADVP";
    const isUsedAsNoun = this.is(head, REL.nsubj | REL.obj) || this.has(head, REL.det | REL.case);
    return isUsedAsNoun ? "NP" : (PHRASE_OF_TAG[upos[head]] ?? "NP");
  }

  private clauseCategory(isJoined: boolean): string | undefined {
    const { heads, penn } = this.sentence;
    if (!this.isClause) return undefined;
    const isBareVerbPhrase = this.subject === undefined && !isJoined;
    if (isBareVerbPhrase && this.relation === REL.conj) return undefined;
    const isReducedRelative =
      this.relation === REL.acl && this.own.every((word) => word > this.head || this.is(word, REL.advmod));
    if (isBareVerbPhrase && isReducedRelative && penn[this.head] !== "VB") return undefined;
    const isDirectQuestion = this.fronted !== undefined && heads[this.head] === ROOT;
    return this.inverted !== undefined || isDirectQuestion ? "SQ" : "S";
  }

  private complementiserCategory(isJoined: boolean): string | undefined {
    const { heads, penn, labels } = this.sentence;
    if (this.fronted !== undefined) return this.inverted !== undefined || heads[this.head] === ROOT ? "SBARQ" : "SBAR";
    const isGerund = this.subject === undefined && penn[this.auxiliaries[0] ?? this.head] === "VBG";
    if (isJoined) return isGerund ? "PP" : "SBAR";
    const isEmbedded =
      (this.relation === REL.ccomp && this.head > heads[this.head]) || labels[this.head].endsWith(":relcl");
    return isEmbedded && this.subject !== undefined && this.inverted === undefined ? "SBAR" : undefined;
  }
}
