/** One record for each distinct word or gloss, on which any module may keep what it derives from that text. */

/** Room for a large corpus's common words. */
const MOST_RECORDS = 20_000;
const LONGEST_TEXT = 100;
/** V8 copies a shorter piece of a string, and makes a longer one a view of the whole. */
const SHORTEST_SLICE = 13;

export class Interned {
  /** Only for `derivations`. */
  readonly derived: unknown[] = [];

  constructor(readonly text: string) {}
}

/** A table that starts afresh when it is full. A record stays valid after that, so compare texts and not records. */
export function internTable<Entry>(make: (text: string) => Entry): (text: string) => Entry {
  const table = new Map<string, Entry>();
  return (text) => {
    let record = table.get(text);
    if (record === undefined) {
      if (text.length > LONGEST_TEXT) return make(text);
      if (table.size >= MOST_RECORDS) table.clear();
      // A view would keep alive the whole chunk of input that it was cut from.
      const copy = text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
      record = make(copy);
      table.set(copy, record);
    }
    return record;
  };
}

/**
 * Makes a pure function of a record run once for each record. Callers share the result, so none may change it. Each
 * such function takes a place on every record for good: declare it at the top of a module, not for each model or run.
 */
export type Derive<Entry> = <Value extends NonNullable<unknown>>(
  compute: (record: Entry) => Value,
) => (record: Entry) => Value;

export function derivations<Entry extends Interned>(): Derive<Entry> {
  let places = 0;
  return <Value>(compute: (record: Entry) => Value) => {
    const place = places++;
    return (record: Entry) => {
      record.derived[place] ??= compute(record);
      return record.derived[place] as Value;
    };
  };
}
