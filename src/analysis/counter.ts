const EXAMPLES_KEPT = 3;

export interface Counted {
  value: string;
  count: number;
  /** The ids of the first few IGT in which it was seen. */
  examples: string[];
}

/** Counts values, and remembers where each was first seen. */
export class Counter {
  total = 0;
  private readonly counted = new Map<string, Counted>();

  add(value: string, igtId: string): void {
    const entry = this.counted.get(value) ?? { value, count: 0, examples: [] };
    this.counted.set(value, entry);
    this.total++;
    entry.count++;
    if (entry.examples.length < EXAMPLES_KEPT && !entry.examples.includes(igtId)) entry.examples.push(igtId);
  }

  count(value: string): number {
    return this.counted.get(value)?.count ?? 0;
  }

  /** The commonest first. */
  ranked(): Counted[] {
    return [...this.counted.values()].sort(
      (first, second) => second.count - first.count || (first.value < second.value ? -1 : 1),
    );
  }
}
