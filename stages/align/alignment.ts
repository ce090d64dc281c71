/** The links of one sentence pair while they are being made: what they say of further links, and which rival gets each. */

import type { Link, WordLink } from "../../src/example/example.js";
import { rounded } from "../../src/example/words.js";
import { ENGLISH } from "../../src/languages/metalanguages.js";
import { englishUnits, type GlossUnit, glossUnits, type LinePair, type Unit } from "./bitext.js";

/** A determiner or adposition stands at most this far from its noun, unless the phrase is a long one. */
export const NOUN_PHRASE_REACH = 2;

interface Candidate {
  gloss: GlossUnit;
  english: Unit;
  score: number;
}

export class Alignment {
  readonly glosses: GlossUnit[];
  readonly english: Unit[];
  /** Whether either line is in another language than English. */
  readonly isForeign: boolean;
  /** How often the running step is right where it has no choice to make. */
  stepPrecision = 1;
  /** In the order of the English units, and then of the gloss units. */
  private readonly made: Candidate[] = [];
  private readonly pins: WordLink[] = [];
  /** By gloss word. */
  private readonly linkedStems: (true | undefined)[];
  /** For each English word, the gloss words that it is linked with. */
  private readonly counterparts: (number[] | undefined)[];
  /** For each English word, its head and its dependents; without a tree, the words beside it. */
  private readonly relatives: (number[] | undefined)[] = [];

  constructor(private readonly pair: LinePair) {
    const { languages } = pair;
    this.isForeign = languages !== undefined && (languages.glosses !== ENGLISH || languages.translation !== ENGLISH);
    this.glosses = glossUnits(pair);
    this.english = englishUnits(pair);
    this.linkedStems = new Array(pair.glossWords.length);
    this.counterparts = new Array(pair.englishWords.length);
  }

  /** `certainty` is the chance that the step chose rightly among rivals. */
  link(gloss: GlossUnit, english: Unit, certainty: number = 1): void {
    const { made } = this;
    const link = { gloss, english, score: this.stepPrecision * certainty };
    let at = made.push(link) - 1;
    for (; at > 0 && (made[at - 1].english.index - english.index || made[at - 1].gloss.index - gloss.index) > 0; at--)
      made[at] = made[at - 1];
    made[at] = link;
    gloss.isFree = english.isFree = false;
    if (gloss.subword.kind === "content") this.linkedStems[gloss.word] = true;
    addTo(this.counterparts, english.word, gloss.word);
  }

  /**
   * Gives each gloss word that a person linked those links, and no others. They join whole words, even punctuation, which
   * has no units. Each keeps the morpheme that the aligner `proposed` for it, or else goes to the stem.
   */
  pin(proposed: Link[]): this {
    this.pair.glossWords.forEach(({ corrections }, glossWord) => {
      if (!corrections?.links) return;
      const own = this.glosses.filter(({ word }) => word === glossWord);
      const stem = own.find(({ subword }) => subword.kind === "content");
      for (const unit of own) unit.isFree = false;
      for (const english of corrections.links) {
        const same = proposed.find((link) => link.glossWord === glossWord && link.english === english);
        this.pins.push({ english, glossWord, gloss: same?.gloss ?? stem?.gloss, confidence: 1, id: undefined });
        addTo(this.counterparts, english, glossWord);
        for (const unit of this.english) if (unit.word === english) unit.isFree = false;
      }
    });
    return this;
  }

  /** In the order of the English words. */
  get links(): WordLink[] {
    const made = this.made.map(({ gloss: { word, gloss }, english, score }): WordLink => {
      return { english: english.word, glossWord: word, gloss, confidence: rounded(score), id: undefined };
    });
    if (this.pins.length === 0) return made;
    return [...made, ...this.pins].sort((first, second) => first.english - second.english);
  }

  /** Whether a content lexeme of the unit's gloss word has a link. */
  hasLinkedStem({ word }: GlossUnit): boolean {
    return this.linkedStems[word] === true;
  }

  labelOf({ word }: Unit): string {
    return this.pair.englishTree?.labels[word] ?? "";
  }

  /** The word of the language line that the unit helps to gloss. */
  glossedBy({ word }: GlossUnit): string {
    const glossed = this.pair.glossWords[word].word;
    return glossed === undefined ? "" : (this.pair.words?.[glossed]?.text ?? "");
  }

  /** How far this gloss word is from the nearest that is linked with a relative of the English word. */
  distance(gloss: GlossUnit, english: Unit): number {
    const relatives = this.relativesOf(english);
    let least = Number.POSITIVE_INFINITY;
    for (let i = 0; i < relatives.length; i++) least = Math.min(least, this.gap(gloss, relatives[i]));
    return least;
  }

  /**
   * How well a link would sit among the others, from 0 up. Words that belong together in English tend to stand
   * together in any language: each counts 1 if it is next door, and less with distance. Keeping English order counts
   * a quarter of that, which is only enough to break ties.
   */
  support(gloss: GlossUnit, english: Unit): number {
    const relatives = this.relativesOf(english);
    let support = 0;
    for (let i = 0; i < relatives.length; i++) support += 2 / (1 + this.gap(gloss, relatives[i]));
    if (this.areLinked(gloss.word - 1, english.word - 1)) support += 0.25;
    if (this.areLinked(gloss.word + 1, english.word + 1)) support += 0.25;
    return support;
  }

