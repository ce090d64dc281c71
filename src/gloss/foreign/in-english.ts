/** Carries a gloss word over to English, so that all that reads glosses need know only one language. */

import { shareOf, tagDistribution, withClassMark } from "../../languages/english/dictionary.js";
import type { Lexicon } from "../../languages/foreign/lexicon.js";
import { isCapitalised } from "../../languages/foreign/spelling.js";
import type { Sense } from "../../languages/foreign/tables.js";
import { ENGLISH, isTranslated, type Translated } from "../../languages/metalanguages.js";
import { glossOf, parseGloss, perGlossBy } from "../gloss.js";
import { gramSpelled } from "../grams/table.js";
import { type ForeignPart, foreignGlossReader } from "./reader.js";

/** An English word that has its class this often needs no mark, and is then found in every list of English words. */
const PLAINLY_OF_CLASS = 0.9;
/** A shorter word that no dictionary has is likelier an abbreviation (`sp.`) than a stem. */
const SHORTEST_GUESSED = 4;

const inEnglish = perGlossBy(({ text }, language: Translated | undefined) =>
  language ? carryOver(text, language) : markAsForeign(text),
);

/** Absent for English itself. The rewriter takes a whole gloss word, and keeps its morpheme boundaries. */
export function englishRewriter(language: string): ((gloss: string) => string) | undefined {
  if (language === ENGLISH) return undefined;
  const known = isTranslated(language) ? language : undefined;
  return (gloss) => inEnglish(glossOf(gloss), known);
}

function markAsForeign(gloss: string): string {
  const { lexemes } = parseGloss(gloss);
  return gloss.replace(/[\p{L}\p{M}]+/gu, (word) => (lexemes.includes(word) ? withClassMark(word) : word));
}

function carryOver(gloss: string, language: Translated): string {
  const reader = foreignGlossReader(language);
  const parts = reader.read(gloss);
  const senses = parts.map((part) => (part.grams === undefined ? senseOf(part, reader.lexicon) : undefined));
  const texts = parts.map(({ text, grams = "" }, i) => (senses[i] ? spelled(senses[i], text, language) : grams));
  bringVerbsForward(parts, senses, texts);
  let rewritten = "";
  parts.forEach(({ start }, i) => {
    const between = gloss.slice(parts[i - 1]?.end ?? 0, start);
    const isFiller = texts[i] === "" && between === ".";
    if (!isFiller) rewritten += (between || (i > 0 ? "." : "")) + (texts[i] || parts[i].text);
  });
  return rewritten + gloss.slice(parts.at(-1)?.end ?? 0);
}

/** The likeliest sense of a word. One that the dictionary lacks stands for itself, in the class that its form suggests. */
export function senseOf({ text, readings }: Pick<ForeignPart, "text" | "readings">, lexicon: Lexicon): Sense {
  const word = text.replace(/[^\p{L}\p{M}\p{N}]/gu, "");
  const [first] = readings;
  if (first && !(isCapitalised(text) && first.upos === "PROPN")) return { ...first, english: first.english || word };
  if (isCapitalised(text)) return { english: word, upos: "PROPN" };
  // Russian glosses often have English among them.
  const isEnglish = lexicon.language === "ru" && tagDistribution(word).length > 0;
  return { english: word, upos: isEnglish || word.length < SHORTEST_GUESSED ? "" : lexicon.guessClass(word) };
}

function spelled({ english, upos }: Sense, original: string, language: Translated): string {
  // Outside German, a capital is evidence of a name that the tagger should see.
  const keepsCapital = isCapitalised(original) && language !== "de" && upos === "NOUN" && /\p{Ll}/u.test(original);
  const word = keepsCapital ? english[0].toUpperCase() + english.slice(1) : english;
  if (upos === "" || english.includes("_")) return word;
  const isPlain = shareOf(tagDistribution(english), upos) >= PLAINLY_OF_CLASS && !gramSpelled(english.toLowerCase());
  return isPlain ? word : withClassMark(word, upos);
}

/** English puts the verb of a phrase first, and German or Russian may put it last: `Wasser.holen`. */
function bringVerbsForward(parts: ForeignPart[], senses: (Sense | undefined)[], texts: string[]): void {
  for (let first = 0, last = 0; first < parts.length; first = ++last) {
    if (!senses[first]) continue;
    while (senses[last + 1] && parts[last + 1].morpheme === parts[first].morpheme) last++;
    // A function word in between makes the verb a noun's modifier: `machine.à.coudre`.
    const modifiesNoun = senses[first]?.upos === "NOUN" && senses[last - 1]?.upos === "";
    if (senses[last]?.upos === "VERB" && senses[first]?.upos !== "VERB" && !modifiesNoun)
      texts.splice(first, 0, ...texts.splice(last, 1));
  }
}
