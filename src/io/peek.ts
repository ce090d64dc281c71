export interface Peeked<Chunk> {
  head: Chunk[];
  /** The whole stream, from its start. */
  all: AsyncGenerator<Chunk>;
}

const PAUSE_MS = 200;

/**
 * Reads the start of a stream without using it up. `isEnough` is asked after each chunk, and again,
 * with `paused`, when the source has fallen silent.
 */
export async function peek<Chunk>(
  source: AsyncIterable<Chunk>,
  isEnough: (head: Chunk[], paused: boolean) => boolean,
): Promise<Peeked<Chunk>> {
  const iterator = source[Symbol.asyncIterator]();
  const head: Chunk[] = [];
  let pending: Promise<IteratorResult<Chunk>> | undefined;
  while (!isEnough(head, false)) {
    pending = iterator.next();
    if ((await isSlow(pending)) && isEnough(head, true)) break;
    const next = await pending;
    if (next.done) break;
    head.push(next.value);
    pending = undefined;
  }
  async function* all(): AsyncGenerator<Chunk> {
    try {
      yield* head;
      for (let next = await (pending ?? iterator.next()); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      // Not awaited: a silent source would hold up whoever has stopped reading it.
      iterator.return?.().catch(() => {});
    }
  }
  return { head, all: all() };
}

function isSlow(promise: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PAUSE_MS, true);
    const settle = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    promise.then(settle, settle);
  });
}
