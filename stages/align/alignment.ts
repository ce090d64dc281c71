import type { Link } from "../../src/example/structures.js";
import { ENGLISH } from "../../src/languages/metalanguages.js";
import { englishUnits, type GlossUnit, glossUnits, type LinePair, type Unit } from "./bitext.js";

/** A determiner or adposition stands at most this far from its noun, unless the phrase is a long one. */
export const NOUN_PHRASE_REACH = 2;

export interface ScoredLink extends Link {
  /** From 0 to 1: how often such a link is right. */
  confidence: number;
}

/** The links of one sentence pair while they are being made, and what they say of further links. */
export class Alignment {
  readonly glosses: GlossUnit[];
  readonly english: Unit[];
  /** Whether either line is in another language than English. */
  readonly isForeign: boolean;
  /** How often the running step is right where it has no choice to make. */
  stepPrecision = 1;
  private readonly pair: LinePair;
  private readonly made: [GlossUnit, Unit, confidence: number][] = [];
  private readonly pins: ScoredLink[] = [];
  private readonly linkedGlosses: boolean[];
  private readonly linkedEnglish: boolean[];
  private readonly linkedStems = new Set<number>();
  /** For each English word, the gloss words that it is linked with. */
  private readonly counterparts: number[][];
  private cachedRelatives: number[][] | undefined;

  constructor(pair: LinePair) {
    this.pair = pair;
    this.isForeign = Object.values(pair.languages ?? {}).some((language) => language !== ENGLISH);
    this.glosses = glossUnits(pair);
    this.english = englishUnits(pair);
    this.linkedGlosses = this.glosses.map(() => false);
    this.linkedEnglish = this.english.map(() => false);
    this.counterparts = pair.englishWords.map(() => []);
  }

  /** `certainty` is the chance that the step chose rightly among rivals. */
  link(gloss: GlossUnit, english: Unit, certainty: number = 1): void {
    this.made.push([gloss, english, this.stepPrecision * certainty]);
    this.linkedGlosses[gloss.index] = this.linkedEnglish[english.index] = true;
    if (gloss.subword.kind === "content") this.linkedStems.add(gloss.word);
    if (!this.counterparts[english.word].includes(gloss.word)) this.counterparts[english.word].push(gloss.word);
  }

  /** Makes a link that a person set, between whole words: either may be punctuation, which has no units. */
  pin(link: Link): void {
    this.pins.push({ ...link, confidence: 1 });
    this.counterparts[link.english].push(link.glossWord);
    for (const { word, index } of this.english) if (word === link.english) this.linkedEnglish[index] = true;
  }

  /** Keeps every step from linking this gloss word. */
  close(glossWord: number): void {
    for (const { word, index } of this.glosses) if (word === glossWord) this.linkedGlosses[index] = true;
  }

  /** In the order of the English words. */
  get links(): ScoredLink[] {
    const made = this.made
      .toSorted((first, second) => first[1].index - second[1].index || first[0].index - second[0].index)
      .map(([{ word, gloss }, english, confidence]) => ({ english: english.word, glossWord: word, gloss, confidence }));
    return this.pins.length === 0
      ? made
      : [...made, ...this.pins].sort((first, second) => first.english - second.english);
  }

  isFreeGloss({ index }: GlossUnit): boolean {
    return !this.linkedGlosses[index];
  }

  isFreeEnglish({ index }: Unit): boolean {
    return !this.linkedEnglish[index];
  }

  /** Whether a content lexeme of the unit's gloss word has a link. */
  hasLinkedStem({ word }: GlossUnit): boolean {
    return this.linkedStems.has(word);
  }

  labelOf({ word }: Unit): string {
    return this.pair.englishTree?.labels[word] ?? "";
  }

  /** The word of the language line that the unit helps to gloss. */
  glossedBy({ word }: GlossUnit): string {
    return this.pair.words?.[this.pair.glossWords[word].word ?? -1]?.text ?? "";
  }

  /** Whether the English word follows one that is linked with this gloss word. */
  followsLink(gloss: GlossUnit, english: Unit): boolean {
    return this.counterparts[english.word - 1]?.includes(gloss.word) ?? false;
  }

  /** How far this gloss word is from the nearest that is linked with a relative of the English word. */
  distance(gloss: GlossUnit, english: Unit): number {
    let least = Number.POSITIVE_INFINITY;
    for (const relative of this.relatives[english.word])
      for (const word of this.counterparts[relative]) least = Math.min(least, Math.abs(word - gloss.word));
    return least;
  }

  /**
   * How well a link would sit among the others, from 0 up. Words that belong together in English tend to stand
   * together in any language: each counts 1 if it is next door, and less with distance. Keeping English order counts
   * a quarter of that, which is only enough to break ties.
   */
  support(gloss: GlossUnit, english: Unit): number {
    let support = 0;
    for (const relative of this.relatives[english.word]) {
      let nearness = 0;
      for (const word of this.counterparts[relative])
        nearness = Math.max(nearness, 2 / (1 + Math.abs(word - gloss.word)));
      support += nearness;
    }
    if (this.counterparts[english.word - 1]?.includes(gloss.word - 1)) support += 0.25;
    if (this.counterparts[english.word + 1]?.includes(gloss.word + 1)) support += 0.25;
    return support;
  }

  /** How far a link would lie from the diagonal, from 0 to 1. */
  skew(gloss: GlossUnit, english: Unit): number {
    const { glossWords, englishWords } = this.pair;
    return Math.abs((gloss.word + 0.5) / glossWords.length - (english.word + 0.5) / englishWords.length);
  }

  /** Each English word's head and dependents; without a tree, the words beside it. */
  private get relatives(): number[][] {
    if (this.cachedRelatives) return this.cachedRelatives;
    const relatives = this.counterparts.map((): number[] => []);
    relatives.forEach((own, word) => {
      const head = this.pair.englishTree?.heads[word] ?? word - 1;
      if (head < 0) return;
      own.push(head);
      relatives[head].push(word);
    });
    this.cachedRelatives = relatives;
    return relatives;
  }
}
