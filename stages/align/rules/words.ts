/** Links between a gloss and the same English word, in some form or spelling. */
import { editDistance, LONGEST_WORD } from "../../../src/languages/natural.js";
import { type Alignment, NOUN_PHRASE_REACH, type Rule } from "../alignment.js";
import type { GlossUnit, Unit } from "../bitext.js";
import { plain, type Subword } from "../subwords.js";

/** The steps are worth less than a neighbour's support, since the gloss "dog" is as likely to be "dogs" as "dog". */
function sameness(gloss: Subword, english: Subword): number {
  if (gloss.foreign || english.foreign) return foreignSameness(gloss, english);
  if (gloss.form === english.form) return 1.5;
  if (gloss.lemma === english.lemma || gloss.form === english.lemma || gloss.lemma === english.form) return 1.25;
  return gloss.term === english.term ? 1 : 0;
}

/** Across two languages the same spelling is chance ("pie", "son"), except in a name or a word that no dictionary has. */
function foreignSameness(gloss: Subword, english: Subword): number {
  const stems = english.foreign?.stems ?? [];
  if (gloss.foreign?.stems.some((stem) => stems.includes(stem))) return gloss.form === english.form ? 1.5 : 1.25;
  if (gloss.kind === "function" && english.kind === "function") return sharedMeaning(gloss, english);
  const isUntranslated = ({ foreign, tag }: Subword): boolean => !foreign?.meanings.length || tag === "PROPN";
  return gloss.form === english.form && isUntranslated(gloss) && isUntranslated(english) ? 1.5 : 0;
}

/** 1 if both have the same likeliest English word, and a half if they share another. */
function sharedMeaning(first: Subword, second: Subword): number {
  if (first.term === second.term) return 1;
  const meanings = second.foreign?.meanings ?? [second.term];
  return (first.foreign?.meanings ?? [first.term]).some((term) => meanings.includes(term)) ? 0.5 : 0;
}

/** Words of two languages that the dictionary matches, or synonyms and irregular forms within one. */
export const sameMeaning: Rule = {
  applies: ({ subword }, alignment) => alignment.isForeign && subword.kind === "content",
  affinity: (gloss, english) => sharedMeaning(gloss.subword, english.subword),
};

export const sameContentWord: Rule = {
  applies: ({ subword }) => subword.kind === "content",
  affinity: (gloss, english) => sameness(gloss.subword, english.subword),
};

/** The "down" of `go.down` links only with a word that goes with its stem's, and yields to a gloss word "down". */
export const sameFunctionWord: Rule = {
  applies: ({ subword }) => subword.kind === "function" && !subword.person,
  affinity: (gloss, english, alignment) => {
    const affinity = sameness(gloss.subword, english.subword);
    if (affinity === 0) return 0;
    if (!gloss.isBound) return belongsToAnotherNoun(gloss, english, alignment) ? 0 : affinity;
    const goesWithStem = alignment.distance(gloss, english) <= 1 || alignment.areLinked(gloss.word, english.word - 1);
    return goesWithStem || !alignment.hasLinkedStem(gloss) ? affinity / 4 : 0;
  },
};

/** A determiner that stands before one noun does not translate the determiner of a noun far away. */
function belongsToAnotherNoun(gloss: GlossUnit, english: Unit, alignment: Alignment): boolean {
  if (english.subword.tag !== "DET" || alignment.distance(gloss, english) <= NOUN_PHRASE_REACH) return false;
  const next = alignment.glosses.at(gloss.index + 1);
  return next !== undefined && (next.tag === "NOUN" || next.tag === "PROPN") && !next.isFree;
}

/** Authors also write words in capitals, for stress or because they name a morpheme by its meaning. */
export const wordTakenForGram: Rule = {
  applies: ({ subword, isBound }) =>
    subword.kind === "gram" && (subword.mayBeWord || (!isBound && subword.form.length > 1)),
  affinity: ({ subword }, { subword: word }) =>
    subword.lemma === word.lemma || (subword.form === word.form && !(word.foreign && word.kind === "function")) ? 1 : 0,
};

