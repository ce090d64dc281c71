/** When words change, gives them their morphemes anew, and keeps words and morphemes paired with their glosses. */

import type { Example, GlossWord, Part, Phrase, Token, Word } from "../../example/example.js";
import { newMorph } from "../../example/example.js";
import { hasLayer } from "../../example/layers.js";
import { pointAtGlosses } from "../../example/words.js";
import { splitMorphemes } from "../../gloss/morphemes.js";
import { isWordless } from "../../gloss/punctuation.js";

/** Gives a new token of this layer its id. */
export type NewId = (layer: string) => string;

/** Tokens pair in order where their counts agree (Leipzig rules 1 and 2). Otherwise there are no new pairs. */
function pairsInOrder<A extends Token, B extends Token>(glosses: A[], glossed: B[]): [A, B][] {
  const [lower, upper] = [glosses.filter(isSpoken), glossed.filter(isSpoken)];
  return lower.length === upper.length ? lower.map((gloss, i) => [gloss, upper[i]]) : [];
}

const isSpoken = ({ text }: Token): boolean => !isWordless(text);

export function pairWordsInOrder({ words, glossWords }: Phrase): void {
  for (const [glossWord, word] of pairsInOrder(glossWords, words)) glossWord.word = words.indexOf(word);
}

export function pairMorphemes({ words, glossWords }: Phrase, word: number | undefined): void {
  const glosses = glossWords.flatMap((glossWord) => (glossWord.word === word ? glossWord.glosses : []));
  const morphemes = words[word ?? -1]?.morphemes ?? [];
  for (const gloss of glosses) {
    // A word that is not segmented takes all its glosses.
    if (morphemes.length === 1) gloss.morpheme = morphemes[0];
    else if (gloss.morpheme && !morphemes.includes(gloss.morpheme)) gloss.morpheme = undefined;
  }
  for (const [gloss, morpheme] of pairsInOrder(glosses, morphemes)) gloss.morpheme = morpheme;
}

/** Gives a test for the words and gloss words that are new from now on, or spelled otherwise. */
export function watchSpellings({ words, glossWords }: Phrase): (word: Token) => boolean {
  const texts = new Map<Token, string>([...words, ...glossWords].map((word) => [word, word.text]));
  return (word) => texts.get(word) !== word.text;
}

/** After the words' pairs or spellings have changed: brings `Word.glossWord` and the glosses into line. */
export function pairAgain(phrase: Phrase, isRespelled: (word: Token) => boolean): void {
  const { words, glossWords } = phrase;
  pointAtGlosses(phrase);
  for (const glossWord of glossWords) {
    const word = words[glossWord.word ?? -1];
    const isAstray = glossWord.glosses.some(({ morpheme }) => !morpheme || !word?.morphemes.includes(morpheme));
    if (isAstray || isRespelled(glossWord) || (word && isRespelled(word))) pairMorphemes(phrase, glossWord.word);
  }
}

/** Segments these words and gloss words anew. Call it within `rearrange`, so that links follow their glosses. */
export function resegment(example: Example, words: Word[], glossWords: GlossWord[], newId: NewId): void {
  // A line that had no words has no layer of their parts either.
  if (hasLayer(example, "m") || !hasLayer(example, "w")) {
    const old = words.map(({ morphemes }) => morphemes);
    const parts = partsOf(words, old, (text) => newMorph(newId("m"), text));
    for (const [i, word] of words.entries()) word.morphemes = parts[i];
  }
  if (hasLayer(example, "g") || !hasLayer(example, "gw")) {
    const old = glossWords.map(({ glosses }) => glosses);
    const parts = partsOf(glossWords, old, (text) => ({ id: newId("g"), text }));
    for (const [i, glossWord] of glossWords.entries()) glossWord.glosses = parts[i];
  }
}

/** An old part lives on, with its tag and links, wherever its text is found again, or else in its place. */
function partsOf<T extends Part>(wholes: Token[], old: T[][], make: (text: string) => T): T[][] {
  const spare = new Set(old.flat());
  const take = (part: T | undefined): T | undefined => (part && spare.delete(part) ? part : undefined);
  const found = wholes.map(({ text: whole }) => {
    const morphemes = splitMorphemes(whole).map(({ text, start, end, spans }) => ({
      text,
      span: spans?.flat() ?? [start, end],
    }));
    return morphemes.length > 0 ? morphemes : [{ text: whole, span: [] }];
  });
  const same = found.map((parts) => parts.map(({ text }) => take([...spare].find((part) => part.text === text))));
  return found.map((parts, w) =>
    parts.map(({ text, span }, i) => respell(same[w][i] ?? take(old[w][i]) ?? make(text), text, span)),
  );
}

/** What the input said of a morpheme or a word, such as its citation form, does not hold of another one. */
export function respell<T extends Part & { fields?: object }>(part: T, text: string, span: number[] | undefined): T {
  if (part.fields && part.text !== text) part.fields = undefined;
  return Object.assign(part, { text, span });
}

/** Where each token lies in the text that it is a part of. One with a text of its own is looked for, and may be absent. */
export function spansIn(whole: string, tokens: readonly Part[]): (number[] | undefined)[] {
  let cursor = 0;
  return tokens.map(({ text, span }) => {
    const start = span ? 0 : whole.indexOf(text, cursor);
    if (start < 0) return undefined;
    const found = span?.length ? span : [start, start + text.length];
    cursor = found[found.length - 1];
    return found;
  });
}
