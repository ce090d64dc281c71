/** The lemma of a word of the language line. A gloss shows which morpheme is the stem, but not how it is cited. */
import { glossOf } from "./gloss.js";
import { splitMorphemes } from "./morphemes.js";
import { withoutMarkup } from "./punctuation.js";

interface GlossedForm {
  form: string;
  gloss: string;
  tag?: string;
  isFirst: boolean;
  morphemes: readonly { text: string }[];
  /** The gloss of each morpheme, which few words need. */
  glossed(): readonly { gloss: string }[];
}

const ZERO_MORPHEME = /^[∅Øø0]$/;
const CLITIC_MARK = /^=|=$/;
const CAPITAL_FIRST_ONLY = /^\p{Lu}\P{Lu}*$/u;

/** `citations` are the morphemes' dictionary forms, where the input has them. */
export function lemmaOfWord(word: GlossedForm, citations?: readonly (string | undefined)[]): string {
  const bare = withoutMarkup(word.form);
  const isListed = word.morphemes.length > 0 && bare === word.form;
  const morphemes = isListed ? word.morphemes : splitMorphemes(bare);
  const stem = morphemes.length > 1 ? stemAmong(morphemes, word) : 0;
  const cited = stem === undefined ? undefined : citations?.[stem];
  if (cited) return cited;
  const form =
    stem === undefined ? morphemes.map(({ text }) => text).join("-") : withoutCliticMark(morphemes[stem].text);
  const lemma = form || word.form;
  // A line of morphemes often has no capitals.
  if (word.tag === "PROPN" && CAPITAL_FIRST_ONLY.test(word.form)) return lemma[0].toUpperCase() + lemma.slice(1);
  // The capital of a sentence's first word is not the lemma's. Others may be letters of the alphabet: `N` for ŋ.
  return word.isFirst && word.tag !== "PROPN" && CAPITAL_FIRST_ONLY.test(lemma) ? lemma.toLowerCase() : lemma;
}

const withoutCliticMark = (form: string): string => (form.includes("=") ? form.replace(CLITIC_MARK, "") : form);

const hasLexeme = ({ lexemes }: { lexemes: readonly string[] }): boolean => lexemes.length > 0;

/** Absent if the gloss does not answer the word's hyphens, which are then its own. */
function stemAmong(morphemes: GlossedForm["morphemes"], { form, gloss, glossed }: GlossedForm): number | undefined {
  const record = glossOf(gloss);
  const { morphemes: parsed, grams, lexemes } = record.parse;
  if (parsed.length < 2 && grams.length === 0 && form.includes("-")) return undefined;
  if (parsed.length === morphemes.length) {
    const first = parsed.findIndex(hasLexeme);
    if (first >= 0)
      return parsed[first].lexemes.length === lexemes.length ? first : (record.profile.stem?.morpheme ?? first);
    return morphemes.findIndex(({ text }) => !ZERO_MORPHEME.test(text));
  }
  const lexical = glossed().findIndex((morpheme) => hasLexeme(glossOf(morpheme.gloss).parse));
  if (lexical >= 0) return lexical;
  return morphemes.reduce((longest, { text }, i) => (text.length > morphemes[longest].text.length ? i : longest), 0);
}
