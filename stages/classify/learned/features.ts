/** What the taggers of one language see. Unlike the shipped classifier, they may rely on its words and their order. */

import { type Gloss, perGloss } from "../../../src/gloss/gloss.js";
import { splitMorphemes } from "../../../src/gloss/morphemes.js";
import type { GlossProfile } from "../../../src/gloss/profile.js";
import { spellingOf } from "../../../src/gloss/punctuation.js";
import { internTable } from "../../../src/languages/interned.js";
import { hashString } from "../../../src/learn/hash.js";
import { ownFeatures } from "../gloss-features.js";
import { CAPITAL_FIRST } from "../rules/tagged-word.js";
import type { GlossedWord } from "../words.js";

const EDGE = "|";
const AFFIX_LENGTHS: number[] = [1, 2, 3, 4, 5];

/** The stem's gloss, or the first morpheme's in a word of grams alone: the same for `NMLZ` and `NMLZ-LOC`. */
export const headOf: (gloss: Gloss) => string = perGloss(
  ({ text, parse, profile }) => profile.stem?.word.lowerCase ?? parse.morphemes[0]?.text ?? text,
);

/** The language's own morpheme for that gloss. */
export function rootOf(form: string, { stem }: GlossProfile): string {
  return spellingOf(splitMorphemes(form).at(stem?.morpheme ?? 0)?.text ?? form);
}

/** `tags` are an earlier tagger's. */
export function glossFeatures(words: GlossedWord[], tags: string[], position: number): number[] {
  const word = words[position];
  const { profile } = word.gloss;
  const root = rootOf(word.form ?? "", profile);
  const [tag, lexeme] = [tags[position], headOf(word.gloss)];
  const english = word.english?.tag;
  const tagAt = (offset: number): string => tags[position + offset] ?? EDGE;
  const names = [
    `tag ${tag}`,
    `gloss ${word.gloss.text}`,
    `lexeme ${lexeme}`,
    `lexeme ${lexeme} tag ${tag}`,
    `lexeme ${lexeme} english ${english}`,
    `form ${spellingOf(word.form ?? "")}`,
    `root ${root}`,
    `root ${root} ${lexeme}`,
    `english ${english} ${tag}`,
    `last gram ${profile.grams.at(-1)} ${tag}`,
    `between ${tagAt(-1)} ${tag} ${tagAt(1)}`,
    `before ${tag} ${tagAt(1)} ${tagAt(2)}`,
  ];
  for (const side of [-1, 1]) {
    const gloss = words[position + side]?.gloss;
    const neighbour = gloss ? headOf(gloss) : EDGE;
    names.push(`${side} ${tagAt(side)} ${tag}`, `${side} ${tagAt(side)} lexeme ${lexeme}`);
    names.push(`${side} neighbour ${neighbour} ${tag}`);
    if (gloss) names.push(`${side} gram ${gloss.parse.grams.at(-1)} ${tag}`);
  }
  return [...ownFeatures(word.gloss), ...names.map(hashString)];
}

/** What a word's spelling says of the word itself, of the next one, and of the one before. */
const spellingFeatures = internTable((spelling) => {
  const names = ["bias", `form ${spelling}`, `length ${Math.min(spelling.length >> 1, 7)}`];
  for (const length of AFFIX_LENGTHS)
    if (length <= spelling.length) names.push(`${spelling.slice(0, length)}-`, `-${spelling.slice(-length)}`);
  // The inner morphemes of a long word, which running text does not mark off.
  for (let at = 1; at < Math.min(spelling.length - 3, 20); at++) names.push(`-${spelling.slice(at, at + 3)}-`);
  const beside = (side: number): number[] => [
    hashString(`${side} form ${spelling}`),
    hashString(`${side} ending ${spelling.slice(-2)}`),
  ];
  return { own: names.map(hashString), asBefore: beside(-1), asAfter: beside(1) };
});

const CAPITAL: number[] = [hashString("capital")];

export function formFeatures(forms: string[], position: number): number[] {
  const at = (i: number): ReturnType<typeof spellingFeatures> =>
    spellingFeatures(spellingOf(i >= 0 && i < forms.length ? forms[i] : EDGE));
  const capital = position > 0 && CAPITAL_FIRST.test(forms[position]) ? CAPITAL : [];
  return at(position).own.concat(capital, at(position - 1).asBefore, at(position + 1).asAfter);
}