  /** How far a link would lie from the diagonal, from 0 to 1. */
  skew(gloss: GlossUnit, english: Unit): number {
    const { glossWords, englishWords } = this.pair;
    return Math.abs((gloss.word + 0.5) / glossWords.length - (english.word + 0.5) / englishWords.length);
  }

  areLinked(glossWord: number, english: number): boolean {
    return english >= 0 && this.counterparts.at(english)?.includes(glossWord) === true;
  }

  /** How far the gloss word is from the nearest that is linked with this English word. */
  private gap({ word }: GlossUnit, english: number): number {
    const linked = this.counterparts[english];
    let least = Number.POSITIVE_INFINITY;
    for (let i = 0; linked && i < linked.length; i++) least = Math.min(least, Math.abs(linked[i] - word));
    return least;
  }

  private relativesOf(english: Unit): number[] {
    let own = this.relatives[english.word];
    if (own) return own;
    own = [];
    const heads = this.pair.englishTree?.heads;
    for (let word = 0; word < this.counterparts.length; word++) {
      const head = heads?.[word] ?? word - 1;
      if (word === english.word && head >= 0) own.push(head);
      if (head === english.word) own.push(word);
    }
    this.relatives[english.word] = own;
    return own;
  }
}

function addTo(lists: (number[] | undefined)[], at: number, value: number): void {
  const list = lists[at];
  if (!list) lists[at] = [value];
  else if (!list.includes(value)) list.push(value);
}

/** One kind of evidence for links. */
export interface Rule {
  /** The gloss units that the rule speaks of. */
  applies(gloss: GlossUnit, alignment: Alignment): boolean;
  /** 0 for no link. A difference of 1 counts as much as one related word standing next door. */
  affinity(gloss: GlossUnit, english: Unit, alignment: Alignment): number;
}

export function applyRule(rule: Rule, alignment: Alignment): void {
  const { glosses, english: words } = alignment;
  let candidates: Candidate[] | undefined;
  for (let g = 0; g < glosses.length; g++) {
    const gloss = glosses[g];
    if (!gloss.isFree || !rule.applies(gloss, alignment)) continue;
    for (let e = 0; e < words.length; e++) {
      const english = words[e];
      const score = english.isFree ? rule.affinity(gloss, english, alignment) : 0;
      if (score <= 0) continue;
      gloss.rivals++;
      english.rivals++;
      candidates ??= [];
      candidates.push({ gloss, english, score });
    }
  }
  if (candidates) linkBest(candidates, alignment);
}

/** Links that have no rival go first, since they are the evidence for the rest. */
function linkBest(candidates: Candidate[], alignment: Alignment): void {
  const contested: Candidate[] = [];
  for (let i = 0; i < candidates.length; i++) {
    const { gloss, english } = candidates[i];
    if (gloss.rivals === 1 && english.rivals === 1) alignment.link(gloss, english);
    else contested.push(candidates[i]);
  }
  if (contested.length === 0) return;
  for (const { gloss, english } of contested) gloss.rivals = english.rivals = 0;
  for (const winner of settle(contested, alignment))
    alignment.link(winner.gloss, winner.english, certaintyOf(winner, contested));
}

/** By judgement: a winner that ties with a rival is wrong one time in three, as word order alone decided. */
const DOUBT_IN_A_TIE = 1 / 3;

/** The doubt halves with each point by which the winner leads its best rival. */
function certaintyOf(winner: Candidate, candidates: Candidate[]): number {
  let lead = Number.POSITIVE_INFINITY;
  for (const other of candidates) {
    if (other !== winner && (other.gloss === winner.gloss || other.english === winner.english))
      lead = Math.min(lead, winner.score - other.score);
  }
  return 1 - DOUBT_IN_A_TIE / 2 ** Math.max(lead, 0);
}

/** Takes the best first, then lets any two links trade ends if that raises their sum. */
function settle(candidates: Candidate[], alignment: Alignment): Candidate[] {
  for (const candidate of candidates) {
    const { gloss, english } = candidate;
    // Skew is squared, so that repeated words with no other evidence go in their order.
    candidate.score += alignment.support(gloss, english) - alignment.skew(gloss, english) ** 2;
  }
  const chosen: Candidate[] = [];
  for (const candidate of candidates.sort((first, second) => second.score - first.score)) {
    if (!candidate.gloss.isFree || !candidate.english.isFree) continue;
    candidate.gloss.isFree = candidate.english.isFree = false;
    chosen.push(candidate);
  }
  if (chosen.length === 1) return chosen;

  const cell = (gloss: Unit, english: Unit): number => gloss.index * alignment.english.length + english.index;
  const byCell = new Map<number, Candidate>();
  for (const candidate of candidates) byCell.set(cell(candidate.gloss, candidate.english), candidate);
  for (let i = 0; i < chosen.length; i++) {
    for (let j = i + 1; j < chosen.length; j++) {
      const first = byCell.get(cell(chosen[i].gloss, chosen[j].english));
      const second = first && byCell.get(cell(chosen[j].gloss, chosen[i].english));
      if (first && second && first.score + second.score > chosen[i].score + chosen[j].score)
        [chosen[i], chosen[j]] = [first, second];
    }
  }
  return chosen;
}
