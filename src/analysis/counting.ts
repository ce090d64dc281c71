/** Counts values, and keeps the counts of each language apart. */
import { type Language, languageKey } from "../languages/language.js";

const EXAMPLES_KEPT = 3;

export interface Counted {
  value: string;
  count: number;
  /** The count, with weak evidence counted as less than one. */
  weight: number;
  /** The ids of the first few IGT in which it was seen. */
  examples: string[];
}

/** Counts values, and remembers where each was first seen. */
export class Counter {
  private readonly counted = new Map<string, Counted>();

  add(value: string, igtId: string, weight: number = 1): void {
    const entry = this.counted.get(value) ?? { value, count: 0, weight: 0, examples: [] };
    this.counted.set(value, entry);
    entry.count++;
    entry.weight = Math.round((entry.weight + weight) * 100) / 100;
    if (entry.examples.length < EXAMPLES_KEPT && !entry.examples.includes(igtId)) entry.examples.push(igtId);
  }

  /** The weightiest first. */
  ranked(): Counted[] {
    return [...this.counted.values()].sort(
      (first, second) => second.weight - first.weight || (first.value < second.value ? -1 : 1),
    );
  }
}

export function describeLanguage({ code, name }: Language): string {
  return name === "" ? code : `${name} (${code})`;
}

/** One tally for each language that a stream holds. */
export class ByLanguage<Tally> {
  private readonly tallies = new Map<string, [Language, Tally]>();

  constructor(private readonly create: () => Tally) {}

  of(language: Language): Tally {
    const key = languageKey(language);
    const entry = this.tallies.get(key) ?? [language, this.create()];
    this.tallies.set(key, entry);
    return entry[1];
  }

  /** In the order of their codes. */
  entries(): [Language, Tally][] {
    return [...this.tallies].sort(([first], [second]) => (first < second ? -1 : 1)).map(([, entry]) => entry);
  }
}
