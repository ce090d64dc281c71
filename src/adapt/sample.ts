/** A random sample of each language's IGT, in bounded memory however long the stream. */

import { ByLanguage } from "../analysis/counting.js";
import type { Example } from "../example/example.js";
import { reviewStatusOf } from "../example/layers.js";
import { decode } from "../formats/xigt/decode.js";
import { encode } from "../formats/xigt/encode.js";
import type { Language } from "../languages/language.js";
import { seededRandom } from "../learn/random.js";
import type { LanguageSample } from "../pipeline/worker.js";

export interface SampleLimits {
  /** Of one language's uncorrected IGT, and again of its corrected ones. */
  igt: number;
  /** Of all IGT together, as bytes of JSON. */
  characters: number;
}

/** The statistics of word order hardly change past a thousand sentences; a corrected treebank is seldom larger. */
export const SAMPLE_LIMITS: SampleLimits = { igt: 2500, characters: 48_000_000 };

/** When memory runs short, a language keeps this many corrected IGT for each draft. */
const CORRECTION_WORTH = 10;

/** Vitter's algorithm R. IGT are held as the JSON of their Xigt, which is compact and shares nothing with the input. */
interface Reservoir {
  kept: string[];
  room: number;
  seen: number;
}

/** As UTF-8, a byte to a character: V8 would give all of a text two bytes a character for one letter's sake. */
const packed = (example: Example): string => Buffer.from(JSON.stringify(encode(example))).toString("latin1");

export const unpacked = (text: string): Example => decode(JSON.parse(Buffer.from(text, "latin1").toString()));

export class CorpusSample {
  private readonly languages: ByLanguage<{ corrected: Reservoir; drafts: Reservoir }>;
  private readonly random = seededRandom(1);
  private characters = 0;

  constructor(private readonly limits: SampleLimits = SAMPLE_LIMITS) {
    const empty = (): Reservoir => ({ kept: [], room: limits.igt, seen: 0 });
    this.languages = new ByLanguage(() => ({ corrected: empty(), drafts: empty() }));
  }

  add(example: Example, language: Language): void {
    const { corrected, drafts } = this.languages.of(language);
    const reservoir = reviewStatusOf(example) === "draft" ? drafts : corrected;
    const { kept, room } = reservoir;
    reservoir.seen++;
    const place = kept.length < room ? kept.length : Math.floor(this.random() * reservoir.seen);
    if (place >= room) return;
    this.characters -= kept[place]?.length ?? 0;
    kept[place] = packed(example);
    this.characters += kept[place].length;
    if (this.characters > this.limits.characters) this.shrink();
  }

  /** The corrected IGT of each language come first. */
  get samples(): LanguageSample[] {
    return this.languages
      .entries()
      .map(([language, { corrected, drafts }]) => ({ language, igts: [...corrected.kept, ...drafts.kept] }));
  }

  /** Lowers the ceiling on all reservoirs by tenths, until a tenth of the memory is free. */
  private shrink(): void {
    const languages = this.languages.entries().map(([, reservoirs]) => reservoirs);
    let room = CORRECTION_WORTH * this.limits.igt;
    while (this.characters > 0.9 * this.limits.characters) {
      room = Math.floor(0.9 * room);
      for (const { corrected, drafts } of languages) {
        this.cut(drafts, Math.floor(room / CORRECTION_WORTH));
        this.cut(corrected, room);
      }
    }
  }

  private cut(reservoir: Reservoir, room: number): void {
    const { kept } = reservoir;
    reservoir.room = Math.min(reservoir.room, room);
    while (kept.length > room) this.characters -= kept.splice(Math.floor(this.random() * kept.length), 1)[0].length;
  }
}
