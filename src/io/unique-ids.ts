/** Keeps the ids of one output apart: the second `s1` becomes `s1_2`. */
export class UniqueIds {
  private readonly counts = new Map<string, number>();

  unique(id: string): string {
    let unique = id;
    let count = this.counts.get(id) ?? 1;
    while (this.counts.has(unique)) unique = `${id}_${++count}`;
    // A copy, since a slice of the input would keep its whole chunk in memory.
    this.counts.set(Buffer.from(unique).toString(), 1).set(id, count);
    return unique;
  }
}
