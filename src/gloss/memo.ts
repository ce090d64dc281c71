// Room for a large corpus's common glosses, at a few megabytes for each memo.
const MOST_WORDS = 20_000;
const LONGEST_WORD = 100;
/** V8 copies a shorter piece of a string. */
const SHORTEST_SLICE = 13;

/** Remembers a pure function of a word, in bounded memory. Callers share the results, so none may change them. */
export function memoByWord<T>(compute: (word: string) => T): (word: string) => T {
  const known = new Map<string, T>();
  return (word) => {
    if (word.length > LONGEST_WORD) return compute(word);
    let value = known.get(word);
    if (value === undefined) {
      if (known.size >= MOST_WORDS) known.clear();
      // A slice would keep alive the whole chunk of input that it was cut from.
      const copy = word.length < SHORTEST_SLICE ? word : ` ${word}`.slice(1);
      value = compute(copy);
      known.set(copy, value);
    }
    return value;
  };
}
