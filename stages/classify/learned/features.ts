/** What the taggers of one language see. Unlike the shipped classifier, they may rely on its words and their order. */
import { profileOf } from "../../../src/gloss/gloss.js";
import { splitMorphemes } from "../../../src/gloss/morphemes.js";
import { spellingOf } from "../../../src/gloss/punctuation.js";
import { internTable } from "../../../src/languages/interned.js";
import { hashString } from "../../../src/learn/hash.js";
import { ownFeatures } from "../gloss-features.js";
import { counterpartOf } from "../projection.js";
import type { GlossedWord } from "../words.js";

const EDGE = "|";
const AFFIX_LENGTHS: number[] = [1, 2, 3, 4, 5];
const CAPITAL_FIRST = /^\P{L}*\p{Lu}/u;

/** The stem's gloss, or the first morpheme's in a word of grams alone: the same for `NMLZ` and `NMLZ-LOC`. */
export const lexemeOf: (gloss: string) => string = internTable(
  (gloss) => profileOf(gloss).stem?.head.toLowerCase() ?? splitMorphemes(gloss)[0]?.text ?? gloss,
);

/** The language's own morpheme for that gloss. */
export function rootOf({ form = "", gloss }: Pick<GlossedWord, "form" | "gloss">): string {
  return spellingOf(splitMorphemes(form)[profileOf(gloss).stem?.morpheme ?? 0]?.text ?? form);
}

/** `tags` are an earlier tagger's. */
export function glossFeatures(words: GlossedWord[], tags: string[], position: number): number[] {
  const word = words[position];
  const profile = profileOf(word.gloss);
  const [tag, lexeme] = [tags[position], lexemeOf(word.gloss)];
  const english = counterpartOf(word, profile)?.tag;
  const tagAt = (offset: number): string => tags[position + offset] ?? EDGE;
  const names = [
    `tag ${tag}`,
    `gloss ${word.gloss}`,
    `lexeme ${lexeme}`,
    `lexeme ${lexeme} tag ${tag}`,
    `lexeme ${lexeme} english ${english}`,
    `form ${spellingOf(word.form ?? "")}`,
    `root ${rootOf(word)}`,
    `root ${rootOf(word)} ${lexeme}`,
    `english ${english} ${tag}`,
    `last gram ${profile.grams.at(-1)} ${tag}`,
    `between ${tagAt(-1)} ${tag} ${tagAt(1)}`,
    `before ${tag} ${tagAt(1)} ${tagAt(2)}`,
  ];
  for (const side of [-1, 1]) {
    const gloss = words[position + side]?.gloss;
    const neighbour = gloss === undefined ? EDGE : lexemeOf(gloss);
    names.push(`${side} ${tagAt(side)} ${tag}`, `${side} ${tagAt(side)} lexeme ${lexeme}`);
    names.push(`${side} neighbour ${neighbour} ${tag}`);
    if (gloss !== undefined) names.push(`${side} gram ${profileOf(gloss).grams.at(-1)} ${tag}`);
  }
  return [...ownFeatures(word.gloss), ...names.map(hashString)];
}

const spellingFeatures: (spelling: string) => readonly number[] = internTable((spelling) => {
  const names = ["bias", `form ${spelling}`, `length ${Math.min(spelling.length >> 1, 7)}`];
  for (const length of AFFIX_LENGTHS)
    if (length <= spelling.length) names.push(`${spelling.slice(0, length)}-`, `-${spelling.slice(-length)}`);
  // The inner morphemes of a long word, which running text does not mark off.
  for (let at = 1; at < Math.min(spelling.length - 3, 20); at++) names.push(`-${spelling.slice(at, at + 3)}-`);
  return names.map(hashString);
});

export function formFeatures(forms: string[], position: number): number[] {
  const names = position > 0 && CAPITAL_FIRST.test(forms[position]) ? ["capital"] : [];
  for (const side of [-1, 1]) {
    const neighbour = spellingOf(forms[position + side] ?? EDGE);
    names.push(`${side} form ${neighbour}`, `${side} ending ${neighbour.slice(-2)}`);
  }
  return [...spellingFeatures(spellingOf(forms[position])), ...names.map(hashString)];
}
