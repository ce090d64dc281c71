import type { Link } from "../../src/example/example.js";
import { ENGLISH } from "../../src/languages/metalanguages.js";
import { englishUnits, type GlossUnit, glossUnits, type LinePair, type Unit } from "./bitext.js";

/** A determiner or adposition stands at most this far from its noun, unless the phrase is a long one. */
export const NOUN_PHRASE_REACH = 2;

export interface ScoredLink extends Link {
  /** From 0 to 1: how often such a link is right. */
  confidence: number;
}

export interface Candidate {
  gloss: GlossUnit;
  english: Unit;
  score: number;
}

/** The links of one sentence pair while they are being made, and what they say of further links. */
export class Alignment {
  readonly glosses: GlossUnit[];
  readonly english: Unit[];
  /** Whether either line is in another language than English. */
  readonly isForeign: boolean;
  /** How often the running step is right where it has no choice to make. */
  stepPrecision = 1;
  /** In the order of the English units, and then of the gloss units. */
  private readonly made: Candidate[] = [];
  private readonly pins: ScoredLink[] = [];
  /** By gloss word. */
  private readonly linkedStems: (true | undefined)[];
  /** For each English word, the gloss words that it is linked with. */
  private readonly counterparts: (number[] | undefined)[];
  /** For each English word, its head and its dependents; without a tree, the words beside it. */
  private relatives: (number[] | undefined)[] | undefined = undefined;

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

  /** Makes a link that a person set, between whole words: either may be punctuation, which has no units. */
  pin(link: Link): void {
    this.pins.push({ ...link, confidence: 1 });
    addTo(this.counterparts, link.english, link.glossWord);
    for (const unit of this.english) if (unit.word === link.english) unit.isFree = false;
  }

  /** Keeps every step from linking this gloss word. */
  close(glossWord: number): void {
    for (const unit of this.glosses) if (unit.word === glossWord) unit.isFree = false;
  }

  /** In the order of the English words. */
  get links(): ScoredLink[] {
    const made = this.made.map(({ gloss, english, score }) => ({
      english: english.word,
      glossWord: gloss.word,
      gloss: gloss.gloss,
      confidence: score,
    }));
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

  /** Whether the English word follows one that is linked with this gloss word. */
  followsLink(gloss: GlossUnit, english: Unit): boolean {
    return this.areLinked(gloss.word, english.word - 1);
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

  private areLinked(glossWord: number, english: number): boolean {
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
    this.relatives ??= new Array(this.counterparts.length);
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
