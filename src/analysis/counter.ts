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
