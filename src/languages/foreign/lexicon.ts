/** The words of one metalanguage, in any of their forms, with their classes and their English words. */

import { hashString, positionOf } from "../../learn/hash.js";
import { type ModelFile, type ModelFormat, readModel } from "../../learn/model-file.js";
import { resourcePath } from "../../resources.js";
import { internTable } from "../interned.js";
import type { Translated } from "../metalanguages.js";
import { LONGEST_WORD } from "../natural.js";
import { isCapitalised, keyOf, withoutAccents } from "./spelling.js";
import { type Change, type ListedWord, listedChanges, listedWords, type Sense } from "./tables.js";

export const LEXICON_FORMAT: ModelFormat = { kind: "metalanguage-dictionary", version: 1 };
export const LEXICON_CLASSES: readonly string[] = ["NOUN", "VERB", "ADJ", "ADV", "PROPN", "NUM", "INTJ"];
/** The class of an unknown word is guessed from at most so many of its last letters. */
export const LONGEST_ENDING = 5;

export function lexiconPath(language: Translated): string {
  return resourcePath(`models/dictionary-${language}.model`);
}

/** `data` is the English words, parted by spaces. The first four arrays have a row for each sense, the best first. */
export interface LexiconModel extends Pick<ModelFile<string>, "data"> {
  arrays: {
    words: Int32Array;
    classes: Uint8Array;
    english: Uint16Array;
    /** How much evidence there is for the sense, in tenths of a doubling. */
    weights: Uint8Array;
    endings: Int32Array;
    endingClasses: Uint8Array;
  };
}

export interface Reading extends Sense {
  lemma: string;
  weight: number;
}

/** Above any weight in the model. */
const LISTED_WEIGHT = 256;
/** In tenths of a doubling; both were chosen on held-out words of the PUD treebanks. */
const STEM_CHANGE_COST = 25;
const UNEXPECTED_CLASS_COST = 20;
const SHORTEST_STEM = 2;
/** German compounds and Russian prefixed verbs are known by their last part, if it is too long to be chance. */
const COMPOUNDING: Translated[] = ["de", "ru"];
const SHORTEST_LAST_PART = 4;

export class Lexicon {
  private readonly english: string[];
  private readonly listed: Map<string, ListedWord>;
  private readonly endings: Change[];
  private readonly stemChanges: Change[];

  constructor(
    readonly language: Translated,
    private readonly model: LexiconModel,
  ) {
    this.english = model.data.split(" ");
    const changes = listedChanges(language);
    this.endings = changes.filter(({ upos }) => upos !== "stem");
    this.stemChanges = changes.filter(({ upos }) => upos === "stem");
    this.listed = listedWords(language);
    for (const [key, word] of [...this.listed]) {
      const bare = withoutAccents(key);
      if (!this.listed.has(bare) && this.stored(bare).length === 0) this.listed.set(bare, word);
    }
  }

  /** The readings of a word or phrase that is an entry as it stands, the likeliest first. */
  entry(word: string): Reading[] {
    const key = keyOf(word);
    const { main = [], lesser = [] } = this.listed.get(key) ?? {};
    const asReading = (sense: Sense): Reading => ({ ...sense, lemma: key, weight: LISTED_WEIGHT });
    return this.byLetterCase(word, [...main.map(asReading), ...this.stored(key), ...lesser.map(asReading)]);
  }

  /** The same for any form of a word. An entry comes first, since glosses are mostly lemmas. */
  readings(word: string): Reading[] {
    if (word.length > LONGEST_WORD) return [];
    const key = keyOf(word);
    const entry = this.entry(word);
    const readings = [...entry, ...this.asInflected(key)];
    const isFound = entry.length > 0 || readings.some((reading) => this.fitsLetterCase(word, reading));
    return this.byLetterCase(word, isFound ? readings : [...readings, ...this.asCompound(word)]);
  }

