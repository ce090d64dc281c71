/** A document's unmistakable examples show its languages' words, its glosses and its layout, by which to know the rest. */
import { tally } from "../../learn/tally.js";
import { alignedShare, OPENING_QUOTE, type Reading, shareOf } from "./reading.js";

/** A gloss line has at least this much more English in it than its language line. */
const MORE_ENGLISH = 0.15;
/** With no quoted translation, it takes this many words, and this share of them in columns. */
const UNQUOTED = { fewestTokens: 3, leastAligned: 0.75 };

export class ClearExamples {
  /** The places of their language lines. Each gloss line is the next. */
  private readonly places = new Set<number>();
  private readonly languageWords: Map<string, number>;
  private readonly glossWords: Map<string, number>;
  private readonly columns: Map<number, number>;
  /** The share that have a quoted translation right below. */
  readonly quoted: number;

  constructor(private readonly readings: Reading[]) {
    for (let at = 0; at + 1 < readings.length; at++) if (isClear(readings, at)) this.places.add(at++);
    const places = [...this.places];
    const wordsAt = (at: number): string[] => [...new Set(readings[at].line.words)];
    this.languageWords = tally(places.flatMap(wordsAt));
    this.glossWords = tally(places.flatMap((at) => wordsAt(at + 1)));
    this.columns = tally(places.map((at) => readings[at + 1].line.bodyColumn));
    this.quoted = shareOf(places, (at) => isQuoted(readings[at + 2]));
  }

  get count(): number {
    return this.places.size;
  }

  /** The shares of a line's words that the other examples have more as words, and more as glosses. */
  wordShares(at: number): { language: number; gloss: number } {
    const { words } = this.readings[at].line;
    const [ownWords, ownGlosses] = [this.places.has(at), this.places.has(at - 1)].map(Number);
    const lead = (word: string): number =>
      (this.languageWords.get(word) ?? 0) - ownWords - ((this.glossWords.get(word) ?? 0) - ownGlosses);
    return { language: shareOf(words, (word) => lead(word) > 0), gloss: shareOf(words, (word) => lead(word) < 0) };
  }

  /** The share of the examples that start within a column of where this line does. */
  indentShare(at: number): number {
    const { bodyColumn } = this.readings[at].line;
    return [-1, 0, 1].reduce((sum, by) => sum + (this.columns.get(bodyColumn + by) ?? 0), 0) / (this.count || 1);
  }
}

const isQuoted = (reading: Reading | undefined): boolean => OPENING_QUOTE.test(reading?.line.body ?? "");

function isClear(readings: Reading[], at: number): boolean {
  const [words, glosses, below] = readings.slice(at, at + 3);
  const count = words.tokens.length;
  if (count === 0 || count !== glosses.tokens.length || glosses.line.numbering !== "none") return false;
  if (isQuoted(words) || isQuoted(glosses) || glosses.english < words.english + MORE_ENGLISH) return false;
  return (
    isQuoted(below) || (count >= UNQUOTED.fewestTokens && alignedShare(words, glosses, 1) >= UNQUOTED.leastAligned)
  );
}
