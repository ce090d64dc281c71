/** One record for each distinct word or gloss, on which any module may keep what it derives from that text. */

/** Room for a large corpus's common words. */
const MOST_RECORDS = 20_000;
const LONGEST_TEXT = 100;
/** As many as the built-in stages take. The array grows if there are more. */
const USUAL_PLACES = 8;

export class Interned {
  /** Only for `derivations`. */
  readonly derived: unknown[] = new Array(USUAL_PLACES);

  constructor(readonly text: string) {}
}

/**
 * In V8 a piece of a string keeps the whole alive. It also keeps the whole's two bytes a character, with which regular
 * expressions and changes of case are slower. A string that comes out of JSON does neither.
 */
const copyOf = <Text>(text: Text): Text => JSON.parse(JSON.stringify(text));

/** A table that starts afresh when it is full. A record stays valid after that, so compare texts and not records. */
export function internTable<Entry, Text extends string = string>(make: (text: Text) => Entry): (text: Text) => Entry {
  const table = new Map<string, Entry>();
  return (text) => {
    let record = table.get(text);
    if (record === undefined) {
      const copy = copyOf(text);
      record = make(copy);
      if (table.size >= MOST_RECORDS) table.clear();
      if (copy.length <= LONGEST_TEXT) table.set(copy, record);
    }
    return record;
  };
}

/**
 * Makes a pure function of a record run once for each record. Callers share the result, so none may change it. Each
 * such function takes a place on every record for good: declare it at the top of a module, not for each model or run.
 */
type Derive<Entry> = <Value extends NonNullable<unknown>>(
  compute: (record: Entry) => Value,
) => (record: Entry) => Value;

/** The same for a function that also takes one of a few keys, such as a tag or a language. */
type DeriveBy<Entry> = <Key, Value>(compute: (record: Entry, key: Key) => Value) => (record: Entry, key: Key) => Value;

/** A list, since most records only ever meet one key. */
interface Known<Key, Value> {
  key: Key;
  value: Value;
  next: Known<Key, Value> | undefined;
}

/** Call it once for each kind of record. */
export function derivations<Entry extends Interned>(): [Derive<Entry>, DeriveBy<Entry>] {
  let places = 0;
  function derive<Value>(compute: (record: Entry) => Value) {
    const place = places++;
    return (record: Entry) => {
      record.derived[place] ??= compute(record);
      return record.derived[place] as Value;
    };
  }
  function deriveBy<Key, Value>(compute: (record: Entry, key: Key) => Value) {
    const place = places++;
    return (record: Entry, key: Key) => {
      const first = record.derived[place] as Known<Key, Value> | undefined;
      for (let known = first; known !== undefined; known = known.next) if (known.key === key) return known.value;
      const value = compute(record, key);
      record.derived[place] = { key, value, next: first };
      return value;
    };
  }
  return [derive, deriveBy];
}