  /** The class of most words that end like this one. */
  guessClass(word: string): string {
    const key = keyOf(word);
    const { endings, endingClasses } = this.model.arrays;
    for (let length = Math.min(LONGEST_ENDING, key.length - 1); length > 0; length--) {
      const found = positionOf(endings, hashString(key.slice(-length)));
      if (found >= 0) return LEXICON_CLASSES[endingClasses[found]];
    }
    return "NOUN";
  }

  private stored(lemma: string): Reading[] {
    const { words, classes, english, weights } = this.model.arrays;
    const hash = hashString(lemma);
    const readings: Reading[] = [];
    for (let row = positionOf(words, hash); row >= 0 && words[row] === hash; row++) {
      const upos = LEXICON_CLASSES[classes[row]];
      readings.push({ lemma, upos, english: this.english[english[row]], weight: weights[row] });
    }
    return readings;
  }

  private asInflected(key: string): Reading[] {
    const expected = this.guessClass(key);
    const readings: Reading[] = [];
    for (const { upos, base, inflected } of this.endings) {
      if (!key.endsWith(inflected) || key.length - inflected.length < SHORTEST_STEM) continue;
      const stem = key.slice(0, key.length - inflected.length);
      for (const variant of [stem, ...this.unchangedStems(stem)]) {
        const cost = (variant === stem ? 0 : STEM_CHANGE_COST) + (upos === expected ? 0 : UNEXPECTED_CLASS_COST);
        for (const reading of this.lemmaReadings(variant + base, upos))
          readings.push({ ...reading, weight: reading.weight - cost });
      }
    }
    return readings.sort((first, second) => second.weight - first.weight);
  }

  /** `être` is listed with no class, and inflects as the verb that the model knows. Names decline like nouns. */
  private lemmaReadings(lemma: string, upos: string): Reading[] {
    const stored = this.stored(lemma).filter((one) => one.upos === upos || (one.upos === "PROPN" && upos === "NOUN"));
    const listed = this.listed.get(lemma)?.main[0];
    if (!listed || (listed.upos !== upos && (listed.upos !== "" || upos !== "VERB" || stored.length === 0)))
      return stored;
    return [{ ...listed, lemma, weight: stored[0]?.weight ?? 0 }, ...stored];
  }

  /** `duerm` may be `dorm`, and `aufgemach` may be `aufmach`. */
  private unchangedStems(stem: string): string[] {
    return this.stemChanges.flatMap(({ base, inflected }) => {
      const at = base === "" ? stem.indexOf(inflected) : stem.lastIndexOf(inflected);
      return at < 0 ? [] : stem.slice(0, at) + base + stem.slice(at + inflected.length);
    });
  }

  private asCompound(word: string): Reading[] {
    if (!COMPOUNDING.includes(this.language)) return [];
    const key = keyOf(word);
    const upos = isCapitalised(word) ? (this.language === "de" ? "NOUN" : "") : this.guessClass(key);
    for (let start = 1; upos && start <= key.length - SHORTEST_LAST_PART; start++) {
      const last = key.slice(start);
      const readings = [...this.entry(last), ...this.asInflected(last)].filter((reading) => reading.upos === upos);
      if (readings.length > 0 && (start > 1 || upos === "VERB")) return readings;
    }
    return [];
  }

  /** A capital speaks for a name, and in German for a noun. */
  private fitsLetterCase(word: string, { upos }: Reading): boolean {
    return isCapitalised(word) === (upos === "PROPN" || (upos === "NOUN" && this.language === "de"));
  }

  /** A function word stays what it is. */
  private byLetterCase(word: string, readings: Reading[]): Reading[] {
    if (readings.length < 2 || (readings[0].upos === "" && isCapitalised(word))) return readings;
    const fits = (reading: Reading): boolean => this.fitsLetterCase(word, reading);
    return [...readings.filter(fits), ...readings.filter((reading) => !fits(reading))];
  }
}

/** Each language's dictionary loads when its first word is asked for. */
export const lexiconOf: (language: Translated) => Lexicon = internTable(
  (language) => new Lexicon(language, readModel(lexiconPath(language), LEXICON_FORMAT) as unknown as LexiconModel),
);
