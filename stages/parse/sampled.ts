/** Hands the parses of `--adapt`'s first pass to its second, so that no translation of the sample is parsed twice. */
import { combine, hashString, positionOf, sortedKeys } from "../../src/learn/hash.js";
import type { LanguageModel } from "../../src/pipeline/language-model.js";
import type { ParsedSentence } from "./phrase-layers.js";

/** Gives the parse of a translation of which nothing is known but its words. `parse` makes it anew. */
export type ParseSource = (exampleId: string, words: string[], parse: () => ParsedSentence) => ParsedSentence;

/** A word is four bytes: its head, and the places of its two tags and its relation among the `names`. */
const BYTES_PER_WORD = 4;
const MOST_WORDS = 255;

/** A parse is found by its example's id, and used only if the words are the same too. */
const hashOfWords = (words: string[]): number => hashString(words.join(" "));
const keyOf = (exampleId: string, words: string[]): number => combine(hashString(exampleId), words.length);

export class SampledParses {
  private readonly names: string[] = [];
  private readonly bytes: number[] = [];
  private readonly entries = new Map<number, [start: number, ofWords: number]>();

  readonly keeping: ParseSource = (exampleId, words, parse) => {
    const parsed = parse();
    if (words.length > MOST_WORDS) return parsed;
    this.entries.set(keyOf(exampleId, words), [this.bytes.length, hashOfWords(words)]);
    const { heads, upos, penn, labels } = parsed;
    for (let i = 0; i < words.length; i++)
      this.bytes.push(heads[i] + 1, this.placeOf(upos[i]), this.placeOf(penn[i]), this.placeOf(labels[i]));
    return parsed;
  };

  addTo({ data, arrays }: LanguageModel): void {
    const keys = sortedKeys(this.entries);
    data.parse = this.names;
    arrays["parses.keys"] = keys;
    arrays["parses.entries"] = Int32Array.from(Array.from(keys).flatMap((key) => this.entries.get(key) ?? []));
    arrays["parses.bytes"] = Uint8Array.from(this.bytes);
  }

  private placeOf(name: string): number {
    const place = this.names.indexOf(name);
    return place < 0 ? this.names.push(name) - 1 : place;
  }
}

export function sampledParsesIn({ data, arrays }: LanguageModel): ParseSource | undefined {
  const names = data.parse as string[] | undefined;
  const { "parses.keys": keys, "parses.entries": entries, "parses.bytes": bytes } = arrays;
  if (!names) return undefined;
  return (exampleId, words, parse) => {
    const entry = 2 * positionOf(keys as Int32Array, keyOf(exampleId, words));
    if (entry < 0 || entries[entry + 1] !== hashOfWords(words)) return parse();
    const parsed: ParsedSentence = { upos: [], penn: [], heads: [], labels: [] };
    for (let i = 0, at = entries[entry]; i < words.length; i++, at += BYTES_PER_WORD) {
      parsed.heads.push(bytes[at] - 1);
      parsed.upos.push(names[bytes[at + 1]]);
      parsed.penn.push(names[bytes[at + 2]]);
      parsed.labels.push(names[bytes[at + 3]]);
    }
    return parsed;
  };
}
