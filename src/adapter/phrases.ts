/** Gathers the tiers of words, glosses and translations into phrases. */

import type { GlossWord, Phrase, Token, Word } from "../example/structures.js";
import { firstId } from "../xigt/expression.js";
import type { Item, Tier } from "../xigt/model.js";
import type { Resolver } from "../xigt/resolver.js";
import { primaryTag, type Roles } from "./roles.js";

interface Placed<T> {
  phrase: Phrase;
  position: number;
  value: T;
}

const emptyPhrase = (line?: Token): Phrase => ({
  line,
  words: [],
  glossWords: [],
  translation: undefined,
  englishWords: [],
});

/** The item that this one is a part of, or failing that, is aligned with. */
const parentId = ({ attributes }: Item): string | undefined =>
  firstId(attributes.segmentation ?? attributes.alignment ?? attributes.content);

const lineId = ({ attributes }: Item): string | undefined => firstId(attributes.content ?? attributes.segmentation);

export function readPhrases(roles: Roles, resolver: Resolver): Phrase[] {
  const each = (role: string, visit: (item: Item, token: Token) => void): void => {
    const tier = roles.get(role);
    if (tier) for (const item of tier.items) visit(item, { id: item.id, text: resolver.text(tier, item) });
  };

  const phrases: Phrase[] = [];
  const phraseOf = new Map<string | undefined, Phrase>();
  each("p", (item, token) => {
    const phrase = emptyPhrase(token);
    phrases.push(phrase);
    phraseOf.set(item.id, phrase).set(lineId(item) ?? item.id, phrase);
  });
  if (phrases.length === 0) phrases.push(emptyPhrase());
  if (phrases.length > 1) assignLines(roles.get("n"), phraseOf);

  const words = new Map<string | undefined, Placed<Word>>();
  each("w", (item, { id, text }) => {
    const phrase = phraseOf.get(parentId(item)) ?? phrases[0];
    const value: Word = { id, text, morphemes: [], glossWord: undefined };
    words.set(id, { phrase, position: phrase.words.push(value) - 1, value });
  });

  const morphemes = new Map<string | undefined, { token: Token; word: Placed<Word> }>();
  each("m", (item, token) => {
    const word = words.get(parentId(item));
    if (!word) return;
    word.value.morphemes.push(token);
    morphemes.set(item.id, { token, word });
  });

  const glossWords = new Map<string | undefined, GlossWord>();
  each("gw", (item, { id, text }) => {
    const word = words.get(firstId(item.attributes.alignment));
    const phrase = word?.phrase ?? phraseOf.get(lineId(item)) ?? phrases[0];
    const value: GlossWord = { id, text, glosses: [], word: word?.position };
    if (word) word.value.glossWord ??= phrase.glossWords.length;
    phrase.glossWords.push(value);
    glossWords.set(id, value);
  });

  each("g", (item, { id, text }) => {
    const morpheme = morphemes.get(firstId(item.attributes.alignment));
    const glossWord =
      glossWords.get(lineId(item)) ?? morpheme?.word.phrase.glossWords[morpheme.word.value.glossWord ?? -1];
    glossWord?.glosses.push({ id, text, morpheme: morpheme?.token });
  });

  const translated = new Map<string | undefined, Phrase>();
  each("t", (item, token) => {
    const phrase = phraseOf.get(firstId(item.attributes.alignment)) ?? phraseOf.get(lineId(item)) ?? phrases[0];
    if (phrase.translation) return;
    phrase.translation = token;
    translated.set(item.id, phrase);
  });
  each("tw", (item, token) => {
    translated.get(parentId(item))?.englishWords.push(token);
  });

  return phrases.filter((phrase) => phrase.line || phrase.words[0] || phrase.glossWords[0] || phrase.translation);
}

/** A gloss or translation line that is aligned with nothing belongs to the language line above it. */
function assignLines(normalized: Tier | undefined, phraseOf: Map<string | undefined, Phrase>): void {
  let current: Phrase | undefined;
  for (const line of normalized?.items ?? []) {
    if (primaryTag(line.attributes.tag) === "L") current = phraseOf.get(line.id) ?? current;
    else if (current) phraseOf.set(line.id, current);
  }
}
