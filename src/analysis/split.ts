import { type Random, shuffle } from "../learn/random.js";

export const PARTS: readonly string[] = ["train", "dev", "test"];

const commonDivisor = (first: number, second: number): number =>
  second === 0 ? first : commonDivisor(second, first % second);

/**
 * Deals a stream into parts by whole-number ratios. It deals from shuffled decks, such as 8 train, 1 dev and 1 test,
 * so the shares are right after every deck, with no need to know how long the stream is.
 */
export function dealer(ratios: number[], random: Random): () => string {
  const divisor = ratios.reduce(commonDivisor);
  const fullDeck = ratios.flatMap((ratio, part) => new Array<string>(ratio / divisor).fill(PARTS[part]));
  let deck: string[] = [];
  return () => {
    if (deck.length === 0) deck = shuffle([...fullDeck], random);
    return deck.pop() as string;
  };
}