/** Shorter words are alike by chance: "cat", "car". */
const SHORTEST_ALIKE = 4;
/** The share of letters that must be the same: three in four, or three in five for a name, which is often adapted. */
const LEAST_SHARED = 0.75;
const LEAST_SHARED_IN_NAME = 0.6;

function likeness(first: Subword, second: Subword): number {
  const short = first.form.length <= second.form.length ? first.form : second.form;
  const long = first.form.length <= second.form.length ? second.form : first.form;
  if (short.length < SHORTEST_ALIKE || long.length > LONGEST_WORD) return 0;
  if (long.startsWith(short) || long.endsWith(short)) return short.length / long.length;
  if (long.length - short.length > 2) return 0;
  const least = second.tag === "PROPN" ? LEAST_SHARED_IN_NAME : LEAST_SHARED;
  const edits = editDistance(long, short, long.length - least * long.length);
  return edits === undefined ? 0 : 1 - edits / long.length;
}

/** Slips of the pen, names in two spellings, and parts of closed compounds: "father" and "grandfather". */
export const similarSpelling: Rule = {
  applies: ({ subword }) => subword.kind === "content",
  affinity: (gloss, english) => (english.subword.kind === "content" ? likeness(gloss.subword, english.subword) : 0),
};

/** A name is often glossed by its initial, as "name" or not at all, but the language line spells it out. */
export const nameInLanguageLine: Rule = {
  applies: (gloss, alignment) =>
    (gloss.index === 0 || alignment.glosses[gloss.index - 1].word !== gloss.word) && !alignment.hasLinkedStem(gloss),
  affinity: (gloss, { subword }, alignment) => {
    if (subword.tag !== "PROPN" || subword.form.length < 3) return 0;
    const word = plain(alignment.glossedBy(gloss));
    return Number(word.startsWith(subword.form) || (word[0] === subword.form[0] && word[0] === gloss.subword.form));
  },
};

function spellsTogether(whole: Subword, first: Subword, second: Subword): boolean {
  if (whole.form.length < first.form.length || !whole.form.startsWith(first.form)) return false;
  return whole.form === first.form + second.form || whole.lemma === first.form + second.lemma;
}

/** A compound that one line writes as one word and the other as two: `some.one` and "someone". */
export function linkSplitCompounds(alignment: Alignment): void {
  const { glosses, english } = alignment;
  for (let g = 0; g < glosses.length; g++) {
    const gloss = glosses[g];
    if (gloss.subword.kind === "gram") continue;
    const next = glosses.at(g + 1);
    for (let e = 0; gloss.isFree && e < english.length; e++) {
      const word = english[e];
      if (!word.isFree) continue;
      if (next?.isFree && spellsTogether(word.subword, gloss.subword, next.subword)) alignment.link(next, word);
      else if (e + 1 < english.length && spellsTogether(gloss.subword, word.subword, english[e + 1].subword))
        alignment.link(gloss, english[e + 1]);
      else continue;
      alignment.link(gloss, word);
    }
  }
}

/** A word or negation that the gloss line repeats and the translation does not: all link with the one. */
export function linkRepeats(alignment: Alignment): void {
  const { glosses, english } = alignment;
  for (let g = 0; g < glosses.length; g++) {
    const gloss = glosses[g];
    if (!gloss.isFree) continue;
    const isNegation = gloss.subword.grams.includes("NEG");
    if (!isNegation && (gloss.subword.kind !== "content" || alignment.hasLinkedStem(gloss))) continue;
    let best: Unit | undefined;
    for (let e = 0; e < english.length; e++) {
      const word = english[e];
      if (isNegation ? word.subword.lemma !== "not" : sameness(gloss.subword, word.subword) === 0) continue;
      if (!best || alignment.support(gloss, word) > alignment.support(gloss, best)) best = word;
    }
    if (best) alignment.link(gloss, best);
  }
}
